"""The .PAC files of Mixdorff's extractor and FujiParaEditor. docs/formats.md gives the layout and what is unknown."""

from __future__ import annotations

import math
import statistics
from collections.abc import Sequence
from pathlib import Path

from praat_fujisaki.core import numbers
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.draft import Draft
from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.encodings import read_text

GAMMA = 0.9  # The file stores none.
_HEADER = 20
_FRAMES, _PHRASES, _ACCENTS, _FB, _STEP = 7, 8, 9, 10, 11  # Line numbers.
_REMEDY = "A .PAC file has a header of 20 lines, blank ones included, and then four numbers per command."


def read_pac(path: Path) -> Draft:
    """The commands of a .PAC file. An alpha or beta that all commands share becomes the model's."""
    with naming(path):
        text, warnings = read_text(path)
        lines = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\n\t ").split("\n")
        frames = _count(lines, _FRAMES, "the number of frames")
        phrases = _count(lines, _PHRASES, "the number of phrase commands")
        accents = _count(lines, _ACCENTS, "the number of accent commands")
        (fb,) = _numbers(lines, _FB, 1, "Fb")
        if fb <= 0:
            raise InputError(f"Fb is {fb:g} Hz, but must be above 0", "Correct that line.", line=_FB)
        rows = [number for number in range(_HEADER + 1, len(lines) + 1) if lines[number - 1].strip()]
        if len(rows) != phrases + accents:
            raise InputError(
                f"the header announces {phrases} phrase and {accents} accent commands, but {len(rows)} rows follow it",
                f"The file may be cut off; else correct lines {_PHRASES} and {_ACCENTS}. {_REMEDY}",
            )
        if len(rows) > 1 and not text.endswith(("\n", "\r")) and _decimals(lines[-1]) < _decimals(lines[rows[-2] - 1]):
            raise InputError(
                "the last row seems to be cut off", "Copy the file again, or complete the row.", line=rows[-1]
            )
        (step,) = _numbers(lines, _STEP, 1, "the frame step")
        domain = (0.0, round(frames * step, 9)) if frames * step > 0 else None
        return Draft(_model(fb, lines, rows[:phrases], rows[phrases:]), domain=domain, warnings=warnings)


def write_pac(model: Model, end: float, path: Path) -> tuple[str, ...]:
    """Write the commands and return what could not be kept. The recording ends at `end`."""
    frames = max(1, math.ceil(end / STEP - 1e-6))
    header = [path.stem, *[""] * 5, frames, len(model.phrases), len(model.accents), f"{model.fb:.6f}", STEP, 0.0, 0]
    rows = [(p.t0, (frames - 1) * STEP, p.ap, p.alpha or model.alpha) for p in model.phrases]
    rows += [(a.t1, max(a.t2, a.t1 + 2e-4), a.aa, a.beta or model.beta) for a in model.accents]
    lines = [*map(str, header), *[""] * (_HEADER - len(header))]
    lines += [" ".join(f"{value:7.4f}" for value in row) for row in rows]
    write_text(path, "\n".join(lines) + "\n")
    if model.gamma != GAMMA and model.accents:
        return (f"A .PAC file cannot hold gamma={model.gamma:g}; it will be read with gamma={GAMMA}.",)
    return ()


def _numbers(lines: Sequence[str], number: int, count: int, what: str) -> list[float]:
    line = lines[number - 1].strip() if number <= len(lines) else ""
    try:
        values = [numbers.number(word) for word in line.split()]
    except ValueError:
        values = []
    if len(values) != count or not all(map(math.isfinite, values)):
        found = f"'{line[:60]}'" if line else "nothing"
        raise InputError(f"expected {what}, but found {found}", _REMEDY, line=number)
    return values


def _decimals(row: str) -> bool:
    """Whether the row's last number has decimals: a beta of 20.0000 cut to 2 is the cut that would mislead."""
    return any(mark in row.split()[-1] for mark in ".,")


def _count(lines: Sequence[str], number: int, what: str) -> int:
    (value,) = _numbers(lines, number, 1, what)
    if value < 0 or value != int(value):
        raise InputError(f"expected {what}, but found {value:g}", _REMEDY, line=number)
    return int(value)


def _model(fb: float, lines: Sequence[str], phrase_lines: Sequence[int], accent_lines: Sequence[int]) -> Model:
    rows = {n: _numbers(lines, n, 4, "T0, a time, Ap and alpha") for n in phrase_lines}
    rows |= {n: _numbers(lines, n, 4, "T1, T2, Aa and beta") for n in accent_lines}
    alpha = statistics.mode([rows[n][3] for n in phrase_lines] or [Model.alpha])
    beta = statistics.mode([rows[n][3] for n in accent_lines] or [Model.beta])
    phrases: list[Phrase] = []
    accents: list[Accent] = []
    for number, (onset, offset, amplitude, rate) in rows.items():
        if rate <= 0:
            raise InputError(f"alpha and beta must be above 0, but this is {rate:g}", "Correct that row.", line=number)
        if len(phrases) < len(phrase_lines):
            phrases.append(Phrase(onset, amplitude, None if rate == alpha else rate))
        elif offset > onset:
            accents.append(Accent(onset, offset, amplitude, None if rate == beta else rate))
        else:
            cause = f"the accent command starts at {onset:g} s, but ends at {offset:g} s"
            raise InputError(cause, "Correct that row, or delete it and lower the count.", line=number)
    return Model(fb, alpha, beta, GAMMA, tuple(phrases), tuple(accents))
