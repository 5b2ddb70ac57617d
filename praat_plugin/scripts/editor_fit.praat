# In: a Sound, LongSound or TextGrid editor. Its selection is fitted; with only a cursor, the whole sound.
# Out: as fit.praat, with the times of the whole sound.
form Fit Fujisaki model to selection
    optionmenu Method 1
        option joint
        option mixdorff
        option mixdorff-plus
        option lexical
        option tonal
        option torres
        option narusawa
        option kameoka
        option kameoka-nonneg
    word Language_(en,_de,_es,_pt,_...) unknown
    real Pitch_floor_(Hz) 0 (= automatic)
    real Pitch_ceiling_(Hz) 0 (= automatic)
    boolean Allow_negative_accents 0
    sentence More_options
endform

include ../procedures/bridge.proc
include ../procedures/editor.proc
@leaveEditor: "whole"
if leaveEditor.end > leaveEditor.start
    @number: "start", leaveEditor.start
    @number: "end", leaveEditor.end
endif
@text: "method", method$
@text: "language", language$
@number: "pitch_floor", pitch_floor
@number: "pitch_ceiling", pitch_ceiling
@number: "negative_accents", allow_negative_accents
@text: "more_options", more_options$
@python: "fit"
