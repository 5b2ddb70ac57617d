# Written by tools/generate.py. Change the declaration, and run that again.
# Put one reading's commands on another of the same text.
form Transfer between folders
    comment Each recipient gets the intonation of every donor who reads the same item.
    sentence Donor
    sentence Recipient
    sentence New_folder
    optionmenu Commands 1
        option all
        option phrase
        option accent
    optionmenu Take 1
        option both
        option sizes
        option times
    boolean Durations 0
    real Share 1
    sentence Language unknown
    sentence Design_(optional)
    sentence More_options
endform

include ../procedures/bridge.proc

@text: "donor", donor$
@text: "recipient", recipient$
@text: "new_folder", new_folder$
@text: "commands", commands$
@text: "take", take$
@number: "durations", durations
@number: "share", share
@text: "language", language$
@text: "design", design$
@text: "more_options", more_options$
@text: "operation", "transfer"
@python: "operation"
