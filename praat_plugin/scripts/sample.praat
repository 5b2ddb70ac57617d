# In: nothing.
# Out: a PitchTier drawn from the generative model and a TextGrid with its true commands, both selected.
form Create random Fujisaki contour
    comment The same seed gives the same contour.
    integer Seed 1
    positive Duration_(s) 3.0
    positive Base_frequency_(Hz) 100
    positive Alpha_(1/s) 3.0
    positive Beta_(1/s) 20.0
    sentence Trained_file_(empty_=_default)
    sentence More_options
endform

include ../procedures/bridge.proc
@number: "seed", seed
@number: "duration", duration
@number: "fb", base_frequency
@number: "alpha", alpha
@number: "beta", beta
@text: "trained_file", trained_file$
@text: "more_options", more_options$
@python: "sample"
