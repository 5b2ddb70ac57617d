"""The default method on the shared sets, by the independent scorer."""

import json
import os
import runpy
import subprocess
import sys

import numpy as np
import pytest

from praat_fujisaki import Accent, Model, Phrase, detection, fit, refine, reopen
from tests.support import ROOT, read_set_means, scores_of

pytestmark = pytest.mark.slow


def test_read_speech(tmp_path):
    error, rate = read_set_means(tmp_path)
    assert error <= 0.63 and rate <= 2.5


def test_read_speech_without_text(tmp_path):
    error, rate = read_set_means(tmp_path, no_text=True)
    assert error <= 0.75 and rate <= 2.6


@pytest.mark.parametrize("name", ["de-read", "pt-read"])
def test_commands_survive_faint_noise(shared, name):
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    command = [sys.executable, shared / "bench" / "stability.py", shared / "data" / name]
    assert float(subprocess.check_output(command, env={**os.environ, "PATH": path})) >= 85


def test_accents_neither_lie_in_pauses_nor_overlap(shared):
    for path in (shared / "data" / "es-read").glob("*.flac"):
        result = fit(path, no_text=True)
        voiced = result.recording.contour.times[result.recording.contour.voiced]
        accents = result.model.accents
        assert all(a.aa > 0 and ((voiced > a.t1) & (voiced < a.t2 + 0.15)).sum() >= 3 for a in accents), path
        assert all(voiced[voiced > a.t1][0] - a.t1 < 0.3 for a in accents), path
        assert all(a.t2 < b.t1 for a, b in zip(accents, accents[1:], strict=False)), path


def test_clean_contours(tmp_path):
    assert scores_of("synthetic-clean", tmp_path)["all_detected_0.1"] >= 97


def test_noisy_contours_and_their_standard_errors(tmp_path):
    assert scores_of("synthetic-noisy", tmp_path)["all_detected_0.1"] >= 93
    coverage = runpy.run_path(str(ROOT / "benchmarks" / "meaning.py"))["coverage"]
    shares = coverage([reopen(path) for path in tmp_path.rglob("*.fujisaki.json")])
    assert len(shares) == 5 and all(80 <= share <= 97 for share in shares.values()), shares


def test_negative_accents_are_found_and_not_invented(tmp_path):
    assert scores_of("synthetic-negative", tmp_path, negative_accents=True)["all_detected_0.1"] >= 85
    scores_of("synthetic-noisy", tmp_path, negative_accents=True)
    results = map(reopen, (tmp_path / "synthetic-noisy").glob("*.fujisaki.json"))
    assert np.mean([accent.aa < 0 for result in results for accent in result.model.accents]) <= 0.05


@pytest.mark.parametrize("name", ["en-tunes", "de-emotional"])
def test_no_bad_fit_goes_unflagged(shared, name):
    for path in (shared / "data" / name).glob("*.flac"):
        result = fit(path, language=name[:2])
        times, hertz = np.loadtxt(path.with_suffix(".ref.tsv"), skiprows=1, unpack=True)
        assert np.sqrt(np.mean((12 * np.log2(hertz / result.model.f0(times))) ** 2)) < 2 or result.doubts, path


def test_refinement_brings_disturbed_commands_back(shared):
    random = np.random.default_rng(0)

    def moved(time):
        return time + random.uniform(-0.08, 0.08)

    def accent(true):
        onset = moved(true["t1"])
        return Accent(onset, max(moved(true["t2"]), onset + 0.01), true["aa"] * random.uniform(0.7, 1.3))

    for path in sorted((shared / "data" / "synthetic-clean").glob("*.f0_ascii")):
        truth = json.loads(path.with_suffix(".truth.json").read_text())
        phrases = [Phrase(moved(true["t0"]), true["ap"] * random.uniform(0.7, 1.3)) for true in truth["phrases"]]
        start = Model(*(truth[key] for key in ("fb", "alpha", "beta", "gamma")), phrases, map(accent, truth["accents"]))
        result = refine(path, start)
        assert result.statistics.rmse_st <= 0.1, path
        assert detection(result.model, start, 0.3).rate == 100, path
