"""What it costs to know a large results folder: python benchmarks/large_folder.py [COUNT ...]

One fitted result is copied for many recordings, which differ in one sample. CPU seconds, each in a new process.
"""

import resource
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import soundfile

from praat_fujisaki import example, fit_folder
from praat_fujisaki.results import backups
from praat_fujisaki.results.folder import ResultsFolder, Stored
from praat_fujisaki.results.moving import note_places

PER_SPEAKER = 100
KNOW = "from praat_fujisaki.results.folder import ResultsFolder; ResultsFolder.at('results').warnings()"
FIT = ["-m", "praat_fujisaki", "fit", "--out", "results", "--language", "en", "--jobs", "1"]


def build(top: Path, count: int) -> None:
    fit_folder(example.SOUND, top / "seed", language="en", jobs=1)
    [seed] = ResultsFolder(top / "seed").results
    samples, rate = soundfile.read(example.SOUND, dtype="int16")
    for number in range(count):
        name = f"speaker{number // PER_SPEAKER}/take{number % PER_SPEAKER}"
        sound = top / "recordings" / f"{name}.wav"
        sound.parent.mkdir(parents=True, exist_ok=True)
        samples[0] = number
        soundfile.write(sound, samples, rate)
        text = Path(shutil.copy(example.TEXTGRID, sound.with_suffix(".TextGrid")))
        backups.copy_files(backups.files_of(seed.root, seed.name), backups.files_of(top / "results", name))
        note_places(Stored(top / "results", name, dict(seed.header)), sound, text, {"speaker": sound.parent.name})
    time.sleep(2)  # A file that was only just written is not remembered.


def cpu(top: Path, *arguments: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, *arguments], cwd=top, check=True, capture_output=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main(counts: list[int]) -> None:
    print("| Results | First look | Later look | `fit`, one file, done | `fit`, all done | `fit`, folder renamed |")
    print("|---|---|---|---|---|---|")
    for count in counts:
        with tempfile.TemporaryDirectory() as folder:
            build(top := Path(folder), count)
            seconds = [cpu(top, "-c", KNOW), cpu(top, "-c", KNOW)]
            seconds += [cpu(top, *FIT, "recordings/speaker0/take0.wav"), cpu(top, *FIT, "recordings")]
            (top / "recordings").rename(top / "sounds")
            seconds.append(cpu(top, *FIT, "sounds"))
            print(f"| {count:,} | " + " | ".join(f"{each:.1f}" for each in seconds) + " |", flush=True)


if __name__ == "__main__":
    main([int(count) for count in sys.argv[1:]] or [500, 5000])
