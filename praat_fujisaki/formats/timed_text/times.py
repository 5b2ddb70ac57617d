"""Times as files of labels write them: on a clock, in seconds, or counted in a unit that the file does not name."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from statistics import median

from praat_fujisaki.formats.timed_text.cues import Cue, Source

_TIME = re.compile(r"(?:(?:(\d+):)?(\d+):)?(\d+(?:[.,]\d*)?(?:e[-+]?\d+)?|\.\d+) ?s?", re.IGNORECASE)
_HTK_TICKS, _MILLISECONDS, _TIMIT_RATE = 1e7, 1e3, 16000.0  # per second
_SHORTEST_IN_MILLISECONDS, _SHORTEST_IN_TICKS = 30, 1e5  # The usual label lasts no less.
_SLACK = 0.5  # seconds by which labels may outlast their recording


def seconds(value: object) -> float:
    """A number, "1.5s" or "0:01:02,5"; NaN for anything else."""
    match = _TIME.fullmatch(str(value).strip()[:40])
    if match is None:
        return math.nan
    return 3600 * int(match[1] or 0) + 60 * int(match[2] or 0) + float(match[3].replace(",", "."))


def in_seconds(cues: Sequence[Cue], source: Source) -> list[Cue]:
    """Whole numbers are milliseconds (Whisper), 100 ns (HTK) or samples (TIMIT), as their size tells."""
    timed = [cue for cue in cues if cue.is_timed]
    if not timed or not all(cue.start.is_integer() and cue.end.is_integer() for cue in timed):
        return list(cues)
    usual, last = median(cue.end - cue.start for cue in timed), max(cue.end for cue in timed)
    fits = source.end + _SLACK
    if usual < _SHORTEST_IN_MILLISECONDS or (source.end and last <= fits):
        return list(cues)
    if usual >= _SHORTEST_IN_TICKS and last / _HTK_TICKS > fits / 10:
        return divided(cues, _HTK_TICKS)
    is_timit = source.path.suffix.lower() in (".wrd", ".phn")
    if (is_timit and not source.end) or (source.end and last / _MILLISECONDS > 2 * fits):
        return divided(cues, _rate(source))
    return divided(cues, _MILLISECONDS)


def divided(cues: Sequence[Cue], per_second: float) -> list[Cue]:
    return [replace(cue, start=cue.start / per_second, end=cue.end / per_second) for cue in cues]


def _rate(source: Source) -> float:
    from praat_fujisaki.formats.audio import read_audio

    return _TIMIT_RATE if source.recording is None else read_audio(source.recording, None).rate
