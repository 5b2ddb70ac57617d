# The foot of a Sound editor's Pitch menu, and of a TextGrid editor's Tier menu.
@inEditor: "SoundEditor", "Fit Fujisaki model to selection...", "dialogs/editor_fit"

@inEditor: "TextGridEditor", "Fit Fujisaki model to selection...", "dialogs/editor_fit"
@inEditor: "TextGridEditor", "Draw Fujisaki model", "scripts/editor_draw"
@inEditor: "TextGridEditor", "Play Fujisaki model", "scripts/editor_play"
@inEditor: "TextGridEditor", "Show Fujisaki error", "scripts/editor_show_error"
@inEditor: "TextGridEditor", "Refine Fujisaki commands...", "dialogs/editor_refine"
@inEditor: "TextGridEditor", "Fujisaki model to PitchTier and Manipulation", "scripts/editor_apply"
@inEditor: "TextGridEditor", "Fujisaki help", "scripts/editor_help"
