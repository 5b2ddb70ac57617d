"""Tune the numbers in joint's tuning.toml, with cross-validation over speakers.

    python benchmarks/tune.py [--no-text] [--trials N] [--write] [SECTION.NAME ...]

Each trial moves all numbers a little at random, and fits the recordings. A regression then tells how each score depends
on each number, and so which step brings the scores nearest to their goals. The step is found once more without each
group of speakers, and tried on that group. It is written only if that helps. Run this again until it does not.

The speakers in `heard.HELD_OUT` are never used. The planted study has other means for each speaker, drawn at random,
so that nothing is learned from those in planted.py.
"""

from __future__ import annotations

import argparse
import re
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from importlib import resources
from pathlib import Path

import heard
import numpy as np
from cache import DEFAULT_FOLDER
from cases import Case, Tally, cases_in, planted, scores_of, tally
from fits import DATA, language_of
from scipy.optimize import minimize

from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint.method import Settings, estimate
from praat_fujisaki.estimators.joint.tuning import tuning

Sets = Mapping[str, Sequence[Case]]
Tallies = Mapping[str, Sequence[Tally]]
Scores = dict[tuple[str, str], float]

# A goal, and by how much a score must miss it to cost 1. That is negative where a higher score is better.
_SPEECH = {
    "long_accents": (5, 1.5),
    "abutting_accents": (10, 6),
    "phrases_inside": (7, 4),
    "weak_openings": (4, 8),
}
_GERMAN = _SPEECH | {"unaccented_covered": (17.5, 1.5), "phrase_f1": (92, -3)}
_READ = _SPEECH | {"commands_per_s": (2.35, 0.1), "fb_sd_st": (1.03, 0.07), "flagged": (20, 4)}
GOALS = {
    "heard-de": _GERMAN | {"accent_f1": (87, -1), "prominence_rho": (0.62, -0.02), "rmse_st": (0.84, 0.03)},
    "heard-de-acted": _GERMAN | {"accent_f1": (90, -1), "prominence_rho": (0.66, -0.02), "rmse_st": (1.15, 0.03)},
    "heard-en-focus": {"accent_f1": (87, -3), "focus_found": (78, -5), "rmse_st": (0.82, 0.04)},
    "en-read": _READ | {"rmse_st": (0.89, 0.025), "fb_sd_st": (1.2, 0.2)},
    "es-read": _READ | {"rmse_st": (0.89, 0.025)},
    "pt-read": _READ | {"rmse_st": (0.72, 0.025)},
    "planted": {"detected": (80, -4), "rms_bias": (12, 3)},
}
WITH_TEXT, WITHOUT_TEXT = ("any", "words", "word", "phrasing"), ("syllables", "syllable")
_STEP = 0.3  # A trial multiplies or divides a number by e to this power,
_OWN_STEPS = {"alpha": 0.08, "beta": 0.08, "base_below": 0.12, "opening_lead": 0.15, "usual_drift": 0.12}  # or this.
_FOLDS = 4
_RIDGE = 0.25  # per trial
_CAUTION = 0.35  # the cost of moving one number as far as a trial does


def tuning_sets(cache: Path) -> Sets:
    """Long sentences cost most time, so every second one of the read sets is enough."""
    sets = {}
    for name in GOALS.keys() - {"planted"}:
        cases = cases_in(DATA / name, language_of(name), cache)
        is_labelled = name in heard.HELD_OUT
        sets[name] = [c for c in cases if not c.name.startswith(heard.HELD_OUT[name])] if is_labelled else cases[::2]
    if not (cache / "planted").exists():
        _plant(cache / "planted")
    return sets | {"planted": cases_in(cache / "planted", "de", cache)}


def _plant(study: Path) -> None:
    random, typical = np.random.default_rng(0), dict(planted.TYPICAL)
    recordings = heard.recordings("heard-de", held_out=False)
    for seed, speaker in enumerate(sorted({path.name[:2] for path in recordings})):
        leads = {"opening_lead": (0.12, 0.32), "inner_lead": (0.08, 0.22), "accent_lead": (-0.02, 0.1)}
        sizes = {"opening_ap": (0.25, 0.55), "inner_ap": (0.15, 0.35), "aa": (0.2, 0.4)}
        planted.TYPICAL.update({name: random.uniform(*limits) for name, limits in (leads | sizes).items()})
        with tempfile.TemporaryDirectory() as chosen:
            for path in [path for path in recordings if path.name.startswith(speaker)][::3]:
                for file in path.parent.glob(f"{path.stem}.*"):
                    Path(chosen, file.name).symlink_to(file)
            planted.make(Path(chosen), study, seed)
    planted.TYPICAL.update(typical)


def fitted(sets: Sets, numbers: Mapping[str, float], no_text: bool) -> Tallies:
    for key, value in numbers.items():
        section, name = key.split(".")
        tuning()[section][name] = value
    return {
        name: [tally(case, estimate(case.contour, None if no_text else case.annotation, Settings())) for case in cases]
        for name, cases in sets.items()
    }


def scores(tallies: Tallies, counts: Callable[[Case], bool] = lambda case: True) -> Scores:
    found = {}
    for name, own in tallies.items():
        if chosen := [each for each in own if counts(each.case)]:
            found |= {(name, key): value for key, value in scores_of(chosen).items() if key in GOALS[name]}
    return found


