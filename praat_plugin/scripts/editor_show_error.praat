# In the TextGrid editor: show the error of the commands, overall and in the selection.
include ../procedures/commands_in_editor.proc
@commandsInEditor: "show_error"
