# In: a TextGrid with commands; if its Sound, Pitch or PitchTier is selected too, the F0 is saved beside it.
# Out: a file for Mixdorff's programs. The selection stays.
form Save as PAC file
    comment Leave the file empty to choose it in the next window.
    sentence File
    sentence More_options
endform

# The file window asks before it replaces a file.
confirmed = file$ = ""
if confirmed
    file$ = chooseWriteFile$: "Save as PAC file", extractLine$ (selected$ (1), " ") + ".PAC"
    if file$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "file", file$
@number: "confirmed", confirmed
@text: "more_options", more_options$
@python: "save_pac"
