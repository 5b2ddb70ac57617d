# Out: the figure, in the Picture window. A recording without commands is fitted in the language chosen last.
include ../procedures/dialog.proc

beginPause: "Draw Fujisaki model"
    real: "From time (s)", "0"
    real: "To time (s)", "0 (= all)"
    @tickField: "erase_first", "Erase first", 1
    sentence: "More options", ""
clicked = endPause: "Cancel", "OK", 2, 1
if clicked = 2
    @number: "from_time", from_time
    @number: "to_time", to_time
    @keepNumber: "erase_first", erase_first
    @text: "more_options", more_options$
    @handOver: "language", "unknown"
    @picture
    @fromMenu: "draw"
endif
