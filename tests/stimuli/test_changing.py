from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki import change, continuum
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.model import Accent, Anchor, Model, Phrase
from tests.stimuli_support import MODEL, recording_in, result_of

RISE = Accent(1.7, 1.9, 0.5)


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return result_of(recording_in(tmp_path_factory.mktemp("speech")))


def amplitudes(model):
    return [p.ap for p in model.phrases] + [a.aa for a in model.accents]


@pytest.mark.parametrize(
    ("choice", "expected"),
    [
        ({}, [0.8, 0.4, 0.6, 0.8]),
        ({"commands": "phrase"}, [0.8, 0.4, 0.3, 0.4]),
        ({"commands": "accent"}, [0.4, 0.2, 0.6, 0.8]),
        ({"time_range": (0.5, 1.4)}, [0.4, 0.4, 0.3, 0.8]),
        ({"word": "mundo"}, [0.4, 0.4, 0.3, 0.4]),
        ({"word": "OLA\u0301", "commands": "accent"}, [0.4, 0.2, 0.6, 0.8]),
        ({"word": "olá#1"}, [0.8, 0.2, 0.6, 0.4]),
        ({"word": "olá#2"}, [0.4, 0.2, 0.3, 0.8]),
    ],
)
def test_only_the_chosen_commands_are_scaled(result, choice, expected):
    assert amplitudes(change(result, scale=2, **choice)) == expected


def test_an_anchor_decides_the_word(result):
    early = replace(MODEL.phrases[1], anchor=Anchor("inserted-phrase", "olá", 1.1))
    anchored = replace(result, model=replace(MODEL, phrases=(MODEL.phrases[0], early)))
    assert amplitudes(change(anchored, remove=True, word="olá#2")) == [0.4, 0.3]


def test_a_shift_moves_the_contour():
    times = np.linspace(0, 2, 50)
    assert change(MODEL, shift=-0.08).f0(times) == pytest.approx(MODEL.f0(times + 0.08))


def test_accents_can_be_chosen_by_sign():
    model = replace(MODEL, accents=(Accent(0.1, 0.2, -0.2), *MODEL.accents))
    assert change(model, remove=True, commands="negative") == MODEL
    assert amplitudes(change(model, remove=True, commands="positive")) == [0.4, 0.2, -0.2]


def test_a_new_constant_also_replaces_the_commands_own():
    model = Model(100, 2, 20, 0.9, (Phrase(0, 0.4, 1.5),), (Accent(0.2, 0.5, 0.3, 35),))
    expected = Model(120, 3, 15, 0.9, (Phrase(0, 0.4),), (Accent(0.2, 0.5, 0.3),))
    assert change(model, fb=120, alpha=3, beta=15) == expected


def test_a_constant_can_be_set_for_some_commands():
    model = change(MODEL, beta=35, time_range=(1, 2))
    assert (model.beta, [a.beta for a in model.accents]) == (20, [None, 35])


@pytest.mark.parametrize(
    ("keywords", "error", "message"),
    [
        ({}, UsageError, "Say what to change"),
        ({"scale": float("nan")}, UsageError, "must be a number"),
        ({"fb": -5}, UsageError, "must lie between"),
        ({"scale": 2, "remove": True}, UsageError, "Choose one"),
        ({"fb": 90, "word": "mundo"}, UsageError, "whole utterance"),
        ({"beta": 30, "word": "mundo"}, UsageError, "none of them was chosen"),
        ({"scale": 2, "commands": "accents"}, UsageError, "Did you mean 'accent'"),
        ({"scale": 2, "time_range": (2, 1)}, UsageError, "later end"),
        ({"scale": 2, "word": "lua"}, InputError, "take.wav: the word 'lua' does not occur. The words are: Olá,"),
        ({"scale": 2, "word": "olá#3"}, InputError, "olá#2"),
        ({"scale": 2, "word": "mundo", "commands": "accent"}, InputError, r"some at: 0.43 s \(Olá,\), 1.35 s"),
        ({"remove": True, "commands": "negative"}, InputError, "no negative accent commands"),
    ],
)
def test_a_change_that_would_do_nothing_or_nonsense_is_refused(result, keywords, error, message):
    with pytest.raises(error, match=message):
        change(result, **keywords)


def test_a_word_needs_text():
    with pytest.raises(InputError, match="word tier"):
        change(MODEL, scale=2, word="mundo")


def test_a_continuum_has_equal_steps_and_both_ends(result):
    models = continuum(result, 5, scale=(-1, 1), word="olá#2")
    assert [amplitudes(model) for model in models] == [[0.4, 0.2, 0.3, aa] for aa in (-0.4, -0.2, 0, 0.2, 0.4)]
    assert [model.fb for model in continuum(MODEL, 3, fb=(100, 400))] == [100, 200, 400]
    assert [model.accents[0].aa for model in continuum(MODEL, 4, remove=True)] == pytest.approx([0.3, 0.2, 0.1, 0])


def test_a_continuum_between_two_models():
    second = change(MODEL, scale=2, shift=0.1, fb=144, alpha=2)
    first, middle, last = continuum(MODEL, 3, to=second)
    assert (first, last) == (MODEL, second)
    assert middle == change(MODEL, scale=1.5, shift=0.05, fb=120, alpha=2.5)


def test_a_command_that_one_model_lacks_fades_in_or_out():
    second = replace(MODEL, phrases=MODEL.phrases[:1], accents=(Accent(0.8, 0.9, 0.2), Accent(1.3, 1.6, 0.2), RISE))
    first, middle, last = continuum(MODEL, 3, to=second)
    assert (first, last) == (MODEL, second)
    assert middle.phrases[1] == Phrase(0.95, 0.1)
    moving = Accent(1.25, 1.55, 0.3)
    assert middle.accents == (Accent(0.3, 0.55, 0.15), Accent(0.8, 0.9, 0.1), moving, replace(RISE, aa=0.25))


@pytest.mark.parametrize(
    ("steps", "keywords", "error", "message"),
    [
        (1, {"scale": (0, 1)}, UsageError, "from 2 to"),
        (3, {"scale": 2}, UsageError, "two numbers"),
        (3, {"scale": (1, 1)}, UsageError, "both ends"),
        (3, {"scal": (0, 1)}, UsageError, "Did you mean 'scale'"),
        (3, {}, UsageError, "Say what varies"),
        (40, {"scale": (0, 1), "fb": (90, 100)}, UsageError, "1600 stimuli"),
        (3, {"fb": (0, 100)}, UsageError, "must lie between"),
        (3, {"to": MODEL}, InputError, "are the same"),
    ],
)
def test_a_continuum_that_cannot_be_made_is_refused(steps, keywords, error, message):
    with pytest.raises(error, match=message):
        continuum(MODEL, steps, **keywords)
