"""Tiers that hold pieces, morphemes or glosses, and pauses that are not where the sound has them."""

from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import SpeakerChoice
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.text.annotate import utterances_in
from praat_fujisaki.text.pauses import with_unlabelled_speech, without_swallowed_pauses
from tests.text.grids import grid_of, texts, tier, understood

SPOKEN = "una/3|unidad/6|de/2|ningún/4|género/5"
WORDS = ["una", "unidad", "de", "ningún", "género"]
GLOSSES = "a/3|unity/6|of/2|no/4|kind/5"


@pytest.mark.parametrize(
    "pieces",
    [
        " una/3| uni/3|dad/3| de/2| ningún/4| gén/3|ero/2",
        "▁una/3|▁uni/3|dad/3|▁de/2|▁ningún/4|▁gén/3|ero/2",
        "una/3|uni/3|##dad/3|de/2|ningún/4|gén/3|##ero/2",
        "una/3|uni@@/3|dad/3|de/2|ningún/4|gén@@/3|ero/2",
        "un/2|-a|uni/3|-dad/3|de/2|ningún/4|género/5",
    ],
)
def test_pieces_are_joined(pieces):
    assert understood(tier("words", pieces)).words == understood(tier("words", SPOKEN)).words


def test_a_stray_space_joins_nothing():
    assert texts(understood(tier("words", SPOKEN.replace("de", " de")))) == WORDS


@pytest.mark.parametrize(
    ("other", "labels", "own"),
    [
        ("A_word-gls-en", GLOSSES, "A_word-txt-es"),
        ("A_morph-txt-es", "un/2|a|uni/3|dad/3|de/2|ningún/4|género/5", "A_word-txt-es"),
        ("gl@A", GLOSSES, "wd@A"),
        ("first", "INDF.F/3|unity/6|GEN/2|no.M.SG/4|kind/5", "second"),
        ("first", "un/2|a|unid/3|ad/3|de/2|ningún/4|género/5", "second"),
        ("first", "one/3|unity/6|of/2|any/4|kind/5", "second"),
    ],
)
def test_glosses_and_morphemes_are_not_the_words(other, labels, own):
    assert texts(understood(tier(other, labels), tier(own, SPOKEN), language="es")) == WORDS


def test_a_guess_between_two_tiers_is_told():
    (warning,) = understood(tier("first", GLOSSES), tier("second", SPOKEN)).warnings
    assert "If 'second' holds them, give --tier words=2" in warning


def test_praats_transcriber():
    first = [tier("X/sp1", "who came today/9"), tier("X/sp1/w", "who/3|came/3|today/3")]
    second = [tier("X/sp2", "one of the boys/9", 10), tier("X/sp2/w", "one/2|of the/3|boys/4", 10)]
    everyone = [tier("X", "who came today/9||one of the boys/9"), *first, *second]
    assert texts(understood(*everyone, speaker="sp2")) == ["one", "of", "the", "boys"]
    assert texts(understood(*first)) == ["who", "came", "today"]
    with pytest.raises(SpeakerChoice, match="'sp1', 'sp2'"):
        understood(*everyone)


def test_japanese_words_become_accent_phrases():
    words = tier("words", "水/3|を|マレーシア/6|から/2|/3|買わ/3|ない/2")
    assert texts(understood(words, language="ja")) == ["水を", "マレーシアから", "買わない"]


@pytest.mark.parametrize("text", ["who came today", "水をマレーシアから買わない"])
def test_utterances_wait_for_the_aligner_unless_there_are_words(text):
    said = tier("utterance", f"|{text}/20")
    assert utterances_in(grid_of(said), Settings()) == said.items[1:]
    assert utterances_in(grid_of(said, tier("words", SPOKEN, 1)), Settings()) == ()


def sounding(*spans):
    times = np.arange(240) / 100
    inside = np.any([(times >= start) & (times < end) for start, end in spans], axis=0)
    return replace(Contour.from_frames(120.0 * inside), energy=inside + 0.001, pitch_range=(75, 300))


@pytest.mark.parametrize("words", ["Anna/15|sold/15", "Anna/10|sold/20", "Anna/18|sold/12", "Anna/19|sold/11"])
def test_a_swallowed_pause_is_given_back(words):
    found = without_swallowed_pauses(understood(tier("words", words), language="en"), sounding((0.4, 0.85), (1.45, 2)))
    assert np.ravel(found.stretches) == pytest.approx([0.4, 0.85, 1.45, 2], abs=0.08)
    assert all(word.start <= word.vowel[0] < word.vowel[1] <= word.end for word in found.words)
    assert "run on over a pause" in found.warnings[0]


def test_a_closure_is_no_pause():
    annotation = understood(tier("words", "Anna/15|stopped/15"))
    assert without_swallowed_pauses(annotation, sounding((0, 1.2), (1.4, 2.4))) == annotation


def test_speech_in_a_gap_is_no_pause():
    annotation = understood(tier("words", "Anna/10|/8|melons/12"))
    assert with_unlabelled_speech(annotation, sounding((0, 0.8), (1.44, 2.4))) == annotation
    found = with_unlabelled_speech(annotation, sounding((0, 2.4)))
    assert found.stretches == ((0, 2.4),) and "speech that has no word" in found.warnings[0]


def test_a_function_word_that_was_pushed_into_a_pause_leaves_it():
    annotation = understood(tier("words", "books/11|by/7|means/12"), language="en")
    found = without_swallowed_pauses(annotation, sounding((0, 0.88), (1.44, 2.4)))
    assert np.ravel(found.stretches) == pytest.approx([0, 0.88, 1.4, 2.4], abs=0.01)
