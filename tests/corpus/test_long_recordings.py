from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.result import measure
from praat_fujisaki.estimators import registry
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.pieces import LONGEST, cut, estimate_in_pieces
from tests.support import contour_of


def speech(seconds):
    """A sentence every 3.1 s, with a pause of 0.4 s after it and a voiceless stretch inside."""
    starts = np.arange(0.2, seconds - 2.5, 3.1).tolist()
    accents = [Accent(start + at, start + at + 0.3, 0.3) for start in starts for at in (0.5, 1.8)]
    model = Model(100, 2, 20, 0.9, [Phrase(start - 0.2, 0.5) for start in starts], accents)
    pauses = [(start + 2.7, start + 3.1) for start in starts]
    gaps = [(0, 0.2), *pauses, *((start + 1.2, start + 1.3) for start in starts), (starts[-1] + 2.7, seconds)]
    return model, contour_of(model, seconds, gaps=gaps, noise=0.002), pauses


def test_cuts_fall_in_pauses_and_lose_no_voiced_frame():
    _, contour, pauses = speech(600)
    contour = contour.only([(0, 99.2), (301, 600)])
    spans = cut(contour, None)
    assert max(end - start for start, end in spans) <= LONGEST
    assert sum(contour.part(*span).voiced.sum() for span in spans) == contour.voiced.sum()
    assert all(any(a <= end <= b for a, b in [*pauses, (99, 301)]) for _, end in spans[:-1])


def test_the_text_tells_a_pause_from_a_long_consonant():
    contour = contour_of(Model(100), 40, gaps=[(15, 15.3), (22, 22.2)])
    assert cut(contour, None)[0][1] == pytest.approx(15.15, abs=0.02)
    assert cut(contour, Annotation(stretches=((0, 22), (22.2, 40))))[0][1] == pytest.approx(22.1, abs=0.02)


def test_speech_without_any_pause_is_still_cut():
    spans = cut(contour_of(Model(100), 100), None)
    assert [start for start, _ in spans[1:]] == [end for _, end in spans[:-1]]
    assert len(spans) == 4 and spans[-1][1] == pytest.approx(100)


def test_each_piece_is_handed_its_contour_less_the_commands_before_it():
    truth, contour, _ = speech(200)
    slow = replace(truth, alpha=0.7)  # So that phrase components reach far across the cuts.
    contour = replace(contour, f0=slow.f0(contour.times) * contour.voiced)
    errors = []

    def oracle(part, annotation, settings):
        first, last = part.times[part.voiced][[0, -1]]
        phrases = [p for p in slow.phrases if first - 0.3 < p.t0 < last]
        own = replace(slow, phrases=phrases, accents=[a for a in slow.accents if first < a.t1 < last])
        errors.append(measure(own, part).rmse_st)
        return own

    assert estimate_in_pieces(oracle, contour, None, MethodSettings(fb=100, alpha=0.7, beta=20)) == slow
    assert len(errors) > 6 and max(errors) < 1e-6


def test_ten_times_the_speech_is_at_most_twelve_times_the_work():
    def frames_fitted(seconds):
        sizes = []
        estimate_in_pieces(
            lambda part, *_: sizes.append(part.f0.size) or Model(95), speech(seconds)[1], None, MethodSettings()
        )
        return sum(sizes)

    work = {seconds: frames_fitted(seconds) for seconds in (20, 200, 2000)}
    assert work[200] <= 12 * work[20] and work[2000] <= 12 * work[200]


@pytest.mark.parametrize("name", [name for name, method in registry.METHODS.items() if not method.needs])
def test_a_method_fits_a_long_contour_as_well_as_a_short_one(name):
    truth, contour, _ = speech(34)
    method = registry.find(name)
    model = estimate_in_pieces(method.estimate, contour, None, method.settings_class())
    short = contour.part(0, 6.3)
    alone = measure(method.estimate(short, None, method.settings_class()), short).rmse_st
    assert measure(model, contour).rmse_st < alone + 0.3
    assert len(model.accents) >= 0.8 * len(truth.accents)
