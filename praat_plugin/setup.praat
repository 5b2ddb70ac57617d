# Praat runs this file when it starts. It only adds commands: Praat 7 would ask for permission to do more.
if praatVersion < 6100
    exitScript: "The Fujisaki plugin needs Praat 6.1 or newer. Get it from praat.org."
endif

include procedures/versions.proc
include procedures/menu.proc
include procedures/generated.proc
include menus/buttons.praat
include menus/objects.praat
include menus/editors.praat
