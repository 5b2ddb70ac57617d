"""Mixdorff's .f0_ascii: one row per 10 ms from time 0, with F0, a voicing flag, energy and a second voicing value."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from praat_fujisaki.core import numbers
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.f0_points import check_hertz, sample

_BLANK = " \t,;\N{NO-BREAK SPACE}"
_MOST_TITLES = 10
_LAYOUT = (
    "Each row needs four numbers: F0, voicing (0 or 1), energy and voicing again. "
    "For another layout, save time and F0 as two columns of a .csv file."
)


def read_f0_ascii(path: Path) -> Contour:
    """A frame is voiced only if it has both an F0 and the flag 1."""
    with naming(path):
        text, warnings = read_text(path)
        limits.check_duration(text.count("\n") * STEP)
        rows = [(line, row) for line, row in enumerate(text.split("\n"), 1) if row.strip(_BLANK)]
        first = next((index for index, (_, row) in enumerate(rows[:_MOST_TITLES]) if not _is_title(row)), 0)
        rows = rows[first:]
        f0 = np.array([_frame(row, line) for line, row in rows], dtype=float)
        check_hertz(f0)
    empty = [line + 1 for (line, _), (following, _) in pairwise(rows) if following > line + 1]
    if empty:
        warnings += (
            f"{path.name}: empty rows (the first is line {empty[0]}) were passed over. "
            "If a frame was deleted there, all later times are 10 ms early.",
        )
    return replace(Contour.from_frames(f0), warnings=warnings)


def _is_title(row: str) -> bool:
    """A row with a word in it; a mistyped number is no title, since passing over it would shift all times."""
    words = re.findall(r"[^\W\d_]{2,}", row.lower())
    return row.startswith("#") or any(word not in ("nan", "undefined", "inf", "na") for word in words)


def _frame(row: str, line: int) -> float:
    cells = row.split()
    if len(cells) != 4:
        cells = re.split(r"\s*;\s*" if ";" in row else r"\s*,\s*", row.strip())
    try:
        f0, flag, _, _ = (numbers.number(cell.replace("--undefined--", "nan")) for cell in cells)
    except ValueError:
        raise InputError(f"expected four numbers, but found '{row.strip()[:40]}'", _LAYOUT, line=line) from None
    if not 0 <= flag <= 1:
        raise InputError(f"the second number is {flag:g}, which is no voicing flag", _LAYOUT, line=line)
    return f0 if flag >= 0.5 and 0 < f0 < math.inf else 0.0


def write_f0_ascii(contour: Contour, path: Place) -> None:
    """Write the contour at 0, 0.01, 0.02 ... s. Column 3, which the format calls energy, is 1 throughout."""
    if contour.voiced[: contour.frame_at(-STEP / 2)].any():
        cause = "an .f0_ascii file starts at 0 s, but this contour has F0 before that"
        raise InputError(cause, "Shift the recording's times to start at 0.", path)
    limits.check_duration(contour.end)
    frames = STEP * np.arange(max(1, math.ceil(contour.end / STEP - 1e-6)), dtype=float)
    f0 = sample(contour.times, contour.f0, frames, 1.5 * STEP)
    write_text(Path(path), "".join(f"{value:.6f} {int(value > 0)} 1 {int(value > 0)}\n" for value in f0.tolist()))
