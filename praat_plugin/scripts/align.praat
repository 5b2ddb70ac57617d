# Written by tools/generate.py. Change the declaration, and run that again.
# Make TextGrids of words, syllables and phones from recordings and their transcripts.
form Align transcript
    comment Type what is said, or leave it empty for a TextGrid of whole utterances.
    sentence Text_(optional)
    sentence Language unknown
    sentence More_options
endform

include ../procedures/bridge.proc

@text: "text", text$
@text: "language", language$
@text: "more_options", more_options$
@text: "operation", "align"
@python: "align"
