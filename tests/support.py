"""Small helpers that many tests use."""

import importlib.util
import os
import shutil
from pathlib import Path

import numpy as np
import pytest

from praat_fujisaki.core.contour import STEP, Contour

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"


def require(condition, reason):
    """Skip where something outside the checkout is missing; in CI that is a failure."""
    if not condition:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


def require_program(name):
    path = shutil.which(name)
    require(path, f"the program '{name}' is not on PATH")
    return path


def scorer():
    """The module ../shared/bench/score.py, which shares no code with the product."""
    path = SHARED / "bench" / "score.py"
    require(path.is_file(), "the folder ../shared is missing")
    spec = importlib.util.spec_from_file_location("score", path)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def contour_of(model, end, *, gaps=(), noise=0.0, seed=0):
    """The model's contour from 0 to `end`, unvoiced in `gaps`, with white noise of `noise` ln units."""
    times = STEP * np.arange(round(end / STEP))
    f0 = np.exp(model.log_f0(times) + np.random.default_rng(seed).normal(0, noise, times.size))
    for start, stop in gaps:
        f0[(times >= start) & (times < stop)] = 0
    return Contour.from_frames(f0)


def scores_of(name, folder, **options):
    """The scorer's figures for a set in ../shared/data, fitted into `folder` with the set's language."""
    from praat_fujisaki import fit_folder

    require(SHARED.is_dir(), "the folder ../shared is missing")
    language = "unknown" if name.startswith("synthetic") else name.removeprefix("heard-")[:2]
    fit_folder(SHARED / "data" / name, folder / name, jobs=1, language=language, **options)
    scores = scorer().score(SHARED / "data" / name, folder / name)
    assert scores["missing"] == 0
    return scores


def read_set_means(folder, **options):
    """Mean RMSE and commands per second over the four read sets."""
    scores = [scores_of(f"{language}-read", folder, **options) for language in ("en", "de", "es", "pt")]
    return tuple(np.mean([each[key] for each in scores]) for key in ("rmse_st", "commands_per_s"))
