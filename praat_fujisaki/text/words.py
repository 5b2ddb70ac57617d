"""Give each word its class and its stressed vowel, and say where both came from."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from praat_fujisaki import languages
from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.repair_advice import how_to_check
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.text import stress_tier
from praat_fujisaki.text.anchors import anchored
from praat_fujisaki.text.labels import joined, middle, nearest, within
from praat_fujisaki.text.roles import Roles
from praat_fujisaki.text.sounds import PRIMARY
from praat_fujisaki.text.speech import Speech
from praat_fujisaki.text.stress import Stress, StressFinder
from praat_fujisaki.text.word_class import FunctionWords, class_of_tag


class WordReader:
    """`words`, `stress_source`, `class_source` and `warnings` are the outcome."""

    def __init__(self, speech: Speech, roles: Roles, settings: Settings) -> None:
        self.speech, self.roles, self.settings = speech, roles, settings
        self.finder = StressFinder(speech)
        self.marks = stress_tier.marks_on(roles["stress"]) if "stress" in roles else None
        self.lists = FunctionWords(speech.language, settings.function_words)
        if speech.spells_by_sound:
            self.lists.also_by_sound(speech.alphabets["phones"])
        self.sources: Counter[str] = Counter()
        self.unknown_tags: set[str] = set()
        self.words = [self._word(item) for item in speech.words or self._stress_groups()]
        self.stress_source, self.class_source = self._stress_source(), self._class_source()
        if "anchors" in roles:
            self.words = anchored(self.words, roles["anchors"].items, self.finder)
            self.stress_source = self.class_source = f"the tier '{roles['anchors'].title}'"
        self.warnings = [*self.lists.warnings, *self._warnings()]

    def _word(self, item: Item) -> Word:
        is_content = self._is_content(item)
        if self.marks is None:
            stress = self.finder.find(item, is_content)
        else:
            vowel = stress_tier.marked_vowel(self.marks, item, self.finder)
            stress = None if vowel is None else Stress(vowel, "stress")
        if stress is None or (stress.source == "guess" and self.speech.language.has_accent_phrases):
            return Word(item.start, item.end, item.label, is_content)
        self.sources[stress.source] += 1
        syllable = self.finder.syllable_around(stress.vowel, item)
        has_stress = self.speech.language.prosody != "word-final" or stress.source not in ("spelling", "guess")
        return Word(item.start, item.end, item.label, is_content, stress.vowel, syllable, has_stress)

    def _is_content(self, word: Item) -> bool:
        tags = self.roles["class"].items if "class" in self.roles else []
        tag = next(iter(within(tags, word.start, word.end)), None) or nearest(tags, middle(word))
        if tag is not None and tag.start < word.end and tag.end >= word.start + (tag.end > tag.start) * 1e-3:
            if (known := class_of_tag(tag.label)) is not None:
                return known
            self.unknown_tags.add(tag.label)
        return not (self.speech.words and self.lists.holds(word.label))

    def _stress_groups(self) -> list[Item]:
        """With no word tier, each stressed syllable and the unstressed ones after it stand in for a word."""
        units = self.speech.syllables or self.speech.phones
        marked = (self.speech.syllables if "syllables" in self.finder.marked else self.speech.phones) or units
        stresses: Sequence[Item | stress_tier.Mark] = self.marks or [
            stress_tier.Mark(unit.start, unit.end, PRIMARY) for unit in marked if unit.stress == PRIMARY
        ]
        groups = []
        for start, end in joined(self.speech.everything, 0.02) if stresses else ():
            cuts = [nearest(units, middle(mark)) or mark for mark in within(stresses, start, end)]
            edges = sorted({start, *(cut.start for cut in cuts[1:]), end}) if cuts else []
            groups += [Item(a, b, "".join(u.label for u in within(units, a, b))) for a, b in pairwise(edges)]
        return groups

    def _stress_source(self) -> str:
        counts = self.sources.most_common()
        if len(counts) == 1:
            return self._describe(counts[0][0])
        return "; ".join(f"{self._describe(source)} ({n} {'word' if n == 1 else 'words'})" for source, n in counts)

    def _describe(self, source: str) -> str:
        if source == "spelling" and self.speech.language.prosody == "word-final":
            return f"none in {self.speech.language.name}; each word's last full vowel stands in"
        if source == "spelling":
            return f"predicted from {self.speech.language.name} spelling"
        if source == "guess":
            return "guessed to be the first vowel"
        tier = self.roles[source]
        if source == "stress":
            source = f"the tier '{tier.title}'"
            return f"{source}, the highest number in each word" if stress_tier.is_rating(tier) else source
        alphabet = self.speech.alphabets.get(source)
        kind = "stress marks" if alphabet is None or alphabet.name in ("IPA", "SAMPA") else f"{alphabet.name} marks"
        return f"{'stress digits' if alphabet and alphabet.digits else kind} in the tier '{tier.title}'"

    def _class_source(self) -> str:
        if "class" in self.roles:
            return f"the tier '{self.roles['class'].title}'"
        language = self.speech.language
        lists = [f"the list of {language.name} function words"] if language.function_words else []
        lists += [f"the file '{Path(self.settings.function_words).name}'"] if self.settings.function_words else []
        return " and ".join(lists) if self.speech.words else ""

    def _warnings(self) -> list[str]:
        warnings = []
        if self.finder.failure:
            warnings.append(
                f"Stress cannot be predicted, as eSpeak NG did not start ({self.finder.failure}). "
                f"Mark stress on a tier, or find the cause. {how_to_check()}"
            )
        if self.unknown_tags:
            tags = ", ".join(f"'{tag}'" for tag in sorted(self.unknown_tags)[:5])
            warnings.append(f"The word classes {tags} are not known and were passed over. Write C or F.")
        name, language = self.settings.language, self.speech.language
        is_lacked = bool(self.settings.spelling or self.settings.pronunciations)  # Then the user knows.
        has_stress = not (languages.is_unknown(name) or language.is_tonal or self.settings.tone_table)
        if self.words and language.has_accent_phrases and not self.stress_source:
            warnings.append(
                "The TextGrid marks no accent nucleus, so a command may end anywhere in its accent phrase. "
                "Put ˈ before the mora of each nucleus, or name a tier with --tier stress=NAME."
            )
        elif self.words and has_stress and not (self.stress_source or language.predicts_anchors or is_lacked):
            warnings.append(
                f"The TextGrid marks no stress, and it cannot be predicted for '{name}', which is no known language. "
                "Check the name, or name a stress tier with --tier stress=NAME."
            )
        return warnings
