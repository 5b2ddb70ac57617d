"""The aligner: word starts, wrong transcripts, the meaning of fits from transcripts alone, and an hour of speech.

    python benchmarks/aligner.py [PART ...] [--tuning]

The parts are starts, wrong, meaning, stress and hour. The figures come from speakers (or, where a set has one speaker,
sentences) that were kept out of all tuning; --tuning takes the others.
"""

from __future__ import annotations

import argparse
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import heard
import numpy as np
import soundfile
from figures import table
from fits import DATA

from praat_fujisaki import analysis
from praat_fujisaki.analysis.transcripts import align_text
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.sources import read_source
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results.saving import save
from praat_fujisaki.text.annotate import understand
from praat_fujisaki.text.labels import within

# Each set's language, and which of its file names are held out.
SETS: dict[str, tuple[str, Callable[[str], bool]]] = {
    "words-en": ("en", lambda name: not name.startswith(("dr1", "dr3"))),
    "heard-de-acted": ("de", lambda name: name.startswith(heard.HELD_OUT["heard-de-acted"])),
    "words-nl": ("nl", lambda name: name >= "nl_rhasspy_6"),
    "words-ru": ("ru", lambda name: name >= "ru_05"),
    "es-read": ("es", lambda name: name >= "19demarzo_0014"),
    "words-fr": ("fr", lambda name: name >= "G"),
}
_STRESSED = ("aa", "ee", "ii", "oo", "uu", "yy")  # as words-ru writes them


class Take(NamedTuple):
    path: Path
    words: list[tuple[float, str]]
    text: str


def take_of(path: Path) -> Take:
    import aligned

    words, own = aligned.words_of(path.with_suffix(".TextGrid")), path.with_suffix(".txt")
    return Take(path, words, own.read_text("utf-8").strip() if own.exists() else " ".join(word for _, word in words))


def takes(name: str, held_out: bool) -> list[Take]:
    return [take_of(path) for path in sorted((DATA / name).glob("*.flac")) if SETS[name][1](path.stem) == held_out]


def grid_of(take: Take, settings: Settings, condition: str = "clean") -> Grid | None:
    return _aligned(take.path, take.text, settings.language, condition)


@cache
def _aligned(path: Path, text: str, language: str, condition: str) -> Grid | None:
    import rooms

    samples, rate = soundfile.read(path)
    audio = read_source((rooms.degraded(condition, samples, rate, [], np.random.default_rng(1)), rate))
    try:
        return align_text(audio, text, Settings(language=language))
    except InputError:
        return None


def near(pairs: list[tuple[Take, list[tuple[float, str]]]]) -> str:
    import aligned

    errors = np.concatenate([aligned.start_errors(take.words, found) for take, found in pairs])
    counted = max(errors.size, 0.9 * sum(len(take.words) for take, _ in pairs))
    return " / ".join(f"{100 * np.sum(errors <= ms / 1000 + 1e-6) / counted:.0f}" for ms in aligned.TOLERANCES_MS)


def starts_in(grid: Grid | None) -> list[tuple[float, str]]:
    return [(item.start, item.label) for item in grid.tiers[0].items if item.label] if grid else []


def evenly(take: Take) -> list[tuple[float, str]]:
    """The trivial rule: each letter takes the same time, between the true first and last word start."""
    letters = np.cumsum([0, *(len(word) for _, word in take.words[:-1])])
    times = np.interp(letters, (0, letters[-1]), (take.words[0][0], take.words[-1][0]))
    return [(time, word) for time, (_, word) in zip(times, take.words, strict=True)]


def starts(held_out: bool) -> str:
    rows = []
    for name, (language, _) in SETS.items():
        if own := takes(name, held_out):
            ways = [(Settings(language=language), "clean"), (Settings(language=language), "echo")]
            cells = [near([(take, starts_in(grid_of(take, *way))) for take in own]) for way in ways]
            rows.append([name, sum(len(take.words) for take in own), *cells, near([(t, evenly(t)) for t in own])])
    return table(["Set", "Words", "Aligner", "In an echo", "Equal time per letter"], rows)


def wrong(held_out: bool) -> str:
    """The wrong text is that of the set's other sentence which is nearest in length."""
    rows = []
    for condition in ("clean", "echo"):
        warned: list[list[bool]] = [[], []]
        for name, (language, _) in SETS.items():
            own = takes(name, held_out)
            for take in own:
                others = (other.text for other in own if other.text[:12] != take.text[:12])
                other = min(others, key=lambda text: abs(len(text) - len(take.text)))
                for text, counts in zip((other, take.text), warned, strict=True):
                    grid = grid_of(take._replace(text=text), Settings(language=language), condition)
                    counts.append(grid is None or bool(grid.warnings))
        rows.append([condition, len(warned[0]), *(f"{100 * np.mean(counts):.1f} %" for counts in warned)])
    return table(["Room", "Recordings", "Warned, wrong text", "Warned, right text"], rows)


def written_in(script: str, text: str) -> str:
    """Mandarin as people write it: characters without spaces, or words in pinyin with tone marks, here by pypinyin."""
    if script == "pinyin":
        from pypinyin import Style, lazy_pinyin

        words = (lazy_pinyin(word, Style.TONE) for word in text.split())
        return " ".join("'".join(syllables) for syllables in words)
    return text.replace(" ", "") if script == "characters" else text


