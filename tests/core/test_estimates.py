"""What is known about a constant is stored with the model, and lapses when the constant is changed."""

from dataclasses import replace

from praat_fujisaki.core.model import Estimate, Model, rounded
from praat_fujisaki.formats.model_json import model_from_dict, model_to_dict

KNOWN = {"fb": Estimate(91.234, 88.0, 95.0, True), "alpha": Estimate(2.5, 1.6, 3.9, False)}
MODEL = Model(91.234, 2.5, estimates=tuple(KNOWN.items()))


def test_estimates_survive_rounding_and_storing():
    assert dict(model_from_dict(model_to_dict(rounded(MODEL))).estimates) == KNOWN


def test_a_changed_constant_has_no_estimate():
    assert dict(replace(MODEL, fb=95).estimates) == {"alpha": KNOWN["alpha"]}
