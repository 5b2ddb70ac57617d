# Removes this plugin, and all else that its installer put on this computer.
# A form without fields would not be shown; a pause is, except under --run.
pauseScript: "Remove the Fujisaki plugin? Your recordings and results stay."

include ../procedures/bridge.proc
@python: "uninstall"
