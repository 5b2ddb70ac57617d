#!/bin/sh
# For macOS and Linux: hand over to any Python, or else to one that uv fetches. "Install on Windows.bat" does the same.
steps=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd) || exit 1
# shellcheck source=/dev/null
. "$steps/versions.txt"
needs_uv=3
export PYTHONDONTWRITEBYTECODE=1

if [ -f "$steps/../../../installer.lock" ]; then  # This is the copy that is kept for repairs.
    application=$(cd "$steps/../../.." && pwd)
elif [ "$(uname)" = Darwin ]; then
    application="$HOME/Library/Application Support/praat-fujisaki"
else
    application="${XDG_DATA_HOME:-$HOME/.local/share}/praat-fujisaki"
fi
cd / || exit 1

with_any_python() {
    for python in python3 python python3.14 python3.13 python3.12 python3.11 python3.10 "$application"/python/*/bin/python3; do
        # Until Xcode's tools are there, macOS's own python3 only offers to install them.
        if [ "$(uname)" = Darwin ] && [ "$(command -v "$python")" = /usr/bin/python3 ]; then
            xcode-select -p >/dev/null 2>&1 || continue
        fi
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 8))' >/dev/null 2>&1; then
            "$python" "$steps/find_python.py" "$application"
            return
        fi
    done
    echo "No Python was found on this computer."
    return $needs_uv
}

with_uv() {
    uv="$application/uv/bin/uv"
    if [ ! -x "$uv" ]; then
        address="https://astral.sh/uv/$FETCH_UV/install.sh"
        echo "Downloading uv $FETCH_UV (about 20 MB) with its makers' installer, $address, to fetch a Python."
        if command -v curl >/dev/null; then script=$(curl -LsSf "$address"); else script=$(wget -qO- "$address"); fi &&
            printf '%s\n' "$script" | UV_UNMANAGED_INSTALL="$application/uv/bin" sh
    fi
    if [ -x "$uv" ]; then
        echo "Downloading Python $FETCH_PYTHON (about 30 MB) from uv's makers, Astral, for this plugin alone."
        export UV_PYTHON_INSTALL_DIR="$application/python" UV_SYSTEM_CERTS=1
        "$uv" python install --no-config --no-cache --no-bin --reinstall "$FETCH_PYTHON"
        for python in "$application"/python/*/bin/python3; do
            if [ -x "$python" ]; then
                "$python" "$steps/install.py" "$application"
                return
            fi
        done
    fi
    echo "The download failed. Check the internet connection, or install Python $FETCH_PYTHON from python.org."
    echo "Then run this installer again."
    return 1
}

with_any_python </dev/null
status=$?
if [ $status = $needs_uv ]; then
    with_uv </dev/null
    status=$?
fi
if [ -t 0 ] && [ -t 1 ]; then
    printf '\nPress Enter to finish. '
    read -r _
fi
exit $status
