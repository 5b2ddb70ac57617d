# Runs the installer again, from the copy that it keeps; that needs no Python.
# A plugin that was installed by hand has no such copy, and is put in place again by its own Python.
pauseScript: "Install the plugin again? It takes a few minutes, and needs the internet."

include ../procedures/bridge.proc

installer$ = if fileReadable ("../installer.txt") then readFile$ ("../installer.txt") else "" fi
if installer$ = ""
    @python: "repair_installation"
elsif not fileReadable (installer$)
    exitScript: "The installer is no longer at ", installer$, ". Download praat-fujisaki again, ",
    ... "and run the installer in its folder ""installers"".", newline$
else
    writeInfoLine: "The installer starts in a window of its own. When it is done, start Praat again."
    appendInfoLine: "If no window opens, run this file yourself: ", installer$
    if macintosh
        runSubprocess: "/usr/bin/open", installer$
    elsif unix
        runSubprocess: "/bin/sh", installer$, "--window"
    elsif praatVersion <> 6444
        # That version crashes in runSystem. cmd would misread a whole path that holds "&".
        slash = rindex (installer$, "\")
        runSystem_nocheck: "start ""Fujisaki"" /d """ + left$ (installer$, slash - 1) + """ cmd /c ""."
        ... + mid$ (installer$, slash, length (installer$)) + """"
    endif
endif
