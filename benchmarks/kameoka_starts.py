"""What Kameoka's EM adds to each start: detection rates before and after it, as in Tables I and II of the paper."""

from __future__ import annotations

import json
from dataclasses import replace
from functools import partial
from unittest.mock import patch

from cache import Cache
from figures import table
from fits import SYNTHETIC, fit_set

from praat_fujisaki import analysis
from praat_fujisaki.core.model import Accent, Phrase
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.estimators.kameoka import start
from praat_fujisaki.formats.model_json import model_from_dict

_SHIFT = 0.15
_STAGES = (("kameoka", 0), ("kameoka", 20), ("kameoka-nonneg", 20))  # The method and its iterations.


def _fit_from_shifted_truth(recording: Recording, settings: Settings) -> Result:
    assert recording.path is not None
    truth = model_from_dict(json.loads(recording.path.with_suffix(".truth.json").read_text()))
    phrases = tuple(Phrase(phrase.t0 - _SHIFT, phrase.ap) for phrase in truth.phrases)
    accents = tuple(Accent(accent.t1 + _SHIFT, accent.t2 + _SHIFT, accent.aa) for accent in truth.accents)
    with patch.object(start, "first_commands", return_value=replace(truth, phrases=phrases, accents=accents)):
        return analysis.fit(recording, settings)


_STARTS = {
    "default": ({}, analysis.fit),
    "`start=rough`": ({"start": "rough"}, analysis.fit),
    "shifted": ({}, _fit_from_shifted_truth),
    "`preset=paper`": ({"preset": "paper"}, analysis.fit),
    "`preset=paper`, `start=rough`": ({"preset": "paper", "start": "rough"}, analysis.fit),
}


def before_and_after(cache: Cache) -> str:
    rows = []
    for name in SYNTHETIC[:2]:
        for label, (parameters, fit) in _STARTS.items():
            rows.append([name, label])
            for method, iterations in _STAGES:
                measure = partial(fit_set, name, method, fit=fit, parameters=parameters | {"iterations": iterations})
                scores = cache.get(method, f"{name} {label} {iterations} iterations", measure)["scores"]
                phrases, accents = scores["phrases_detected_0.1"], scores["accents_detected_0.1"]
                rows[-1].append(f"{phrases:.0f} / {accents:.0f}; {scores['rmse_st']:.2f}")
    return table(["Set", "Start", "Before", "After P1", "After P2"], rows)
