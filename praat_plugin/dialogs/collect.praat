# Out: the Table per condition and listener, selected; the figure; and files in the test's folder "scores".
include ../procedures/dialog.proc
include ../procedures/folder_field.proc

beginPause: "Collect listening test"
@folderField: "test_folder"
boolean: "Only the selected results", 0
sentence: "Leave out (names or flags)", ""
@drawField
@endFolderDialog: "test_folder", "Folder of the listening test"
@number: "only_selected", only_the_selected_results
@text: "exclude", leave_out$
@keepDraw
@fromMenu: "collect"
