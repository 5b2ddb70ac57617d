"""English endings that take the stress, years and money."""

from __future__ import annotations

import re

from praat_fujisaki.languages import rules

_STRESSED_ENDING = re.compile(r"(?:teen|teenth|roo|ese|esque|i-anna)s?$")  # eSpeak gives these a secondary stress only.
_MONEY = {"$": "dollars", "£": "pounds", "€": "euros"}


class Rules(rules.Rules):
    def respelled(self, word: str) -> str:
        """eSpeak would swallow the stressed vowel of names such as Julianna."""
        return re.sub("ianna$", "i-anna", word)

    def stress_in(self, word: str) -> str:
        return "last marked" if _STRESSED_ENDING.search(word) else ""

    def other_readings(self, word: str) -> list[str]:
        """Years, and the amounts whose sign eSpeak reads first."""
        if year := re.fullmatch(r"(1[1-9]|20)(\d)(\d)(s?)", word):
            rest = "hundred" if year[2] + year[3] == "00" else f"oh {year[3]}" if year[2] == "0" else year[2] + year[3]
            return [f"{year[1]} {rest}{year[4]}"]
        return [f"{word[1:]} {_MONEY[word[0]]}"] if word[0] in _MONEY and word[1:] else []
