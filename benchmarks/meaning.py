"""Whether commands mean something: against people's labels, and standard errors against known truth."""

from __future__ import annotations

import json
from collections.abc import Sequence

import numpy as np
from scipy.stats import spearmanr

from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.model import Accent
from praat_fujisaki.core.result import Result
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.text import tobi

_LATE = 0.1  # A tone label marks the F0 peak, which may come this long after the accent command ends.
_Z90 = 1.645


def _tier(result: Result, name: str) -> list[Item]:
    assert result.recording.path is not None
    tier = next(tier for tier in read_grid(result.recording.path.with_suffix(".TextGrid")).tiers if tier.name == name)
    return [item for item in tier.items if item.label.strip()]


def _home(accent: Accent, units: list[Item]) -> Item:
    return max(units, key=lambda unit: min(accent.t2, unit.end) - max(accent.t1, unit.start))


def prominence(results: Sequence[Result]) -> list[float]:
    """Spearman's correlation of Aa with the listeners' ratings in de-read: over words, syllables and accented words.

    An accent belongs to the word and the syllable that it overlaps most. Each of those has the largest Aa among its
    accents, or 0, and a word has its syllables' highest rating. The third figure leaves out words without an accent.
    """
    pairs: dict[str, list[tuple[float, float]]] = {"words": [], "prominence": []}
    for result in results:
        ratings = _tier(result, "prominence")
        for name, found in pairs.items():
            units = _tier(result, name)
            for unit in units:
                rating = max(float(s.label) for s in ratings if unit.start <= (s.start + s.end) / 2 <= unit.end)
                found.append((max((a.aa for a in result.model.accents if _home(a, units) is unit), default=0), rating))
    accented = [pair for pair in pairs["words"] if pair[0]]
    return [float(spearmanr(found).statistic) for found in (*pairs.values(), accented)]


def pitch_accents(results: Sequence[Result]) -> tuple[float, float]:
    """Precision and recall (%) of accent commands against the high pitch accents of en-tobi, matched one to one."""
    hits = commands = labels = 0
    for result in results:
        tones = tobi.tones_from(_tier(result, "Tone"), (), ())
        waiting = [tone.time for tone in tones if tone.kind == "accent" and tone.is_high]
        commands, labels = commands + len(result.model.accents), labels + len(waiting)
        for accent in result.model.accents:
            if near := [time for time in waiting if accent.t1 <= time <= accent.t2 + _LATE]:
                waiting.remove(near[0])
                hits += 1
    return 100 * hits / commands, 100 * hits / labels


def coverage(results: Sequence[Result]) -> dict[str, float]:
    """How often (%) the 90 % interval of each value holds the truth, among commands found within 0.1 s."""
    covered: dict[str, list[bool]] = {}
    for result in results:
        assert result.recording.path is not None
        truth = json.loads(result.recording.path.with_suffix(".truth.json").read_text())
        for kind, times, size in (("phrases", ("t0",), "ap"), ("accents", ("t1", "t2"), "aa")):
            for command in getattr(result.model, kind):
                apart = [np.mean([abs(getattr(command, name) - true[name]) for name in times]) for true in truth[kind]]
                if min(apart, default=1.0) < 0.1:
                    true, sure = truth[kind][np.argmin(apart)], command.certainty
                    errors = dict(zip(times, (sure.onset_se, sure.offset_se), strict=False)) | {size: sure.amplitude_se}
                    for name, error in errors.items():
                        covered.setdefault(name, []).append(abs(getattr(command, name) - true[name]) <= _Z90 * error)
    return {name: 100 * float(np.mean(flags)) for name, flags in covered.items()}
