"""What `tables` and `contrast` cost in a large study: python benchmarks/large_study.py [COUNT ...]

The bundled sentence (4 s, 13 words, aligned to syllables and phones) is saved with commands that vary by speaker, item
and condition. There are 40 items and 5 conditions, and as many speakers as it takes. Each command is a new process.
"""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from itertools import islice, product
from pathlib import Path

import numpy as np

from praat_fujisaki import analysis, example
from praat_fujisaki.core.model import rounded
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.results.saving import save

ITEMS, CONDITIONS = 40, 5
COMMANDS = (["tables"], ["contrast", "--by", "condition", "--out", "finding"])


def build(top: Path, count: int) -> None:
    settings, rng = Settings(language="en", text=example.SENTENCE), np.random.default_rng(1)
    seed = analysis.fit(analysis.load(example.SOUND, settings, textgrid=False), settings)
    speakers, items = rng.normal(0, 1, (count, CONDITIONS)), rng.normal(0, 1, (ITEMS, CONDITIONS))
    (top / "recordings").mkdir(parents=True)
    for speaker, item, condition in islice(product(range(count), range(ITEMS), range(CONDITIONS)), count):
        name = f"{speaker}_{item}_{condition}"
        (sound := top / "recordings" / f"{name}.wav").symlink_to(example.SOUND)
        fb, ap, aa, t1 = speakers[speaker, condition] + items[item, condition] + rng.normal(0, 1, 4)
        model = replace(
            seed.model,
            fb=seed.model.fb * np.exp(0.02 * fb),
            phrases=tuple(replace(each, ap=each.ap + 0.02 * ap) for each in seed.model.phrases),
            accents=tuple(replace(a, aa=a.aa + 0.02 * aa, t1=a.t1 + 0.005 * t1) for a in seed.model.accents),
        )
        result = replace(seed, model=rounded(model), recording=replace(seed.recording, path=sound))
        labels = {"speaker": str(speaker), "factors": {"item": str(item), "condition": str(condition)}}
        save(result, top / "results", name=name, provenance=labels)


def cost(top: Path, command: str, *flags: str) -> str:
    """CPU seconds and the peak of memory in MB."""
    arguments = [sys.executable, "-m", "praat_fujisaki", command, "results", "--jobs", "1", *flags]
    process = subprocess.Popen(arguments, cwd=top, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return f"{usage.ru_utime + usage.ru_stime:.1f} | {usage.ru_maxrss / (1e6 if sys.platform == 'darwin' else 1e3):.0f}"


if __name__ == "__main__":
    print("| Utterances | `tables`, CPU (s) | Memory (MB) | `contrast`, CPU (s) | Memory (MB) |\n|---|---|---|---|---|")
    for count in [int(count) for count in sys.argv[1:]] or [1000, 5000]:
        with tempfile.TemporaryDirectory() as folder:
            with ProcessPoolExecutor(1) as apart:  # A command's peak of memory starts at that of its parent.
                apart.submit(build, Path(folder), count).result()
            print(f"| {count:,} | {' | '.join(cost(Path(folder), *each) for each in COMMANDS)} |", flush=True)
