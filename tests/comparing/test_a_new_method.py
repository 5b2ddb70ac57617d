"""A method that is only a module and a line in the registry works in every front end."""

import re
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import praat_fujisaki as fujisaki
from praat_fujisaki.estimators.base import MethodSettings
from praat_fujisaki.estimators.registry import METHODS, Method
from praat_fujisaki.plugin.handlers import compare_folder
from praat_fujisaki.plugin.handlers.compare import METHODS_WITH_A_BOX
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from tests.corpus_support import fit, model_of, table, write_contour
from tests.support import ROOT
from tools import praat_side

SCRIPTS = ROOT / "praat_plugin" / "scripts"


@pytest.fixture
def corpus(tmp_path, monkeypatch):
    """A folder with one contour, and the method "newcomer" in the registry."""
    module = SimpleNamespace(Settings=MethodSettings, estimate=lambda contour, annotation, settings: model_of(123))
    monkeypatch.setitem(sys.modules, "praat_fujisaki.estimators.newcomer", module)
    monkeypatch.setitem(METHODS, "newcomer", Method("newcomer", "newcomer", "a method that came later"))
    return write_contour(tmp_path / "in" / "take.f0_ascii").parent


def compare_in_the_form(corpus, more_options):
    """What the form shows with only mixdorff ticked."""
    fields = {"recordings_folder": corpus, "results_folder": corpus.parent / "out", "methods": "mixdorff "}
    fields["more_options"] = f"--jobs 1 --figure none {more_options}"
    request = Request("compare_folder", {name: str(value) for name, value in fields.items()}, (), Path(), Path())
    reply, shown = Reply(corpus.parent / "request"), []
    reply.info = shown.append
    compare_folder.handle(request, reply)
    return "\n".join(shown)


def test_on_the_command_line_and_in_python(corpus, tmp_path):
    assert fit(corpus, tmp_path / "out", "--method", "newcomer", "--tables") == 0
    assert [(row["method"], float(row["fb"])) for row in table(tmp_path / "out", "recordings")] == [("newcomer", 123)]
    assert "newcomer" in fujisaki.write_report(tmp_path / "out").read_text(encoding="utf-8")
    assert fujisaki.compare(corpus, ["newcomer"], jobs=1).results["newcomer"].model.fb == 123


def test_the_compare_form_says_how_to_reach_it(corpus):
    advice = re.search("write in More options: (.*)", compare_in_the_form(corpus, ""))[1]
    assert "no box" not in compare_in_the_form(corpus, advice)
    assert [row["method"] for row in table(corpus.parent / "out", "comparison")] == ["mixdorff", "newcomer"]


@pytest.mark.parametrize("script", ["compare.praat", "compare_folder.praat"])
def test_the_boxes_are_those_that_the_advice_counts_on(script):
    boxes = re.findall(r"^ +boolean ([a-z]\w+)", (SCRIPTS / script).read_text(encoding="utf-8"), re.M)
    assert [box.replace("_", "-") for box in boxes] == list(METHODS_WITH_A_BOX)


def test_the_generator_puts_it_into_the_forms_and_the_dialogs(corpus):
    made = dict(praat_side.files(ROOT))
    for script in ("fit", "fit_folder", "editor_fit"):
        assert re.findall(r"^ +option (\S+)", made[f"praat_plugin/scripts/{script}.praat"], re.M) == list(METHODS)
    assert 'kameoka-nonneg,newcomer"' in made["praat_plugin/procedures/generated.proc"]
