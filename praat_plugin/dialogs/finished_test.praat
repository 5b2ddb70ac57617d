# Out: the folder of a listening test.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc
include ../procedures/stimuli.proc
include ../procedures/stimulus_fields.proc

repeat
    beginPause: "Build test from finished sounds"
    comment: "The table has the columns file, item and your factors."
    @menuField: "task", "Task", "identification,rating,same-different,abx"
    @textField: "sounds", "Folder of sounds (empty = choose)", ""
    @textField: "conditions", "Table (empty = choose)", ""
    @textField: "labels", "Labels (for identification)", "statement, question"
    comment: "For rating:"
    @scaleFields
    @endDialog
until endDialog.ok
@folderOrChoose: folder_of_sounds$, "Choose the folder of sounds"
if table$ = ""
    table$ = chooseReadFile$: "Choose the table of conditions"
    if table$ = ""
        exitScript ()
    endif
endif
@keepText: "task", task$
@keepText: "sounds", folderOrChoose.folder$
@text: "recordings", folderOrChoose.folder$
@keepText: "conditions", table$
if task$ = "identification"
    @keepText: "labels", labels$
elsif task$ = "rating"
    @keepScale
endif
@presentationDialog
@fromMenu: "experiment"
