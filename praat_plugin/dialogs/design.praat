# Written by tools/generate.py. Change the declaration, and run that again.
# Show a study's factors, levels and empty cells, without fitting anything.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

repeat
    beginPause: "Check design"
    comment: "Recordings or results. A design looks like {speaker}_{item}_{focus}."
    @textField: "study_folder", "Study folder (empty = choose)", ""
    @textField: "design", "Design (optional)", ""
    @textField: "tier_of_items", "Tier of items (optional)", ""
    @endDialog
until endDialog.ok
if study_folder$ = ""
    study_folder$ = chooseDirectory$: "Study folder"
    if study_folder$ = ""
        exitScript ()
    endif
endif
@keepText: "study_folder", study_folder$
@keepText: "design", design$
@keepText: "tier_of_items", tier_of_items$
@text: "operation", "design"
@fromMenu: "operation"
