"""What Praat starts: `python -m praat_fujisaki.plugin REQUEST`."""

import gc
import os
import sys

if __name__ == "__main__":
    # Start-up is most of a click. Imports make many objects and no garbage, and no step needs a thread pool.
    gc.set_threshold(200_000, 50, 100)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

    from praat_fujisaki.plugin.bridge import main

    main(sys.argv[1:])
