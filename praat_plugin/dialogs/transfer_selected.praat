# In: two Sounds of one text, each with a TextGrid of its name, or with the text typed here.
# Out: the recipient's new TextGrid and the resynthesised Sound, both selected.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

sounds$ = if numberOfSelected ("Sound") = 2 then "Sound" else "LongSound" fi
arePaired = numberOfSelected (sounds$) = 2
upper$ = if arePaired then selected$ (sounds$, 1) else "the upper Sound" fi
lower$ = if arePaired then selected$ (sounds$, 2) else "the lower Sound" fi
repeat
    beginPause: "Transfer commands"
    comment: "The recipient gets the donor's intonation, and keeps her own Fb."
    if not arePaired
        comment: "This needs two Sounds of the same text. Select them first."
    endif
    optionMenu: "Direction", 1
        option: "from " + upper$ + " to " + lower$
        option: "from " + lower$ + " to " + upper$
    @menuField: "transferred", "Commands", "all,phrase,accent"
    @menuField: "take", "Sizes or times", "both,sizes,times"
    @tickField: "durations", "Take the durations too", 0
    @numberField: "share", "Share of the way (0 to 1)", "1"
    sentence: "Text (if there are no TextGrids)", ""
    @languageField
    @drawField
    sentence: "Folder (empty = no files)", ""
    @endDialog
until endDialog.ok
@number: "upper_is_donor", direction = 1
@keepText: "transferred", commands$
@text: "commands", commands$
@keepText: "take", sizes_or_times$
@keepNumber: "durations", take_the_durations_too
@keepNumber: "share", share_of_the_way
@text: "text", text$
@keepLanguage
@keepDraw
@text: "out", folder$
@fromMenu: "transfer"
