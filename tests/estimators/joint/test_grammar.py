"""What the grammars allow and forbid, and the kernels that apply them."""

import itertools
import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki import example, fit
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.estimators.events import prototype_events
from praat_fujisaki.estimators.joint import prior_layout as pr
from praat_fujisaki.estimators.joint.grammar import speech
from praat_fujisaki.estimators.joint.grammar.plan import Plan, Site, Window
from praat_fujisaki.estimators.joint.method import Settings, estimate
from praat_fujisaki.estimators.joint.priors import priors_of
from praat_fujisaki.estimators.joint.siting import assign, site_cost
from praat_fujisaki.estimators.joint.splicing import Solution, is_among, spliced
from praat_fujisaki.estimators.solver import layout as at
from tests.support import ROOT, contour_of
from tests.text.grids import tier, understood
from tests.text_guided_support import TEXT, utterance

PLAIN = Model(90, 3, 20, 0.9, (Phrase(0.0, 0.4), Phrase(2.1, 0.3)), (Accent(0.35, 0.62, 0.35), Accent(2.55, 2.82, 0.4)))


@pytest.mark.parametrize("no_text", [False, True])
def test_the_example_gets_one_command_for_each_accent(no_text):
    from praat_fujisaki.example.make import MODEL

    model = fit(example.SOUND, language="en", no_text=no_text).model
    assert [accent.t1 for accent in model.accents] == pytest.approx([a.t1 for a in MODEL.accents], abs=0.06)
    assert [phrase.t0 for phrase in model.phrases] == pytest.approx([p.t0 for p in MODEL.phrases], abs=0.1)


def test_speech_opens_with_a_phrase_command_even_where_accents_would_do():
    plateaus = replace(PLAIN, phrases=(), accents=(Accent(0.1, 0.62, 0.3), Accent(2.2, 2.82, 0.3)))
    model = estimate(utterance(plateaus, noise=0.03), TEXT, Settings())
    assert model.phrases[0].anchor.word == "Anna" and -0.3 < model.phrases[0].t0 < 0.22


def test_only_the_commands_of_a_close_call_are_contested():
    shared, one, other = (0.0, 0, 0.4, at.PHRASE, 0), (0.3, 0.5, 0.3, at.POSITIVE, 0), (0.3, 0.9, 0.2, at.POSITIVE, 0)
    chosen = Solution(50.0, np.array([shared, one]), np.zeros(4))
    for cost, expected in ((51.0, [False, True]), (70.0, [False, False])):
        best, contested = spliced(None, None, chosen, Solution(cost, np.array([shared, other]), np.zeros(4)))
        assert best is chosen and is_among(chosen.commands, contested).tolist() == expected


def test_a_whispered_stretch_gets_no_command():
    model = estimate(utterance(PLAIN, noise=0.03).only([(0, 2)]), TEXT, Settings())
    assert [phrase.anchor.word for phrase in model.phrases] == ["Anna"] and model.accents[-1].t2 < 2


def test_a_consonants_dip_does_not_split_an_accent():
    contour = utterance(replace(PLAIN, accents=(Accent(1.15, 1.7, 0.4),)), noise=0.02)
    dip = np.exp(-0.5 * ((contour.times - 1.5) / 0.025) ** 2)
    contour = replace(contour, f0=contour.f0 * np.exp(-0.2 * dip), energy=1 - 0.85 * dip)
    assert [a.anchor.word for a in estimate(contour, TEXT, Settings()).accents if 1 < a.t1 < 1.9] == ["leaving"]


def test_a_final_rise_gets_a_command_of_its_own():
    question = replace(PLAIN, accents=(*PLAIN.accents, Accent(3.3, 3.5, 0.25), Accent(3.9, 4.15, 0.4)))
    last = estimate(utterance(question, noise=0.02), TEXT, Settings()).accents[-1]
    assert last.anchor.kind == "phrase-end" and last.t1 == pytest.approx(3.9, abs=0.03)


def japanese_text():
    return understood(
        tier("words", "/3|aoi/6|sakanaga/8|tabetai/8"),
        tier("syllables", "/3|a/2|ˈo/2|i/2|sa/2|ka/2|na/2|ga/2|ta/2|be/2|ˈta/2|i/2"),
        language="ja",
    )


