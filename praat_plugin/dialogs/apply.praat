# Out: the model's PitchTier and, from a sound, a Manipulation. That alone is selected, as only then it can be played.
include ../procedures/dialog.proc

@fromMenu: "apply"
if numberOfSelected ("Manipulation") and not numberOfSelected ("TextGrid")
    selectObject: selected ("Manipulation")
endif
