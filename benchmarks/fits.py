"""Fit sets of ../shared/data with one method, time it, and print what the independent scorers say.

    python benchmarks/fits.py [--method NAME] [--no-text] [SET ...]

The time is the CPU time of reading, tracking, fitting and writing each file, start-up aside, as a multiple of that of
Praat's To Pitch (ac; 10 ms, 75-600 Hz) on the same audio.
"""

from __future__ import annotations

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As in the product's own commands; idle threads count as CPU time.

import argparse
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypedDict

import numpy as np
import parselmouth

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.results.saving import save

SHARED = Path(__file__).resolve().parents[2] / "shared"
DATA = SHARED / "data"
READ = ("en-read", "de-read", "es-read", "pt-read")
OTHER = ("en-tobi", "es-tobi", "en-tunes", "de-emotional")
ACCENTED = ("heard-de", "heard-de-acted", "heard-en-tobi", "heard-en-focus", "heard-ja")  # with accent labels
HEARD = (*ACCENTED, "heard-zh")
SYNTHETIC = ("synthetic-clean", "synthetic-noisy", "synthetic-negative")
# The reference contours of these files of heard-en-focus are 60 Hz mains hum, not the voice, so no error counts there.
HUM_AS_REFERENCE = {f"contour_1620_{take}" for take in ("2_2", "3_1", "4_1", "4_3", "6_1", "8_1", "9_1")}
sys.path.insert(0, str(SHARED / "bench"))


class File(TypedDict):
    """One fit: the scorer's RMSE, whether it was flagged as doubtful, and its amplitudes."""

    name: str
    error: float
    flagged: bool
    fb: float
    ap: list[float]
    aa: list[float]


class Fits(TypedDict):
    """One set: `scores` are those of score.py and meaning.py, and `files` those that the method could fit."""

    scores: dict[str, float]
    files: list[File]
    seconds: float
    to_pitch_seconds: float


class _Loaded(NamedTuple):
    path: Path
    recording: Recording
    seconds: float
    to_pitch_seconds: float


def language_of(name: str) -> str:
    return "unknown" if name in SYNTHETIC else name.removeprefix("heard-")[:2]


def _text_options(name: str, tones: bool, no_text: bool) -> dict[str, Any]:
    return {"language": language_of(name), "tiers": {} if tones else {"tones": "none"}, "no_text": no_text}


@cache
def _loaded(name: str, tones: bool, no_text: bool) -> list[_Loaded]:
    """Pitch is tracked once for all methods, and its time is charged to each."""
    settings = Settings(**_text_options(name, tones, no_text))
    paths = sorted(path for path in (DATA / name).iterdir() if path.suffix in (".flac", ".f0_ascii"))
    analysis.load(paths[0], settings)  # Imports the readers.
    loaded = []
    for path in paths:
        began = time.process_time()
        recording = analysis.load(path, settings)
        seconds = time.process_time() - began
        loaded.append(_Loaded(path, recording, seconds, _to_pitch(path) if path.suffix == ".flac" else 0.0))
    return loaded


def fit_set(
    name: str,
    method: str,
    *,
    no_text: bool = False,
    fit: Callable[[Recording, Settings], Result] = analysis.fit,
    **options: Any,
) -> Fits | None:
    """Defaults, with the set's language; only `tonal` sees ToBI tones. None if no file has the text that it needs."""
    import meaning
    import score

    tones = method == "tonal"
    settings = Settings(method=method, **_text_options(name, tones, no_text), **options)
    loaded = _loaded(name, tones, no_text)
    with suppress(InputError):
        fit(loaded[0].recording, settings)  # Loads the kernels.
    fits = Fits(scores={}, files=[], seconds=0.0, to_pitch_seconds=0.0)
    with tempfile.TemporaryDirectory() as out:
        for each in loaded:
            began = time.process_time()
            try:
                result = fit(each.recording, settings)
            except InputError:  # The scorers count it as missing.
                continue
            save(result, out)
            fits["seconds"] += each.seconds + time.process_time() - began
            fits["to_pitch_seconds"] += each.to_pitch_seconds
            fits["files"].append(_file(each.path, result))
        fits["scores"] = score.score(DATA / name, Path(out))
        if name in HEARD and fits["files"]:
            fits["scores"] |= meaning.meaning(DATA / name, Path(out))
    if true_errors := [file["error"] for file in fits["files"] if file["name"] not in HUM_AS_REFERENCE]:
        fits["scores"]["rmse_st"] = float(np.mean(true_errors))
        fits["scores"]["worst_rmse_st"] = max(true_errors)
    return fits if fits["files"] else None


def stability_of(name: str, method: str) -> float:
    """The figure of ../shared/bench/stability.py, which runs the installed command."""
    import stability

    os.environ["PATH"] = str(Path(sys.executable).parent) + os.pathsep + os.environ["PATH"]
    return stability.stability(DATA / name, ["--method", method, "--language", language_of(name), "--jobs", "1"])


def _to_pitch(path: Path) -> float:
    sound = parselmouth.Sound(str(path))
    began = time.process_time()
    sound.to_pitch_ac(time_step=0.01, pitch_floor=75, pitch_ceiling=600)
    return time.process_time() - began


def _file(path: Path, result: Result) -> File:
    model = result.model
    times, hertz = np.loadtxt(path.with_suffix(".ref.tsv"), skiprows=1, unpack=True)
    return File(
        name=path.stem,
        error=float(np.sqrt(np.mean((12 * np.log2(hertz / model.f0(times))) ** 2))),
        flagged=bool(result.doubts),
        fb=model.fb,
        ap=[phrase.ap for phrase in model.phrases],
        aa=[accent.aa for accent in model.accents],
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sets", nargs="*", default=READ)
    parser.add_argument("--method", default="joint")
    parser.add_argument("--no-text", action="store_true")
    args = parser.parse_args()
    for name in args.sets:
        if (fits := fit_set(name, args.method, no_text=args.no_text)) is None:
            print(f"{name} lacks the text that {args.method} needs")
            continue
        speed = {"times_to_pitch": fits["seconds"] / fits["to_pitch_seconds"]} if fits["to_pitch_seconds"] else {}
        print(name, *(f"  {key:24}{value:.4g}" for key, value in (fits["scores"] | speed).items()), sep="\n")


if __name__ == "__main__":
    main()
