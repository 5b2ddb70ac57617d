# In: a Sound, LongSound, Pitch or PitchTier, and a TextGrid with commands.
# Out: the model PitchTier, from a sound a Manipulation, and a new TextGrid if values were left open; all selected.
form To PitchTier and Manipulation
    comment The commands are taken as they are. Only values marked ? are estimated.
    sentence More_options
endform

include ../procedures/bridge.proc
@text: "more_options", more_options$
@python: "apply"
