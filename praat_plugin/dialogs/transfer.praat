# Written by tools/generate.py. Change the declaration, and run that again.
# Put one reading's commands on another of the same text.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

repeat
    beginPause: "Transfer between folders"
    comment: "Each recipient gets the intonation of every donor who reads the same item."
    @textField: "donor", "Donor (empty = choose)", ""
    @textField: "recipient", "Recipient (empty = choose)", ""
    @textField: "", "New folder", ""
    @menuField: "commands", "Commands", "all,phrase,accent"
    @menuField: "sizes_or_times", "Sizes or times", "both,sizes,times"
    @tickField: "take_the_durations_too", "Take the durations too", 0
    @numberField: "share_of_the_way", "Share of the way", "1"
    @languageField
    @textField: "design", "Design (optional)", ""
    @endDialog
until endDialog.ok
if donor$ = ""
    donor$ = chooseDirectory$: "Donor"
    if donor$ = ""
        exitScript ()
    endif
endif
@keepText: "donor", donor$
if recipient$ = ""
    recipient$ = chooseDirectory$: "Recipient"
    if recipient$ = ""
        exitScript ()
    endif
endif
@keepText: "recipient", recipient$
@text: "new_folder", new_folder$
@keepText: "commands", commands$
@keepText: "sizes_or_times", sizes_or_times$
@keepNumber: "take_the_durations_too", take_the_durations_too
@keepNumber: "share_of_the_way", share_of_the_way
@keepLanguage
@keepText: "design", design$
@text: "operation", "transfer"
@fromMenu: "operation"
