"""Refinement of given commands."""

import tracemalloc

import numpy as np
import pytest

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.estimators.refinement import Settings, refine
from tests.support import contour_of


def test_hours_of_silence_cost_no_memory_and_shift_no_command():
    sentence = contour_of(Model(100, 3, 20, 0.9, (Phrase(0.1, 0.4),), (Accent(0.6, 0.9, 0.3),)), 3).f0
    contour = Contour.from_frames(np.concatenate((sentence, np.zeros(2_000_000 - sentence.size), sentence)))
    phrases = tuple(Phrase(start + 0.14, 0.35) for start in (0, 20_000))
    rough = Model(100, 3, 20, 0.9, phrases, tuple(Accent(start + 0.56, start + 0.95, 0.25) for start in (0, 20_000)))
    refine(contour.part(0, 3), Model(100, 3, 20, 0.9, phrases[:1]), Settings())  # Loads the kernels.
    tracemalloc.start()
    model = refine(contour, rough, Settings())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [phrase.t0 for phrase in model.phrases] == pytest.approx([0.1, 20_000.1], abs=0.005)
    assert [accent.t2 for accent in model.accents] == pytest.approx([0.9, 20_000.9], abs=0.005)
    assert peak < contour.f0.nbytes / 2


def test_a_short_accent_does_not_grow_tall_and_narrow():
    contour = contour_of(Model(100, 3, 20, 0.9, accents=(Accent(0.5, 0.53, 0.9),)), 1.2, noise=0.01)
    accent = refine(contour, Model(100, 3, 20, 0.9, accents=(Accent(0.47, 0.56, 0.3),)), Settings()).accents[0]
    assert accent.aa < 0.45
