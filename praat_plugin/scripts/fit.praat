# In: Sounds or LongSounds, with or without a TextGrid and a Pitch or PitchTier each; or Pitches or PitchTiers.
# Out: for each, the command TextGrid, the model PitchTier and, from a sound, a Manipulation; all selected.
form Fit Fujisaki model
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
@text: "method", method$
@text: "language", language$
@number: "pitch_floor", pitch_floor
@number: "pitch_ceiling", pitch_ceiling
@number: "negative_accents", allow_negative_accents
@text: "more_options", more_options$
@python: "fit"
