# Preview draws and plays the new command and makes nothing.
# Out: a TextGrid NAME_changed, selected with its recording, and the resynthesised Sound.
include ../procedures/dialog.proc
include ../procedures/stimulus_fields.proc

repeat
    beginPause: "Add command"
        @startComment
        comment: "Without a word, a rise goes at the end of the utterance."
        @menuField: "add", "Command", "rise,accent,phrase"
        @textField: "word", "Word", ""
        @textField: "height", "Height (semitones; empty = usual)", ""
        @tickField: "microprosody", "Keep microprosody", 0
        @drawField
        @textField: "folder", "Folder (empty = no files)", ""
        @textField: "more_options", "More options", ""
    clicked = endPause: "Cancel", "Preview", "OK", 3, 1
    if clicked > 1
        @keepText: "add", command$
        @holdText: "word", word$
        @keepText: "height", height$
        @keepNumber: "microprosody", keep_microprosody
        @keepDraw
        @holdText: "folder", folder$
        @holdText: "more_options", more_options$
        @number: "preview", clicked = 2
        @fromMenu: "change"
    endif
until clicked <> 2
