"""CPU time and peak memory of `praat-fujisaki fit` on long recordings, and of the report on a large corpus.

    python benchmarks/long_recordings.py [--methods NAME ...] [--hour NAME ...] [--report FILES]

The recordings repeat ../shared/data/en-tobi (one speaker, with the tiers that every method needs) at 44.1 kHz.
The ratio compares 643 s with 64 s, each less the time for one sentence, which is mostly start-up.
Linux and macOS only.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import parselmouth
import soundfile
from figures import table

from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.estimators.registry import METHODS
from praat_fujisaki.formats.textgrid import read_grid, write_grid

SENTENCES = sorted((Path(__file__).resolve().parents[2] / "shared" / "data" / "en-tobi").glob("*.flac"))
RATE = 44100
ROUNDS = {"minute": 3, "ten minutes": 30, "hour": 169}
HEADER = ("Method", "3 s", "64 s", "643 s", "Ratio", "Memory, 643 s", "RMSE, 643 s", "One hour")

# Linux starts a process's peak memory at its parent's, so the measured command needs a small parent.
_LAUNCHER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def write_recording(path: Path, rounds: int) -> Path:
    sounds = [parselmouth.Sound(str(sentence)).resample(RATE).values[0] for sentence in SENTENCES]
    grids = [read_grid(sentence.with_suffix(".TextGrid")) for sentence in SENTENCES]
    items: dict[str, list[Item]] = {tier.name: [] for tier in grids[0].tiers}
    offset = 0.0
    with soundfile.SoundFile(path, "w", RATE, 1, "PCM_16") as file:
        for samples, grid in list(zip(sounds, grids, strict=True)) * rounds:
            file.write(np.clip(samples, -1, 1))
            for tier in grid.tiers:
                items[tier.name] += [Item(a + offset, b + offset, label) for a, b, label in tier.items if label]
            offset += samples.size / RATE
    tiers = tuple(Tier(tier.name, tuple(items[tier.name]), tier.is_points) for tier in grids[0].tiers)
    write_grid(Grid(0, offset, tiers), path.with_suffix(".TextGrid"))
    return path


def cost_of(*arguments: object) -> Cost:
    command = [sys.executable, "-m", "praat_fujisaki", *map(str, arguments), "--jobs", "1"]
    run = subprocess.run([sys.executable, "-c", _LAUNCHER, *command], stdout=subprocess.PIPE, text=True)
    if run.returncode:
        sys.exit(f"failed: {' '.join(command)}")
    seconds, peak = map(float, run.stdout.split())
    return Cost(seconds, peak * (1 if sys.platform == "darwin" else 1024) / 1e6)


def fit(source: Path, method: str, out: Path) -> Cost:
    return cost_of("fit", source, "--out", out, "--method", method, "--language", "en", "--overwrite")


def row_of(method: str, folder: Path, *, hour: bool) -> list[str]:
    """The cells under `HEADER`. The recordings are written into `folder` unless they are there."""

    def cost(length: str) -> Cost:
        path = folder / f"{length}.wav"
        return fit(path if path.exists() else write_recording(path, ROUNDS[length]), method, folder)

    sentence = min(fit(SENTENCES[0], method, folder).seconds for _ in range(2))  # The first may compile.
    one, ten = cost("minute"), cost("ten minutes")
    error = json.loads((folder / "ten minutes.fujisaki.json").read_text())["statistics"]["rmse_st"]
    least, short, long = (round(seconds, 1) for seconds in (sentence, one.seconds, ten.seconds))
    cells = [f"`{method}`", f"{least} s", f"{short} s", f"{long} s", f"{(long - least) / (short - least):.1f}"]
    cells += [f"{ten.megabytes:.0f} MB", f"{error:.2f} ST"]
    longest = cost("hour") if hour else None
    return [*cells, f"{longest.seconds:.0f} s, {longest.megabytes:.0f} MB" if longest else ""]


def large_report(folder: Path, count: int) -> None:
    """The results are copies, so their media are made once; the cost per file comes from the originals."""
    out = folder / "results"
    cost_of("fit", SENTENCES[0].parent, "--out", out, "--language", "en")
    first, again = (cost_of("report", out).seconds for _ in range(2))
    print(f"Figure and sounds: {1000 * (first - again) / len(SENTENCES):.0f} ms per sentence")
    for number in range(len(SENTENCES), count):
        name = SENTENCES[number % len(SENTENCES)].stem
        for kind in ("json", "TextGrid"):
            os.link(out / f"{name}.fujisaki.{kind}", out / f"{name}_{number}.fujisaki.{kind}")
    cost = cost_of("report", out)
    size = (out / "report.fujisaki.html").stat().st_size / 1e6
    print(f"{count} files, media at hand: {cost.seconds:.0f} s, {cost.megabytes:.0f} MB; the page has {size:.1f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--methods", nargs="*", default=list(METHODS), choices=METHODS, metavar="NAME")
    parser.add_argument("--hour", nargs="*", default=["joint"], choices=METHODS, metavar="NAME")
    parser.add_argument("--report", type=int, metavar="FILES", help="measure the report instead")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if args.report:
            large_report(Path(folder), args.report)
        else:
            print(table(HEADER, [row_of(name, Path(folder), hour=name in args.hour) for name in args.methods]))


if __name__ == "__main__":
    main()
