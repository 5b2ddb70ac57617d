"""The one question that the installer asks: whether to add the large library that reads Japanese."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Sequence
from pathlib import Path

VARIABLE = "PRAAT_FUJISAKI_JAPANESE"
_PATIENCE = 30  # seconds


def wants_japanese(earlier: Sequence[Path]) -> bool:
    """As the variable says; else yes if one of the `earlier` environments has it; else as the user answers."""
    if VARIABLE in os.environ:
        return _is_yes(os.environ[VARIABLE])
    places = ("Lib/site-packages/pyopenjtalk", "lib/*/site-packages/pyopenjtalk")
    if any(list(environment.glob(place)) for environment in earlier for place in places):
        return True
    if not sys.stdout.isatty():
        return False
    print("\nWill you align transcripts in Japanese? That needs one more library, of 330 MB.")
    print(f"Type y and press Enter for yes. Enter alone, or {_PATIENCE} seconds of waiting, means no.", flush=True)
    return _is_yes(_typed())


def _is_yes(answer: str) -> bool:
    return answer.strip().lower().startswith(("y", "ｙ", "1"))


def _typed() -> str:
    """From the keyboard itself: standard input is closed, so that no step can wait for it."""
    if sys.platform == "win32":
        import msvcrt

        deadline = time.monotonic() + _PATIENCE
        while not msvcrt.kbhit() and time.monotonic() < deadline:
            time.sleep(0.1)
        answer = msvcrt.getwche() if msvcrt.kbhit() else ""
        while answer and not answer.endswith("\r"):
            answer += msvcrt.getwche()
        return answer
    else:
        import select

        try:
            with open(os.ttyname(sys.stdout.fileno()), encoding="utf-8", errors="replace") as keyboard:
                return keyboard.readline() if select.select([keyboard], [], [], _PATIENCE)[0] else ""
        except OSError:
            return ""
