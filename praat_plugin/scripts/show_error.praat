# In: a Sound, LongSound, Pitch or PitchTier, and a TextGrid with commands. Out: the error, in the Info window.
include ../procedures/bridge.proc
@number: "from_time", 0
@number: "to_time", 0
@python: "show_error"
