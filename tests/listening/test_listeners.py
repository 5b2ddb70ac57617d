"""Answers from a browser: who gave them, and what they show."""

import json
import shutil
import zipfile

import numpy as np
import pytest
from scipy import optimize, special, stats

from praat_fujisaki import build_abx, build_identification, build_rating, collect_answers
from praat_fujisaki.cli.main import main
from praat_fujisaki.listening import groups, psychometric, sensitivity
from praat_fujisaki.listening.collecting import collect
from praat_fujisaki.listening.sensitivity import Count
from tests.listening_support import finished_sounds, page_rows
from tests.stimuli_support import result_of, save_answers, spoken, table, trials_of
from tests.support import ROOT

STORED = ROOT / "tests" / "stored"


def built(tmp_path, build=build_identification, **options):
    conditions = finished_sounds(tmp_path / "sounds", heights=range(7))
    return build(tmp_path / "sounds", tmp_path / "test", conditions=conditions, **options).parent


def hearing(boundary, seed, slope=2):
    random = np.random.default_rng(seed)
    return lambda trial: slope * (trial.value - boundary) + random.logistic() > 0


def test_doubtful_listeners_are_named_and_counted_until_they_are_excluded(tmp_path, capsys):
    test, coin = built(tmp_path, labels=["no", "yes"]), np.random.default_rng(0)
    runs = [page_rows(test, f"good{seed}", hearing(3, seed)) for seed in range(4)]
    runs += [page_rows(test, "good0", hearing(3, 9), run="again"), page_rows(test, "tired", hearing(3, 8), answered=20)]
    runs += [page_rows(test, "(all)", lambda _: 1), page_rows(test, "coin\x1b[2J", lambda _: coin.integers(2))]
    (test / "results/jatos_results.txt").write_text(
        "\n".join([*runs, page_rows(test, "gone", None, answered=0, headphones=[True])])
    )
    assert main(["collect", str(test)]) == 0
    told = capsys.readouterr()
    assert "\x1b" not in told.out + told.err and "gone answered 0 of 56 trials [unfinished]. Not counted" in told.err
    flags = {row["listener"]: row["flags"] for row in table(test / "scores/listeners.csv") if row["flags"]}
    assert flags == {
        **{"good0-2": "duplicate", "tired": "unfinished", "gone": "unfinished"},
        **{"(all)-2": "inattentive", "coin [2J": "inattentive"},
    }
    assert "Listeners: 8, and 1 not counted" in told.out
    scores = collect(test, excluded=["inattentive", "good0-2"]).scores
    assert {row["listener"] for row in scores.summary} == {"good0", "good1", "good2", "good3", "tired", "(all)"}
    assert len(scores.responses) == 7 * 56 + 20
    assert scores.curves[-1]["boundary_low"] < 3 < scores.curves[-1]["boundary_high"] < 3.6


def test_files_from_a_browser_from_praat_and_from_an_archive_are_scored_together(tmp_path):
    test = built(tmp_path, labels=["no", "yes"], repetitions=1)
    inbox = test / "results"
    (inbox / "anna (1).json").write_bytes(
        page_rows(test, "anna", hearing(3, 0)).replace(", ", ",\r\n ").encode("utf-16")
    )
    save_answers(inbox / "ben.ResultsMFC", [(trial["stimulus"], "no") for trial in trials_of(test)])
    whole = page_rows(test, "cleo", hearing(3, 1))
    with zipfile.ZipFile(inbox / "mail.zip", "w") as archive:
        archive.writestr("mail/cleo.json", whole)
        archive.writestr("__MACOSX/mail/._cleo.json", "x")
    (inbox / "cut.json").write_text(whole[:-90])
    (inbox / "other.json").write_text(whole.replace('test": "', 'test": "0'))
    (inbox / "pasted.docx").write_bytes(b"PK")
    collected = collect(test)
    assert [row["listener"] for row in collected.scores.listeners] == ["anna", "ben", "cleo"]
    causes = [failure.cause[:25] for failure in collected.failures]
    assert causes == ["these answers are damaged", "these are the answers to ", "this is not a ResultsMFC "]
    assert collected.scores.responses[0]["reaction_time_s"] == 0.7


def test_a_grid_has_a_curve_at_each_level_and_its_trials_carry_their_commands(tmp_path):
    vary = {"height": (0, 6), "commands": "accent", "by": "shift 0 0.1 steps=2"}
    test = build_identification(result_of(spoken()), tmp_path, labels=["a", "b"], steps=4, vary=vary).parent
    (test / "results/a.json").write_text(
        page_rows(test, "a", lambda t: t.levels["height"] > 1 + 40 * t.levels["shift"])
    )
    collect_answers(test)
    curves = {row["at"]: row["boundary"] for row in table(test / "scores/curves.csv") if row["quantity"] == "height"}
    assert [float(curves[at]) for at in ("shift 0", "", "shift 0.1")] == pytest.approx([1, 3, 5], abs=0.15)
    last = table(test / "scores/responses.csv")[-1]
    assert (last["height_value"], last["shift_value"], last["accents"][:24]) == ("6", "0.1", "T1=0.4 T2=0.65 Aa=0.3851")


def test_mean_ratings_count_listeners_and_not_trials(tmp_path):
    test = built(tmp_path, build_rating, points=9)
    for name, offset in (("a", 0), ("b", 0), ("c", 2)):
        (test / f"results/{name}.json").write_text(page_rows(test, name, lambda t, o=offset: t.value + o))
    row = collect_answers(test)[-1]
    low, high = stats.ttest_1samp([7, 7, 9], 0).confidence_interval()
    assert high > 9
    assert [row[name] for name in ("mean", "mean_low", "mean_high")] == pytest.approx([23 / 3, low, 9], abs=1e-4)


