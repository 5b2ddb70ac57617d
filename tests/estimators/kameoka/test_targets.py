"""The paper's detection rates (Tables II and I), on the synthetic sets, by the independent scorer."""

import json

import pytest

from praat_fujisaki import analysis
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.model_json import model_to_dict
from tests.support import scorer

PAPER = {"narusawa": (75.7, 64.5), "kameoka": (88.1, 58.3), "kameoka-nonneg": (84.2, 67.9)}


@pytest.mark.slow
@pytest.mark.parametrize("method", PAPER)
@pytest.mark.parametrize(("column", "name"), [(0, "synthetic-clean"), (1, "synthetic-noisy")])
def test_detection_reaches_the_papers(shared, tmp_path, method, column, name):
    folder, settings = shared / "data" / name, Settings(method=method)
    for path in folder.glob("*.f0_ascii"):
        model = analysis.fit(analysis.load(path, settings), settings).model
        (tmp_path / f"{path.stem}.fujisaki.json").write_text(json.dumps(model_to_dict(model)))
    assert scorer().score(folder, tmp_path)["all_detected_0.1"] >= PAPER[method][column]
