# Menu commands; see procedures/menu.proc.
@action: "TextGrid," + withGrid$, "Show text anchors...", "show_anchors"
