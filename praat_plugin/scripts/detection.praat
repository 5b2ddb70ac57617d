# In: two TextGrids with commands; one of them is the reference.
# Out: a Table of detection rates, selected.
form Fujisaki detection rate
    choice The_reference_is 1
        option the upper TextGrid in the list
        option the lower TextGrid in the list
    sentence More_options
endform

include ../procedures/bridge.proc
@number: "reference", the_reference_is
@text: "more_options", more_options$
@python: "detection"
