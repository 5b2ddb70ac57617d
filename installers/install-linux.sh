#!/bin/sh
# Installs or updates the Fujisaki plugin for Praat. It needs no administrator rights.
start="$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)/steps/start.sh"

# A file manager gives no terminal, and nor does Praat, which passes --window: open one.
started_by_a_click() {
    [ -n "$XDG_CURRENT_DESKTOP" ] && [ ! -t 0 ] && [ ! -t 1 ] && [ ! -t 2 ] && [ ! -p /dev/stdout ]
}
if [ -n "$DISPLAY$WAYLAND_DISPLAY" ] && { [ "$1" = --window ] || started_by_a_click; }; then
    for terminal in 'ptyxis --' 'gnome-terminal --' 'konsole -e' 'xfce4-terminal -x' 'x-terminal-emulator -e' 'xterm -e'; do
        if command -v "${terminal% *}" >/dev/null; then
            "${terminal% *}" "${terminal#* }" /bin/sh "$start" >/dev/null 2>&1 &
            exit
        fi
    done
fi
exec /bin/sh "$start"
