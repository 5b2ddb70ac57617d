"""The default method on the shared sets, by the independent scorer."""

import json
import os
import runpy
import subprocess
import sys

import numpy as np
import pytest

from praat_fujisaki import Accent, Model, Phrase, detection, fit, fit_folder, read_model, refine, reopen
from tests.support import ROOT, SHARED, read_set_means, scorer, scores_of

pytestmark = pytest.mark.slow


def heard_scores(name, folder, **options):
    """Fit error and meaning by the independent scorers."""
    scores = scores_of(name, folder, **options)
    command = [sys.executable, SHARED / "bench" / "meaning.py", SHARED / "data" / name, folder / name, "--json"]
    return scores | json.loads(subprocess.check_output(command))


@pytest.mark.parametrize(
    ("name", "least", "error"),
    [
        ("heard-de", {"accent_f1": 82, "phrase_f1": 88, "prominence_rho": 0.6}, 0.9),
        ("heard-de-acted", {"accent_f1": 84, "phrase_f1": 88, "prominence_rho": 0.63}, 1.2),
        ("heard-en-tobi", {"accent_f1": 90, "phrase_f1": 80}, 1.0),
        ("heard-ja", {"accent_f1": 95, "phrase_f1": 88, "fall_found": 88}, 0.9),
        ("heard-zh", {"tone_found": 85, "phrase_f1": 85}, 0.7),
    ],
)
def test_commands_stand_where_people_heard_them(tmp_path, name, least, error):
    scores = heard_scores(name, tmp_path)
    assert scores["rmse_st"] <= error and all(scores[key] >= value for key, value in least.items()), scores
    assert all(read_model(path).phrases for path in files(tmp_path / name, "*.fujisaki.json"))
    if name.startswith("heard-de"):
        assert scores["long_accents"] <= 6 and scores["unaccented_covered"] <= 19, scores


def test_planted_effects_show_where_they_were_planted(shared, tmp_path):
    """For the two speakers kept out of tuning. In their 13 sentences, one merged accent moves T1's bias by 15 %."""
    for path in files(shared / "data" / "heard-de", "1[03]*"):
        (tmp_path / path.name).symlink_to(path)
    study, bench = tmp_path / "study", shared / "bench"
    subprocess.check_call([sys.executable, bench / "planted.py", "make", tmp_path, study])

    def scores(out, **options):
        fit_folder(study, out, language="de", jobs=1, **options)
        planted = subprocess.check_output([sys.executable, bench / "planted.py", "score", study, out, "--json"])
        found = json.loads(planted) | scorer().score(study, out)
        assert found["worst_bias"] <= 45, found
        sizes = [abs(bias) for name, bias in found.items() if name.endswith(("_in_fb", "_in_ap", "_in_aa"))]
        return found | {"bias_in_sizes": max(sizes)}

    alone = scores(tmp_path / "alone")
    assert alone["bias_in_sizes"] <= 33 and alone["all_detected_0.1"] >= 70, alone
    design = {"design": "{speaker}_{item}_{condition}", "speaker_constants": True, "base_by": "condition"}
    together = scores(tmp_path / "together", **design)
    assert together["bias_in_sizes"] <= 25 and together["all_detected_0.1"] >= 82, together
    assert together["fb_off_cents"] <= 55 and together["alpha_off_percent"] <= 8, together


@pytest.mark.parametrize(("name", "least"), [("heard-de", 77), ("heard-ja", 85)])
def test_without_text(tmp_path, name, least):
    scores = heard_scores(name, tmp_path, no_text=True)
    assert scores["accent_f1"] >= least and scores["phrase_f1"] >= 80, scores


def test_read_speech(tmp_path):
    error, rate = read_set_means(tmp_path)
    assert error <= 0.85 and rate <= 2.4
    models = {name: [read_model(path) for path in (tmp_path / name).glob("*.json")] for name in ("es-read", "pt-read")}
    assert all(np.std([12 * np.log2(model.fb) for model in own]) <= 1.1 for own in models.values())
    everything = [read_model(path) for path in tmp_path.rglob("*.fujisaki.json")]
    assert len(everything) == 133 and all(model.phrases[0].anchor.kind == "pause" for model in everything)
    inside = [any(a.t1 + 0.03 < p.t0 < a.t2 - 0.03 for a in m.accents) for m in everything for p in m.phrases]
    assert np.mean(inside) <= 0.08
    assert np.mean([bool(each.certainty.doubts) for m in everything for each in (*m.phrases, *m.accents)]) <= 0.2


