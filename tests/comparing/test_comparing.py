"""The detection rate, and comparisons from Python, the command line and Praat."""

import csv
import shutil

import numpy as np
import pytest

import praat_fujisaki as fujisaki
from praat_fujisaki import Accent, Model, Phrase, example
from praat_fujisaki.cli.main import main
from praat_fujisaki.formats.model_json import model_to_dict
from tests.praat_harness import read
from tests.support import scorer


def random_model(random):
    times = np.sort(random.uniform(0, 3, (random.integers(8), 2)))
    accents = [Accent(a, b, random.choice([0.3, 0.3, -0.3])) for a, b in times]
    return Model(100, phrases=[Phrase(t, 0.3) for t in random.uniform(0, 2, random.integers(5))], accents=accents)


def test_detection_agrees_with_the_independent_scorer():
    score, random = scorer(), np.random.default_rng(0)
    for _ in range(200):
        found, true = random_model(random), random_model(random)
        ours = fujisaki.detection(found, true, 0.3)
        for kind, distance in (("phrases", score.phrase_distance), ("accents", score.accent_distance)):
            errors = score.edit_errors(model_to_dict(true)[kind], model_to_dict(found)[kind], distance, 0.3)
            assert getattr(ours, kind).errors == errors


def test_errors_are_told_apart():
    true = Model(100, phrases=[Phrase(time, 0.3) for time in (0, 1, 2, 3)])
    tally = fujisaki.detection(Model(100, phrases=[Phrase(time, 0.9) for time in (0.05, 1.15, 3)]), true).phrases
    assert (tally.insertions, tally.deletions, tally.substitutions, tally.rate) == (0, 1, 1, 50)


@pytest.fixture
def recordings(tmp_path):
    (tmp_path / "in").mkdir()
    shutil.copy(example.SOUND, tmp_path / "in" / "a.wav")
    shutil.copy(example.TEXTGRID, tmp_path / "in" / "a.TextGrid")
    shutil.copy(example.SOUND, tmp_path / "in" / "b.wav")
    return tmp_path / "in"


def test_a_comparison_gives_each_methods_own_fit():
    comparison = fujisaki.compare(example.SOUND, ["mixdorff", "joint"], language="en", detail=0.5)
    assert comparison.results["mixdorff"].model == fujisaki.fit(example.SOUND, method="mixdorff").model
    assert comparison.results["joint"].model == fujisaki.fit(example.SOUND, language="en", detail=0.5).model
    assert "RMSE (ST)" in str(comparison) and "commands/s" in str(comparison)


def test_a_folder_gives_the_table_the_figures_and_names_what_failed(recordings, tmp_path, capsys):
    out = tmp_path / "out"
    options = ["--methods", "joint,torres", "--language", "en", "--jobs", "1", "--figure", "svg", "--out", str(out)]
    assert main(["compare", str(recordings), *options]) == 1
    printed = capsys.readouterr()
    assert "b.wav" in printed.err and "needs a TextGrid" in printed.err and "not all rest on the same" in printed.out
    with (out / "comparison.fujisaki.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [(row["method"], row["files"]) for row in rows] == [("joint", "2"), ("torres", "1")]
    errors = [fujisaki.reopen(out / "joint" / f"{name}.fujisaki.json").statistics.rmse_st for name in "ab"]
    assert (float(rows[0]["rmse_st"]), float(rows[0]["rmse_st_sd"])) == pytest.approx(
        (np.mean(errors), np.std(errors, ddof=1)), abs=1e-3
    )
    assert "torres" in (out / "a.comparison.svg").read_text(encoding="utf-8")
    assert fujisaki.evaluate(out / "joint", out / "joint").table()[0]["all_detected_0.1"] == 100


def test_an_option_that_no_chosen_method_has_is_refused():
    with pytest.raises(fujisaki.UsageError, match="None of the chosen methods"):
        fujisaki.compare(example.SOUND, ["mixdorff"], negative_accents=True)


def test_the_commands_in_praat(plugin, recordings):
    shutil.copytree(recordings, plugin.work / "in")
    methods = '"yes", "yes", "no", "no", "no", "no", "no", "no", "no", "en", 0, 0'
    done = plugin.run(f"""
        sound = {read(example.SOUND)}
        runScript: plugin$ + "/scripts/compare.praat", {methods}, "yes", ""
        assert object [selected ("Table")].nrow = 2
        selectObject: "TextGrid example_joint", "TextGrid example_mixdorff"
        runScript: plugin$ + "/scripts/detection.praat", "the upper TextGrid in the list", ""
        assert object [selected ("Table"), 1, "accents_detected_0.1"] > 50
        runScript: plugin$ + "/scripts/compare_folder.praat", work$ + "/in", work$ + "/out", {methods}, "--jobs 1"
        runScript: plugin$ + "/scripts/prototype.praat", work$ + "/out/mixdorff", work$ + "/p.json", "lexical", "", ""
        runScript: plugin$ + "/scripts/evaluate_folder.praat", work$ + "/out/joint", work$ + "/out/joint", ""
        assert object [selected ("Table"), 1, "all_detected_0.1"] = 100
    """)
    assert done.selected == ["Table evaluation", "Table evaluation_files"] and (plugin.work / "p.json").is_file()
