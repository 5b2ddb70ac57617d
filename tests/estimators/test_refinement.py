"""Refinement of given commands."""

import tracemalloc

import numpy as np
import pytest

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.model import Accent, Anchor, Certainty, Model, Phrase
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


@pytest.mark.parametrize("away", [-0.15, 0.15])
def test_a_tone_command_stays_in_its_syllable(away):
    contour = contour_of(Model(100, 3, 20, 0.9, accents=(Accent(0.5 + away, 0.7 + away, 0.3),)), 1.5)
    tone, other = (
        refine(contour, Model(100, 3, 20, 0.9, accents=(Accent(0.5, 0.7, 0.3, anchor=anchor),)), Settings()).accents[0]
        for anchor in (Anchor("tone", "ma1", 0.6, end=0.78, tone="1"), Anchor("content-stress", "ma", 0.6))
    )
    assert (other.t1, other.t2) == pytest.approx((0.5 + away, 0.7 + away), abs=0.01)
    assert 0.448 < tone.t1 < tone.t2 < 0.782


def test_doubts_outlast_refinement_but_standard_errors_do_not():
    contour = contour_of(Model(100, 3, 20, 0.9, accents=(Accent(0.5, 0.7, 0.3),)), 1.5)
    given = Accent(0.52, 0.7, 0.25, certainty=Certainty(0.01, 0.01, 1, doubts=("barely needed",)))
    left = refine(contour, Model(100, 3, 20, 0.9, accents=(given,)), Settings()).accents[0].certainty
    assert left.doubts == ("barely needed",) and np.isnan(left.onset_se)