def test_the_close_fit(tmp_path):
    error, rate = read_set_means(tmp_path, detail=2)
    assert error <= 0.65 and rate <= 3.1


@pytest.mark.parametrize("name", ["de-read", "pt-read"])
def test_commands_survive_faint_noise(shared, name):
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    command = [sys.executable, shared / "bench" / "stability.py", shared / "data" / name, "--language", name[:2]]
    assert float(subprocess.check_output([*command, "--jobs", "1"], env={**os.environ, "PATH": path})) >= 90


def files(folder, pattern):
    found = sorted(folder.glob(pattern))
    assert found, f"{folder} holds no {pattern}"
    return found


def test_accents_neither_lie_in_pauses_nor_overlap(shared):
    for path in files(shared / "data" / "es-read", "*.flac")[::3]:
        result = fit(path, no_text=True)
        voiced = result.recording.contour.times[result.recording.contour.voiced]
        accents = result.model.accents
        assert all(a.aa > 0 and ((voiced > a.t1) & (voiced < a.t2 + 0.15)).sum() >= 3 for a in accents), path
        assert all(voiced[voiced > a.t1][0] - a.t1 < 0.3 for a in accents), path
        assert all(a.t2 < b.t1 for a, b in zip(accents, accents[1:], strict=False)), path


def test_tone_commands_do_not_overlap(shared):
    for path in files(shared / "data" / "heard-zh", "*.flac")[:4]:
        accents = fit(path, language="zh").model.accents
        assert len(accents) > 8 and all(a.t2 <= b.t1 for a, b in zip(accents, accents[1:], strict=False)), path


def test_clean_contours(tmp_path):
    assert scores_of("synthetic-clean", tmp_path)["all_detected_0.1"] >= 97


def test_noisy_contours_and_their_standard_errors(tmp_path):
    assert scores_of("synthetic-noisy", tmp_path)["all_detected_0.1"] >= 93
    coverage = runpy.run_path(str(ROOT / "benchmarks" / "intervals.py"))["coverage"]
    shares = coverage([reopen(path) for path in tmp_path.rglob("*.fujisaki.json")])
    assert len(shares) == 5 and all(80 <= share <= 97 for share in shares.values()), shares


def test_negative_accents_are_found_and_not_invented(tmp_path):
    assert scores_of("synthetic-negative", tmp_path, negative_accents=True)["all_detected_0.1"] >= 85
    scores_of("synthetic-noisy", tmp_path, negative_accents=True)
    results = map(reopen, files(tmp_path / "synthetic-noisy", "*.fujisaki.json"))
    assert np.mean([accent.aa < 0 for result in results for accent in result.model.accents]) <= 0.05


@pytest.mark.parametrize("name", ["en-tunes", "de-emotional"])
def test_no_bad_fit_goes_unflagged(shared, name):
    for path in files(shared / "data" / name, "*.flac"):
        if "_1620_" in path.name:  # This speaker's reference contours follow mains hum.
            continue
        result = fit(path, language=name[:2])
        times, hertz = np.loadtxt(path.with_suffix(".ref.tsv"), skiprows=1, unpack=True)
        assert np.sqrt(np.mean((12 * np.log2(hertz / result.model.f0(times))) ** 2)) < 2 or result.doubts, path


def test_refining_a_fresh_fit_does_not_raise_the_error_shown(shared):
    for path in files(shared / "data" / "en-read", "*.flac")[:8]:
        result = fit(path, language="en")
        assert refine(path, result.model).statistics.rmse_st <= result.statistics.rmse_st + 0.005, path


def test_refinement_brings_disturbed_commands_back(shared):
    random = np.random.default_rng(0)

    def moved(time):
        return time + random.uniform(-0.08, 0.08)

    def accent(true):
        onset = moved(true["t1"])
        return Accent(onset, max(moved(true["t2"]), onset + 0.01), true["aa"] * random.uniform(0.7, 1.3))

    for path in files(shared / "data" / "synthetic-clean", "*.f0_ascii"):
        truth = json.loads(path.with_suffix(".truth.json").read_text())
        phrases = [Phrase(moved(true["t0"]), true["ap"] * random.uniform(0.7, 1.3)) for true in truth["phrases"]]
        start = Model(*(truth[key] for key in ("fb", "alpha", "beta", "gamma")), phrases, map(accent, truth["accents"]))
        result = refine(path, start)
        assert result.statistics.rmse_st <= 0.1, path
        assert detection(result.model, start, 0.3).rate == 100, path
