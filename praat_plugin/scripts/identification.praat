# In: Sounds, each with or without a TextGrid (whose commands are used, if it has any); or a folder.
# Out: the folder of a listening test. No object is made.
form Build identification test
    sentence Response_labels statement, question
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
    natural Repetitions 4
    comment Recordings: a folder, or empty for the selected Sounds. Test folder: a new one, or empty to choose.
    sentence Recordings
    sentence Test_folder
    sentence More_options
endform

include ../procedures/bridge.proc
include ../procedures/stimuli.proc
@testFields
@text: "labels", response_labels$
@continuumFields
@python: "experiment"
