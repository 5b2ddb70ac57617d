# In: TextGrids with command tiers, selected.
# Out: a file for the option --trained of the kameoka methods. No object is made.
form Train generative model
    comment Leave the file empty to choose it in a dialog.
    sentence Trained_file
    sentence More_options
endform

if trained_file$ = ""
    trained_file$ = chooseWriteFile$: "Save what is learned as", "trained.json"
    if trained_file$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "trained_file", trained_file$
@text: "more_options", more_options$
@python: "train"
