# Out: the folder of a listening test.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc
include ../procedures/stimuli.proc
include ../procedures/stimulus_fields.proc

repeat
    beginPause: "Build ABX test"
    @stepFields
    @numberField: "distance", "Steps between A and B", "0 (= usual)"
    @languageField
    @endDialog
until endDialog.ok
@text: "task", "abx"
@keepNumber: "distance", steps_between_A_and_B
@keepSteps
@keepListening
@fromMenu: "experiment"
