"""Another recording's TextGrid is noticed even if it has the right length."""

import numpy as np
import pytest
import soundfile

from praat_fujisaki.analysis import load
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.settings import Settings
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
