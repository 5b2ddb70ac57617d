# Written by tools/generate.py. Change the declaration, and run that again.
# Make a small synthetic study, with transcripts, to try `fit --design` and `contrast` on.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

repeat
    beginPause: "Create example study"
    @textField: "", "New folder (empty = choose)", ""
    @endDialog
until endDialog.ok
if new_folder$ = ""
    new_folder$ = chooseDirectory$: "New folder"
    if new_folder$ = ""
        exitScript ()
    endif
endif
@text: "new_folder", new_folder$
@text: "operation", "demo-study"
@fromMenu: "operation"
