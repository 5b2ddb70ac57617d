# Removes this plugin, and all else that its installer put on this computer.
form Uninstall Fujisaki
    comment This removes the Fujisaki plugin, and the libraries that its installer brought.
    comment Your recordings and results stay.
endform

include ../procedures/bridge.proc
@python: "uninstall"
