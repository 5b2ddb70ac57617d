# In: a folder of results, with any corrections; no selection. Out: CSV tables in it, and the Tables, selected.
form Fujisaki tables from a results folder
    comment Folder of results (leave empty to choose one):
    text Results_folder
    boolean Decimal_comma_in_CSV_files 0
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
@number: "decimal_comma", decimal_comma_in_CSV_files
@text: "more_options", more_options$
@text: "operation", "tables"
@python: "operation"
