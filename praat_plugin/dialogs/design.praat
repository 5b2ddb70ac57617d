# Written by tools/generate.py. Change the declaration, and run that again.
# Show a study's factors, levels and empty cells, without fitting anything.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

repeat
    beginPause: "Check design"
    comment: "The design is a pattern such as {speaker}_{item}_{condition}, or a table."
    @textField: "recordings_or_results", "Recordings or results (empty = choose)", ""
    @textField: "design", "Design (optional)", ""
    @textField: "items", "Items (optional)", ""
    @endDialog
until endDialog.ok
if recordings_or_results$ = ""
    recordings_or_results$ = chooseDirectory$: "Recordings or results"
    if recordings_or_results$ = ""
        exitScript ()
    endif
endif
@keepText: "recordings_or_results", recordings_or_results$
@keepText: "design", design$
@keepText: "items", items$
@text: "operation", "design"
@fromMenu: "operation"
