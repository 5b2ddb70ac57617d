# In: a folder of results, corrected TextGrids or .PAC files.
# Out: a file for the option --trained of the kameoka methods. No object is made.
form Train generative model on folder
    comment Leave the folder or the file empty to choose it in a dialog.
    sentence Results_folder
    sentence Trained_file
    sentence More_options
endform

if results_folder$ = ""
    results_folder$ = chooseDirectory$: "Choose the folder of results"
    if results_folder$ = ""
        exitScript ()
    endif
endif
if trained_file$ = ""
    trained_file$ = chooseWriteFile$: "Save what is learned as", "trained.json"
    if trained_file$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "results_folder", results_folder$
@text: "trained_file", trained_file$
@text: "more_options", more_options$
@text: "operation", "train"
@python: "operation"
