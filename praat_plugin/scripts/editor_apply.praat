# In the TextGrid editor: a new PitchTier and Manipulation from the commands, left selected.
include ../procedures/commands_in_editor.proc
@commandsInEditor: "apply"
