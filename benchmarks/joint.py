"""The README's headline, and the figures on the pages of joint, of register and of tones.

python benchmarks/joint.py [PART ...]
"""

from __future__ import annotations

import argparse
import json
import math
import shutil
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
import planted_study
import tone_check
from cache import DEFAULT_FOLDER
from cases import meaning, score
from figures import table
from fits import ACCENTED, DATA, HUM_AS_REFERENCE, READ, language_of
from intervals import coverage
from rule import by_rule
from run import publish

from praat_fujisaki import analysis, detection, read_model
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.estimators.joint.evidence import evidence_of
from praat_fujisaki.estimators.joint.pooling import pooled
from praat_fujisaki.estimators.joint.settings import Settings as JointSettings
from praat_fujisaki.formats.model_json import model_to_dict
from praat_fujisaki.study.measures import Voice

# Importing `fits` has put the shared scorers on the path.
stability = import_module("stability")

_SHOWN = {
    "accent_f1": "accent F1 {:.0f}",
    "prominence_rho": "ρ {:.2f}",
    "focus_found": "main accent {:.0f} %",
    "fall_found": "falls {:.0f} %",
    "tone_found": "tones {:.0f} %",
    "rmse_st": "{:.2f} ST",
}
_RULE = "rule"
_OTHER_SPEAKERS = ("heard-de", "heard-de-acted", "heard-en-tobi", "heard-en-focus")  # heard-ja has only one.
_UNSEEN, _ALL_ACTORS = heard.HELD_OUT["heard-de"], ("",)
PLANTED = DEFAULT_FOLDER / "planted"


@cache
def _loaded(path: Path, language: str, no_text: bool) -> Recording:
    return analysis.load(path, Settings(language=language, no_text=no_text))


@cache
def fitted(path: Path, language: str, method: str = "joint", no_text: bool = False) -> Result:
    recording = _loaded(path, language, no_text)
    if method == _RULE:
        assert recording.annotation is not None
        return analysis.assess(recording, by_rule(recording.annotation), Settings(language=language))
    return analysis.fit(recording, Settings(method=method, language=language, no_text=no_text))


def results_of(name: str, folder: Path | None = None) -> list[Result]:
    paths = sorted(path for path in (folder or DATA / name).iterdir() if path.suffix in (".flac", ".f0_ascii"))
    return [fitted(path, language_of(name)) for path in paths]


def _write(results: Sequence[Result], folder: Path) -> None:
    for result in results:
        (folder / f"{result.recording.name}.fujisaki.json").write_text(json.dumps(model_to_dict(result.model)))


