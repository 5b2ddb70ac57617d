# Written by tools/generate.py. Change the declaration, and run that again.
# Bring back corrections, marks and notes that --overwrite has discarded.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

repeat
    beginPause: "Restore results"
    comment: "Brings back work that a new fit has replaced. No names = all."
    @textField: "results_folder", "Results folder (empty = choose)", ""
    @textField: "names", "Names (optional)", ""
    @tickField: "list_only", "List only", 0
    @endDialog
until endDialog.ok
if results_folder$ = ""
    results_folder$ = chooseDirectory$: "Results folder"
    if results_folder$ = ""
        exitScript ()
    endif
endif
@keepText: "results_folder", results_folder$
@keepText: "names", names$
@keepNumber: "list_only", list_only
@text: "operation", "restore"
@fromMenu: "operation"
