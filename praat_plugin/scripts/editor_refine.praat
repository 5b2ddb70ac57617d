# In the TextGrid editor: refine the commands. Out: a new TextGrid, PitchTier and Manipulation, left selected.
form Refine Fujisaki commands
    comment No command is added or removed. One whose label ends in "locked" is left alone.
    boolean Amplitudes_only 0
    boolean Only_the_selection 0
    sentence More_options
endform

include ../procedures/commands_in_editor.proc
@number: "amplitudes_only", amplitudes_only
@number: "only_the_selection", only_the_selection
@text: "more_options", more_options$
@commandsInEditor: "refine"
