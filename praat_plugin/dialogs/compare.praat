# Out: a Table of error and command rates, selected. For one recording also a TextGrid per method, and the figure.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc
include ../procedures/methods.proc

repeat
    beginPause: "Compare Fujisaki methods"
    @compareFields
    @drawField
    @endDialog
until endDialog.ok
@keepCompare
@keepDraw
@fromMenu: "compare"
