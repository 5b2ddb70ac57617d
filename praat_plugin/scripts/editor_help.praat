# In the TextGrid editor: opens the plugin's manual at the page on correcting commands.
endeditor
Read from file: "../manual/Correcting_commands.man"
