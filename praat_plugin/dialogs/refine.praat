# Out: a TextGrid NAME_refined, selected with its recording.
include ../procedures/dialog.proc
include ../procedures/refine_fields.proc

repeat
    beginPause: "Refine commands"
    @refineFields
    real: "From time (s)", "0"
    real: "To time (s)", "0 (= all)"
    @drawField
    @endDialog
until endDialog.ok
@keepRefine
@number: "from_time", from_time
@number: "to_time", to_time
@fromMenu: "refine"
