#!/bin/sh
# Double-click to install or update the Fujisaki plugin for Praat. It needs no administrator rights.
exec /bin/sh "$(dirname -- "$0")/steps/start.sh"
