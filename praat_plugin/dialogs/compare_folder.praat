# Out: a Table by method and a Table by file, selected; and files in the results folder.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc
include ../procedures/methods.proc

repeat
    beginPause: "Compare Fujisaki methods in a folder"
    sentence: "Recordings folder (empty = choose)", ""
    sentence: "Results folder (empty = choose)", ""
    @compareFields
    @endDialog
until endDialog.ok
@folderOrChoose: recordings_folder$, "Choose the folder of recordings"
@text: "recordings_folder", folderOrChoose.folder$
@folderOrChoose: results_folder$, "Choose a folder for the results"
@text: "results_folder", folderOrChoose.folder$
@keepCompare
@fromMenu: "compare_folder"