def test_listeners_who_happen_to_agree_leave_an_interval():
    expected = stats.ttest_1samp([4, 6, 6, 4], 0).confidence_interval()
    assert groups.rating([[4, 6], [6, 4]], 9) == pytest.approx((5, *expected))
    assert groups.rating([[4, 8]], 9) == (6, 1, 9) and np.isnan(groups.rating([[4]], 9).low)
    x, yes, n = np.arange(5.0), np.array([0, 1, 2, 3, 4.0]), np.full(5, 4.0)
    own, group = psychometric.fitted(x, yes, n), psychometric.of_group(x, np.tile(yes, (4, 1)), np.tile(n, (4, 1)))
    assert group.slope.high - group.slope.low == pytest.approx((own.slope.high - own.slope.low) / 2)
    assert not own.is_abrupt and not group.is_abrupt


def test_a_slope_that_the_steps_cannot_measure_is_noted(tmp_path):
    test = built(tmp_path, labels=["no", "yes"], repetitions=1)
    runs = [page_rows(test, f"P{edge}", lambda trial, edge=edge: trial.value > edge) for edge in (2, 3)]
    (test / "results/all.txt").write_text("\n".join(runs))
    curves = collect(test).scores.curves
    assert [row["note"] for row in curves] == [psychometric.ABRUPT] * 3 and curves[-1]["boundary"] == pytest.approx(3)


def test_the_duplicate_is_the_later_run_whatever_the_files_are_called(tmp_path):
    test = built(tmp_path, labels=["no", "yes"], repetitions=1)
    for run, hour, answered in (("a", 12, None), ("b", 11, None), ("c", 10, 0)):
        rows = json.loads(page_rows(test, "Zoë", hearing(3, 0), run=run, answered=answered, headphones=[True]))
        started = {"started": f"2026-01-05T{hour}:00:00.000Z"}
        (test / f"results/{run}.json").write_text(json.dumps([row | started for row in rows]))
    listeners = collect(test, excluded=["duplicate"]).scores.listeners
    assert [(row["listener"], row["source"][-6:]) for row in listeners if row["counted"]] == [("Zoë", "b.json")]


def test_abx_is_scored_by_pair(tmp_path):
    test = built(tmp_path, build_abx, distance=5)
    (test / "results/a.json").write_text(page_rows(test, "a", lambda t: t.right == "B" and "6" in t.condition))
    assert [(row["condition"], row["correct"]) for row in collect_answers(test)[:2]] == [
        ("height 0 vs height 5", 0.5),
        ("height 1 vs height 6", 1),
    ]


def test_a_simulated_abx_listener_gets_her_d_prime_back():
    a, b, x, y = np.random.default_rng(0).normal(size=(4, 200_000)) + [[1], [-1], [1], [-1]]
    hits, alarms = (Count(int(((a - b) * last > 0).sum()), a.size) for last in (x, y))
    assert sensitivity.abx_d_prime(hits, alarms) == pytest.approx(2, abs=0.03)


def test_the_curve_is_firths():
    x, yes, n = np.arange(5.0), np.array([0, 0, 0, 4, 4.0]), np.full(5, 4.0)
    design = np.column_stack([np.ones(5), x])

    def penalised(weights):
        p = special.expit(design @ weights)
        return -stats.binom.logpmf(yes, n, p).sum() - np.linalg.slogdet(design.T * (n * p * (1 - p)) @ design)[1] / 2

    height, slope = optimize.minimize(penalised, [0, 0], method="Nelder-Mead", tol=1e-9).x
    curve = psychometric.fitted(x, yes, n)
    assert (curve.boundary.value, curve.slope.value) == pytest.approx((-height / slope, slope), abs=1e-4)
    assert psychometric.fitted(x, n / 2, n).note == psychometric.NO_SLOPE


@pytest.mark.slow
def test_intervals_hold_the_truth_although_listeners_differ():
    random, x = np.random.default_rng(0), np.arange(7.0)
    held = []
    for _ in range(200):
        yes = random.binomial(8, special.expit(2 * (x - random.normal(3, 0.8, (10, 1)))))
        counts = [Count(count, 8) for count in yes[:, 3]]
        boundary = psychometric.of_group(x, yes, np.full(yes.shape, 8)).boundary
        estimates = (boundary, 3), (groups.proportion(counts), 0.5), (sensitivity.proportion(groups.total(counts)), 0.5)
        held.append([low < truth < high for (_, low, high), truth in estimates])
    boundary, proportion, pooled = np.mean(held, axis=0)
    assert 0.92 < boundary < 0.99 and 0.92 < proportion < 0.99 and pooled < 0.8


def test_a_stored_identification_test_of_version_1_gains_its_curve_and_commands(tmp_path):
    scores = collect(shutil.copytree(STORED / "listening-1", tmp_path / "test")).scores
    assert [(row["value"], row["proportion"]) for row in scores.summary[3:6]] == [(0, 0), (1, 0.5), (2, 1)]
    assert scores.curves[0]["boundary"] == pytest.approx(1) and "Aa=" in scores.responses[0]["accents"]


def test_a_stored_test_of_version_2_opens_with_its_answers_from_a_browser(tmp_path):
    scores = collect(shutil.copytree(STORED / "listening-2", tmp_path / "test")).scores
    (listener,) = scores.listeners
    assert [listener[name] for name in ("listener", "list", "answered", "Q: Age", "flags")] == [
        "P02",
        2,
        6,
        "31",
        "no-headphones",
    ]
    assert {(row["value"], row["response"]) for row in scores.responses} == {(0, "low"), (2, "low"), (4, "high")}
