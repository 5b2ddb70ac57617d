"""`python -m praat_fujisaki` is the same as `praat-fujisaki`."""

import sys

from praat_fujisaki.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
