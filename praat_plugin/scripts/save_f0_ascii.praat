# In: a Sound, LongSound, Pitch or PitchTier.
# Out: a file for Mixdorff's programs. The selection stays.
form Save as f0_ascii file
    comment Leave the file empty to choose it in the next window.
    sentence File
    sentence More_options
endform

# The file window asks before it replaces a file.
confirmed = file$ = ""
if confirmed
    file$ = chooseWriteFile$: "Save as f0_ascii file", extractLine$ (selected$ (1), " ") + ".f0_ascii"
    if file$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "file", file$
@number: "confirmed", confirmed
@text: "more_options", more_options$
@python: "save_f0_ascii"
