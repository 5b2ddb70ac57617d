# Out: for each recording a TextGrid NAME_commands with empty command tiers, selected with it.
include ../procedures/dialog.proc

repeat
    beginPause: "Empty command tiers"
    real: "Base frequency Fb (Hz)", "0 (= estimate)"
    positive: "Alpha (1/s)", "2.0"
    positive: "Beta (1/s)", "20.0"
    positive: "Gamma", "0.9"
    @endDialog
until endDialog.ok
@number: "fb", base_frequency_Fb
@number: "alpha", alpha
@number: "beta", beta
@number: "gamma", gamma
@fromMenu: "blank"
