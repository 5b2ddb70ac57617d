# In: TextGrids, each with or without its Sound (whose times are then checked).
# Out: the tiers' roles in the Info window, and a selected copy of each TextGrid with a tier "anchors".
form Show text anchors
    word Language_(en,_de,_es,_pt,_...) unknown
    comment For instance: --speaker Anna --tier words=2 --tier stress=betonung
    sentence More_options
endform

include ../procedures/bridge.proc
@text: "language", language$
@text: "more_options", more_options$
@python: "show_anchors"
