"""ToBI labels and break indices."""

import pytest

from praat_fujisaki.text.tobi import parse
from tests.text.grids import BEAT, points, tier, understood

WORDS = tier("words", "Mary/4|ran/3|/2|home/3")
PHONES = tier("phones", "M|EH1|R|IY0|R|AE1|N|sil/2|HH|OW1|M")


@pytest.mark.parametrize(
    ("kind", "labels"),
    [
        ("accent", "H* L* L+H* L*+H H+!H* !H* L+!H* L*+!H *? X*? H*+L H+L* ^H* L+^H* L+<H* L+>H* L+¡H* H*L L*H L+H*+L"),
        ("phrase", "H- L- !H- X-? HH- LH- M- ^H-"),
        ("boundary", "L-L% L-H% H-H% H-L% !H-L% H% X%? LH% HL% LHL% M% L%H% L-% H-% H-^H% !HL% H!H% L!H% ¡H% %"),
        ("initial", "%H %L"),
    ],
)
def test_labels_are_read_by_their_structure(kind, labels):
    for label in labels.split():
        assert parse(label) == ((kind, label),)


@pytest.mark.parametrize("label", ["HiF0", "<", ">", "%r", "(breathy)", "hello", "well-", "3-", "50%", "H"])
def test_what_is_no_tone(label):
    assert parse(label) == ()


def summary(annotation):
    return [(round(t.time / BEAT, 1), t.label, t.kind, t.is_high, t.word) for t in annotation.tones]


def test_a_point_tier():
    marks = (
        (0, "%H"),
        (1.4, "l+h*"),
        (2, "HiF0"),
        (4.2, "H-"),
        (5.5, "L* (creak, Hz low)"),
        (7.3, "L-L\\% "),
        (10.5, "H*L-H%"),
    )
    annotation = understood(WORDS, PHONES, points("", *marks))
    assert summary(annotation) == [
        (0, "%H", "initial", True, "Mary"),
        (1.4, "L+H*", "accent", True, "Mary"),
        (4.2, "H-", "phrase", True, "Mary"),
        (5.5, "L*", "accent", False, "ran"),
        (7.3, "L-L%", "boundary", False, "ran"),
        (10.5, "H*", "accent", True, "home"),
        (10.5, "L-H%", "boundary", True, "home"),
    ]
    assert annotation.tones[1].syllable == (0, 2 * BEAT)


def test_an_interval_tier_puts_accents_on_the_stressed_vowel_and_edge_tones_at_the_end():
    annotation = understood(WORDS, PHONES, tier("ToBI", "(L+)H*/4|/5|L* H-^H%/3"), tier("BI", "1/4|3-/3|/2|4/3"))
    assert summary(annotation) == [
        (1.5, "L+H*", "accent", True, "Mary"),
        (10.5, "L*", "accent", False, "home"),
        (12, "H-^H%", "boundary", True, "home"),
    ]
    assert [(round(mark.time / BEAT), mark.index) for mark in annotation.breaks] == [(4, 1), (7, 3), (12, 4)]


def test_accents_and_edge_tones_on_tiers_of_their_own():
    annotation = understood(
        WORDS, points("edges", (12, "L%")), points("accent", (1, "H*")), points("2nd rater", (2, "L*"))
    )
    assert [tone.label for tone in annotation.tones] == ["H*", "L%"]


def test_digits_are_breaks_only_at_the_ends_of_words():
    assert [mark.index for mark in understood(WORDS, points("x", (4, "1"), (7.1, "3p"), (12, "4"))).breaks] == [1, 3, 4]
    assert understood(WORDS, points("x", (1, "1"), (5, "3"), (10, "4"))).breaks == ()
