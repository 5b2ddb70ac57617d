# In: a Sound or LongSound, and a TextGrid with commands. Plays the sound with their contour. Out: nothing.
include ../procedures/bridge.proc
@number: "from_time", 0
@number: "to_time", 0
@python: "play"
