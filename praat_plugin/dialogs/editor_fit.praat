# In: a Sound, LongSound or TextGrid editor. Its selection is fitted; with only a cursor, the whole sound.
include ../procedures/dialog.proc
include ../procedures/editor.proc
include ../procedures/fit_fields.proc

info$ = Editor info
endeditor
selectObject: extractNumber (info$, "Editor name: ")
@fitDialog: "Fit Fujisaki model to selection", 0
editor
@leaveEditor: "whole"
if leaveEditor.end > leaveEditor.start
    @number: "start", leaveEditor.start
    @number: "end", leaveEditor.end
endif
@fromMenu: "fit"
