"""The time of one click in Praat on a 5 s sound, against the least that any such plugin could take.

    python benchmarks/one_click.py [--runs N] [--json]

The yardstick for "Fit model..." is a process that only imports parselmouth and calls one cached numba function. For
"Draw...", which estimates nothing, it is a process that only imports parselmouth. A click is Praat running the
command's script, less Praat doing all the rest (starting, reading the sound). The cases take turns; medians are shown.
"""

from __future__ import annotations

import argparse
import json
import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from praat_fujisaki.formats.praat_script import command
from praat_fujisaki.plugin import installation

DATA = Path(__file__).resolve().parents[2] / "shared" / "data" / "en-read"
SECONDS = 5.0
_YARDSTICK = """
import parselmouth, numba

@numba.njit(cache=True)
def double(x):
    return 2 * x

double(1.0)
"""
_AGAINST = {"fit": "numba", "fit with TextGrid": "numba", "draw": "parselmouth"}


def _recording() -> Path:
    """The shortest recording of at least 5 s."""
    import soundfile

    return min((soundfile.info(p).duration, p) for p in DATA.glob("*.flac") if soundfile.info(p).duration >= SECONDS)[1]


def _cases(folder: Path, praat: str) -> dict[str, list[str]]:
    scripts = installation.install(folder / ".praat-dir") / "scripts"
    sound, result = _recording(), str(folder / "result.TextGrid")

    def in_praat(name: str, *lines: str) -> list[str]:
        (folder / name).write_text("\n".join([f"sound = {command('Read from file', str(sound))}", *lines, ""]))
        return [praat, "--run", str(folder / name)]

    def fit(language: str) -> str:
        return command("runScript", str(scripts / "fit.praat"), "joint", language, 0, 0, "no", "")

    def with_grid(path: str) -> list[str]:
        return [command("Read from file", path), "plusObject: sound"]

    (folder / "yardstick.py").write_text(_YARDSTICK)
    grid = with_grid(str(sound.with_suffix(".TextGrid")))
    save = ['selectObject: selected ("TextGrid")', command("Save as text file", result)]
    draw = command("runScript", str(scripts / "draw.praat"), 0, 0, "yes", "")
    return {
        "prepare": in_praat("prepare", *grid, fit("en"), *save),
        "praat": in_praat("idle"),
        "numba": [sys.executable, str(folder / "yardstick.py")],
        "parselmouth": [sys.executable, "-c", "import parselmouth"],
        "fit": in_praat("fit", fit("unknown")),
        "fit with TextGrid": in_praat("text", *grid, fit("en")),
        "draw": in_praat("draw", *with_grid(result), draw),
    }


def _timed(arguments: list[str], environment: dict[str, str]) -> tuple[float, float]:
    """Wall and CPU seconds, the process's children included."""

    def cpu() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    wall_before, cpu_before = time.perf_counter(), cpu()
    subprocess.run(arguments, env=environment, check=True, capture_output=True)
    return time.perf_counter() - wall_before, cpu() - cpu_before


def measure(runs: int = 9) -> dict[str, dict[str, float]]:
    """For each command: its seconds and its yardstick's, and their ratio, by the wall clock and in CPU time."""
    praat = shutil.which("praat") or sys.exit("The program 'praat' is not on PATH.")
    with tempfile.TemporaryDirectory() as folder:
        environment = {name: value for name, value in os.environ.items() if name != "XDG_CONFIG_HOME"}
        # The plugin starts no thread pool; the yardsticks get the same advantage.
        environment |= {"HOME": folder, "OPENBLAS_NUM_THREADS": "1"}
        cases = _cases(Path(folder), praat)
        for arguments in cases.values():  # Fills the caches.
            _timed(arguments, environment)
        del cases["prepare"]
        rounds = [{name: _timed(arguments, environment) for name, arguments in cases.items()} for _ in range(runs)]
    figures: dict[str, dict[str, float]] = {name: {} for name in _AGAINST}
    for index, clock in enumerate(("wall", "cpu")):
        median = {name: statistics.median(times[name][index] for times in rounds) for name in cases}
        for name, against in _AGAINST.items():
            click, yardstick = median[name] - median["praat"], median[against]
            figures[name] |= {
                f"{clock}_s": click,
                f"{clock}_yardstick_s": yardstick,
                f"{clock}_ratio": click / yardstick,
            }
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--runs", type=int, default=9)
    parser.add_argument("--json", action="store_true")
    args = parser.parse_args()
    figures = measure(args.runs)
    if args.json:
        print(json.dumps(figures, indent=1))
        return
    print("| Click | Wall (s) | Yardstick (s) | Ratio | CPU (s) | Yardstick (s) | Ratio |\n|" + "---|" * 7)
    for name, values in figures.items():
        print(f"| {name} | " + " | ".join(f"{value:.2f}" for value in values.values()) + " |")


if __name__ == "__main__":
    main()
