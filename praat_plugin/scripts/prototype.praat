# In: a folder of automatic or corrected results that were fitted with their TextGrids.
# Out: a prototype file, for the option --prototype of the methods lexical and tonal. No object is made.
form Learn Fujisaki prototype
    comment Leave the folder or the file empty to choose it in a dialog.
    sentence Results_folder
    sentence Prototype_file
    optionmenu Method 1
        option lexical
        option tonal
    sentence Language_(empty_=_as_fitted)
    sentence More_options
endform

if results_folder$ = ""
    results_folder$ = chooseDirectory$: "Choose the folder of results"
    if results_folder$ = ""
        exitScript ()
    endif
endif
if prototype_file$ = ""
    prototype_file$ = chooseWriteFile$: "Save the prototype as", "prototype.json"
    if prototype_file$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "results_folder", results_folder$
@text: "prototype_file", prototype_file$
@text: "method", method$
@text: "language", language$
@text: "more_options", more_options$
@text: "operation", "prototype"
@python: "operation"
