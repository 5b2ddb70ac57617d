"""Warnings on the command line."""

from __future__ import annotations

import sys
from collections.abc import Iterable


def warn(messages: Iterable[str]) -> None:
    """Print warnings where messages go."""
    for message in messages:
        print(f"praat-fujisaki: warning: {message}", file=sys.stderr)
