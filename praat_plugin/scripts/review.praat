# In: a folder of results; no selection. Out: the edits are saved there. With tables, these as Tables, selected.
form Review a folder of Fujisaki results
    comment Folder of results (leave empty to choose one):
    text Results_folder
    boolean Then_write_tables_and_report 1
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
@number: "exports", then_write_tables_and_report
@text: "more_options", more_options$
@python: "review"
