"""How hum and clicks change the fit of real speech that has a second of pause on each side.

    python benchmarks/field_noise.py FOLDER... [--every N] [--only NAME...] [--text]

Each folder holds NAME.flac, NAME.ref.tsv and, for --text, NAME.TextGrid. The error is the mean RMSE against that
reference contour. Folders are named for their language, as in de-read.
"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import soundfile

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.core.model import SEMITONES_PER_NEPER
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats.textgrid import read_grid

PAUSE = 1.0
QUIET_PEAK = 0.07


def padded(speech: Floats, rate: int) -> Floats:
    return np.pad(speech, round(PAUSE * rate))


def padded_grid(grid: Grid) -> Grid:
    tiers = tuple(
        replace(tier, items=tuple(Item(start + PAUSE, end + PAUSE, label) for start, end, label in tier.items))
        for tier in grid.tiers
    )
    return replace(grid, end=grid.end + 2 * PAUSE, tiers=tiers)


def with_hum(speech: Floats, rate: int, *, hertz: float, below: float, harmonics: int, drift: float = 0.0) -> Floats:
    sound = padded(speech, rate)
    times = np.arange(sound.size) / rate
    phase = 2 * np.pi * np.cumsum(hertz + drift * np.sin(times)) / rate
    hum = np.sum([np.sin(k * phase + k) / k for k in range(1, harmonics + 1)], axis=0)
    room = np.random.default_rng(0).normal(0, speech.std() * 10 ** (-50 / 20), sound.size)
    return sound + room + hum * speech.std() / hum.std() * 10 ** (-below / 20)


def with_click(speech: Floats, rate: int, *, at: float, decay: float) -> Floats:
    sound = padded(speech, rate) * QUIET_PEAK / np.abs(speech).max()
    times = np.arange(round(6 * decay * rate)) / rate
    first = round(at * rate)
    sound[first : first + times.size] += 0.9 * np.exp(-times / decay) * np.cos(2 * np.pi * 180 * times)
    return sound


CONDITIONS: dict[str, Callable[[Floats, int], Floats]] = {
    "clean": padded,
    "hum-50": partial(with_hum, hertz=50, below=15, harmonics=3),
    "hum-60-drifting": partial(with_hum, hertz=59.95, below=10, harmonics=12, drift=0.03),
    "buzz-100": partial(with_hum, hertz=100, below=25, harmonics=3),
    "buzz-120": partial(with_hum, hertz=120, below=15, harmonics=20),
    "fan-173": partial(with_hum, hertz=173.3, below=15, harmonics=2),
    "click-in-pause": partial(with_click, at=0.5, decay=0.002),
    "click-in-speech": partial(with_click, at=1.7, decay=0.002),
    "knock": partial(with_click, at=0.4, decay=0.04),
}


def score(paths: list[Path], condition: Callable[[Floats, int], Floats], *, text: bool) -> str:
    errors, commands, seconds, voiced, warned = [], 0, 0.0, 0, 0
    for path in paths:
        speech, rate = soundfile.read(path)
        times, hertz = np.loadtxt(path.with_suffix(".ref.tsv"), skiprows=1, unpack=True)
        settings = Settings(language=path.parent.name.split("-")[0]) if text else Settings()
        grid = padded_grid(read_grid(path.with_suffix(".TextGrid"))) if text else None
        try:
            recording = analysis.load((condition(speech, rate), rate), settings, textgrid=grid)
        except InputError:
            continue
        model = analysis.fit(recording, settings).model
        errors.append(np.sqrt(np.mean((np.log(hertz) - model.log_f0(times + PAUSE)) ** 2)) * SEMITONES_PER_NEPER)
        commands += len(model.phrases) + len(model.accents)
        seconds += times[-1] - times[0]
        voiced += int(recording.contour.voiced.sum())
        warned += bool(recording.warnings)
    return (
        f"{np.mean(errors):.3f} ST  {commands / seconds:.2f} commands/s  {voiced} voiced frames  "
        f"{warned} of {len(paths)} warned, {len(paths) - len(errors)} refused"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take every Nth recording")
    parser.add_argument("--only", nargs="+", choices=CONDITIONS, default=list(CONDITIONS))
    parser.add_argument("--text", action="store_true", help="fit with the TextGrids")
    args = parser.parse_args()
    paths = [path for folder in args.folders for path in sorted(folder.glob("*.flac"))][:: args.every]
    for name in args.only:
        print(f"{name:17}{score(paths, CONDITIONS[name], text=args.text)}", flush=True)


if __name__ == "__main__":
    main()
