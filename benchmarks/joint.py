"""The figures on joint's own page: held-out speakers, the steadiness of Fb, speech rate, doubts and error bars.

python benchmarks/joint.py
"""

from __future__ import annotations

import math
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path
from statistics import fmean, stdev

import heard
import numpy as np
import tone_check
from figures import table
from fits import ACCENTED, DATA, HUM_AS_REFERENCE, READ, language_of
from intervals import coverage
from run import publish

from praat_fujisaki import analysis, detection, read_model
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.model_json import model_to_dict
from praat_fujisaki.results.saving import save

# Importing `fits` has put the shared scorers on the path.
meaning, score, stability = map(import_module, ("meaning", "score", "stability"))

_SHOWN = {
    "accent_f1": "accent F1 {:.0f}",
    "phrase_f1": "phrase F1 {:.0f}",
    "prominence_rho": "ρ {:.2f}",
    "focus_found": "main accent {:.0f} %",
    "fall_found": "falls {:.0f} %",
    "tone_found": "tones {:.0f} %",
    "rmse_st": "{:.2f} ST",
}


@cache
def fitted(path: Path, language: str, method: str = "joint", no_text: bool = False) -> Result:
    settings = Settings(method=method, language=language, no_text=no_text)
    return analysis.fit(analysis.load(path, settings), settings)


def results_of(name: str, folder: Path | None = None) -> list[Result]:
    paths = sorted(path for path in (folder or DATA / name).iterdir() if path.suffix in (".flac", ".f0_ascii"))
    return [fitted(path, language_of(name)) for path in paths]


