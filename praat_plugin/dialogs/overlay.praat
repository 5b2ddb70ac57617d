# Written by tools/generate.py. Change the declaration, and run that again.
# Compare two readings of one text word by word, such as a learner's and a native speaker's.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

repeat
    beginPause: "Overlay two readings"
    comment: "Each is a recording with its TextGrid or transcript, or a saved result."
    @textField: "first_reading", "First reading (empty = choose)", ""
    @textField: "second_reading", "Second reading (empty = choose)", ""
    @textField: "", "Output folder (empty = choose)", ""
    @languageField
    @endDialog
until endDialog.ok
if first_reading$ = ""
    first_reading$ = chooseReadFile$: "First reading"
    if first_reading$ = ""
        exitScript ()
    endif
endif
@keepText: "first_reading", first_reading$
if second_reading$ = ""
    second_reading$ = chooseReadFile$: "Second reading"
    if second_reading$ = ""
        exitScript ()
    endif
endif
@keepText: "second_reading", second_reading$
if output_folder$ = ""
    output_folder$ = chooseDirectory$: "Output folder"
    if output_folder$ = ""
        exitScript ()
    endif
endif
@text: "output_folder", output_folder$
@keepLanguage
@text: "operation", "overlay"
@fromMenu: "operation"
