"""How many wrong tone labels are caught, and how often a right one is doubted.

In each recording of heard-zh, one full tone in eight is replaced by another, at random. The lexicon's tones count as
right, although a reader or the aligner may have erred.
"""

from __future__ import annotations

import random
from collections import Counter
from dataclasses import replace

import heard

from praat_fujisaki import analysis
from praat_fujisaki.analysis.tones import with_heard_tones
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings

FULL_TONES = "1234"
SWAPPED = 1 / 8
ROUNDS = 5


def counts(recordings: list[Recording]) -> Counter[str]:
    chance, found = random.Random(0), Counter[str]()
    for recording in recordings * ROUNDS:
        assert recording.annotation is not None
        truth, given = recording.annotation.tone_syllables, []
        for syllable in truth:
            if syllable.tone in FULL_TONES and not syllable.choices and chance.random() < SWAPPED:
                wrong = chance.choice(FULL_TONES.replace(syllable.tone, ""))
                syllable = replace(syllable, written=wrong, tone=wrong)
            given.append(syllable)
        checked = with_heard_tones(replace(recording.annotation, tone_syllables=tuple(given)), recording.contour)
        for true, syllable in zip(truth, checked.tone_syllables, strict=True):
            if true.tone in FULL_TONES:
                kind = "right" if syllable.written == true.written else "wrong"
                found.update({kind: 1, f"{kind} flagged": bool(syllable.better)})
                found["mended"] += kind == "wrong" and syllable.better == true.tone
    return found


def shares(found: Counter[str]) -> dict[str, float]:
    return {
        "Wrong tones flagged": 100 * found["wrong flagged"] / found["wrong"],
        "Of those, with the right tone named": 100 * found["mended"] / found["wrong flagged"],
        "Right tones flagged": 100 * found["right flagged"] / found["right"],
    }


def load(*, held_out: bool) -> list[Recording]:
    return [analysis.load(path, Settings(language="zh")) for path in heard.recordings("heard-zh", held_out=held_out)]
