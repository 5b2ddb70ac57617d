# In: a TextGrid editor. Out: the figure of its visible part, in the erased Picture window.
include ../procedures/bridge.proc
include ../procedures/editor.proc
@leaveEditor: "whole"
@number: "from_time", leaveEditor.windowStart
@number: "to_time", leaveEditor.windowEnd
@picture
@python: "draw"
