# In: a folder of results, with any corrections; no selection. Out: report.fujisaki.html in it.
form Fujisaki report on a results folder
    comment Folder of results (leave empty to choose one):
    text Results_folder
    boolean Include_players 1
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
@number: "no_players", not include_players
@text: "more_options", more_options$
@text: "operation", "report"
@python: "operation"
