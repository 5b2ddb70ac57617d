# Out: result files and CSV tables on disk, the Tables, selected, and the report in the web browser.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

dialog.help$ = "Whole_folders"
repeat
    beginPause: "Fit Fujisaki model to a folder"
    @textField: "folder_to_fit", "Recordings (empty = choose)", ""
    @textField: "folder_to_fill", "Results (empty = a subfolder)", ""
    @textField: "textgrid_folder", "TextGrids (empty = beside them)", ""
    @textField: "transcript", "Transcripts (empty = beside them)", ""
    @fitFields
    @recall: "speaker_constants", "0"
    @tickField: "study", "Speakers and design (asked next)", recall.value$ = "1"
    @tickField: "report", "Write and open the report", 1
    @endDialog
    if endDialog.ok or endDialog.help
        @hold: "folder_to_fit", recordings$
        @hold: "folder_to_fill", results$
        @holdText: "textgrid_folder", textGrids$
        @holdText: "transcript", transcripts$
        @keepFit
        @keepNumber: "study", speakers_and_design
        @keepNumber: "report", write_and_open_the_report
    endif
until endDialog.ok
@folderOrChoose: recordings$, "Choose the folder of recordings"
@text: "folder", folderOrChoose.folder$
@text: "results_folder", results$
if speakers_and_design
    @studyDialog
endif
@fromMenu: "fit_folder"

# With these fields in it, the first dialog would be higher than a laptop's screen.
procedure studyDialog
    beginPause: "Speakers and design"
        comment: "A design is a table, or a pattern of file names: {speaker}_{item}_{focus}"
        @textField: "design", "Design (optional)", ""
        sentence: "Tier of items (optional)", ""
        sentence: "Speaker from (or pattern, table)", "folder"
        @tickField: "speaker_constants", "Constants per speaker", 0
        @textField: "base_by", "Fb per level of (optional)", ""
    .clicked = endPause: "Cancel", "OK", 2, 1
    if .clicked = 1
        exitScript ()
    endif
    @keepText: "design", design$
    @text: "items", tier_of_items$
    @text: "speaker_from", speaker_from$
    @keepNumber: "speaker_constants", constants_per_speaker
    @keepText: "base_by", fb_per_level_of$
endproc
