"""Settings for a process of our own, from Praat or the command line. The library leaves its user's process alone."""

import gc
import os


def hasten() -> None:
    """Call this before importing numpy. Imports make many objects and no garbage, and no step needs a thread pool."""
    gc.set_threshold(200_000, 50, 100)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
