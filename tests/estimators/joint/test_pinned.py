"""The commands of a few real recordings, so that a change in the grammar or the tracker does not go unseen.

They are joint's own, checked in pictures by a model, and no ground truth. After a change that is meant, look at the
pictures, and pin the commands anew with `python -m tests.estimators.joint.test_pinned`.
"""

import json
from pathlib import Path

import numpy as np
import pytest

from praat_fujisaki import fit
from tests.support import SHARED

PINS = Path(__file__).with_name("pinned.json")
RECORDINGS = {
    "heard-de/03b02Na": "de",
    "heard-de-acted/13a01Fd": "de",
    "en-read/LJ001-0004": "en",
    "pt-read/portuguese_m001_0029": "pt",
}


def values(name):
    path = SHARED / "data" / f"{name}.flac"
    model = fit(path, path.with_suffix(".TextGrid"), language=RECORDINGS[name]).model
    return {
        "constants": [model.fb, model.alpha, model.beta],
        "phrases": [[each.t0, each.ap] for each in model.phrases],
        "accents": [[each.t1, each.t2, each.aa] for each in model.accents],
    }


@pytest.mark.parametrize("name", RECORDINGS)
def test_a_real_recording_keeps_its_commands(shared, name):
    found, pinned = values(name), json.loads(PINS.read_text())[name]
    assert found["constants"] == pytest.approx(pinned["constants"], rel=0.03)
    for kind in ("phrases", "accents"):
        assert np.array(found[kind]) == pytest.approx(np.array(pinned[kind]), abs=0.03)


if __name__ == "__main__":
    lines = (f'"{name}": {json.dumps(values(name))}' for name in RECORDINGS)
    PINS.write_text("{\n" + ",\n".join(lines) + "\n}\n")
