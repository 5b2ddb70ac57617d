"""The program: `praat-fujisaki`, or `python -m praat_fujisaki`."""

import gc
import sys

from praat_fujisaki.core.startup import hasten


def run() -> int:
    """Run one command, and return its exit status."""
    hasten()
    from praat_fujisaki.cli.main import main

    status = main()
    gc.freeze()  # Skips the last collection.
    return status


if __name__ == "__main__":
    sys.exit(run())
