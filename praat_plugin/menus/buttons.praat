# The Fujisaki button of the Objects window, from top to bottom. Each selection shows the commands that name it.
recordings$ = sounds$ + "," + contours$
fitted$ = "Manipulation+PitchTier+TextGrid"
commands$ = withGrid$ + "," + fitted$

@action: recordings$, "Fit model...", "dialogs/fit"
@action: recordings$ + "," + fitted$, "Edit commands...", "dialogs/edit"
@action: recordings$ + ",TextGrid," + fitted$, "Draw...", "dialogs/draw"
@action: soundsWithGrid$ + "," + fitted$, "Play model", "scripts/play"
@generatedCommands: "Fujisaki"
@separator
@action: commands$, "Change commands...", "dialogs/change"
@action: soundsWithGrid$ + "," + fitted$, "Make continuum...", "dialogs/continuum"
@action: commands$ + ",TextGrid", "To Tables...", "dialogs/tables"
@action: "ResultsMFC", "Run listening test...", "dialogs/run_test"
@action: "ResultsMFC", "Collect listening test...", "dialogs/collect"
# Praat puts a command whose title begins with "Save" into its Save menu.
@action: commands$, "Save Fujisaki result files...", "dialogs/save_result"
@action: commands$ + ",TextGrid", "Save as PAC file...", "scripts/save_pac"
@action: recordings$, "Save as f0_ascii file...", "scripts/save_f0_ascii"
@separator
@submenu: "Listening test"
@action: sounds$, "Build same/different test...", "dialogs/same_different"
@action: sounds$, "Build identification test...", "dialogs/identification"
@action: sounds$, "Run listening test...", "dialogs/run_test"
@action: sounds$, "Collect listening test...", "dialogs/collect"
@generatedCommands: "Fujisaki > Listening test"
@submenu: "More"
@action: commands$, "Show error", "scripts/show_error"
@action: commands$, "Refine commands...", "dialogs/refine"
@action: commands$, "To PitchTier and Manipulation", "dialogs/apply"
@action: recordings$, "Empty command tiers...", "dialogs/blank"
@action: withGrid$ + ",TextGrid", "Show text anchors...", "dialogs/show_anchors"
@action: recordings$, "Compare methods...", "dialogs/compare"
@action: "TextGrid", "Detection rate...", "scripts/detection"
@action: "TextGrid", "Train generative model...", "scripts/train"
@generatedCommands: "Fujisaki > More"
@submenu: ""
@action: recordings$ + ",TextGrid,ResultsMFC," + fitted$, "Fujisaki help", "scripts/help"
