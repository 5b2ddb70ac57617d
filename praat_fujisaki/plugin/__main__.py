"""What Praat starts: `python -m praat_fujisaki.plugin REQUEST`."""

import sys

from praat_fujisaki.core.startup import hasten

if __name__ == "__main__":
    hasten()

    from praat_fujisaki.plugin.bridge import main

    main(sys.argv[1:])
