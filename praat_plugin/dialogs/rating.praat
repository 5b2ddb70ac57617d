# Out: the folder of a listening test.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc
include ../procedures/stimuli.proc
include ../procedures/stimulus_fields.proc

repeat
    beginPause: "Build rating test"
    @scaleFields
    @stepFields
    @languageField
    @endDialog
until endDialog.ok
@text: "task", "rating"
@keepScale
@keepSteps
@keepListening
@fromMenu: "experiment"
