"""The program: `praat-fujisaki`, or `python -m praat_fujisaki`."""

import gc
import sys


def run() -> int:
    """Run one command. Imports make little garbage, and a short command would spend a tenth of its time looking."""
    gc.set_threshold(200_000, 50, 100)
    from praat_fujisaki.cli.main import main

    status = main()
    gc.freeze()  # Skips the last collection.
    return status


if __name__ == "__main__":
    sys.exit(run())
