"""Make the example again: `python -m praat_fujisaki.example.make`.

Praat's eSpeak synthesiser speaks the sentence and gives the phones' times. Its own intonation is then replaced, by
overlap-add, with the contour of `MODEL` plus a slow random wobble. So the example's true commands are known, and it is
easier to fit than natural speech.
"""

from __future__ import annotations

import numpy as np
from parselmouth.praat import call

from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.example import SENTENCE, SOUND, TEXTGRID
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from praat_fujisaki.render.resynthesis import write_wav

# Each word's number of phones, and which of them is the stressed vowel.
_WORDS = (
    *((6, 3), (3, 1), (2, None), (7, 1)),
    *((3, None), (5, 0), (3, None), (4, 2), (1, None), (5, 1), (2, None), (2, None), (5, 1)),
)
MODEL = Model(
    fb=88,
    alpha=3,
    beta=20,
    phrases=(Phrase(-0.2, 0.42), Phrase(1.5, 0.3)),
    accents=(
        Accent(0.16, 0.4, 0.32),
        Accent(0.84, 1.13, 0.46),
        Accent(1.83, 2.08, 0.36),
        Accent(2.75, 2.96, 0.27),
        Accent(3.3, 3.53, 0.42),
    ),
)


def main() -> None:
    voice = call("Create SpeechSynthesizer", "English (America)", "Male1")
    call(voice, "Speech output settings", 16000, 0.0, 1.0, 1.0, 150, "IPA")
    made = {thing.class_name: thing for thing in call(voice, "To Sound", SENTENCE, "yes")}
    sound = made["Sound"].extract_part(0, 4.0)
    times = np.arange(0, sound.xmax, 0.01)
    wobble = np.convolve(np.random.default_rng(1).normal(0, 0.012, times.size), np.hanning(7) / 1.5, "same")
    tier = call("Create PitchTier", "model", 0, sound.xmax)
    for time, hertz in zip(times, np.exp(MODEL.log_f0(times) + wobble), strict=True):
        call(tier, "Add point", time, hertz)
    manipulation = call(sound, "To Manipulation", 0.01, 60, 300)
    call([manipulation, tier], "Replace pitch tier")
    write_wav(call(manipulation, "Get resynthesis (overlap-add)"), SOUND)
    write_grid(_grid(read_grid(made["TextGrid"]).tiers[-1], sound.xmax), TEXTGRID)


def _grid(synthesised: Tier, end: float) -> Grid:
    """Words rebuilt from the phones, because the synthesiser's own word boundaries fall inside phones."""
    waiting = [Item(round(start, 3), round(stop, 3), label) for start, stop, label in synthesised.items if label]
    words, phones = [], []
    for text, (count, stressed) in zip(SENTENCE.split(), _WORDS, strict=True):
        own, waiting = waiting[:count], waiting[count:]
        words.append(Item(own[0].start, own[-1].end, text.strip(",.")))
        phones += [phone._replace(label=f"ˈ{phone.label}") if i == stressed else phone for i, phone in enumerate(own)]
    return Grid(0, end, (Tier("words", tuple(words)), Tier("phones", tuple(phones))))


if __name__ == "__main__":
    main()
