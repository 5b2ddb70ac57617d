import shutil

import numpy as np
import parselmouth
import pytest
from parselmouth.praat import call
from scipy import stats

from praat_fujisaki import build_identification, collect_answers
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.errors import FujisakiWarning, InputError
from praat_fujisaki.listening import sensitivity
from praat_fujisaki.listening.collecting import collect
from praat_fujisaki.listening.design import Trial, read_design
from praat_fujisaki.listening.sensitivity import Count
from tests.stimuli_support import result_of, save_answers, spoken, table, trials_of
from tests.support import ROOT

# 8 hits in 10 different pairs, and 1 false alarm in 10 catch pairs.
ANNA = [("a,b", "different")] * 5 + [("b,a", "different")] * 3 + [("b,a", "same")] * 2
ANNA += [("a,a", "same")] * 5 + [("b,b", "same")] * 4 + [("b,b", "different")]


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(ROOT / "tests" / "stored" / "listening", tmp_path / "test")


def test_the_stored_design_opens_and_a_newer_one_is_refused(folder):
    design = read_design(folder)
    assert (design.task, design.responses, len(design.trials)) == ("same-different", ("same", "different"), 4)
    assert design.trials[2] == Trial("b,a", "take", "original vs model", "model", "original", right="different")
    path = folder / "design.json"
    path.write_text(path.read_text().replace('"format_version": 1', '"format_version": 99'))
    with pytest.raises(InputError, match="newer"):
        read_design(folder)


@pytest.mark.parametrize(("yes", "total"), [(0, 8), (3, 10), (40, 40)])
def test_the_interval_of_a_proportion_is_wilsons(yes, total):
    expected = stats.binomtest(yes, total).proportion_ci(method="wilson")
    assert sensitivity.proportion(Count(yes, total)) == pytest.approx((yes / total, *expected))


def test_the_interval_of_d_prime_covers_the_truth_95_times_in_100():
    draws = np.random.default_rng(0).binomial(60, stats.norm.cdf([0.9, -0.6]), (3000, 2))
    estimates = [sensitivity.d_prime(Count(hits, 60), Count(alarms, 60)) for hits, alarms in draws]
    assert np.mean([low < 1.5 < high for _, low, high in estimates]) == pytest.approx(0.95, abs=0.015)


def test_a_simulated_differencing_listener_gets_her_d_prime_back():
    n = 100_000
    a, b, c, d = np.random.default_rng(0).normal(size=(4, n))
    hits, alarms = (Count(int((np.abs(difference) > 1.7).sum()), n) for difference in (a + 2.0 - b, c - d))
    assert sensitivity.differencing_d_prime(hits, alarms) == pytest.approx(2.0, abs=0.03)


def test_same_different_tables_and_figure(folder, capsys):
    save_answers(folder / "anna.ResultsMFC", ANNA)
    save_answers(folder / "ben.txt", [(stimulus, "same") for stimulus, _ in ANNA])
    assert main(["collect", str(folder)]) == 0
    assert "8/10" in capsys.readouterr().out
    anna, ben, pooled = table(folder / "scores/summary.csv")
    assert [anna[name] for name in ("listener", "hit_rate", "false_alarm_rate", "correct")] == [
        "anna",
        "0.8",
        "0.1",
        "0.85",
    ]
    assert float(anna["d_prime"]) == pytest.approx(stats.norm.ppf(8.5 / 11) - stats.norm.ppf(1.5 / 11), abs=1e-4)
    assert (ben["d_prime"], ben["correct"], float(ben["criterion"]) > 1) == ("0", "0.5", True)
    assert (pooled["listener"], pooled["hits"], pooled["different_pairs"]) == ("(all)", "8", "20")
    assert table(folder / "scores/recordings.csv")[0] == {"recording": "take", **anna}
    assert [row["correct"] for row in table(folder / "scores/responses.csv")].count("TRUE") == 27
    assert (folder / "scores/summary.png").read_bytes().startswith(b"\x89PNG")


