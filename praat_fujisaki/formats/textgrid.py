"""Read a TextGrid from a file or another library, and write one that Praat reads whole."""

from __future__ import annotations

import os
import tempfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import InputError, UsageError, naming
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.annotation_files import read_timed_text
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.praat_objects import BINARY_MARK, class_of, read_object
from praat_fujisaki.formats.textgrid_text import parse_grid

# Of two items that start together, Praat keeps only one. This far apart it keeps both.
_NUDGE = 1e-6
_ROUNDING = 1e-8
_SAME_LENGTH = 0.05  # seconds
_OTHER_KINDS = "Give the file as an aligner or recogniser wrote it, or give text without times with --transcript."


def read_grid(source: Any, *, recording: Path | None = None, end: float = 0.0) -> Grid:
    """The tiers of a file (a TextGrid in any form, or another program's), a parselmouth TextGrid or a tgt TextGrid.

    Other programs' files may shift their `recording` or count its samples, and do not know that recording's `end`.
    """
    return _from_zero(_read(source, recording, end), end)


def _read(source: Any, recording: Path | None, end: float) -> Grid:
    if isinstance(source, Grid):
        return source
    if isinstance(source, str | os.PathLike):
        path = Path(source)
        with naming(source):
            if b"<ANNOTATION_DOCUMENT" not in limits.check_file(path, limits.TEXT_BYTES).replace(b"\0", b""):
                return read_timed_text(path, recording, end) or _from_file(path)
            from praat_fujisaki.formats.elan import read_eaf

            grid = read_eaf(path, recording)
            return replace(grid, end=max(grid.end, end))
    if type(source).__module__.startswith("tgt.") and hasattr(source, "tiers"):
        return _from_tgt(source)
    if getattr(source, "class_name", None) == "TextGrid":
        return _from_praat(source)
    raise UsageError(f"A TextGrid must be a path, or a TextGrid of parselmouth or tgt; this is a {class_of(source)}.")


def _from_zero(grid: Grid, end: float) -> Grid:
    """A part of a TextGrid that was extracted with its times kept fits a sound file, which always starts at 0."""
    shift = grid.start
    if not (end and shift > 2 * _SAME_LENGTH and abs(grid.end - shift - end) < _SAME_LENGTH):
        return grid
    tiers = tuple(
        replace(tier, items=tuple(Item(round(a - shift, 9), round(b - shift, 9), label) for a, b, label in tier.items))
        for tier in grid.tiers
    )
    note = f"The TextGrid is as long as the recording but starts at {shift:g} s, so it was shifted to start at 0."
    return Grid(0.0, round(grid.end - shift, 9), tiers, (*grid.warnings, note))


def _from_file(path: Path) -> Grid:
    if limits.check_file(path, limits.TEXT_BYTES).startswith(BINARY_MARK):
        thing, warnings = read_object(path)
        if class_of(thing) != "TextGrid":
            raise InputError(f"this is a Praat {class_of(thing)}, not a TextGrid", "Choose a TextGrid file.")
        grid = _from_praat(thing)
    else:
        text, warnings = read_text(path)
        if path.suffix.lower() != ".textgrid" and "ooTextFile" not in text[:1000] and "Praat" not in text[:1000]:
            raise InputError("this is not a TextGrid, and no labels with times were found in it", _OTHER_KINDS)
        grid = parse_grid(text)
    return replace(grid, warnings=warnings + tuple(f"{path.name}: {warning}" for warning in grid.warnings))


def _from_praat(textgrid: Any) -> Grid:
    # Asking Praat for each interval is a hundred times slower than letting it write them all.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "grid.TextGrid")
        textgrid.save_as_short_text_file(str(path))
        return parse_grid(read_text(path)[0])


def _from_tgt(textgrid: Any) -> Grid:
    tiers = tuple(
        Tier(
            tier.name,
            tuple(Item(float(item.start_time), float(item.end_time), item.text) for item in tier),
            tier.tier_type() == "TextTier",
        )
        for tier in textgrid.tiers
    )
    return Grid(float(textgrid.start_time), float(textgrid.end_time), tiers) if tiers else Grid(0.0, 0.0, ())


def write_grid(grid: Grid, path: Place) -> None:
    """Write Praat's long text form in UTF-8, atomically. The time range is widened to hold every item."""
    import tgt

    write_text(Path(path), tgt.io.export_to_long_textgrid(_to_tgt(as_praat_holds_it(grid))) + "\n")


def as_praat_holds_it(grid: Grid) -> Grid:
    """The same labels, with no two items starting together and with intervals that fill each tier exactly."""
    placed = [list(_spread(tier)) for tier in grid.tiers]
    every = [item for items in (*placed, *(tier.items for tier in grid.tiers)) for item in items]
    start = float(min([grid.start, *(item.start for item in every)]))
    end = float(max([grid.end, start + _NUDGE, *(item.end for item in every)]))
    tiers = [
        replace(tier, items=tuple(items if tier.is_points else _filled(items, tier, start, end)))
        for tier, items in zip(grid.tiers, placed, strict=True)
    ]
    return Grid(start, end, tuple(tiers), grid.warnings)


def _spread(tier: Tier) -> Iterator[Item]:
    """The points, or the labelled intervals, in order and each starting after the one before."""
    previous = float("-inf")
    for item in sorted(tier.items, key=lambda item: item[:2]):
        if tier.is_points or item.label:
            start = previous = float(item.start if item.start > previous else previous + _NUDGE)
            end = start if tier.is_points else float(item.end if item.end > start else start + _NUDGE)
            yield Item(start, end, item.label)


def _filled(labelled: list[Item], tier: Tier, start: float, end: float) -> Iterator[Item]:
    """Cut overlaps off the earlier interval, and fill gaps with empty intervals at the tier's own boundaries."""
    edges = sorted({float(time) for item in tier.items if not item.label for time in item[:2]})

    def gap(first: float, last: float) -> Iterator[Item]:
        inner = edges[bisect_right(edges, first + _ROUNDING) : bisect_left(edges, last - _ROUNDING)]
        return (Item(a, b, "") for a, b in pairwise([first, *inner, last]) if b > a)

    starts = [*(item.start for item in labelled), end]
    yield from gap(start, starts[0])
    for item, following in zip(labelled, starts[1:], strict=True):
        stop = item.end if item.end < following - _ROUNDING else following
        yield Item(item.start, stop, item.label)
        yield from gap(stop, following)


def _to_tgt(grid: Grid) -> Any:
    import tgt

    # Before writing, tgt copies everything twice to fill gaps. There are none left, and it would take most of the time.
    class IntervalTier(tgt.IntervalTier):
        def get_copy_with_gaps_filled(self, *_: Any) -> IntervalTier:
            return self

    class TextGrid(tgt.TextGrid):
        def __deepcopy__(self, _: Any) -> TextGrid:
            return self

    textgrid = TextGrid()
    for tier in grid.tiers or (Tier("", (Item(grid.start, grid.end, ""),)),):  # Praat has no grid without tiers.
        held = (tgt.PointTier if tier.is_points else IntervalTier)(grid.start, grid.end, tier.name)
        for start, end, label in tier.items:
            item = tgt.Point(start) if tier.is_points else tgt.Interval(start, end)
            item.text = label  # The constructor would strip it.
            held.add_annotation(item)
        textgrid.add_tier(held)
    return textgrid
