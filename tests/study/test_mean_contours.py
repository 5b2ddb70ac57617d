"""The mean contour of a condition, and its band."""

import numpy as np
import pytest
from scipy import stats

from praat_fujisaki.study.contours import Curves
from praat_fujisaki.study.mean_contours import _mean


def utterance(speaker, semitones):
    flat = np.full((1, 2), np.log(100 * 2 ** (semitones / 12)))
    curves = Curves("word", [{"ap": 0.3}], flat, True, flat, flat * 0, flat * 0, flat * 0)
    return {"speaker": speaker, "file": f"{speaker}{semitones}"}, curves


def test_each_speaker_counts_once_and_the_band_is_the_t_interval_over_speakers():
    members = [utterance("a", 1), utterance("a", 3), utterance("b", 4), utterance("c", 9)]
    mean = _mean(members, dict.fromkeys("abc", 100))
    assert mean.f0 == pytest.approx([5, 5])
    assert (mean.f0 + mean.band)[0] == pytest.approx(stats.ttest_1samp([2, 4, 9], 0).confidence_interval().high)
