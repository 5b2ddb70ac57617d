"""From the user's settings to a method's own."""

from dataclasses import asdict
from types import SimpleNamespace

import pytest

from praat_fujisaki import Settings, UsageError
from praat_fujisaki.estimators import registry


def test_an_option_of_zero_counts_as_given(monkeypatch):
    monkeypatch.setitem(registry._OPTIONAL, "least_slope", None)
    settings = SimpleNamespace(**asdict(Settings()), least_slope=0.0)
    assert registry.method_settings(registry.find("narusawa"), settings, {}).least_slope == 0
    with pytest.raises(UsageError, match="has no --least-slope"):
        registry.method_settings(registry.find("mixdorff"), settings, {})
