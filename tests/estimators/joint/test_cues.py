"""Which way each cue to an accent points, and where words invite a phrase."""

import numpy as np
import pytest

from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.estimators.joint.grammar import cues, phrasing

WORDS = [
    Word(0.0, 0.3, "in", is_content=False, vowel=(0.1, 0.2)),
    Word(0.3, 0.6, "the", is_content=False, vowel=(0.4, 0.5)),
    Word(0.6, 1.1, "garden", is_content=True, vowel=(0.7, 0.85)),
    Word(1.1, 1.4, "of", is_content=False, vowel=(1.2, 1.3)),
    Word(1.4, 1.7, "it", is_content=False, vowel=(1.5, 1.6)),
]


def measured(times, semitones):
    """The cues of the words, of which "garden" is the loudest."""
    frames = np.arange(170) / 100
    f0 = 100 * 2 ** (np.interp(frames, times, semitones) / 12)
    energy = np.where((frames > 0.65) & (frames < 1.05), 1.0, 0.4)
    contour = Contour(first=0.0, f0=f0, weight=np.ones(170), energy=energy, start=0.0, end=1.7)
    return cues.measure(contour, WORDS)


PEAK = ((0.68, 0.85, 0.95), (0, 6, 0))
STEP_DOWN = ((0.7, 0.9), (6, 0))


@pytest.mark.parametrize(
    ("cue", "shape"),
    [
        ("duration", PEAK),
        ("duration against neighbours", PEAK),
        ("loudness", PEAK),
        ("loudness against neighbours", PEAK),
        ("pitch range", PEAK),
        ("pitch peak", PEAK),
        ("peak against the one before", PEAK),
        ("peak against the one after", PEAK),
        ("height over the valleys", PEAK),
        ("rise in the vowel", PEAK),
        ("fall after the vowel", PEAK),
        ("pitch before", STEP_DOWN),
        ("step down", STEP_DOWN),
        ("fall through the vowel", STEP_DOWN),
    ],
)
def test_a_cue_is_positive_where_the_word_has_what_it_names(cue, shape):
    assert measured(*shape)[2][cue] > 0.3


def test_cues_of_place_and_class():
    words = measured((1.3, 1.5), (0, 6))
    assert [word["content word"] for word in words] == [0, 0, 1, 0, 0]
    assert [word["after a content word"] for word in words] == [0, 0, 0, 1, 0]
    assert [word["after a pause"] for word in words] == [1, 0, 0, 0, 0]
    assert [word["before a pause"] for word in words] == [0, 0, 0, 0, 1]
    assert [word["time since a pause"] for word in words] == pytest.approx([0, 0.3, 0.6, 1, 1])
    assert [word["height before a pause"] for word in words] == [0, 0, 0, 0, 1.5]


@pytest.mark.parametrize("weights", ["words", "words of unknown class", "syllables"])
def test_only_the_long_loud_word_with_a_peak_sounds_accented(weights):
    odds = cues.log_odds(measured(*PEAK), cues.learned()[weights])
    assert [each > 0 for each in odds] == [False, False, True, False, False]


def test_a_phrase_rather_begins_with_a_function_word_than_ends_in_one():
    kinds = [True, False, True, True]
    words = [Word(index, index + 1, "word", is_content=kind) for index, kind in enumerate(kinds)]
    before_function_word, after_function_word, between_content_words = phrasing.between_words(words)
    assert before_function_word.cost < between_content_words.cost < after_function_word.cost


def test_punctuation_invites_a_phrase_even_after_a_function_word():
    words = [Word(0, 1, "it", is_content=False, punctuation=","), Word(1, 2, "dear"), Word(2, 3, "friend")]
    after_comma, plain = phrasing.between_words(words)
    assert after_comma.cost < plain.cost
