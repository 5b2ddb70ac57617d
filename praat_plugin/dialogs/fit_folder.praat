# Out: result files and CSV tables on disk, the Tables, selected, and the report in the web browser.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

repeat
    beginPause: "Fit Fujisaki model to a folder"
    comment: "Folders:"
    sentence: "Recordings (empty = choose)", ""
    sentence: "Results (empty = a subfolder)", ""
    sentence: "TextGrids (empty = beside them)", ""
    sentence: "Transcripts (empty = beside them)", ""
    comment: "The fit:"
    @fitFields
    comment: "The study (a design is a table, or like {speaker}_{item}_{focus}):"
    @textField: "design", "Design (optional)", ""
    @textField: "", "Tier of items (optional)", ""
    @textField: "speaker_from", "Speaker from (or pattern, table)", "folder"
    @tickField: "speaker_constants", "Constants per speaker", 0
    @textField: "base_by", "Fb per level of (optional)", ""
    @tickField: "report", "Write and open the report", 1
    @endDialog
until endDialog.ok
@folderOrChoose: recordings$, "Choose the folder of recordings"
@text: "folder", folderOrChoose.folder$
@text: "results_folder", results$
@text: "textgrid_folder", textGrids$
@text: "transcript", transcripts$
@keepFit
@keepText: "design", design$
@text: "items", tier_of_items$
@keepText: "base_by", fb_per_level_of$
@text: "speaker_from", speaker_from$
@keepNumber: "speaker_constants", constants_per_speaker
@keepNumber: "report", write_and_open_the_report
@fromMenu: "fit_folder"