def scores_of(paths: Sequence[Path], language: str, method: str, no_text: bool) -> str:
    """The shared scorers read folders, so the chosen recordings' labels are linked into one."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for path in paths:
            for ending in (".labels.tsv",) if path.stem in HUM_AS_REFERENCE else (".labels.tsv", ".ref.tsv"):
                (folder / (path.stem + ending)).symlink_to(path.with_suffix(ending))
            save(fitted(path, language, method, no_text), folder)
        scores = score.score(folder, folder) | meaning.meaning(folder, folder)
    return ", ".join(form.format(scores[key]) for key, form in _SHOWN.items() if key in scores)


def held_out() -> str:
    rows = []
    for name in (*ACCENTED, "heard-zh"):
        paths, language = heard.recordings(name, held_out=True), language_of(name)
        ways = (("joint", False), ("joint", True), ("mixdorff", False))
        rows.append([name, len(paths), *(scores_of(paths, language, *way) for way in ways)])
    return table(["Set", "Files", "`joint`", "`joint --no-text`", "`mixdorff`"], rows)


def constants() -> str:
    rows = []
    for name in ("heard-ja", "es-read", "pt-read", "en-read"):
        models = [result.model for result in results_of(name)]
        spreads = [
            stdev(values) for values in zip(*((12 * math.log2(m.fb), m.alpha, m.beta) for m in models), strict=True)
        ]
        rows.append([name, *(f"{spread:.2f}" for spread in spreads)])
    return table(["One speaker", "SD of Fb (ST)", "SD of alpha (1/s)", "SD of beta (1/s)"], rows)


def at_rate(result: Result, rate: float) -> float:
    """The share of known commands found when they, the voicing and the noise all come `rate` times as fast."""
    assert result.recording.path is not None
    truth, contour = read_model(result.recording.path.with_suffix(".truth.json")), result.recording.contour
    phrases = tuple(Phrase(each.t0 / rate, each.ap) for each in truth.phrases)
    faster = replace(
        truth, phrases=phrases, accents=tuple(Accent(a.t1 / rate, a.t2 / rate, a.aa) for a in truth.accents)
    )
    times = STEP * np.arange(int(contour.times[-1] / rate / STEP))
    frames = np.round((times * rate - contour.first) / STEP).astype(int).clip(0)
    f0 = (contour.f0 / truth.f0(contour.times))[frames] * faster.f0(times)
    moved = Contour(0.0, f0, contour.weight[frames], contour.energy[frames], 0.0, times[-1] + STEP)
    found = analysis.fit(replace(result.recording, contour=moved), Settings()).model
    return detection(found, faster, 0.1).rate / 100


def rates() -> str:
    rows = []
    for name in ("synthetic-clean", "synthetic-noisy"):
        results = results_of(name)
        truths = [read_model(path) for path in sorted((DATA / name).glob("*.truth.json"))]
        counts = [len(truth.phrases) + len(truth.accents) for truth in truths]
        shares = (np.average([at_rate(result, rate) for result in results], weights=counts) for rate in (0.85, 1.15))
        rows.append([name, *(f"{100 * share:.1f} %" for share in shares)])
    return table(["Set", "15 % slower", "15 % faster"], rows)


def _is_flagged(model: Model) -> dict[str, list[bool]]:
    kinds = {"phrases": model.phrases, "accents": model.accents}
    return {kind: [bool(each.certainty and each.certainty.doubts) for each in own] for kind, own in kinds.items()}


def _unstable() -> Counter[tuple[bool, bool]]:
    """Commands by whether they are flagged, and whether the noisy copy lacks them."""
    counts: Counter[tuple[bool, bool]] = Counter()
    for name in ("de-read", "pt-read"):
        with tempfile.TemporaryDirectory() as plain, tempfile.TemporaryDirectory() as noisy:
            stability.write_copies(DATA / name, Path(plain), Path(noisy))
            for first, second in zip(results_of(name), results_of(name, Path(noisy)), strict=True):
                ours, theirs = model_to_dict(first.model), model_to_dict(second.model)
                for kind, distance in (("phrases", score.phrase_distance), ("accents", score.accent_distance)):
                    for command, flagged in zip(ours[kind], _is_flagged(first.model)[kind], strict=True):
                        counts[flagged, all(distance(command, other) >= 0.1 for other in theirs[kind])] += 1
    return counts


def _extra() -> Counter[tuple[bool, bool]]:
    """Commands by whether they are flagged, and whether the scorer finds fewer extra ones without them."""
    counts: Counter[tuple[bool, bool]] = Counter()
    for result in (result for name in ACCENTED for result in results_of(name)):
        assert result.recording.path is not None
        labels, model = (
            meaning.read_labels(result.recording.path.with_suffix(".labels.tsv")),
            model_to_dict(result.model),
        )
        for kind, count, places in (
            ("phrases", meaning.count_phrases, "phrase"),
            ("accents", meaning.count_accents, "word"),
        ):
            key = f"{kind[:-1]}_extra"
            for index, flagged in enumerate(_is_flagged(result.model)[kind]):
                without = model | {kind: model[kind][:index] + model[kind][index + 1 :]}
                counts[flagged, count(without, labels[places])[key] < count(model, labels[places])[key]] += 1
    return counts


def doubts() -> str:
    def flagged_share(name: str) -> float:
        return fmean(
            flag for result in results_of(name) for flags in _is_flagged(result.model).values() for flag in flags
        )

    rows = [
        [
            title,
            *(
                f"{100 * counts[flag, True] / (counts[flag, True] + counts[flag, False]):.0f} %"
                for flag in (True, False)
            ),
        ]
        for title, counts in (("Not heard by people (`heard-` sets)", _extra()), ("Lost in a noisy copy", _unstable()))
    ]
    share = f"On the read sets, {100 * fmean(map(flagged_share, READ)):.0f} % of the commands are flagged."
    return f"{share}\n\n{table(['Commands', 'Of the flagged', 'Of the others'], rows)}"


def intervals() -> str:
    shares = coverage(results_of("synthetic-noisy"))
    return table([name.capitalize() for name in shares], [[f"{share:.0f} %" for share in shares.values()]])


def wrong_tones() -> str:
    shares = {
        title: tone_check.shares(tone_check.counts(tone_check.load(held_out=held)))
        for title, held in (("First speaker", False), ("Second speaker", True))
    }
    rows = ([name, *(f"{own[name]:.0f} %" for own in shares.values())] for name in shares["First speaker"])
    return table(["", *shares], rows)


if __name__ == "__main__":
    for part in (held_out, constants, rates, doubts, intervals, wrong_tones):
        text = part()
        print(text, end="\n\n", flush=True)
        publish(part.__name__.replace("_", "-"), text)
