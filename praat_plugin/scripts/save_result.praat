# In: a Sound, LongSound, Pitch or PitchTier, and a TextGrid with commands.
# Out: NAME.fujisaki.json, .TextGrid and .PitchTier in the folder. The selection stays.
form Save Fujisaki result files
    comment Leave the folder empty to choose it in the next window.
    sentence Folder
    sentence More_options
endform

if folder$ = ""
    folder$ = chooseDirectory$: "Folder for the result files"
    if folder$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "folder", folder$
@text: "more_options", more_options$
@python: "save_result"
