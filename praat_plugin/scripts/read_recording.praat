# Reads what Praat cannot open: m4a, video, an ELAN file, or a table or EST track of F0.
# Out: a Sound or Pitch, and a TextGrid if an annotation of the same name lies beside it; both selected.
form Read m4a, video, ELAN or F0 table
    comment Leave the file empty to choose it in the next window.
    sentence File
    sentence More_options
endform

if file$ = ""
    file$ = chooseReadFile$: "Read a recording, a video, an .eaf file or a table of F0"
    if file$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "file", file$
@text: "more_options", more_options$
@python: "read_recording"
