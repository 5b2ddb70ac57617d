# In: Sounds, each with or without a TextGrid; or a folder. Without a table, "More options" says what varies.
# Out: the folder of a listening test. No object is made.
form Build listening test
    optionmenu Task 1
        option identification
        option rating
        option same-different
        option abx
    sentence Response_labels_(empty_=_usual)
    natural Repetitions 4
    comment Recordings: a folder, or empty for the selected Sounds. With a table, they are played as they are.
    sentence Recordings
    sentence Table_of_conditions
    sentence Test_folder
    sentence More_options
endform

include ../procedures/bridge.proc
include ../procedures/stimuli.proc
@testFields
@text: "task", task$
@text: "labels", response_labels$
@text: "conditions", table_of_conditions$
@python: "experiment"
