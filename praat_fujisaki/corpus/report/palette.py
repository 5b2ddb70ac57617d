"""The colours that the report and the editor share, so that a figure reads the same in both."""

from functools import cache
from pathlib import Path

PALETTE = Path(__file__).with_suffix(".css")


@cache
def palette() -> str:
    """A style sheet that defines them as variables."""
    return PALETTE.read_text(encoding="utf-8")
