"""The time of a click in Praat on a 4 s sentence, against `python -c "import parselmouth"`. The limit is 2.

    python benchmarks/one_click.py [--rounds N] [--sounds N] [--requests N]

One Praat runs the commands and the yardstick in turn, and times them by the wall clock; medians are shown. Playing
goes to a silent device, which takes no time. Then a script fits one sound after another, and the worker's memory is
followed over many requests. Needs the folder ../shared, and `praat` on the PATH or in the variable PRAAT; Linux.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import soundfile

from praat_fujisaki.formats.praat_script import command
from praat_fujisaki.plugin import installation

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
SECONDS, LIMIT = 4.0, 2.0
CHECKPOINTS = 10  # of the worker's memory
_YARDSTICK = command("runSubprocess", sys.executable, "-c", "import parselmouth")
_NOTE_MEMORY = """
import glob, psutil
worker = open(glob.glob({pattern!r})[0]).readline()
print("memory", psutil.Process(int(worker)).memory_info().rss / 1e6, sep="\\t", file=open({notes!r}, "a"))
"""


class Praat:
    """With the plugin, in a home folder of its own. A script notes its figures under names."""

    def __init__(self, home: Path) -> None:
        self.home, self.notes = home, home / "notes"
        self.plugin = installation.install(home / ".praat-dir")
        (home / ".asoundrc").write_text("pcm.!default { type null }\nctl.!default { type null }\n")
        (home / ".config" / "praat").mkdir(parents=True)
        for settings in (".praat-dir/prefs5", ".config/praat/Preferences.txt"):
            (home / settings).write_text("Audio.outputSoundSystem: ALSA via PortAudio\n")

    def call(self, script: str, *fields: str | float) -> str:
        return command("runScript", str(self.plugin / "scripts" / f"{script}.praat"), *fields)

    def fit(self, language: str) -> str:
        return self.call("fit", "joint", language, 0, 0, "no", "")

    def timed(self, name: str, line: str) -> list[str]:
        note = command("appendFileLine", str(self.notes), name)
        return ["stopwatch", line, "seconds = stopwatch", f"{note}, tab$, seconds"]

    def note_memory(self) -> str:
        pattern = str(self.plugin.parent / "Fujisaki-worker-*" / "identity")
        (self.home / "memory.py").write_text(_NOTE_MEMORY.format(pattern=pattern, notes=str(self.notes)))
        return command("runSubprocess", sys.executable, str(self.home / "memory.py"))

    def run(self, lines: Iterable[str]) -> dict[str, list[float]]:
        program = os.environ.get("PRAAT", "praat")
        trust = [] if "Praat 6" in subprocess.check_output([program, "--version"], text=True) else ["--FULL-TRUST"]
        script = self.home / "script.praat"
        script.write_text("\n".join([*lines, ""]), encoding="utf-8")
        self.notes.write_text("")
        # An installed package has its bytecode. The plugin starts no thread pool, so the yardstick starts none.
        unset = ("XDG_CONFIG_HOME", "PYTHONDONTWRITEBYTECODE")
        environment = {name: value for name, value in os.environ.items() if name not in unset}
        environment |= {"HOME": str(self.home), "OPENBLAS_NUM_THREADS": "1"}
        done = subprocess.run([program, *trust, "--run", script], env=environment, capture_output=True, text=True)
        if done.returncode:
            sys.exit(done.stderr[-2000:])
        figures = defaultdict(list)
        for line in self.notes.read_text().splitlines():
            name, value = line.split("\t")
            figures[name].append(float(value))
        return figures


def sentences(pattern: str, count: int) -> list[Path]:
    """The recordings whose length is nearest to 4 s, over again if there are too few."""
    paths = sorted(DATA.glob(pattern), key=lambda path: abs(soundfile.info(path).duration - SECONDS))
    near = [path for path in paths if abs(soundfile.info(path).duration - SECONDS) < 1]
    return [near[number % len(near)] for number in range(count)]


def opening(praat: Praat) -> list[str]:
    """Objects 1 to 3 are the sound, its TextGrid and its commands."""
    (sound,) = sentences("en-read/*.flac", 1)
    reading = [command("Read from file", str(path)) for path in (sound, sound.with_suffix(".TextGrid"))]
    return [*reading, "plusObject: 1", *praat.timed("first click", praat.fit("en"))]


def commands(praat: Praat) -> dict[str, tuple[str, str]]:
    """Each with the objects that it is given."""
    return {
        "fit": ("1", praat.fit("unknown")),
        "fit with TextGrid": ("1, 2", praat.fit("en")),
        "apply": ("1, 3", praat.call("apply", "")),
        "refine": ("1, 3", praat.call("refine", "no", 0, 0, "")),
        "play": ("1, 3", praat.call("play")),
        "draw": ("1, 3", praat.call("draw", 0, 0, "yes", "")),
    }


def clicks(praat: Praat, rounds: int) -> dict[str, list[float]]:
    lines = [*opening(praat), f"for round to {rounds}", *praat.timed("yardstick", _YARDSTICK)]
    for name, (objects, line) in commands(praat).items():
        lines += [f"selectObject: {objects}", *praat.timed(name, line)]
    return praat.run([*lines, "endfor"])


def loop(praat: Praat, sounds: int) -> dict[str, list[float]]:
    lines = []
    for number, path in enumerate(sentences("*-read/*.flac", sounds)):
        lines += [command("Read from file", str(path)), *praat.timed("loop", praat.fit("unknown")), "Remove"]
        if number % 5 == 0:
            lines += praat.timed("yardstick", _YARDSTICK)
    return praat.run(lines)


def memory(praat: Praat, requests: int) -> list[float]:
    lines, cases = opening(praat), list(commands(praat).values())
    for number in range(1, requests + 1):
        objects, line = cases[number % len(cases)]
        lines += [f"selectObject: {objects}", line, "select all", "minusObject: 1, 2, 3", "nocheck Remove"]
        if number % max(1, requests // CHECKPOINTS) == 0:
            lines.append(praat.note_memory())
    return praat.run(lines)["memory"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rounds", type=int, default=15)
    parser.add_argument("--sounds", type=int, default=200, help="in the loop; 0 for none")
    parser.add_argument("--requests", type=int, default=1000, help="for the memory; 0 for none")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        praat = Praat(Path(folder))
        medians = {name: statistics.median(times) for name, times in clicks(praat, args.rounds).items()}
        yardstick = medians.pop("yardstick")
        rows = {name: (seconds, yardstick) for name, seconds in medians.items()}
        if args.sounds:
            times = loop(praat, args.sounds)
            means = statistics.mean(times["loop"]), statistics.mean(times["yardstick"])
            rows[f"mean of a loop over {args.sounds} sounds"] = means
        print("| Click | Seconds | Yardstick | Ratio |\n|---|---|---|---|")
        for name, (seconds, yardstick) in rows.items():
            print(f"| {name} | {seconds:.2f} | {yardstick:.2f} | {seconds / yardstick:.2f} |", flush=True)
        if args.requests:
            megabytes = " ".join(f"{value:.1f}" for value in memory(praat, args.requests))
            print(f"The worker's memory in MB, over {args.requests} requests: {megabytes}")
    del rows["first click"]
    return int(any(seconds > LIMIT * yardstick for seconds, yardstick in rows.values()))


if __name__ == "__main__":
    sys.exit(main())
