# In: a Sound, LongSound, Pitch or PitchTier, and a TextGrid with commands, which stays as it is.
# Out: a new TextGrid, the model PitchTier and, from a sound, a Manipulation; all selected.
form Refine commands
    comment A command whose label ends in "locked" is left alone.
    boolean Amplitudes_only 0
    real left_Time_range_(s) 0
    real right_Time_range_(s) 0 (= all)
    sentence More_options
endform

include ../procedures/bridge.proc
@number: "amplitudes_only", amplitudes_only
@number: "from_time", left_Time_range
@number: "to_time", right_Time_range
@text: "more_options", more_options$
@python: "refine"
