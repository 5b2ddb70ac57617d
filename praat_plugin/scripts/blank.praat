# In: Sounds, LongSounds, Pitches or PitchTiers, with or without a TextGrid each.
# Out: for each, a new TextGrid with the user's tiers and empty command tiers; all selected.
form Empty command tiers
    real Base_frequency_(Hz) 0 (= estimate)
    positive Alpha_(1/s) 2.0
    positive Beta_(1/s) 20.0
    positive Gamma 0.9
    sentence More_options
endform

include ../procedures/bridge.proc
@number: "fb", base_frequency
@number: "alpha", alpha
@number: "beta", beta
@number: "gamma", gamma
@text: "more_options", more_options$
@python: "blank"
