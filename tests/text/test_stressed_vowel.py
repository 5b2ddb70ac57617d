"""Another recording's TextGrid is noticed even if it has the right length."""

from dataclasses import replace

import numpy as np
import pytest
import soundfile

from praat_fujisaki.analysis import load
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.textgrid import read_grid
from tests.support import SHARED, require


def warnings_with(spans):
    times = np.arange(32000) / 8000
    spoken = ((times > 0.2) & (times < 1.5)) | ((times > 2.0) & (times < 3.8))
    sound = 0.3 * np.sin(2 * np.pi * (150 - 4 * times) * times) * spoken
    grid = Grid(0, 4, (Tier("words", tuple(Item(*span, "word") for span in spans)),))
    return load((sound, 8000), Settings(), textgrid=grid).warnings


def test_pauses_must_agree():
    assert warnings_with([(0.2, 0.8), (0.8, 1.5), (2.0, 3.8)]) == ()
    assert "do not line up" in warnings_with([(0.2, 1.2), (1.2, 2.4), (2.9, 3.8)])[0]
    assert "where the TextGrid labels no speech" in warnings_with([(0.2, 0.8), (0.8, 1.5)])[0]


@pytest.mark.parametrize("name", ["de-read/03b09Nc", "en-read/LJ001-0006"])
def test_vowels_must_lie_on_the_voice(name):
    path = SHARED / "data" / f"{name}.flac"
    require(path.is_file(), "the folder ../shared is missing")
    samples, rate = soundfile.read(path)
    grid = path.with_suffix(".TextGrid")
    assert load((samples, rate), Settings(), textgrid=grid).warnings == ()
    assert "do not line up" in load((samples[::-1], rate), Settings(), textgrid=grid).warnings[0]


def warnings_for_words(words, shift=0.0):
    """Twelve words of 0.4 s, each of which sounds like "tata"."""
    times = np.arange(41600) / 8000
    spoken = (times > 0.2) & (times < 5.0) & ((times - shift) % 0.2 > 0.09)
    sound = 0.3 * np.sin(2 * np.pi * (150 - 4 * times) * times) * spoken
    items = tuple(Item(0.2 + 0.4 * index, 0.6 + 0.4 * index, word) for index, word in enumerate(words * 3))
    return load((sound, 8000), Settings(), textgrid=Grid(0, 5.2, (Tier("words", items),))).warnings


@pytest.mark.parametrize("words", [["Tata", "kipu", "sofá", "potter,"], ["tətə", "ʃɛpɔ", "ˈkʊki", "θɪsi"]])
def test_spelling_must_follow_the_voice(words):
    assert warnings_for_words(words) == ()
    assert "as their spelling suggests" in warnings_for_words(words, shift=0.1)[0]


@pytest.mark.parametrize("words", [["word"] * 4, ["ta1", "ta2", "ta3", "ta4"], ["папа", "тётя", "кофе", "сито"]])
def test_labels_that_do_not_tell_their_sounds_are_not_judged(words):
    assert not any("line up" in warning for warning in warnings_for_words(words, shift=0.1))


def test_words_alone_tell_a_real_recording_from_another():
    path = SHARED / "data" / "de-read" / "03b09Nc.flac"
    require(path.is_file(), "the folder ../shared is missing")
    samples, rate = soundfile.read(path)
    grid = read_grid(path.with_suffix(".TextGrid"))
    grid = replace(grid, tiers=tuple(tier for tier in grid.tiers if tier.name == "words"))
    assert load((samples, rate), Settings(), textgrid=grid).warnings == ()
    assert "as their spelling suggests" in load((samples[::-1], rate), Settings(), textgrid=grid).warnings[0]
