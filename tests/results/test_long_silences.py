"""A result's size follows its voice, however long the silences."""

import json
from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki import analysis
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Model, Phrase
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import save
from tests.support import ROOT

STORED = ROOT / "tests" / "stored" / "result-2" / "far apart.fujisaki.json"
VOICE = np.linspace(130, 110.5, 40)


def result_with(pause):
    """Two stretches of voice, `pause` frames apart."""
    contour = Contour.from_frames(np.concatenate([[0, 0], VOICE, np.zeros(pause), VOICE, [0]]))
    model = Model(100, 3, 20, 0.9, (Phrase(-0.3, 0.25), Phrase(pause / 100 + 0.1, 0.25)))
    return analysis.assess(Recording("far apart", contour), model, Settings())


def assert_same_frames(one, other):
    for name in ("times", "f0", "weight", "energy"):
        assert np.array_equal(getattr(one.recording.contour, name), getattr(other.recording.contour, name)), name


@pytest.mark.parametrize(("pause", "version"), [(5999, 1), (6000, 2), (360_000, 2)])
def test_a_minute_of_silence_is_one_entry(tmp_path, pause, version):
    result = result_with(pause)
    path = save(result, tmp_path)[-1]
    document = json.loads(path.read_text())
    assert document["format_version"] == version
    assert len(document["contour"]["f0"]) == 83 + (pause if version == 1 else 1)
    assert_same_frames(reopen(path), result)


def test_runs_may_touch_each_other_and_the_ends(tmp_path):
    result = result_with(20_000)
    energy = np.repeat([0.5, 0, 0.25, 1], [7000, 7000, 1, 6082])
    result = replace(result, recording=Recording("runs", replace(result.recording.contour, energy=energy)))
    assert_same_frames(reopen(save(result, tmp_path)[-1]), result)


def test_a_stored_result_of_version_2_opens():
    stored, made = reopen(STORED), result_with(360_000)
    assert stored.model == made.model
    assert_same_frames(stored, made)


@pytest.mark.parametrize("run", ["[0]", "[0, -5]", "[0, 1.5]", '["a", 360000]', "[0, 9]", "[0, 99999999999]"])
def test_a_damaged_run_is_refused(tmp_path, run):
    path = tmp_path / STORED.name
    path.write_text(STORED.read_text().replace("[0, 360000]", run, 1))
    with pytest.raises(InputError, match=r"damaged|over the limit"):
        reopen(path)
