# In the TextGrid editor. Out: a TextGrid NAME_refined; for a Sound, in an editor of its own.
include ../procedures/dialog.proc
include ../procedures/editor.proc
include ../procedures/refine_fields.proc

endeditor
repeat
    beginPause: "Refine Fujisaki commands"
    @refineFields
    boolean: "Only the selection", 0
    @drawField
    @endDialog
until endDialog.ok
@keepRefine
@number: "only_the_selection", only_the_selection
editor
@leaveEditor: "whole"
@number: "in_editor", 1
@number: "from_time", leaveEditor.start
@number: "to_time", leaveEditor.end
@fromMenu: "refine"
