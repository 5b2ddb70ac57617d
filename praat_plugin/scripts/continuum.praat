# In: a Sound or LongSound and a TextGrid with commands; for "to second TextGrid", two such TextGrids.
# Out: a Sound for each step and a Table of what they hold; all selected.
form Make continuum
    comment The values are factors for scale, seconds for shift, Hz for Fb, and 1/s for alpha and beta.
    optionmenu Vary 1
        option scale
        option shift
        option Fb
        option alpha
        option beta
        option to second TextGrid
        option height
        option transpose
    real left_First_and_last_value 0
    real right_First_and_last_value 2
    natural Steps 7
    optionmenu Commands 1
        option all
        option phrase
        option accent
        option positive
        option negative
    real left_Time_range_(s) 0
    real right_Time_range_(s) 0 (= all)
    sentence Word_(empty_=_all)
    boolean Keep_microprosody 0
    sentence Folder_(empty_=_no_files)
    sentence More_options
endform

include ../procedures/bridge.proc
include ../procedures/stimuli.proc
@continuumFields
@text: "folder", folder$
@text: "more_options", more_options$
@python: "continuum"
