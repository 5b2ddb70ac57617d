import pytest

from praat_fujisaki.core.annotation import Annotation, Phone, Syllable, Word
from praat_fujisaki.text.pairing import pair_syllables, pair_words


def words(text):
    return [Word(index, index + 1, label) for index, label in enumerate(text.split())]


@pytest.mark.parametrize(
    ("first", "second", "named", "agreement"),
    [
        ("Well, it’s the(2) end.", "well it's THE end", "", 1),
        ("I like ice cream", "I like ice-cream", "", 1),
        ("the big dog barks", "the dog barks", "'big' against nothing", 6 / 7),
        ("say cat again", "say dog again now", "'cat' against 'dog', nothing against 'now'", 4 / 7),
        ("ma pa ma ma", "ma ma ma ma", "'pa' against 'ma'", 3 / 4),
        ("yes", "", "'yes' against nothing", 0),
    ],
)
def test_the_words_that_differ_are_named(first, second, named, agreement):
    pairing = pair_words(words(first), words(second))
    assert (pairing.named(), pairing.agreement) == (named, pytest.approx(agreement))


def test_a_word_that_replaces_another_is_its_counterpart():
    pairing = pair_words(words("oh say cat again"), words("say dog again"))
    assert [(a.text, b.text) for a, b in pairing.counterparts] == [("say", "say"), ("cat", "dog"), ("again", "again")]
    assert [(a.start, b.start) for a, b in pairing.same] == [(1, 0), (3, 2)]


def test_syllables_are_paired_from_the_stress_when_one_is_dropped():
    full, short = Word(0, 0.6, "about", vowel=(0.3, 0.5)), Word(1, 1.4, "about", vowel=(1.1, 1.3))
    phones = (Phone(0, 0.1, "ə", True), Phone(0.1, 0.3, "b"), Phone(0.3, 0.5, "aʊ", True), Phone(0.5, 0.6, "t"))
    careful = Annotation((full,), phones, (Syllable(0, 0.1, "ə"), Syllable(0.1, 0.6, "baʊt")))
    pairs = pair_syllables(full, short, (careful, Annotation((short,))))
    assert pairs == [(((0.1, 0.6), (0.3, 0.5)), (None, (1.1, 1.3)))]
    assert [a.vowel for a, _ in pair_syllables(full, full, (careful, careful))] == [(0, 0.1), (0.3, 0.5)]
