"""How long the editing commands take, against a process that only imports parselmouth. The limit is 2.

    python benchmarks/editing.py [--rounds N]

Each command runs as its own process on 5 s of speech at 44.1 kHz. The times are CPU times, and the rounds are
interleaved so that a busy machine slows all alike. The Praat commands include Praat's share, less its own start-up
and the playing of a sound.
Needs `praat` on the PATH and the folder ../shared; Linux or macOS.
"""

from __future__ import annotations

import argparse
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import parselmouth

from praat_fujisaki import analysis
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.praat_script import command
from praat_fujisaki.plugin import installation
from praat_fujisaki.render import resynthesis
from praat_fujisaki.results.saving import save

SPEECH = Path(__file__).resolve().parents[2] / "shared" / "data" / "en-read"
SECONDS, RATE, LIMIT = 5.0, 44100, 2.0
SCRIPTS = {"Show error": ("show_error",), "Play model": ("play",), "To PitchTier and Manipulation": ("apply", "")}
SCRIPTS_WITH_SOUND = ("Play model", "To PitchTier and Manipulation")


def prepare(folder: Path) -> Result:
    """Five seconds of a recording, and a result for it."""
    path = next(path for path in sorted(SPEECH.glob("*.flac")) if parselmouth.Sound(str(path)).duration > SECONDS)
    parselmouth.Sound(str(path)).extract_part(0, SECONDS).resample(RATE).save(str(folder / "a.wav"), "WAV")
    settings = Settings()
    result = analysis.fit(analysis.load(folder / "a.wav", settings, textgrid=path.with_suffix(".TextGrid")), settings)
    save(result, folder)
    return result


def processes(folder: Path) -> dict[str, list[str]]:
    plugin = installation.install(folder / ".praat-dir")
    opening = [command("Read from file", str(folder / name)) for name in ("a.wav", "a.fujisaki.TextGrid")]
    apply = [sys.executable, "-m", "praat_fujisaki", "apply", "a.wav", "--model", "a.fujisaki.TextGrid"]
    found = {"reference": [sys.executable, "-c", "import parselmouth"], "apply": apply}
    found["apply --out"] = [*apply, "--out", "new"]
    endings = {"Praat": "", "Praat playing": "selectObject: 1\nnocheck Play"}
    for name, (script, *fields) in SCRIPTS.items():
        endings[name] = command("runScript", str(plugin / "scripts" / f"{script}.praat"), *fields)
    for name, ending in endings.items():
        (folder / f"{name}.praat").write_text("\n".join([*opening, "select all", ending, ""]), encoding="utf-8")
        found[name] = ["praat", "--run", str(folder / f"{name}.praat")]
    return found


def cpu_seconds(arguments: list[str], folder: Path) -> float:
    def used() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = used()
    # An installed package has its bytecode; a checkout may not, so all processes get a cache of their own.
    cache = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
    environment = os.environ | cache | {"HOME": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    subprocess.run(arguments, cwd=folder, env=environment, capture_output=True, check=True)
    return used() - before


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rounds", type=int, default=31)
    rounds = parser.parse_args().rounds
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # A silent sound device that takes the samples at once.
        (folder / ".asoundrc").write_text("pcm.!default { type null }\nctl.!default { type null }\n")
        result, commands = prepare(folder), processes(folder)
        (folder / ".praat-dir" / "prefs5").write_text("Audio.outputSoundSystem: ALSA via PortAudio\n")
        times: dict[str, list[float]] = {name: [] for name in (*commands, "resynthesis")}
        for _ in range(1 + rounds):
            for name, arguments in commands.items():
                times[name].append(cpu_seconds(arguments, folder))
            start = time.process_time()
            resynthesis.resynthesize(result)
            times["resynthesis"].append(time.process_time() - start)
    return report({name: statistics.median(values[1:]) for name, values in times.items()})


def report(seconds: dict[str, float]) -> int:
    reference, sound = seconds.pop("reference"), seconds.pop("resynthesis")
    praat = dict.fromkeys(SCRIPTS, seconds.pop("Praat")) | {"Play model": seconds.pop("Praat playing")}
    print(f"import parselmouth: {reference:.3f} s; resynthesis, which is not counted: {sound:.3f} s")
    ratios = []
    for name, total in seconds.items():
        own = total - praat.get(name, 0) - sound * (name in SCRIPTS_WITH_SOUND)
        ratios.append(own / reference)
        print(f"{name:32}{own:.3f} s  {ratios[-1]:.2f} times")
    return int(max(ratios) > LIMIT)


if __name__ == "__main__":
    sys.exit(main())
