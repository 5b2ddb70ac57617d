"""An utterance whose commands lie where its text predicts them."""

import numpy as np

from praat_fujisaki.core.annotation import Annotation, Tone, Word
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Model, Phrase
from tests.support import contour_of

TRUTH = Model(
    90,
    2,
    20,
    0.9,
    (Phrase(-0.3, 0.5), Phrase(2.0, 0.4)),
    (Accent(0.35, 0.62, 0.35), Accent(1.15, 1.42, 0.3), Accent(2.55, 2.82, 0.4), Accent(3.3, 3.55, 0.25)),
)
STRETCHES = ((0.2, 1.9), (2.3, 4.1))


def word(start, end, text, stress=None, content=True):
    vowel = None if stress is None else (stress - 0.04, stress + 0.04)
    return Word(start, end, text, content, vowel, vowel)


TEXT = Annotation(
    words=(
        word(0.2, 0.8, "Anna", 0.47),
        word(0.8, 1.0, "was", 0.9, content=False),
        word(1.0, 1.9, "leaving", 1.27),
        word(2.3, 3.1, "Emily", 2.67),
        word(3.1, 4.1, "wasn't", 3.42),
    ),
    tones=(
        Tone(0.5, "H*", "accent", True, "Anna"),
        Tone(0.9, "L*", "accent", False, "was"),
        Tone(1.3, "L+H*", "accent", True, "leaving"),
        Tone(2.7, "H*", "accent", True, "Emily"),
        Tone(3.45, "!H*", "accent", True, "wasn't"),
    ),
    stretches=STRETCHES,
)


def utterance(model=TRUTH, **options):
    return contour_of(model, 4.3, gaps=((0, 0.2), (1.9, 2.3), (4.1, 4.3)), **options)


def error_st(model, contour):
    residual = contour.log_f0[contour.voiced] - model.log_f0(contour.times[contour.voiced])
    return float(np.sqrt(np.mean(residual**2))) * SEMITONES_PER_NEPER
