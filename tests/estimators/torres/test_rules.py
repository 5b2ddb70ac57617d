"""Each branch of Algorithms 5 and 6, with a case on either side of its threshold."""

import pytest

from praat_fujisaki.estimators.torres import rules
from praat_fujisaki.estimators.torres.residual import Extrema, Point
from praat_fujisaki.estimators.torres.settings import Settings

TABLE_I = Settings()


def around(min_l=(1.9, 0.0), min_r=(2.3, 0.0), max_l=(1.95, 0.2), max_r=(2.2, 0.2)):
    return Extrema(*(Point(*point) for point in (min_l, min_r, max_l, max_r)))


@pytest.mark.parametrize(
    ("left", "right", "next_stress", "end", "reason"),
    [
        ((1.9, 0.08), (2.3, 0.08), 2.6, 4.0, "both valleys high"),
        ((1.9, 0.08), (2.3, 0.06), 2.6, 4.0, None),
        ((0.9, 0.0), (2.3, 0.26), 2.6, 4.0, "right valley high, left far"),
        ((0.9, 0.0), (2.3, 0.24), 2.6, 4.0, None),
        ((1.1, 0.0), (2.3, 0.26), 2.6, 4.0, None),
        ((0.9, 0.26), (2.3, 0.0), 2.4, 2.6, "left valley high and far"),
        ((0.9, 0.26), (2.3, 0.0), 2.4, 2.5, None),
        ((1.1, 0.26), (2.3, 0.0), 2.4, 2.6, None),
        ((1.9, 0.08), (2.3, 0.0), None, 2.6, "last word, left valley high"),
        ((1.7, 0.08), (2.3, 0.0), None, 2.5, "last word, left valley high"),
        ((1.9, 0.08), (2.3, 0.0), None, 2.5, None),
        ((1.9, 0.06), (2.3, 0.0), None, 2.6, None),
        ((1.9, 0.15), (2.3, 0.0), None, 2.5, "last word, left valley very high"),
        ((1.9, 0.15), (2.3, 0.0), None, 2.35, None),
        ((1.9, 0.0), (2.3, 0.26), 3.4, 4.0, "right valley high, next stress far"),
        ((1.9, 0.0), (2.3, 0.26), 3.2, 4.0, None),
    ],
)
def test_algorithm_5(left, right, next_stress, end, reason):
    place = rules.WordPlace(onset=1.8, previous_onset=1.0, next_stress=next_stress, sentence_end=end)
    assert rules.reason_for_phrase(around(left, right), place, TABLE_I) == reason


@pytest.mark.parametrize(
    ("extrema", "previous", "reason"),
    [
        ({}, None, None),
        ({"max_r": (2.03, 0.2)}, None, "first, right nearer"),
        ({"max_r": (2.03, 0.2), "min_r": (2.01, 0.1)}, None, None),
        ({"max_l": (1.95, 0.09)}, None, "first, left low"),
        ({}, 1.5, None),
        ({}, 1.96, "left taken"),
        ({"min_l": (1.98, 0.1)}, 1.5, "valley between"),
        ({"min_l": (1.98, 1.1), "max_l": (1.95, 1.2)}, 1.5, None),
        ({"max_r": (2.06, 0.3)}, 1.5, "right near and higher"),
        ({"max_r": (2.06, 0.25)}, 1.5, None),
        ({"max_r": (2.07, 0.3)}, 1.5, None),
        ({"max_l": (1.95, 0.04)}, 1.5, "left low"),
        ({"max_l": (1.81, 0.26), "min_l": (1.7, 0)}, 1.5, "left before the word"),
        ({"max_l": (1.81, 0.24), "min_l": (1.7, 0)}, 1.5, None),
        ({"max_l": (1.83, 0.26), "min_l": (1.7, 0)}, 1.5, None),
        ({"max_l": (1.81, 0.26), "min_l": (1.7, 0), "max_r": (2.2, 0.04)}, 1.5, None),
    ],
)
def test_algorithm_6_at_a_stress(extrema, previous, reason):
    assert rules.reason_for_right_peak(around(**extrema), 2.0, 1.8, previous, TABLE_I) == reason


@pytest.mark.parametrize(("valley", "level", "time"), [(1.9, 0.1, 1.95), (1.9, 0.3, 2.0), (1.98, 0.1, 2.0)])
def test_algorithm_6_at_a_phrase_end(valley, level, time):
    assert rules.phrase_end_peak(around(min_l=(valley, 0)), Point(2.0, level)).time == time


@pytest.mark.parametrize(("peak", "duration", "erased"), [(0.06, 0.02, False), (0.04, 0.2, True), (0.3, 0.01, True)])
def test_algorithm_6_erases_the_low_and_the_short(peak, duration, erased):
    assert rules.is_erased(peak, duration, TABLE_I) == erased
