# Opens the plugin's manual. The selection stays.
Read from file: "../manual/Fujisaki.man"
