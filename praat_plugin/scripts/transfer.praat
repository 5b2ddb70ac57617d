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
    optionmenu Sizes_or_times 1
        option both
        option sizes
        option times
    boolean Take_the_durations_too 0
    real Share_of_the_way 1
    sentence Language unknown
    sentence Design_(optional)
    sentence More_options
endform

include ../procedures/bridge.proc

@text: "donor", donor$
@text: "recipient", recipient$
@text: "new_folder", new_folder$
@text: "commands", commands$
@text: "sizes_or_times", sizes_or_times$
@number: "take_the_durations_too", take_the_durations_too
@number: "share_of_the_way", share_of_the_way
@text: "language", language$
@text: "design", design$
@text: "more_options", more_options$
@text: "operation", "transfer"
@python: "operation"
