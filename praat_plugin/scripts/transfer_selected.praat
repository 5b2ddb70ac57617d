# In: two Sounds of one text, each with a TextGrid of its name. What has no commands yet is fitted.
# Out: the recipient's new TextGrid and the resynthesised Sound, both selected.
form Transfer commands
    optionmenu Donor 1
        option upper Sound
        option lower Sound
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
    sentence Folder_(empty_=_no_files)
    sentence More_options
endform

include ../procedures/bridge.proc
@number: "upper_is_donor", donor = 1
@text: "commands", commands$
@text: "take", take$
@number: "durations", durations
@number: "share", share
@text: "out", folder$
@text: "more_options", more_options$
@python: "transfer"
