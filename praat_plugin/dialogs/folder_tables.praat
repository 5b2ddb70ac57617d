# Out: CSV tables in the results folder, and the Tables, selected.
include ../procedures/dialog.proc
include ../procedures/folder_field.proc

beginPause: "Fujisaki tables from a results folder"
@folderField: "results_folder"
@tickField: "decimal_comma", "Decimal comma in CSV files", 0
@textField: "", "New design (optional)", ""
@textField: "", "Tier of targets (optional)", ""
@menuField: "contour_unit", "Contours per", "default,word,syllable,target,utterance"
@numberField: "points", "Points in each", "10"
@endFolderDialog: "results_folder", "Choose the folder of results"
@text: "design", new_design$
@text: "targets", tier_of_targets$
@keepText: "contour_unit", contours_per$
if contours_per$ <> "default"
    @text: "per", contours_per$
endif
@keepNumber: "points", points_in_each
@keepNumber: "decimal_comma", decimal_comma_in_CSV_files
@text: "operation", "tables"
@fromMenu: "operation"