def scores_of(paths: Sequence[Path], language: str, method: str = "joint", no_text: bool = False) -> dict[str, float]:
    """The shared scorers read folders, so the chosen recordings' labels are linked into one."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for path in paths:
            for ending in (".labels.tsv",) if path.stem in HUM_AS_REFERENCE else (".labels.tsv", ".ref.tsv"):
                (folder / (path.stem + ending)).symlink_to(path.with_suffix(ending))
        _write([fitted(path, language, method, no_text) for path in paths], folder)
        return score.score(folder, folder) | meaning.meaning(folder, folder)


def _unseen_scores(name: str, method: str, no_text: bool) -> dict[str, float]:
    return scores_of(heard.recordings(name, held_out=True), language_of(name), method, no_text)


def _planted_by_rule() -> dict[str, float]:
    paths = planted_study.recordings(PLANTED, _UNSEEN)
    with tempfile.TemporaryDirectory() as folder:
        _write([fitted(path, "de", _RULE) for path in paths], Path(folder))
        return planted_study.scored(paths, Path(folder))


def headline() -> str:
    def on_speech(method: str, no_text: bool = False) -> list[str]:
        sets = [_unseen_scores(name, method, no_text) for name in _OTHER_SPEAKERS]
        error = "" if method == _RULE else f"{fmean(each['rmse_st'] for each in sets):.2f}"
        return [f"{fmean(each['accent_f1'] for each in sets):.0f}", error]

    def on_planted(way: str) -> list[str]:
        scores = _planted_by_rule() if way == _RULE else planted_study.scores_of(way, _UNSEEN, PLANTED)
        return [f"{scores[key]:.0f} %" for key in ("all_detected_0.1", "worst_bias")]

    rows = [
        ["`joint` (the default), with words", *on_speech("joint"), *on_planted("alone")],
        ["`joint`, with [constants per speaker and style](docs/register.md)", "", "", *on_planted("together")],
        ["`joint`, from the sound alone", *on_speech("joint", True), *on_planted("no text")],
        ["`mixdorff` (the usual method)", *on_speech("mixdorff"), *on_planted("mixdorff")],
        ["A rule that ignores F0", *on_speech(_RULE), *on_planted(_RULE)],
    ]
    count = sum(len(heard.recordings(name, held_out=True)) for name in _OTHER_SPEAKERS)
    return (
        f"{table(['Method', 'Accent F1', 'Error (ST)', 'Planted commands found', 'Worst bias'], rows)}\n\n"
        "These speakers were kept out of tuning, [with small exceptions](docs/methods/joint.md#how-good-it-is).\n"
        "**F1**, from 0 to 100, tells how well commands match the accents\n"
        f"that people heard in {count} German and English recordings; the rule accents every content word. The last\n"
        "two columns come from recordings that were given known commands and four known effects. **Bias** is the\n"
        "share of an effect that is missed, or shows in the wrong measure. It rests on only 13 sentences here;\n"
        "[Register](docs/register.md#a-study-with-known-effects) has it for four times as many."
    )


def planted() -> str:
    ways = {
        "alone": "Each recording alone",
        "together": "`--speaker-constants --base-by condition`",
        "one Fb": "`--speaker-constants` only",
    }
    keys = ("all_detected_0.1", "worst_bias", "fb_off_cents", "alpha_off_percent", "beta_off_percent")
    rows = []
    for way, title in ways.items():
        unseen, everyone = (planted_study.scores_of(way, speakers, PLANTED) for speakers in (_UNSEEN, _ALL_ACTORS))
        rows.append([title, *(f"{unseen[key]:.0f} ({everyone[key]:.0f})" for key in keys)])
    return table(["Fitted", "Found (%)", "Worst bias (%)", "Fb off (cents)", "Alpha off (%)", "Beta off (%)"], rows)


def effects() -> str:
    scores = planted_study.scores_of("together", _ALL_ACTORS, PLANTED)
    planted = {
        "register": "Fb + 4 semitones",
        "phrase": "Ap + 0.2",
        "accent": "Aa + 0.15",
        "late": "Accents 60 ms later",
    }
    rows = []
    for row, (condition, title) in enumerate(planted.items()):
        biases = [scores[f"{condition}_in_{measure}"] for measure in ("fb", "ap", "aa", "t1")]
        cells = [f"**{100 + bias:.0f}**" if at == row else str(round(bias)) for at, bias in enumerate(biases)]
        rows.append([title, *cells])
    return table(["Planted", "In Fb", "In Ap", "In Aa", "In T1"], rows)


def held_out() -> str:
    def cell(name: str, method: str, no_text: bool) -> str:
        scores = _unseen_scores(name, method, no_text)
        shown = {"accent_f1", "focus_found"} if method == _RULE else _SHOWN
        return ", ".join(form.format(scores[key]) for key, form in _SHOWN.items() if key in scores and key in shown)

    ways = (("joint", False), ("joint", True), ("mixdorff", False), (_RULE, False))
    rows = (
        [name, len(heard.recordings(name, held_out=True)), *(cell(name, *way) for way in ways)]
        for name in (*ACCENTED, "heard-zh")
    )
    return table(["Set", "Files", "`joint`", "`joint --no-text`", "`mixdorff`", "Rule without F0"], rows)


def _unseen_and_all(name: str) -> tuple[list[Path], list[Path]]:
    unseen = heard.recordings(name, held_out=True)
    return unseen, unseen + heard.recordings(name, held_out=False)


def plateaus() -> str:
    rows = []
    for name in ("heard-de", "heard-de-acted"):
        unseen, everyone = (scores_of(paths, "de") for paths in _unseen_and_all(name))
        rows.append([name, *(f"{unseen[k]:.0f} ({everyone[k]:.0f})" for k in ("long_accents", "unaccented_covered"))])
    return table(["Set", "Accent commands over 0.6 s (%)", "Unaccented words under one (%)"], rows)


def main_accent() -> str:
    def is_measurable(path: Path) -> bool:
        result, (word,) = fitted(path, "en"), heard.labels(path, "focus")
        return "accent_status" not in Voice(result.recording.contour, result.model).measures(word.start, word.end)

    rows = []
    for title, paths in zip(("Held-out speakers", "All"), _unseen_and_all("heard-en-focus"), strict=True):
        groups = (paths, list(filter(is_measurable, paths)))
        rows.append([title, *(f"{scores_of(own, 'en')['focus_found']:.0f} % of {len(own)}" for own in groups)])
    return table(["Main accent found", "In all replies", "Where the word is measurable"], rows)


def constants() -> str:
    rows = []
    for name in ("heard-ja", "es-read", "pt-read", "en-read"):
        results = results_of(name)
        spread = stdev(12 * math.log2(result.model.fb) for result in results)
        own = [evidence_of(each.recording.contour, each.recording.annotation, JointSettings()) for each in results]
        speaker = pooled({"": own})
        cells = (
            f"{each.value:.{digits}f} ({each.low:.{digits}f} to {each.high:.{digits}f})"
            + ("" if each.determined else ", not determined")
            for each, digits in ((speaker.bases[""], 0), (speaker.alpha, 1), (speaker.beta, 0))
        )
        rows.append([name, len(results), *cells, f"{spread:.2f}"])
    header = ["One speaker", "Sentences", "Fb (Hz)", "Alpha (1/s)", "Beta (1/s)", "SD of Fb in single fits (ST)"]
    return table(header, rows)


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


def main() -> None:
    every = (
        headline,
        planted,
        effects,
        held_out,
        plateaus,
        main_accent,
        constants,
        rates,
        doubts,
        intervals,
        wrong_tones,
    )
    parts = {part.__name__.replace("_", "-"): part for part in every}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(parts)}; by default all")
    chosen = parser.parse_args().parts or list(parts)
    if unknown := set(chosen) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    for way in planted_study.WAYS:  # Results of the same version would be kept, whatever has changed in the code.
        shutil.rmtree(PLANTED / way, ignore_errors=True)
    for name in chosen:
        text = parts[name]()
        print(text, end="\n\n", flush=True)
        publish(name, text)


if __name__ == "__main__":
    main()