def loss(found: Scores) -> float:
    """Passing a goal gains little, and missing it costs in step with the miss."""
    misses = [(value - GOALS[name][key][0]) / GOALS[name][key][1] for (name, key), value in found.items()]
    return float(np.logaddexp(0, 2 * np.array(misses)).sum() / 2)


def slopes_of(moves: Floats, trials: Sequence[Scores]) -> Floats:
    """A row for each number and a column for each score."""
    values = np.array([list(trial.values()) for trial in trials])
    return np.linalg.solve(moves.T @ moves + _RIDGE * len(moves) * np.eye(moves.shape[1]), moves.T @ values)


def best_move(moves: Floats, trials: Sequence[Scores], start: Scores) -> Floats:
    slopes, values = slopes_of(moves, trials), np.array(list(start.values()))

    def expected(move: Floats) -> float:
        return loss(dict(zip(start, values + move @ slopes, strict=True))) + _CAUTION * float(move @ move)

    return minimize(expected, np.zeros(moves.shape[1]), bounds=[(-1.5, 1.5)] * moves.shape[1]).x


def moved(numbers: Mapping[str, float], move: Floats) -> dict[str, float]:
    return {
        key: float(f"{value * np.exp(own * _OWN_STEPS.get(key.split('.')[1], _STEP)):.3g}")
        for (key, value), own in zip(numbers.items(), move, strict=True)
    }


def write(numbers: Mapping[str, float]) -> None:
    """Change the values in place, so that the comments stay."""
    path = Path(str(resources.files("praat_fujisaki.estimators.joint") / "tuning.toml"))
    text = path.read_text("utf-8")
    for key, value in numbers.items():
        section, name = key.split(".")
        text = re.sub(rf"(?ms)(^\[{section}\].*?^{name} = )\S+", rf"\g<1>{value}", text, count=1)
    path.write_text(text, "utf-8")


def tune(sets: Sets, numbers: Mapping[str, float], count: int, seed: int, no_text: bool) -> tuple[Floats, bool]:
    """The best move, and whether it helps speakers that it was not found on."""
    half = np.random.default_rng(seed).choice([-1.0, 1.0], (count // 2, len(numbers)))
    moves = np.concatenate((half, -half))
    start, trials = fitted(sets, numbers, no_text), []
    for move in moves:
        trials.append(fitted(sets, moved(numbers, move), no_text))
        print(f"Trial {len(trials)} of {len(moves)}: loss {loss(scores(trials[-1])):.1f}", file=sys.stderr, flush=True)

    speakers = list(dict.fromkeys(case.speaker for name in GOALS for case in sets[name]))
    unseen: dict[str, list[Tally]] = {name: [] for name in start}
    for fold in range(_FOLDS):
        group = speakers[fold::_FOLDS]
        others = [scores(each, lambda case, group=group: case.speaker not in group) for each in (start, *trials)]
        own = {name: [case for case in cases if case.speaker in group] for name, cases in sets.items()}
        for name, tallies in fitted(own, moved(numbers, best_move(moves, others[1:], others[0])), no_text).items():
            unseen[name] += tallies

    before, validated, everyone = scores(start), scores(unseen), [scores(trial) for trial in trials]
    move = best_move(moves, everyone, before)
    after = scores(fitted(sets, moved(numbers, move), no_text))
    print(f"{'':36}{'Goal':>8}{'Before':>8}{'Unseen':>8}{'After':>8}")
    for name, key in sorted(before):
        row = (GOALS[name][key][0], *(each[name, key] for each in (before, validated, after)))
        print(f"{name:16}{key:20}" + "".join(f"{value:8.2f}" for value in row))
    print(f"{'Loss':44}" + "".join(f"{loss(each):8.1f}" for each in (before, validated, after)))
    effects = np.abs(slopes_of(moves, everyone) / [GOALS[name][key][1] for name, key in before]).max(axis=1)
    print(f"\n{'':36}{'Before':>8}{'After':>8}  Largest effect on a score")
    for (key, value), effect in zip(moved(numbers, move).items(), effects, strict=True):
        print(f"{key:36}{numbers[key]:8g}{value:8g}{effect:8.2f}")
    return move, loss(validated) < loss(before)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("numbers", nargs="*", metavar="SECTION.NAME", help="by default, all that the grammar uses")
    parser.add_argument("--no-text", action="store_true", help="tune the grammar for a sound without words")
    parser.add_argument("--trials", type=int, default=100, help="at least twice the count of numbers")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--write", action="store_true")
    parser.add_argument("--cache", type=Path, default=DEFAULT_FOLDER / "tune", help="default: %(default)s")
    args = parser.parse_args()
    known = {f"{section}.{name}": value for section, own in tuning().items() for name, value in own.items()}
    if unknown := set(args.numbers) - set(known):
        parser.error(f"no such number: {', '.join(unknown)}")
    sections = WITHOUT_TEXT if args.no_text else WITH_TEXT
    numbers = {key: known[key] for key in args.numbers or known if args.numbers or key.split(".")[0] in sections}
    move, helps = tune(tuning_sets(args.cache), numbers, args.trials, args.seed, args.no_text)
    print("The step helps unseen speakers." if helps else "The step does not help unseen speakers, and is not taken.")
    if helps and args.write:
        write(moved(numbers, move))


if __name__ == "__main__":
    main()