def test_identification_tables(tmp_path):
    build_identification(result_of(spoken()), tmp_path, labels=["não", "sim"], steps=3, vary={"scale": (0, 2)})
    stimuli = [trial["stimulus"] for trial in trials_of(tmp_path)]
    answers = [(s, "sim" if i < yes else "não") for s, yes in zip(stimuli, (0, 2, 9), strict=True) for i in range(9)]
    save_answers(tmp_path / "results/zoë.ResultsMFC", answers, "utf-16")
    rows = [row for row in collect_answers(tmp_path) if (row["listener"], row["response"]) == ("zoë", "sim")]
    z = stats.norm.ppf([0.05, 0.25, 0.95])
    assert [(row["value"], row["count"], row["trials"]) for row in rows] == [(0, 0, 9), (1, 2, 9), (2, 9, 9)]
    assert [row["d_prime"] for row in rows] == pytest.approx([None, *np.diff(z)], abs=1e-4)
    assert [row["d_prime_cumulative"] for row in rows] == pytest.approx(z - z[0], abs=1e-4)


@pytest.mark.parametrize("form", ["text file", "short text file", "binary file", "utf-8-sig", "utf-16"])
def test_results_are_read_however_they_were_saved(folder, tmp_path, form):
    save_answers(tmp_path / "first", ANNA)
    if form.startswith("utf"):
        (folder / "anna").write_bytes((tmp_path / "first").read_text().replace("\n", "\r\n").encode(form))
    else:
        call(parselmouth.read(str(tmp_path / "first")), f"Save as {form}", str(folder / "anna"))
    row = collect(folder).scores.summary[0]
    assert (row["listener"], row["hits"], row["false_alarms"], row["same_pairs"]) == ("anna", 8, 1, 10)


def test_listeners_saved_in_one_file_keep_their_names(folder, tmp_path):
    objects = []
    for name in ("anna", "ben"):
        save_answers(tmp_path / name, ANNA)
        objects += call("Read from file", str(tmp_path / name))
    call(objects, "Save as text file", str(folder / "praat.Collection"))
    assert [row["listener"] for row in collect(folder).scores.summary] == ["anna", "ben", "(all)"]


def test_unanswered_trials_and_copied_files_are_not_counted(folder):
    save_answers(folder / "anna.ResultsMFC", ANNA[:6] + [(stimulus, "") for stimulus, _ in ANNA[6:]])
    shutil.copy(folder / "anna.ResultsMFC", folder / "backup.ResultsMFC")
    with pytest.warns(FujisakiWarning) as caught:
        anna, pooled = collect_answers(folder)
    assert "answered 6 of 20" in str(caught[1].message)
    assert "backup.ResultsMFC is a copy" in str(caught[0].message)
    assert (anna["hits"], pooled["different_pairs"], pooled["false_alarm_rate"], pooled["d_prime"]) == (
        6,
        6,
        None,
        None,
    )


def test_foreign_and_damaged_files_are_reported_and_the_rest_is_scored(folder, capsys):
    save_answers(folder / "anna.ResultsMFC", ANNA)
    save_answers(folder / "other.ResultsMFC", [("a,b", "same"), ("x,y", "same")])
    (folder / "cut.ResultsMFC").write_bytes((folder / "anna.ResultsMFC").read_bytes()[:200])
    (folder / "empty.ResultsMFC").touch()
    assert main(["collect", str(folder)]) == 1
    errors = capsys.readouterr().err
    assert "other.ResultsMFC: these are the answers to another test" in errors
    assert "cut.ResultsMFC: this file is damaged" in errors
    assert "empty.ResultsMFC: this is not a ResultsMFC" in errors
    assert len(table(folder / "scores/responses.csv")) == 20


def test_a_folder_without_answers_or_without_a_test(folder, tmp_path):
    with pytest.raises(InputError, match="no answers"):
        collect(folder)
    with pytest.raises(InputError, match="not the folder of a listening test"):
        collect(tmp_path)
