"""German verb particles, numerals, and umlauts written as two letters."""

from __future__ import annotations

import re

from praat_fujisaki.languages import rules

# A verb particle takes the stress. eSpeak misses some; these words only look as if they had one.
_PARTICLE = re.compile(r"(?:hin|her|weg|fort|los|mit|vor|nach|aus|auf)(?=[^aeiouäöü].*[aeiouäöüy])")
_NO_PARTICLE = re.compile(
    r"hin(?:zu|weg|durch|gegen|ter)|her(?:vor|bei|nach|mel|met|bari|kul)|vor(?:bei|hand|weg|züg)"
    r"|nachdem|mit(?:hilfe|samt|nicht|hin|tler)|austral|fort(?:an|un|iss)"
)


_ORDINALS = {"1.": "erste", "3.": "dritte"}


class Rules(rules.Rules):
    def respelled(self, word: str) -> str:
        """Aligners' dictionaries often write "Universitaet". In "Bauer", "neue" and "aktuell" the e is no umlaut."""
        word = re.sub(r"(?<![aeq])ue(?!ll|r?$|n$|rst|inander|nde|nz)", "ü", word)
        return re.sub(r"(?<!p)oe(?!ff|x)", "ö", re.sub(r"ae(?!l$|lis?|ro)", "ä", word))

    def listed_as(self, word: str) -> str:
        return word.replace("ue", "ü").replace("oe", "ö").replace("ae", "ä")

    def stress_in(self, word: str) -> str:
        return "first vowel" if _PARTICLE.match(word) and not _NO_PARTICLE.match(word) else ""

    def other_readings(self, word: str) -> list[str]:
        """Years, and ordinals, which are written with a full stop."""
        if re.fullmatch(r"1[1-9]\d\d", word):
            return [f"{word[:2]} hundert {word[2:].lstrip('0')}"]
        if re.fullmatch(r"\d\d?\.", word):
            return [_ORDINALS.get(word) or f"{word[:-1]} {'te' if int(word[:-1]) < 20 else 'ste'}"]
        return []
