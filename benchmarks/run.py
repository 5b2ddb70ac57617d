"""Measure the methods on the sets in ../shared/data, and put the figures into the docs. See README.md beside this file.

Each table replaces the text between `<!-- figures: NAME -->` and `<!-- /figures -->`.
"""

from __future__ import annotations

import argparse
import os
import platform
import re
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import aligner
import figures
import kameoka_starts
import long_recordings
import stress
from cache import DEFAULT_FOLDER, Cache
from figures import Everything, table
from fits import DATA, HEARD, OTHER, READ, SYNTHETIC, fit_set, stability_of

from praat_fujisaki.estimators.registry import METHODS

ROOT = Path(__file__).resolve().parent.parent

# The rows beside each method's default one: its options as typed, as given in Python, and the sets.
_VARIANTS: dict[str, list[tuple[str, dict[str, Any], tuple[str, ...]]]] = {
    "joint": [
        ("--no-text", {"no_text": True}, HEARD),
        ("--detail 2", {"detail": 2.0}, READ),
        ("--negative-accents", {"negative_accents": True}, SYNTHETIC),
    ],
    "mixdorff": [("--no-text", {"no_text": True}, HEARD)],
    "kameoka": [("--negative-accents", {"negative_accents": True}, (*SYNTHETIC, "heard-zh"))],
}
_STABILITY_SETS = ("de-read", "pt-read")


def publish(name: str, text: str) -> None:
    place = re.compile(rf"(<!-- figures: {name} -->\n).*?(<!-- /figures -->)", re.DOTALL)
    pages = [ROOT / "README.md", ROOT / "benchmarks" / "README.md", *ROOT.glob("docs/**/*.md")]
    pages = [page for page in pages if place.search(page.read_text("utf-8"))]
    if not pages:
        sys.exit(f"No page has a place for the figures '{name}'.")
    for page in pages:
        page.write_text(place.sub(lambda match: f"{match[1]}{text}\n{match[2]}", page.read_text("utf-8")), "utf-8")


def methods(cache: Cache) -> None:
    everything = _fit_everything(cache)
    defaults = {method: everything[method] for method in METHODS}
    for method in METHODS.keys() - {"joint"}:
        publish(method, figures.method_page(method, defaults[method]))
    publish("claims", figures.claims(defaults))
    publish("em", kameoka_starts.before_and_after(cache))
    publish("overview", figures.overview(everything))
    publish("heard", figures.heard(everything))
    publish("details", figures.details(everything))
    publish("speech", figures.speech(everything))
    publish("worst", figures.worst(defaults))
    publish("synthetic", figures.synthetic(everything))
    publish("costs", _stability_and_cost(defaults, cache))
    publish("machine", f"Measured on {os.cpu_count()} {platform.machine()} cores, under {platform.system()}.")
    figures.draw_meaning_against_error(everything, ROOT / "docs" / "images" / "meaning-against-error.png")


def _fit_everything(cache: Cache) -> Everything:
    everything = {}
    for method in METHODS:
        usual = ("en-tobi", "es-tobi") if METHODS[method].needs == "tones" else (*READ, *OTHER, *HEARD, *SYNTHETIC)
        for typed, options, names in [("", {}, usual), *_VARIANTS.get(method, [])]:
            sets = {n: cache.get(method, f"{n} {typed}".strip(), partial(fit_set, n, method, **options)) for n in names}
            everything[f"{method} {typed}".strip()] = {name: fits for name, fits in sets.items() if fits}
    return everything


def _stability_and_cost(defaults: Everything, cache: Cache) -> str:
    rows = []
    for method, sets in defaults.items():
        rows.append([f"`{method}`"])
        for name in _STABILITY_SETS:
            measure = partial(stability_of, name, method)
            rows[-1].append(f"{cache.get(method, f'{name} stability', measure):.0f}" if name in sets else "")
        rows[-1] += [f"{figures.speed(sets):.1f}", f"{cache.get(method, 'memory', partial(_megabytes, method)):.0f}"]
    return table(["Method", *(f"Stable, {name} (%)" for name in _STABILITY_SETS), "× To Pitch", "MB"], rows)


def _megabytes(method: str) -> float:
    with tempfile.TemporaryDirectory() as out:
        return long_recordings.cost_of("fit", DATA / "en-tobi", "--out", out, "--method", method).megabytes


def long(cache: Cache) -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            cache.get(method, "row", partial(long_recordings.row_of, method, Path(folder), hour=method == "joint"))
            for method in METHODS
        ]
    publish("long", table(long_recordings.HEADER, rows))


def clicks(cache: Cache) -> None:
    publish("click", _output_of("one_click.py"))


def _output_of(script: str) -> str:
    printed = subprocess.run([sys.executable, ROOT / "benchmarks" / script], stdout=subprocess.PIPE, text=True).stdout
    return printed.strip() or sys.exit(f"{script} failed.")


def text(cache: Cache) -> None:
    found = stress.score(DATA / "en-read")
    publish(
        "stress",
        f"With the digits of `en-read` hidden, prediction finds the right vowel in {found.right} of {found.words} "
        f"polysyllabic content\nwords ({found.right / found.words:.1%}). With the phones hidden too, "
        f"{found.near / found.words:.0%} are placed within 0.1 s (`python benchmarks/stress.py`).".replace("%", " %"),
    )


def transcripts(cache: Cache) -> None:
    for name, part in aligner.PARTS.items():
        publish(f"aligner-{name}", part(True))


def main() -> None:
    parts = {part.__name__: part for part in (methods, long, clicks, text, transcripts)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(parts)}; by default all")
    parser.add_argument(
        "--only",
        nargs="*",
        default=list(METHODS),
        choices=METHODS,
        metavar="METHOD",
        help="measure only these again, and take from the cache what it has of the others",
    )
    parser.add_argument("--cache", type=Path, default=DEFAULT_FOLDER, help="default: %(default)s")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    for name in args.parts or parts:
        parts[name](Cache(args.cache / name, args.only))


if __name__ == "__main__":
    main()
