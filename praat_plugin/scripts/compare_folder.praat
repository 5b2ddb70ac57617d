# In: a folder of recordings, with their TextGrids beside them.
# Out: a Table by method and a Table by file, selected; the same as CSV, a figure per recording and each method's
#      results in the results folder.
# The boxes are fixed: a later method is named in More options, as in --methods joint,NAME.
form Compare Fujisaki methods in a folder
    comment Leave a folder empty to choose it in a dialog.
    sentence Recordings_folder
    sentence Results_folder
    comment Methods (lexical, tonal and torres need TextGrids):
    boolean joint 1
    boolean mixdorff 1
    boolean mixdorff_plus 0
    boolean lexical 1
    boolean tonal 0
    boolean torres 1
    boolean narusawa 0
    boolean kameoka 0
    boolean kameoka_nonneg 0
    word Language_(en,_de,_es,_pt,_...) unknown
    real Pitch_floor_(Hz) 0 (= automatic)
    real Pitch_ceiling_(Hz) 0 (= automatic)
    sentence More_options
endform

if recordings_folder$ = ""
    recordings_folder$ = chooseDirectory$: "Choose the folder of recordings"
    if recordings_folder$ = ""
        exitScript ()
    endif
endif
if results_folder$ = ""
    results_folder$ = chooseDirectory$: "Choose a folder for the results"
    if results_folder$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
include ../procedures/methods.proc
@text: "recordings_folder", recordings_folder$
@text: "results_folder", results_folder$
@methodFields
@python: "compare_folder"
