# Out: for each recording a TextGrid NAME_fujisaki, selected with it, and a PitchTier and a Manipulation of that name;
# and the figure of the first.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

@fitDialog: "Fit Fujisaki model", numberOfSelected ("Sound") + numberOfSelected ("LongSound") > 0
@fromMenu: "fit"
