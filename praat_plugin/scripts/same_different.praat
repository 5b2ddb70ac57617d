# In: Sounds, each with or without a TextGrid (whose commands are used, if it has any); or a folder.
# Out: the folder of a listening test. No object is made.
form Build same/different test
    optionmenu Compare 1
        option original against model
        option method against method
        option with against without negative accents
    sentence Methods_(if_compared) joint mixdorff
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
@text: "compare", compare$
@text: "methods", methods$
@number: "microprosody", keep_microprosody
@python: "experiment"
