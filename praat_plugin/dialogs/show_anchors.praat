# Out: the tiers' roles in the Info window, and a TextGrid with a tier "anchors", selected with its recording.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

@languageDialog: "Show text anchors", "To name tiers, give More options such as --tier words=2"
@fromMenu: "show_anchors"
