# In: a TextGrid with commands, alone or with its Sound, LongSound, Manipulation, Pitch or PitchTier.
#     Without commands, the recording is fitted first.
# Out: the figure, in the Picture window's selection. No object is made.
form Draw Fujisaki model
    real From_time_(s) 0
    real To_time_(s) 0 (= all)
    boolean Erase_first 1
    sentence More_options
endform

include ../procedures/bridge.proc
@number: "from_time", from_time
@number: "to_time", to_time
@number: "erase_first", erase_first
@text: "more_options", more_options$
@picture
@python: "draw"
