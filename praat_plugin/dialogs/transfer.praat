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
    @menuField: "take", "Take", "both,sizes,times"
    @tickField: "durations", "Durations", 0
    @numberField: "share", "Share", "1"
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
@keepText: "take", take$
@keepNumber: "durations", durations
@keepNumber: "share", share
@keepLanguage
@keepText: "design", design$
@text: "operation", "transfer"
@fromMenu: "operation"
