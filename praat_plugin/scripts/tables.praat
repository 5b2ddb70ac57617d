# In: TextGrids with command tiers; with their Sounds or Pitches, the error is measured too.
# Out: the Tables of commands, recordings and, where there is text, words and syllables; all selected.
form Fujisaki commands to Tables
    word Language_(en,_de,_es,_pt,_...) unknown
    sentence More_options
endform

include ../procedures/bridge.proc
@text: "language", language$
@text: "more_options", more_options$
@python: "tables"
