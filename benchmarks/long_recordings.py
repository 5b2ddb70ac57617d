"""CPU time and peak memory of `praat-fujisaki fit` on long recordings, and of the report on a large corpus.

    python benchmarks/long_recordings.py [--methods NAME ...] [--hour NAME ...] [--report FILES]

The recordings repeat ../shared/data/en-tobi (one speaker, with the tiers that every method needs) at 44.1 kHz.
Start-up, measured on one sentence, is taken off the times before they are compared. Linux and macOS only.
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

from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.estimators.registry import METHODS
from praat_fujisaki.formats.textgrid import read_grid, write_grid

SENTENCES = sorted((Path(__file__).resolve().parents[2] / "shared" / "data" / "en-tobi").glob("*.flac"))
RATE = 44100
ROUNDS = {"minute": 3, "ten minutes": 30, "hour": 169}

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


def long_recordings(folder: Path, methods: list[str], for_an_hour: list[str]) -> None:
    lengths = [length for length in ROUNDS if for_an_hour or length != "hour"]
    files = {length: write_recording(folder / f"{length}.wav", ROUNDS[length]) for length in lengths}
    print("| Method | 64 s | 643 s | Ratio | Memory, 643 s | RMSE, 643 s | Hour | Memory, hour |")
    print("|---" * 8 + "|")
    for method in methods:
        start_up = min(fit(SENTENCES[0], method, folder).seconds for _ in range(2))  # The first may compile.
        one, ten = (fit(files[length], method, folder) for length in ("minute", "ten minutes"))
        error = json.loads((folder / "ten minutes.fujisaki.json").read_text())["statistics"]["rmse_st"]
        cells = [f"`{method}`", f"{one.seconds:.1f} s", f"{ten.seconds:.1f} s"]
        # The start-up run fits one sentence too, so both sides of the ratio lack that much speech.
        sentences = [ROUNDS[length] * len(SENTENCES) - 1 for length in ("minute", "ten minutes")]
        ratio = 10 * ((ten.seconds - start_up) / sentences[1]) / ((one.seconds - start_up) / sentences[0])
        cells += [f"{ratio:.1f}", f"{ten.megabytes:.0f} MB", f"{error:.2f} ST"]
        hour = fit(files["hour"], method, folder) if method in for_an_hour else None
        cells += [f"{hour.seconds:.0f} s", f"{hour.megabytes:.0f} MB"] if hour else ["", ""]
        print(f"| {' | '.join(cells)} |", flush=True)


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
            long_recordings(Path(folder), args.methods, args.hour)


if __name__ == "__main__":
    main()
