"""Measure every method on every set in ../shared/data, and put the figures into the docs.

    python benchmarks/run.py [PART ...]

The parts are "methods", "clicks" and "long"; all three take about half an hour. Each table replaces the text between
`<!-- figures: NAME -->` and `<!-- /figures -->`. Needs Linux or macOS, and `praat` on the PATH.
"""

from __future__ import annotations

import os
import platform
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import figures
import fits
import long_recordings
import meaning
import repeatability
import stress
from figures import Everything, read_mean, table

from praat_fujisaki.estimators.registry import METHODS

ROOT = Path(__file__).resolve().parent.parent
_OTHER = ("en-tobi", "es-tobi", "en-tunes", "de-emotional")
_SYNTHETIC = ("synthetic-clean", "synthetic-noisy", "synthetic-negative")
_DETAILS = (0.35, 0.6, 1.0, 1.7, 3.0)


def publish(name: str, text: str) -> None:
    place = re.compile(rf"(<!-- figures: {name} -->\n).*?(<!-- /figures -->)", re.DOTALL)
    pages = [page for page in (ROOT / "README.md", *ROOT.glob("docs/**/*.md")) if place.search(page.read_text("utf-8"))]
    if not pages:
        sys.exit(f"No page has a place for the figures '{name}'.")
    for page in pages:
        page.write_text(place.sub(lambda match: f"{match[1]}{text}\n{match[2]}", page.read_text("utf-8")), "utf-8")


def _fit(method: str, names: tuple[str, ...], **options: object) -> dict[str, fits.Fits]:
    print(method, options or "", file=sys.stderr)
    return {name: found for name in names if (found := fits.fit_set(name, method, **options))}


def methods() -> None:
    everything = {method: _fit(method, (*fits.READ, *_OTHER, *_SYNTHETIC)) for method in METHODS}
    for method in METHODS.keys() - {"joint"}:
        publish(method, figures.method_page(method, everything[method]))
    publish("claims", figures.claims(everything))
    publish("worst", figures.worst(everything))
    _overview(everything)
    _plot(everything, [_fit("joint", fits.READ, detail=detail) for detail in _DETAILS])
    everything["joint --no-text"] = _fit("joint", (*fits.READ, *_OTHER), no_text=True)
    publish("speech", figures.errors(everything, (*fits.READ, *_OTHER)))
    publish("labels", figures.labels(everything))
    for method in ("joint", "kameoka"):
        everything[f"{method} --negative-accents"] = _fit(method, _SYNTHETIC, negative_accents=True)
    publish("synthetic", figures.detected(everything, _SYNTHETIC) + "\n\n" + figures.errors(everything, _SYNTHETIC))
    _joint(everything["joint"])
    found = stress.score(fits.DATA / "en-read")
    publish(
        "stress",
        f"With the digits of `en-read` hidden, prediction finds the right vowel in {found.right} of {found.words} "
        f"polysyllabic content\nwords ({found.right / found.words:.1%}). With the phones hidden too, "
        f"{found.near / found.words:.0%} are placed within 0.1 s (`python benchmarks/stress.py`).".replace("%", " %"),
    )
    publish("machine", f"Measured on {os.cpu_count()} {platform.machine()} cores, under {platform.system()}.")


def _overview(everything: Everything) -> None:
    rows = []
    for method, sets in everything.items():
        row = [f"`{method}`", *[""] * 6, f"{figures.speed(sets):.1f}", f"{_megabytes(method):.0f}"]
        if "de-read" in sets:
            row[1:3] = f"{read_mean(sets, 'rmse_st'):.3f}", f"{read_mean(sets, 'commands_per_s'):.2f}"
            stable = (
                repeatability.stability_of(s, "--method", method, "--language", s[:2]) for s in repeatability.SETS
            )
            row[5:7] = [f"{share:.1f}" for share in stable]
        if _SYNTHETIC[0] in sets:
            row[3:5] = [f"{sets[name].scores['all_detected_0.1']:.1f}" for name in _SYNTHETIC[:2]]
        rows.append(row)
    header = ["Method", "RMSE (ST)", "Commands/s", "Clean (%)", "Noisy (%)", "Stable, de (%)", "Stable, pt (%)"]
    publish("overview", table([*header, "× To Pitch", "MB"], rows))
    _, error, rate, clean, noisy, german, portuguese, speed, _ = rows[0]
    publish(
        "headline",
        f"The default method, `joint`, fits read speech in four languages to {error} semitones with {rate} commands "
        f"per second.\nIt finds {clean} % of known commands in clean contours, and {noisy} % in noisy ones. When faint "
        f"noise is added to German and\nPortuguese recordings, {german} % and {portuguese} % of its commands stay. A "
        f"fit takes {speed} times as long as Praat's To Pitch.",
    )


def _megabytes(method: str) -> float:
    with tempfile.TemporaryDirectory() as out:
        options = ("--out", out, "--method", method)
        return long_recordings.cost_of("fit", fits.DATA / "en-tobi", *options).megabytes


def _joint(sets: dict[str, fits.Fits]) -> None:
    covered = meaning.coverage(sets["synthetic-noisy"].results)
    publish("coverage", table([name.capitalize() for name in covered], [[f"{x:.0f} %" for x in covered.values()]]))
    signed = _fit("joint", ("synthetic-noisy", "pt-read", "en-tunes"), negative_accents=True)
    uses = (figures.negative_use(name, found.results) for name, found in signed.items())
    publish("negative", table(["Set", "Accents that are negative (%)", "Files with one"], uses))
    counts = sum(map(repeatability.causes, repeatability.SETS), Counter[str]())
    shares = [f"{100 * counts[cause] / counts.total():.0f} %" for cause in repeatability.CAUSES]
    publish("causes", table([cause.capitalize() for cause in repeatability.CAUSES], [shares]))


def _plot(everything: Everything, detailed: list[dict[str, fits.Fits]]) -> None:
    from matplotlib.figure import Figure

    def point(sets: dict[str, fits.Fits]) -> tuple[float, float]:
        return read_mean(sets, "commands_per_s"), read_mean(sets, "rmse_st")

    figure = Figure((7, 4), layout="constrained")
    axes = figure.add_subplot(xlabel="Commands per second", ylabel="RMSE (semitones)", title="Means over the read sets")
    label = f"joint, --detail {_DETAILS[0]:g} to {_DETAILS[-1]:g}"
    axes.plot(*zip(*map(point, detailed), strict=True), ".-", color="0.6", label=label)
    for (method, sets), marker in zip(everything.items(), "os^v<D>Px", strict=True):
        if "de-read" in sets:
            axes.plot(*point(sets), marker, label=method)
    figure.legend(loc="outside right upper", frameon=False)
    figure.savefig(ROOT / "docs" / "images" / "error-against-rate.png", dpi=110, metadata={"Software": None})


def _output_of(script: str, *arguments: str) -> str:
    command = [sys.executable, str(ROOT / "benchmarks" / script), *arguments]
    printed = subprocess.run(command, stdout=subprocess.PIPE, text=True).stdout.strip()
    return printed or sys.exit(f"{script} failed.")


def clicks() -> None:
    publish("click", _output_of("one_click.py"))
    publish("editing", f"```text\n{_output_of('editing.py')}\n```")


def long() -> None:
    publish("long", _output_of("long_recordings.py", "--hour", *METHODS))


if __name__ == "__main__":
    parts = {part.__name__: part for part in (methods, clicks, long)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for name in sys.argv[1:] or parts:
        parts[name]()
