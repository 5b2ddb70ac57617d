# Out: CSV tables in the results folder, and the Tables, selected.
include ../procedures/dialog.proc
include ../procedures/folder_field.proc

beginPause: "Fujisaki tables from a results folder"
@folderField: "results_folder"
@tickField: "decimal_comma", "Decimal comma in CSV files", 0
@endFolderDialog: "results_folder", "Choose the folder of results"
@keepNumber: "decimal_comma", decimal_comma_in_CSV_files
@text: "operation", "tables"
@fromMenu: "operation"
