# In the TextGrid editor: play the selection, or else the visible part, with the contour of the commands.
include ../procedures/commands_in_editor.proc
@commandsInEditor: "play"
