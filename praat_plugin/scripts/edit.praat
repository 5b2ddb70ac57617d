# In: a Sound, LongSound, Pitch or PitchTier, with or without a TextGrid. Without commands there, it is fitted first.
# Out: after Done in the editor, a new TextGrid, the model PitchTier and, from a sound, a Manipulation; all selected.
# After Cancel, nothing.
form Edit Fujisaki commands
    comment The editor opens in your web browser. Done brings the commands back here.
    word Language_(en,_de,_es,_pt,_...) unknown
    sentence More_options
endform

include ../procedures/bridge.proc
@text: "language", language$
@text: "more_options", more_options$
@python: "edit"
