"""A synthetic study of focus. Praat's eSpeak speaks, and known commands then replace its intonation."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from parselmouth.praat import call

from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.formats.textgrid import read_grid

EFFECT = 0.2  # Of narrow focus on the last word's Aa, on average over all speakers there could be.
# Each begins and ends with a word that is stressed on its first syllable, and the last has two.
SENTENCES = (
    "Emily borrowed the lemon.",
    "Melanie wanted the mirror.",
    "Oliver noticed the melon.",
    "Daniel remembered the number.",
)
# name: (eSpeak's voice, Fb)
SPEAKERS = {
    "f1": ("Female1", 165),
    "f2": ("Female2", 180),
    "f3": ("Female4", 150),
    "m1": ("Male1", 88),
    "m2": ("Male2", 100),
    "m3": ("Male3", 95),
}
_VOWELS = "aeiouæɑɒɔəɛɜɪʊʌɐɚ"


def readings() -> Iterator[tuple[str, str, Any]]:
    """The name, the sentence and the sound of each recording."""
    rng = np.random.default_rng(1)
    for speaker, (voice, fb) in SPEAKERS.items():
        synthesiser = call("Create SpeechSynthesizer", "English (America)", voice)
        call(synthesiser, "Speech output settings", 16000, 0.0, 1.0, 1.0, 140, "IPA")
        alpha, beta, effect = rng.uniform(2.5, 3.2), rng.uniform(18, 23), rng.normal(EFFECT, 0.04)
        for item, sentence in enumerate(SENTENCES, 1):
            made = {thing.class_name: thing for thing in call(synthesiser, "To Sound", sentence, "yes")}
            phones = [phone for phone in read_grid(made["TextGrid"]).tiers[-1].items if phone.label]
            vowels = [phone.start for phone in phones if phone.label[0] in _VOWELS]
            sound = made["Sound"].extract_part(-0.2, phones[-1].end + 0.2)
            manipulation = call(sound, "To Manipulation", 0.01, 60, 400)
            for focus, gain in (("broad", 0.0), ("narrow", effect)):
                onsets = np.array([vowels[0], vowels[-2]]) + 0.2 + rng.normal(-0.05, 0.015, 2)
                sizes = rng.normal([0.3, 0.25 + gain], 0.04)
                accents = tuple(Accent(t1, t1 + 0.2, aa) for t1, aa in zip(onsets, sizes, strict=True))
                model = Model(fb, alpha, beta, phrases=(Phrase(-0.05, rng.normal(0.3, 0.04)),), accents=accents)
                yield f"{speaker}_{item}_{focus}", sentence, _intoned(manipulation, model, sound.xmax, rng)


def _intoned(manipulation: Any, model: Model, end: float, rng: np.random.Generator) -> Any:
    times = np.arange(0, end, 0.03)
    tier = call("Create PitchTier", "model", 0, end)
    for time, hertz in zip(times, model.f0(times) * np.exp(rng.normal(0, 0.008, times.size)), strict=True):
        call(tier, "Add point", time, hertz)
    call([manipulation, tier], "Replace pitch tier")
    return call(manipulation, "Get resynthesis (overlap-add)")
