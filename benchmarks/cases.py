"""Recordings that are tracked once and kept, so that a fit and its scores take milliseconds."""

from __future__ import annotations

import pickle
from collections import Counter, defaultdict
from collections.abc import Sequence
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from fits import HUM_AS_REFERENCE
from scipy.stats import spearmanr

from praat_fujisaki import analysis
from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Model
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats.model_json import model_to_dict

# Importing `fits` has put the shared scorers on the path.
meaning, planted, score = map(import_module, ("meaning", "planted", "score"))

_WEAK_OPENING = 0.1
_ABUTTING = 0.07  # seconds between two accents
_DEEP = 0.03  # seconds by which a phrase command lies inside an accent


class Case(NamedTuple):
    """`reference` holds the times and the F0 that the fit error is scored against."""

    name: str
    speaker: str
    contour: Contour
    annotation: Annotation | None
    reference: Floats
    labels: dict[str, list[Any]] | None
    truth: dict[str, Any] | None


class Tally(NamedTuple):
    """What one fit adds to its set's scores. `rated` pairs amplitudes with ratings; `bias` is planted.py's."""

    case: Case
    counts: Counter[str]
    error: float
    fb: float
    rated: list[tuple[float, float]]
    bias: Floats | None


def cases_in(folder: Path, language: str, cache: Path) -> list[Case]:
    """Delete the cache after a change in tracking or in the reading of text."""
    kept = cache / f"{folder.name}.pickle"
    if not kept.exists():
        cache.mkdir(parents=True, exist_ok=True)
        kept.write_bytes(pickle.dumps([_case(path, language) for path in sorted(folder.glob("*.flac"))]))
    return pickle.loads(kept.read_bytes())


def _case(path: Path, language: str) -> Case:
    recording = analysis.load(path, Settings(language=language, tiers={"tones": "none"}))
    labels = path.with_suffix(".labels.tsv")
    return Case(
        path.stem,
        path.stem.split("_")[1] if path.stem.startswith("contour_") else path.stem[:2],
        recording.contour,
        recording.annotation,
        np.loadtxt(path.with_suffix(".ref.tsv"), skiprows=1, unpack=True),
        meaning.read_labels(labels) if labels.exists() else None,
        score.read_model(path.with_suffix(".truth.json")),
    )


def tally(case: Case, model: Model) -> Tally:
    plain, (times, hertz) = model_to_dict(model), case.reference
    commands = (*model.phrases, *model.accents)
    counts = Counter(
        files=1,
        frames=round(100 * (times[-1] - times[0])),
        phrase_commands=len(model.phrases),
        accent_commands=len(model.accents),
        long_commands=sum(accent.t2 - accent.t1 > meaning.LONG_ACCENT for accent in model.accents),
        abutting=sum(later.t1 - earlier.t2 < _ABUTTING for earlier, later in pairwise(model.accents)),
        inside=sum(any(a.t1 + _DEEP < p.t0 < a.t2 - _DEEP for a in model.accents) for p in model.phrases),
        weak=int(not model.phrases or model.phrases[0].ap < _WEAK_OPENING),
        flagged=sum(bool(each.certainty and each.certainty.doubts) for each in commands),
    )
    rated, bias = [], None
    if labels := case.labels:
        counts += meaning.count_accents(plain, labels["word"]) + meaning.count_plateaus(plain, labels["word"])
        counts += meaning.count_phrases(plain, labels["phrase"])
        if words := labels["prominence"]:
            rated = list(zip(meaning.largest_amplitudes(plain, words), (float(w.text) for w in words), strict=True))
        for focus in labels["focus"]:
            homes = meaning.accents_by_word(plain["accents"], labels["word"])
            last = max((word.start for word, found in homes.items() if word and found), default=None)
            counts.update(focus_wanted=1, focus_hit=int(last == focus.start))
    if truth := case.truth:
        for kind, distance in (("phrases", score.phrase_distance), ("accents", score.accent_distance)):
            counts.update(true=len(truth[kind]), missed=score.edit_errors(truth[kind], plain[kind], distance, 0.1))
        bias = planted.measures(plain, truth) - planted.measures(truth, truth)
    error = float(np.sqrt(np.mean((np.log(hertz) - model.log_f0(times)) ** 2))) * SEMITONES_PER_NEPER
    return Tally(case, counts, error, np.log(model.fb) * SEMITONES_PER_NEPER, rated, bias)


def scores_of(tallies: Sequence[Tally]) -> dict[str, float]:
    """Those of the shared scorers, and a few that tell of faults which pictures show."""
    counts = sum((each.counts for each in tallies), Counter())
    commands = counts["phrase_commands"] + counts["accent_commands"]
    bases = defaultdict(list)
    for each in tallies:
        bases[each.case.speaker].append(each.fb)
    scores = {
        "rmse_st": float(np.mean([each.error for each in tallies if each.case.name not in HUM_AS_REFERENCE])),
        "commands_per_s": 100 * commands / counts["frames"],
        "fb_sd_st": float(np.mean([np.std(own) for own in bases.values()])),
    }
    shares = {
        "long_accents": (counts["long_commands"], counts["accent_commands"]),
        "abutting_accents": (counts["abutting"], counts["accent_commands"]),
        "phrases_inside": (counts["inside"], counts["phrase_commands"]),
        "weak_openings": (counts["weak"], counts["files"]),
        "flagged": (counts["flagged"], commands),
        "unaccented_covered": (counts["covered"], counts["plain"]),
        "focus_found": (counts["focus_hit"], counts["focus_wanted"]),
        "detected": (counts["true"] - counts["missed"], counts["true"]),
    }
    for kind in ("accent", "phrase"):
        hit, extra, wanted = (counts[f"{kind}_{count}"] for count in ("hit", "extra", "wanted"))
        shares[f"{kind}_f1"] = (2 * hit, hit + extra + wanted)
    scores |= {name: 100 * part / whole for name, (part, whole) in shares.items() if whole}
    if rated := [pair for each in tallies for pair in each.rated]:
        scores["prominence_rho"] = float(spearmanr(rated).statistic)
    if counts["true"]:
        scores["rms_bias"] = _rms_bias(tallies)
    return scores


def _rms_bias(tallies: Sequence[Tally]) -> float:
    """Of planted.py's sixteen biases. It is steadier than the worst of them."""

    def mean(condition: str) -> Floats:
        return np.nanmean([each.bias for each in tallies if each.case.name.endswith(condition)], axis=0)

    biases = [(mean(condition) - mean("plain")) / list(planted.EFFECTS.values()) for condition in planted.EFFECTS]
    return 100 * float(np.sqrt(np.mean(np.square(biases))))
