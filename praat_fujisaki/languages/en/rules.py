"""English endings that take the stress."""

from __future__ import annotations

import re

from praat_fujisaki.languages import rules

_STRESSED_ENDING = re.compile(r"(?:teen|teenth|roo|ese|esque)s?$")  # eSpeak gives these a secondary stress only.


class Rules(rules.Rules):
    def stress_in(self, word: str) -> str:
        return "last marked" if _STRESSED_ENDING.search(word) else ""
