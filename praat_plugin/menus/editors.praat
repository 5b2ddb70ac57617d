# The foot of a Sound editor's Pitch menu, and of a TextGrid editor's Tier menu.
@inEditor: "SoundEditor", "Fit Fujisaki model to selection...", "editor_fit"

@inEditor: "TextGridEditor", "Fit Fujisaki model to selection...", "editor_fit"
@inEditor: "TextGridEditor", "Draw Fujisaki model", "editor_draw"
@inEditor: "TextGridEditor", "Play Fujisaki model", "editor_play"
@inEditor: "TextGridEditor", "Show Fujisaki error", "editor_show_error"
@inEditor: "TextGridEditor", "Refine Fujisaki commands...", "editor_refine"
@inEditor: "TextGridEditor", "Fujisaki model to PitchTier and Manipulation", "editor_apply"
@inEditor: "TextGridEditor", "Fujisaki help", "editor_help"
