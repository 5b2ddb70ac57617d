# In the TextGrid editor: refine the commands.
# Out: a new TextGrid (for a Sound, in an editor of its own), PitchTier and Manipulation; all selected.
form Refine Fujisaki commands
    comment A command whose label ends in "locked" is left alone.
    boolean Amplitudes_only 0
    boolean Only_the_selection 0
    sentence More_options
endform

include ../procedures/commands_in_editor.proc
@number: "amplitudes_only", amplitudes_only
@number: "only_the_selection", only_the_selection
@text: "more_options", more_options$
@commandsInEditor: "refine"
