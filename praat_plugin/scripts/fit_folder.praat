# In: a folder of recordings; no selection. Out: result files and CSV tables on disk, and the Tables, selected.
form Fit Fujisaki model to a folder
    comment Folder of recordings (leave empty to choose one):
    text Folder
    comment Folder for the results (empty: "fujisaki-results" inside that folder):
    text Results_folder
    comment Folder of TextGrids (empty: beside the recordings):
    text TextGrid_folder
    optionmenu Method 1
        option joint
        option mixdorff
        option mixdorff-plus
        option lexical
        option tonal
        option torres
        option narusawa
        option kameoka
        option kameoka-nonneg
    word Language_(en,_de,_es,_pt,_...) unknown
    real Pitch_floor_(Hz) 0 (= automatic)
    real Pitch_ceiling_(Hz) 0 (= automatic)
    boolean Allow_negative_accents 0
    sentence Speaker_from_(or_pattern,_table) folder
    boolean Constants_per_speaker 0
    boolean Write_report 1
    sentence More_options
endform

if folder$ = ""
    folder$ = chooseDirectory$: "Choose the folder of recordings"
    if folder$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "folder", folder$
@text: "results_folder", results_folder$
@text: "textgrid_folder", textGrid_folder$
@text: "method", method$
@text: "language", language$
@number: "pitch_floor", pitch_floor
@number: "pitch_ceiling", pitch_ceiling
@number: "negative_accents", allow_negative_accents
@text: "speaker_from", speaker_from$
@number: "speaker_constants", constants_per_speaker
@number: "report", write_report
@text: "more_options", more_options$
@python: "fit_folder"
