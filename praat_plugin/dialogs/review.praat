# Opens the editor on a folder of results, where the edits are saved. Out: with tables, these as Tables, selected.
include ../procedures/dialog.proc
include ../procedures/folder_field.proc

beginPause: "Review a folder of Fujisaki results"
@folderField: "results_folder"
@tickField: "exports", "Then write tables and report", 1
@endFolderDialog: "results_folder", "Choose the folder of results"
@keepNumber: "exports", then_write_tables_and_report
@fromMenu: "review"
