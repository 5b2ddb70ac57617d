"""Write all that is made from the declarations of operations, settings, methods and languages.

    python tools/generate.py

It prints the files that changed. They are committed, and a test fails while one is stale.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from tools import praat_side, python_side, reference  # noqa: E402


def files() -> Iterator[tuple[str, str]]:
    """Each file's place and text. The later ones import the earlier ones, so those must be written by then."""
    yield from python_side.files()
    yield from praat_side.files(ROOT)
    yield from reference.files()


if __name__ == "__main__":
    for place, text in files():
        path = ROOT / place
        if not path.is_file() or path.read_text(encoding="utf-8") != text:
            path.write_text(text, encoding="utf-8", newline="\n")
            print(place)
