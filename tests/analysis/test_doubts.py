"""A stretch that a model cannot explain is flagged, with the place and the reason."""

from dataclasses import replace

import pytest

from praat_fujisaki.analysis.doubts import doubts_about
from praat_fujisaki.core.model import Accent, Anchor, Model, Phrase
from praat_fujisaki.core.result import measure
from tests.support import contour_of

MODEL = Model(100, phrases=(Phrase(-0.2, 0.6),), accents=(Accent(0.3, 0.9, 0.3),))


def doubts(model, truth, **options):
    contour = contour_of(truth, 2.0)
    return " ".join(doubts_about(model, contour, measure(model, contour), **options))


@pytest.mark.parametrize(
    ("missed", "place", "reason"),
    [
        (Accent(1.3, 1.6, 0.5), "at 1.", "no accent command stands there"),
        (Accent(1.2, 1.9, 0.22), "at 1.", "no accent command stands there"),
        (Accent(1.3, 1.6, -0.5), "at 1.", "dips there under Fb and the phrase commands"),
        (Accent(0.5, 0.7, 0.5), "at 0.", "one accent command cannot follow F0"),
    ],
)
def test_a_missed_movement_is_placed_and_explained(missed, place, reason):
    truth = replace(MODEL, accents=(*MODEL.accents, missed))
    assert f"most {place}" in doubts(MODEL, truth) and reason in doubts(MODEL, truth)
    assert doubts(MODEL, truth, given=True).count("check the commands there") == 1
    assert "creak" not in doubts(MODEL, truth, given=True)


@pytest.mark.parametrize(("word_at", "flagged"), [(0.3, False), (1.5, True), (-0.8, True)])
def test_a_command_far_from_its_word_is_flagged(word_at, flagged):
    model = replace(MODEL, phrases=(Phrase(-0.2, 0.6, anchor=Anchor("pause", "Anna", word_at)),))
    assert ("phrase command at -0.20 s lies far from the word" in doubts(model, MODEL)) == flagged
    assert doubts(model, MODEL, given=True) == ""
