# Menu commands; see procedures/menu.proc.
