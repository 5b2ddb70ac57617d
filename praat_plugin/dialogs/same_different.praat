# Out: the folder of a listening test.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc
include ../procedures/stimuli.proc
include ../procedures/stimulus_fields.proc

comparisons$ = "original against model,method against method,with against without negative accents"
repeat
    beginPause: "Build same/different test"
    @menuField: "compare", "Compare", comparisons$
    sentence: "Methods (if compared)", "joint mixdorff"
    @tickField: "microprosody", "Keep microprosody", 0
    @languageField
    @endDialog
until endDialog.ok
@keepText: "compare", compare$
@text: "methods", methods$
@keepNumber: "microprosody", keep_microprosody
@keepListening
@fromMenu: "experiment"
