# Written by tools/generate.py. Change the declaration, and run that again.
# Compare a study's conditions, with 95 % intervals and figures.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

repeat
    beginPause: "Contrast conditions"
    comment: "A factor is a name in the design, as focus in {speaker}_{item}_{focus}."
    @textField: "results_folder", "Results folder (empty = choose)", ""
    @textField: "factor", "Factor", ""
    @textField: "reference_level", "Reference level (optional)", ""
    @textField: "", "Folder for the finding (optional)", ""
    @textField: "cross_with_factor", "Cross with factor (optional)", ""
    @textField: "tier_of_targets", "Tier of targets (optional)", ""
    @textField: "target_words", "Target words (optional)", ""
    @endDialog
until endDialog.ok
if results_folder$ = ""
    results_folder$ = chooseDirectory$: "Results folder"
    if results_folder$ = ""
        exitScript ()
    endif
endif
@keepText: "results_folder", results_folder$
@keepText: "factor", factor$
@keepText: "reference_level", reference_level$
@text: "folder_for_the_finding", folder_for_the_finding$
@keepText: "cross_with_factor", cross_with_factor$
@keepText: "tier_of_targets", tier_of_targets$
@keepText: "target_words", target_words$
@text: "operation", "contrast"
@fromMenu: "operation"
