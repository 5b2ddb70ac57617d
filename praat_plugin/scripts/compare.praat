# In: what "Fit model..." takes.
# Out: a Table of error and command rates, selected. For one recording also a command TextGrid per method, and the
#      stacked figure in the Picture window.
# The boxes are fixed: a later method is named in More options, as in --methods joint,NAME.
form Compare Fujisaki methods
    comment Methods (lexical, tonal and torres need a TextGrid):
    boolean joint 1
    boolean mixdorff 1
    boolean mixdorff_plus 0
    boolean lexical 1
    boolean tonal 0
    boolean torres 1
    boolean narusawa 0
    boolean kameoka 0
    boolean kameoka_nonneg 0
    word Language_(en,_de,_es,_pt,_...) unknown
    real Pitch_floor_(Hz) 0 (= automatic)
    real Pitch_ceiling_(Hz) 0 (= automatic)
    boolean Draw 1
    sentence More_options
endform

include ../procedures/bridge.proc
include ../procedures/methods.proc
@methodFields
@number: "draw", draw
if draw
    @picture
endif
@python: "compare"
