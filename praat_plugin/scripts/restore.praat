# Written by tools/generate.py. Change the declaration, and run that again.
# Bring back corrections, marks and notes that --overwrite has discarded.
form Restore results
    comment Brings back work that a new fit has replaced. No names = all.
    sentence Results_folder
    sentence Names_(optional)
    boolean List_only 0
    sentence More_options
endform

include ../procedures/bridge.proc

@text: "results_folder", results_folder$
@text: "names", names$
@number: "list_only", list_only
@text: "more_options", more_options$
@text: "operation", "restore"
@python: "operation"
