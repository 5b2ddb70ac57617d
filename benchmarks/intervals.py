"""Whether standard errors mean something: how often their intervals hold the known truth."""

from __future__ import annotations

import json
from collections.abc import Sequence

import numpy as np

from praat_fujisaki.core.result import Result

_Z90 = 1.645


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
