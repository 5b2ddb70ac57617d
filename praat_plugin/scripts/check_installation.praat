# Checks Python, its libraries and this plugin, and says in the Info window how to mend what is wrong.
include ../procedures/bridge.proc
@python: "check_installation"
