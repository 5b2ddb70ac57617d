"""Small corpora with known commands, and ways to run the command line on them."""

import csv
import json
import re
import subprocess
import sys
import time

from praat_fujisaki.cli.main import main
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.formats.f0_ascii import write_f0_ascii
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import save_review
from tests.support import contour_of


def model_of(fb=100.0, *, alpha=3.0, beta=20.0, aa=0.3):
    return Model(fb, alpha, beta, 0.9, (Phrase(-0.1, 0.4),), (Accent(0.4, 0.7, aa), Accent(1.3, 1.6, 0.4)))


def write_contour(path, model=None, seed=0):
    write_f0_ascii(contour_of(model or model_of(), 2.2, noise=0.003, seed=seed), path)
    return path


def write_corpus(folder, count):
    return [write_contour(folder / f"take{n:02}.f0_ascii", model_of(90 + n), seed=n) for n in range(count)]


def write_words(path, labels=("the", "garden", "was", "yellow"), end=2.0):
    edges = (0.1, 0.35, 0.85, 1.2, 1.9)
    words = Tier("words", tuple(Item(a, b, label) for a, b, label in zip(edges, edges[1:], labels, strict=False)))
    write_grid(Grid(0, end, (words,)), path)
    return path


def run(*arguments):
    return main([str(argument) for argument in arguments])


def fit(source, out, *flags):
    return run("fit", source, "--out", out, "--jobs", 1, *flags)


def start(*arguments, **popen):
    """The command line in a process of its own."""
    command = [sys.executable, "-m", "praat_fujisaki", *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **popen)


def wait_until(condition, seconds=180):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def results(out):
    return sorted(
        path.relative_to(out).as_posix().removesuffix(".fujisaki.json") for path in out.rglob("*.fujisaki.json")
    )


def document(out, name):
    return json.loads((out / f"{name}.fujisaki.json").read_text())


def contents(out):
    return {path.relative_to(out): path.read_bytes() for path in out.rglob("*") if path.is_file()}


def stamps(out):
    """What changes if, and only if, a result is written again."""
    return {
        name: ((path := out / f"{name}.fujisaki.json").stat().st_ino, path.stat().st_mtime_ns) for name in results(out)
    }


def redone(before, out):
    return [name for name, stamp in stamps(out).items() if before.get(name) != stamp]


def retype_first_accent(out, name, label="Aa=0.77"):
    path = out / f"{name}.fujisaki.TextGrid"
    path.write_text(re.sub(r"Aa=[-\d.]+", label, path.read_text(encoding="utf-8"), count=1), encoding="utf-8")
    return path


def table(out, name):
    with (out / f"{name}.fujisaki.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def review(out, name, marks):
    """Set the marks, as the editor does."""
    save_review(reopen(out / f"{name}.fujisaki.json"), out, name, marks, edited=False)