def test_a_japanese_accent_phrase_gets_one_command_that_ends_at_its_nucleus():
    text = japanese_text()
    assert [word.vowel is not None for word in text.words] == [True, False, True]
    steps = (Accent(0.3, 0.58, 0.45), Accent(0.78, 1.05, 0.2), Accent(1.07, 1.35, 0.26), Accent(1.42, 1.86, 0.35))
    contour = contour_of(Model(120, 3, 20, 0.9, (Phrase(0.05, 0.4),), steps), 2, gaps=((0, 0.24),), noise=0.02)
    accents = estimate(contour, text, Settings()).accents
    assert [(a.anchor.kind, a.anchor.word) for a in accents] == [("accent-phrase", word.text) for word in text.words]
    assert [each.word for each in prototype_events(text, contour, "lexical")[1][:3]] == [w.text for w in text.words]
    assert [accents[0].t2, accents[2].t2] == pytest.approx([0.58, 1.86], abs=0.03)


def test_a_voiceless_sound_is_no_pause_but_a_silence_is():
    contour = contour_of(PLAIN, 3, gaps=((0.8, 1.05), (1.8, 2.05)))
    times = contour.times
    energy = np.where(contour.voiced, 0.65 - 0.35 * np.cos(2 * np.pi * times / 0.2), np.where(times < 1.5, 0.2, 0.0))
    contour = replace(contour, energy=energy)
    assert np.ravel(speech.stretches(contour)) == pytest.approx([0, 1.8, 2.05, 3], abs=0.011)
    peaks = [sum(syllable.vowel) / 2 for syllable in speech.syllables(contour)]
    assert peaks[:4] == pytest.approx([0.1, 0.3, 0.5, 0.7], abs=0.02) and not any(0.8 < peak < 1.05 for peak in peaks)


@pytest.mark.parametrize("seed", range(5))
def test_sites_are_assigned_as_cheaply_as_by_trying_every_way(seed):
    random = np.random.default_rng(seed)
    edge = Window(-0.02, 0.02, 0.05, 0.05)
    times = np.sort(random.uniform(0.2, 1.2, 5))
    sites = [Site(edge.between(t, t), edge.between(t + 0.1, t + 0.1), random.uniform(-9, 9), 0.2) for t in times]
    priors = priors_of(Plan.tuned().filled(sites, ()), np.ones(200), 0.0, np.ones((2, 3)), np.ones((3, 2)), False)
    onsets = np.sort(random.integers(20, 120, 3)) * STEP
    commands = np.array([[onset, onset + 0.1, 0.2, at.POSITIVE, 0] for onset in onsets])

    def cost(taken):
        used = [site for site in taken if site != pr.NO_SITE]
        own = [site_cost(priors.sites, s, t, t + 0.1, True) for s, t in zip(taken, onsets, strict=True) if s in used]
        return sum(own) + Plan.tuned().stray_accent * (3 - len(used)) if used == sorted(set(used)) else np.inf

    assert cost(assign(priors, commands)) == pytest.approx(min(map(cost, itertools.product(range(-1, 5), repeat=3))))


@pytest.mark.slow
def test_the_kernels_stay_within_their_arrays():
    """Compiled kernels check no bounds, so here they run as plain Python."""
    program = (
        "from tests.estimators.joint.test_grammar import *\n"
        "contour, text = utterance(PLAIN).part(0, 0.9), TEXT.part(0, 0.9)\n"
        "print(len(estimate(contour, text, Settings(negative_accents=True)).accents))"
    )
    environment = {**os.environ, "NUMBA_DISABLE_JIT": "1"}
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, env=environment, text=True).strip() == "1"


def test_an_expected_accent_is_not_doubted_because_the_contour_is_clean():
    text = japanese_text()
    steps = (Accent(0.3, 0.58, 0.45), Accent(0.78, 1.3, 0.2), Accent(1.42, 1.86, 0.35))
    contour = contour_of(Model(120, 3, 20, 0.9, (Phrase(0.05, 0.4),), steps), 2, gaps=((0, 0.24),), noise=0.002)
    assert [accent.certainty.doubts for accent in estimate(contour, text, Settings()).accents] == [(), (), ()]
