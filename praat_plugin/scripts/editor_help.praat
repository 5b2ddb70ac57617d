# In the TextGrid editor: opens the plugin's manual at the page on the command tiers.
endeditor
include ../procedures/help.proc
Read from file: "../manual/Command_tiers.man"
