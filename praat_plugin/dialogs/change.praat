# Preview draws and plays the change and makes nothing, so each try starts from the same commands.
# Out: a TextGrid NAME_changed, selected with its recording, and the resynthesised Sound.
include ../procedures/dialog.proc
include ../procedures/stimulus_fields.proc

repeat
    beginPause: "Change commands"
        @startComment
        comment: "Scale: a factor. Shift: seconds. Height, transpose: semitones. Fb: Hz."
        @menuField: "change", "Change", "scale,height,shift,remove,transpose,Fb,alpha,beta"
        @numberField: "value", "Value", "1.5"
        @whichCommandsFields
        @drawField
        @textField: "folder", "Folder (empty = no files)", ""
        @textField: "more_options", "More options", ""
    clicked = endPause: "Cancel", "Preview", "OK", 3, 1
    if clicked > 1
        @keepText: "change", change$
        @keepNumber: "value", value
        @keepWhichCommands
        @keepDraw
        @holdText: "folder", folder$
        @holdText: "more_options", more_options$
        @number: "preview", clicked = 2
        @fromMenu: "change"
    endif
until clicked <> 2