def meaning(held_out: bool) -> str:
    import meaning as scorer

    rows = []
    for name, script in (("heard-de-acted", ""), ("heard-zh", "characters"), ("heard-zh", "pinyin"), ("heard-ja", "")):
        chosen = Settings(language=name.split("-")[1])
        scores = []
        for source in ("transcript", "TextGrid", "nothing"):
            with tempfile.TemporaryDirectory() as folder:
                for path in heard.recordings(name, held_out=held_out):
                    shutil.copy(path.with_suffix(".labels.tsv"), folder)
                    text = take_of(path).text if source == "transcript" else None
                    text = text and written_in(script, text)
                    settings = replace(chosen, text=text, no_text=source == "nothing")
                    recording = analysis.load(path, settings, textgrid=None if source == "TextGrid" else False)
                    save(analysis.fit(recording, settings), folder)
                scores.append(scorer.meaning(Path(folder), Path(folder)))
        for key, title in (("accent_f1", "Accent F1"), ("fall_found", "Falls, %"), ("tone_found", "Tones, %")):
            if key in scores[0]:
                rows.append([f"{name}, {script}" if script else name, title, *(f"{each[key]:.1f}" for each in scores)])
    return table(["Set", "Score", "From the transcript", "From the set's TextGrid", "Without text"], rows)


def stress(held_out: bool) -> str:
    """Against all of words-ru's labels, as nothing was tuned on them: is the stressed vowel the same in number?"""
    right = first = count = 0
    settings = Settings(language="ru")
    for take in takes("words-ru", True) + takes("words-ru", False):
        grid, reference = grid_of(take, settings), read_grid(take.path.with_suffix(".TextGrid"))
        assert grid is not None
        found = understand(grid, settings, grid.start, grid.end)
        phones = next(tier.items for tier in reference.tiers if tier.name == "phones")
        for word in found.words:
            vowels = [phone for phone in within(phones, word.start, word.end) if phone.label[:1] in tuple("aeiouy")]
            marked = [vowel for vowel in vowels if vowel.label in _STRESSED]
            if word.is_content and word.stress_time is not None and len(vowels) > 1 and len(marked) == 1:
                nearest = min(vowels, key=lambda vowel: abs((vowel.start + vowel.end) / 2 - word.stress_time))
                right, first, count = right + (nearest == marked[0]), first + (vowels[-2] == marked[0]), count + 1
    return f"Right in {right} of {count} content words of several syllables; the last vowel but one would give {first}."


def hour(held_out: bool) -> str:
    """Sentences in random order. Every 50th is spoken but not written, and every 50th written but not spoken."""
    rows = []
    for minutes in (6, 60) if held_out else (6,):
        with tempfile.TemporaryDirectory() as folder:
            sound = Path(folder, "long.wav")
            words = list(_write_long(sound, takes("words-en", held_out), minutes))
            before, command = _children_seconds(), ["align", sound, "--out", Path(folder, "out"), "--language", "en"]
            subprocess.run([sys.executable, "-m", "praat_fujisaki", *command, "--jobs", "1"], check=True)
            share = (_children_seconds() - before) / (60 * minutes)
            megabytes = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
            found = [item for item in read_grid(Path(folder, "out", "long.TextGrid")).tiers[0].items if item.label]
            hits = [_is_found(word, found) for word in words]
            rows.append([f"{minutes} min", f"{share:.3f}", f"{megabytes:.0f} MB", f"{100 * np.mean(hits):.1f} %"])
    return table(["Length", "CPU time / real time", "Memory", "Word starts within 100 ms"], rows)


def _write_long(path: Path, own: list[Take], minutes: int) -> Iterator[tuple[float, str]]:
    """The sound and its transcript; yields the words that are both spoken and written."""
    rng, lines, seconds = np.random.default_rng(1), [], 0.0
    with soundfile.SoundFile(path, "w", 16000, 1) as file:
        for number, index in enumerate(rng.integers(len(own), size=60 * minutes)):
            take = own[index]
            lines += [take.text] * (number % 50 != 10)
            if number % 50 != 35:
                yield from ((seconds + start, word) for start, word in take.words if number % 50 != 10)
                file.write(samples := soundfile.read(take.path)[0])
                seconds += len(samples) / 16000
            if seconds >= 60 * minutes:
                break
    path.with_suffix(".txt").write_text("\n".join(lines), encoding="utf-8")


def _is_found(word: tuple[float, str], found: list[Item]) -> bool:
    close = within(found, word[0] - 0.1, word[0] + 1)
    return any(abs(item.start - word[0]) <= 0.1 and item.label.lower()[:2] == word[1][:2] for item in close)


def _children_seconds() -> float:
    return sum(os.times()[2:4])


PARTS = {part.__name__: part for part in (starts, wrong, meaning, stress, hour)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", default=list(PARTS), metavar="PART")
    parser.add_argument("--tuning", action="store_true")
    args = parser.parse_args()
    for part in args.parts:
        print(PARTS[part](not args.tuning), end="\n\n", flush=True)
