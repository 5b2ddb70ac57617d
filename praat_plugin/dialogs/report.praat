# Out: report.fujisaki.html in the results folder, opened in the web browser.
include ../procedures/dialog.proc
include ../procedures/folder_field.proc

beginPause: "Fujisaki report on a results folder"
@folderField: "results_folder"
@tickField: "players", "Include players", 1
@endFolderDialog: "results_folder", "Choose the folder of results"
@keepNumber: "players", include_players
@number: "no_players", not include_players
@text: "operation", "report"
@fromMenu: "operation"
