# Opens the editor at once. A recording without commands is fitted in the language chosen last.
# Out: after Done, a TextGrid NAME_edited, selected with its recording, and what Fit model was last asked to add.
include ../procedures/dialog.proc

@handOver: "language", "unknown"
@handOver: "with_manipulation", "1"
@recall: "draw", "0"
if recall.value$ = "1"
    @picture
endif
@fromMenu: "edit"
