"""Mandarin."""

from __future__ import annotations

from praat_fujisaki.languages import rules


class Rules(rules.Rules):
    has_mandarin_tones = True
