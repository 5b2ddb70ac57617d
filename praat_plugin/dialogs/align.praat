# Written by tools/generate.py. Change the declaration, and run that again.
# Make TextGrids of words, syllables and phones from recordings and their transcripts.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

repeat
    beginPause: "Align transcript"
    comment: "Type what is said, or leave it empty for a TextGrid of whole utterances."
    @textField: "", "Text (optional)", ""
    @languageField
    @endDialog
until endDialog.ok
@text: "text", text$
@keepLanguage
@text: "operation", "align"
@fromMenu: "align"
