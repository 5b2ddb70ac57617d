# Opens the plugin's manual. The selection stays.
include ../procedures/help.proc
Read from file: "../manual/Fujisaki.man"
