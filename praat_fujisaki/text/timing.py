"""Does the TextGrid belong to this recording?"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.text.labels import joined

CLOSE_ENOUGH = 0.1  # Aligners round a recording's length to their frames.

_MOST_OUTSIDE = 0.5
_MOST_UNLABELLED = 0.25
_LONGEST_CONSONANT = 0.25


def check_times(grid: Grid, annotation: Annotation, start: float, end: float, *, widened: bool) -> list[str]:
    """Refuse labels that cannot be this recording's, and warn of a grid of another length.

    A `widened` grid is a result, which reaches beyond the recording wherever a command does.
    """
    if start > max(grid.start, 0) + CLOSE_ENOUGH and end <= grid.end + CLOSE_ENOUGH:
        return []  # A part of the sound, cut out with its times kept.
    times = f"the TextGrid runs from {grid.start:g} to {grid.end:g} s, but the recording from {start:g} to {end:g} s"
    remedy = "Check that the two belong together. If a part was cut from the sound, cut the same from the TextGrid."
    points = [*(tone.time for tone in annotation.tones), *(mark.time for mark in annotation.breaks)]
    labelled = [time for span in annotation.stretches for time in span] or points
    outside = max((max(start - time, time - end) for time in labelled), default=0.0)
    if outside > _MOST_OUTSIDE or grid.start >= end or grid.end <= start:
        raise InputError(f"the times do not match: {times}", remedy)
    misfit = max(outside, grid.start - start, end - grid.end, 0 if widened else grid.end - end)
    return [f"The times do not match: {times}. {remedy}"] if misfit > CLOSE_ENOUGH else []


def check_coverage(annotation: Annotation, contour: Contour) -> Annotation:
    """Warn if much of the voice lies where the grid has no speech, and do not take that for pauses.

    That is so when only a target word is labelled, or when the grid is another recording's.
    """
    if not annotation.stretches or annotation.speaker is not None:
        return annotation
    margins = [(start - CLOSE_ENOUGH, end + CLOSE_ENOUGH) for start, end in annotation.stretches]
    unlabelled = contour.voiced & ~contour.only(margins).voiced
    share = float(contour.weight[unlabelled].sum() / max(contour.weight.sum(), 1e-9))
    if share <= _MOST_UNLABELLED or np.count_nonzero(unlabelled) * STEP < 0.2:
        return annotation
    voice = [Item(contour.first + STEP * a, contour.first + STEP * b, "") for a, b in runs(contour.voiced)]
    spans = (*joined(voice, _LONGEST_CONSONANT), *annotation.stretches)
    warning = (
        f"{share:.0%} of the voiced sound lies where the TextGrid labels no speech; it was fitted without text. "
        "Check that the TextGrid belongs to this recording. To fit a part only, give --start and --end."
    )
    stretches = joined(Item(start, end, "") for start, end in spans)
    return replace(annotation, stretches=stretches, warnings=(*annotation.warnings, warning))
