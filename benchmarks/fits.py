"""Fit a folder of ../shared/data with one method, time it, and score it with the independent scorer.

    python benchmarks/fits.py [--method NAME] [--no-text] [SET ...]

The time is the CPU time of reading, tracking, fitting and writing each file, start-up aside, as a multiple of that of
Praat's To Pitch (ac; 10 ms, 75-600 Hz) on the same audio. The two take turns, file by file.
"""

from __future__ import annotations

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As in the product's own commands; idle threads count as CPU time.

import argparse
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import parselmouth

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.results.saving import save

SHARED = Path(__file__).resolve().parents[2] / "shared"
DATA = SHARED / "data"
READ = ("en-read", "de-read", "es-read", "pt-read")
sys.path.append(str(SHARED / "bench"))


@dataclass
class Fits:
    """`scores` are the scorer's, and `errors` its RMSE for each of the `results`."""

    results: list[Result]
    scores: dict[str, float]
    errors: list[float]
    seconds: float
    to_pitch_seconds: float


def inputs(name: str) -> list[Path]:
    return sorted(path for path in (DATA / name).iterdir() if path.suffix in (".flac", ".f0_ascii"))


def settings_for(name: str, method: str, **options: Any) -> Settings:
    """Defaults, with the set's language. Only `tonal` sees the ToBI tones, since the others are scored against them."""
    language = "unknown" if name.startswith("synthetic") else name[:2]
    return Settings(method=method, language=language, tiers={} if method == "tonal" else {"tones": "none"}, **options)


def fit_set(name: str, method: str, **options: Any) -> Fits | None:
    """None if the set lacks the text that the method needs."""
    import score

    settings, paths = settings_for(name, method, **options), inputs(name)
    fits = Fits([], {}, [], 0.0, 0.0)
    try:
        analysis.fit(analysis.load(paths[0], settings), settings)  # Loads the kernels.
    except InputError:
        return None
    with tempfile.TemporaryDirectory() as out:
        for path in paths:
            began = time.process_time()
            fits.results.append(analysis.fit(analysis.load(path, settings), settings))
            save(fits.results[-1], out)
            fits.seconds += time.process_time() - began
            fits.to_pitch_seconds += _to_pitch(path) if path.suffix == ".flac" else 0.0
        fits.scores = score.score(DATA / name, Path(out))
    fits.errors = [_error(path, result) for path, result in zip(paths, fits.results, strict=True)]
    return fits


def _to_pitch(path: Path) -> float:
    sound = parselmouth.Sound(str(path))
    began = time.process_time()
    sound.to_pitch_ac(time_step=0.01, pitch_floor=75, pitch_ceiling=600)
    return time.process_time() - began


def _error(path: Path, result: Result) -> float:
    import numpy as np

    times, hertz = np.loadtxt(path.with_suffix(".ref.tsv"), skiprows=1, unpack=True)
    return float(np.sqrt(np.mean((12 * np.log2(hertz / result.model.f0(times))) ** 2)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sets", nargs="*", default=READ)
    parser.add_argument("--method", default="joint")
    parser.add_argument("--no-text", action="store_true")
    args = parser.parse_args()
    print(f"{'set':20}RMSE (ST)  commands/s  times To Pitch  detected within 0.1 s")
    for name in args.sets:
        if (fits := fit_set(name, args.method, no_text=args.no_text)) is None:
            print(f"{name:20}lacks the text that {args.method} needs")
            continue
        speed = f"{fits.seconds / fits.to_pitch_seconds:.1f}" if fits.to_pitch_seconds else "-"
        detected = f"{fits.scores['all_detected_0.1']:.1f}" if "all_detected_0.1" in fits.scores else "-"
        print(f"{name:20}{fits.scores['rmse_st']:9.3f}{fits.scores['commands_per_s']:12.2f}{speed:>16}{detected:>23}")


if __name__ == "__main__":
    main()
