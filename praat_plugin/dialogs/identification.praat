# Out: the folder of a listening test.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc
include ../procedures/stimuli.proc
include ../procedures/stimulus_fields.proc

repeat
    beginPause: "Build identification test"
    @textField: "labels", "Response labels", "statement, question"
    @stepFields
    @languageField
    @endDialog
until endDialog.ok
@keepText: "labels", response_labels$
@keepSteps
@keepListening
@fromMenu: "experiment"
