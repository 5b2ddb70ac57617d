# The Fujisaki button of the Objects window, from top to bottom. Each selection shows the commands that name it.
recordings$ = sounds$ + "," + contours$
fitted$ = "Manipulation+PitchTier+TextGrid"
commands$ = withGrid$ + "," + fitted$

@action: recordings$, "Fit model...", "fit"
@action: recordings$ + ",TextGrid," + fitted$, "Draw...", "draw"
@action: withGrid$ + ",TextGrid", "Show text anchors...", "show_anchors"
@separator
@action: soundsWithGrid$ + "," + fitted$, "Play model", "play"
@action: commands$, "Show error", "show_error"
@action: commands$, "Refine commands...", "refine"
@action: commands$, "To PitchTier and Manipulation...", "apply"
@action: recordings$, "Empty command tiers...", "blank"
@separator
@action: withGrid$, "Change commands...", "change"
@action: soundsWithGrid$, "Make continuum...", "continuum"
@action: sounds$, "Build same/different test...", "same_different"
@action: sounds$, "Build identification test...", "identification"
@action: "ResultsMFC", "Collect listening test...", "collect"
@separator
@action: recordings$, "Compare methods...", "compare"
@action: "TextGrid", "Detection rate...", "detection"
@action: "TextGrid", "Train generative model...", "train"
@separator
@action: commands$ + ",TextGrid", "To Tables...", "tables"
# Praat puts a command whose title begins with "Save" into its Save menu.
@action: commands$, "Save Fujisaki result files...", "save_result"
@action: commands$ + ",TextGrid", "Save as PAC file...", "save_pac"
@action: recordings$, "Save as f0_ascii file...", "save_f0_ascii"
@separator
@action: recordings$ + ",TextGrid,ResultsMFC," + fitted$, "Fujisaki help", "help"
