"""Does the TextGrid belong to this recording?"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.core.types import Span
from praat_fujisaki.text import sonority
from praat_fujisaki.text.labels import joined
from praat_fujisaki.text.pauses import with_unlabelled_speech, without_swallowed_pauses

CLOSE_ENOUGH = 0.1  # Aligners round a recording's length to their frames.

_MOST_OUTSIDE = 0.5
_MOST_UNLABELLED = 0.25
_LONGEST_CONSONANT = 0.25
_BOUNDARY_ERROR = 0.05
_QUIET, _PAUSE = 0.04, 0.2  # A pause is this faint, relative to loud speech, for so many seconds.
_SOME, _MOST_SILENT = 0.03, 0.15
_USUAL_AGREEMENT, _LEAST_AGREEMENT = 0.55, 0.3  # Correlations with the right phones; with others it is about 0.
_CHANCE = 0.5  # So far can it fall short in one second of speech; in more, less far.
_SPELLING_SLACK = 0.15  # Letters tell less than phones.
_SHORTEST_SPELLED = 1.2  # seconds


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


def check_alignment(annotation: Annotation, contour: Contour) -> Annotation:
    """Mend the pauses, or warn if the labels do not line up with the speech, as another recording's do not."""
    covered = check_coverage(annotation, contour)
    if covered is not annotation:
        return covered
    mended = without_swallowed_pauses(annotation, contour) if _has_level(contour) else annotation
    evidence = _misplaced_pauses(mended, contour) or _misplaced_sounds(mended, annotation, contour)
    if evidence is None:
        return with_unlabelled_speech(mended, contour) if _has_level(contour) else mended
    warning = (
        f"The TextGrid's words do not line up with the speech: {evidence}. "
        "Check that it belongs to this recording, or fit without it (--no-text)."
    )
    return replace(annotation, warnings=(*annotation.warnings, warning))


def with_true_pauses(annotation: Annotation, contour: Contour) -> Annotation:
    """The words and stretches as `check_alignment` leaves them, for a result that has its warnings already."""
    mended = annotation
    if _has_level(contour):
        mended = with_unlabelled_speech(without_swallowed_pauses(annotation, contour), contour)
    if mended == annotation:  # Then the costly check of the sounds could only add a warning.
        return replace(check_coverage(annotation, contour), warnings=annotation.warnings)
    return replace(check_alignment(annotation, contour), warnings=annotation.warnings)


def _within(spans: Iterable[Span], contour: Contour, margin: float = 0.0) -> NDArray[np.bool_]:
    inside = np.zeros(contour.f0.size, dtype=bool)
    edges = np.array(list(spans)).reshape(-1, 2) + (-margin, margin)
    for first, last in np.clip(np.ceil((edges - contour.first) / STEP), 0, None).astype(int).tolist():
        inside[first:last] = True
    return inside


def _has_level(contour: Contour) -> bool:
    return contour.pitch_range is not None


def _misplaced_pauses(annotation: Annotation, contour: Contour) -> str | None:
    """Silence in words can be long closures, and voice outside them laughter; together they mean a wrong grid."""
    words = [(word.start, word.end) for word in annotation.words if " " not in word.text.strip()]
    is_quiet, shortest = (contour.energy < _QUIET, _PAUSE) if _has_level(contour) else (~contour.voiced, 2 * _PAUSE)
    is_pause = np.zeros(contour.f0.size, dtype=bool)
    for first, last in runs(is_quiet):
        is_pause[first:last] = (last - first) * STEP >= shortest
    silent = STEP * np.sum(is_pause & _within(words, contour, -_BOUNDARY_ERROR))
    share = silent / max(STEP * np.sum(_within(words, contour)), STEP)
    voice = contour.weight * contour.energy
    stray = voice[~_within(annotation.stretches, contour, _BOUNDARY_ERROR)].sum() / max(voice.sum(), 1e-9)
    has_stray_voice = stray > _SOME and annotation.speaker is None
    if silent >= _PAUSE / 2 and share > (_SOME if has_stray_voice else _MOST_SILENT):
        return f"{share:.0%} of their time is silent"
    return None


def _misplaced_sounds(annotation: Annotation, written: Annotation, contour: Contour) -> str | None:
    if not _has_level(contour):
        return None
    phones = sonority.from_phones(annotation.phones)
    words = annotation.words
    if words and written.words[0].start <= contour.start + STEP and written.words[-1].end >= contour.end - STEP:
        words = words[1:-1]  # They were given the silence before and after the speech.
    sounds = phones or sonority.from_spelling(words)
    if not sounds or (found := sonority.agreement(sounds, contour)) is None:
        return None
    correlation, seconds = found
    least = min(_LEAST_AGREEMENT, _USUAL_AGREEMENT - _CHANCE / seconds**0.5)
    if phones and correlation < least:
        return "the voice does not rise in its vowels and fall in its consonants"
    if seconds >= _SHORTEST_SPELLED and correlation < least - _SPELLING_SLACK:
        return "the voice does not rise and fall as their spelling suggests (ignore this if they are glosses)"
    return None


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
