# Out: the tiers' roles in the Info window, and a TextGrid with a tier "anchors", selected with its recording.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

@languageDialog: "Show text anchors", "To name a tier, type --tier words=2 under More options."
@fromMenu: "show_anchors"
