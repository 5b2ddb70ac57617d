# Reads a .PAC file, an .f0_ascii file or a result JSON.
# Out: a Pitch if the F0 is known, and a TextGrid if there are commands; both selected.
form Read PAC, f0_ascii or JSON file
    comment Leave the file empty to choose it in the next window.
    sentence File
    sentence More_options
endform

if file$ = ""
    file$ = chooseReadFile$: "Read a .PAC, .f0_ascii or .fujisaki.json file"
    if file$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "file", file$
@text: "more_options", more_options$
@python: "read_commands"
