# In: a Sound, LongSound, Pitch or PitchTier, and a TextGrid with commands, which stays as it is.
# Out: the changed TextGrid, its PitchTier and, from a sound, the resynthesised Sound; all selected.
form Change commands
    comment The value is a factor for scale, seconds for shift, Hz for Fb, 1/s for alpha and beta, else semitones.
    optionmenu Change 1
        option scale
        option shift
        option remove
        option Fb
        option alpha
        option beta
        option height
        option transpose
    real Value 1.5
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
@text: "change", change$
@number: "value", value
@choiceFields
@text: "folder", folder$
@text: "more_options", more_options$
@python: "change"
