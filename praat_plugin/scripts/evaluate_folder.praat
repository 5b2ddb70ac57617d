# In: a folder of automatic or corrected results, and perhaps a folder of reference commands.
# Out: a Table by method and a Table by file, selected.
form Evaluate Fujisaki results
    comment Leave the results folder empty to choose it in a dialog.
    sentence Results_folder
    comment For detection rates, give a folder of true commands (results, TextGrids or PAC files).
    sentence Reference_folder
    sentence More_options
endform

if results_folder$ = ""
    results_folder$ = chooseDirectory$: "Choose the folder of results"
    if results_folder$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "results_folder", results_folder$
@text: "reference_folder", reference_folder$
@text: "more_options", more_options$
@python: "evaluate_folder"
