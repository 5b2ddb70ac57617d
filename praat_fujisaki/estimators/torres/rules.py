"""The conditions of Algorithms 5 and 6, with the paper's names. Each tells which of its clauses decided."""

from __future__ import annotations

from typing import NamedTuple

from praat_fujisaki.estimators.torres.residual import Extrema, Point
from praat_fujisaki.estimators.torres.settings import Settings


class WordPlace(NamedTuple):
    """A content word in its sentence: its onset, that of the content word before it, and the sentence's end.

    `next_stress` is None for the sentence's last content word.
    """

    onset: float
    previous_onset: float
    next_stress: float | None
    sentence_end: float


def reason_for_phrase(around: Extrema, word: WordPlace, settings: Settings) -> str | None:
    """Algorithm 5: why the valleys around a word's stress ask for a phrase command, if they do."""
    left, right = around.min_l, around.min_r
    after_onset, after_valley = word.sentence_end - word.onset, word.sentence_end - left.time
    far_left = left.time < word.previous_onset
    last = word.next_stress is None
    clauses = {
        "both valleys high": min(left.level, right.level) > settings.theta_f0_1,
        "right valley high, left far": right.level > settings.theta_f0_2 and far_left,
        "left valley high and far": left.level > settings.theta_f0_2 and after_onset > settings.theta_t0_1 and far_left,
        "last word, left valley high": last
        and left.level > settings.theta_f0_1
        and max(after_valley, after_onset) > settings.theta_t0_1,
        "last word, left valley very high": last
        and left.level > 2 * settings.theta_f0_1
        and after_valley > settings.theta_t0_2,
        "right valley high, next stress far": word.next_stress is not None
        and right.level > settings.theta_f0_2
        and abs(word.next_stress - right.time) > settings.theta_t2t1_1,
    }
    return _first_true(clauses)


def reason_for_right_peak(
    around: Extrema, stress: float, word_onset: float, previous_offset: float | None, settings: Settings
) -> str | None:
    """Algorithm 6: why an accent ends at the peak right of its stress; if there is no reason, it takes the left one.

    `previous_offset` is T2 of the candidate before it, and None for the first of a sentence.
    """
    left, right = around.max_l, around.max_r
    to_left, to_right = abs(stress - left.time), abs(stress - right.time)
    if previous_offset is None:
        clauses = {
            "first, right nearer": to_right < to_left and around.min_r.time > right.time,
            "first, left low": left.level < settings.theta_f0_7,
        }
    else:
        clauses = {
            "left taken": previous_offset > left.time,
            "valley between": around.min_l.time > left.time and around.min_l.level < settings.theta_f0_8,
            "right near and higher": settings.theta_t2t1_2 * to_right < to_left
            and left.level < settings.theta_f0_5 * right.level,
            "left low": left.level < settings.theta_f0_3,
            "left before the word": word_onset + settings.theta_t2t1_3 > left.time
            and right.level > settings.theta_f0_3
            and left.level > settings.theta_f0_6,
        }
    return _first_true(clauses)


def phrase_end_peak(around: Extrema, end: Point) -> Point:
    """Algorithm 6: an accent at a phrase end stops at the peak just before it, if F0 has fallen from one."""
    return around.max_l if around.max_l.time > around.min_l.time and around.max_l.level > end.level else end


def is_erased(peak: float, duration: float, settings: Settings) -> bool:
    """Algorithm 6, last test: the peak is too low or the command too short."""
    return peak < settings.theta_f0_3 or duration < settings.theta_t2t1_min - 1e-9


def _first_true(clauses: dict[str, bool]) -> str | None:
    return next((name for name, holds in clauses.items() if holds), None)
