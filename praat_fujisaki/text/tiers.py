"""What a tier's name and its labels say about it, before any role is given out."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from statistics import median

from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.types import Span
from praat_fujisaki.text import labels, sounds, tobi, word_edges

# For each role, the names that suggest it, the best first. "other" is never speech to be fitted.
_NAMES = {
    "words": "words word ortmau ort tokensalign wrd wd woerter worter wort palabras palabra palavras palavra mots mot "
    "parole woorden pw tokens token",
    "phones": "phones phone mau phonalign phon phonemes phoneme phonemic segments segment seg segs phn ph phonetic "
    "phonetics laute laut segmente fonemas fonema fonos fono fones fone segmentos sampa ipa",
    "syllables": "syllables syllable mas syllalign sylls syll syls syl silben silbe silabas silaba syllabes syllabe",
    "stress": "stress lexicalstress wordstress lexstress stressed stresses stressedsyllable stressedsyllables "
    "stressedvowel stressedvowels betonung wortakzent tonica tonicas tonicidad tonicidade acentolexico",
    "class": "class wordclass wordtype contentfunction cf pos upos partofspeech wortart clase classe categoria",
    "tones": "tones tone tobi gtobi sptobi ptobi tonal toene tonos tons pitchaccents pitchaccent",
    "breaks": "breaks break bi breakindex breakindices breakindexes indices",
    "anchors": "anchors textanchors",
    "pronunciation": "kanmau kan kasmau kas phntokalign prontokalign pronunciation pron",
    "text": "text ortho orthography orthographic transcription transcript trn tx txt utterances utterance utt "
    "sentences sentence phrases phrase ipus ipu speech texto frase satz",
    "other": "notes note comments comment misc gloss glosses translation ft ge lemma morph mb foot feet woi noise "
    "prominence stressmarks diacritics phono events gesture gestures gaze ref id condition label item activity "
    "alignment gl gls glosse glosa glose ps mor morphs morpheme morphemes morphem morfema morfemas traduction "
    "traduccion traducao ubersetzung uebersetzung",
}
_BY_NAME = {name: (role, rank) for role, names in _NAMES.items() for rank, name in enumerate(names.split())}
_SAMPLE = 2000
_FLEX = re.compile(r"(?:(.+)_)?(paragraph|phrase|word|morph)-(txt|gls|pos|lit|cf|msa|hn|type|segnum|note|punct)\b.*")
_FLEX_NAMES = {("word", "txt"): "word", ("word", "pos"): "pos", ("phrase", "txt"): "text"}
_PRAAT_SPEAKER = re.compile(r".*/(sp\d+)(/w)?")  # Praat's transcriber: a speaker's sentences, and her words.
_GLOSS = re.compile(r"\b[123](SG|PL|DU|sg|pl)\b|[a-z][-.=:]?[A-Z]{2,}\b|\b[A-Z]{2,}[-.=][a-zA-Z]")
_UNSPACED = re.compile(
    "[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff]{9}|[，。、]."
)  # A sentence in a script without spaces.
STRONG_WEAK = {"s", "w"}
CONTENT_FUNCTION = {"c", "f", "content", "function", "cw", "fw"}


def folded(name: str) -> str:
    """A name without case, accents or anything but letters and digits."""
    return "".join(sign for sign in unicodedata.normalize("NFD", name.casefold()) if sign.isalnum())


def _split(name: str) -> tuple[str, str, bool]:
    """The part of a name that tells the role, the part that may tell the speaker, and whether it surely does."""
    if flex := _FLEX.fullmatch(name):
        return _FLEX_NAMES.get((flex[2], flex[3]), "gloss"), flex[1] or "", bool(flex[1])
    if praat := _PRAAT_SPEAKER.fullmatch(name):
        return "word" if praat[2] else "text", praat[1], True
    if " - " in name:
        owner, _, base = name.rpartition(" - ")
        is_reversed = folded(owner) in _BY_NAME and folded(base) not in _BY_NAME
        return (owner, base.strip(), False) if is_reversed else (base, owner.strip(), True)
    if "@" in name:
        base, _, owner = name.rpartition("@")
        return base, owner.strip(), True
    if folded(name) in _BY_NAME:
        return name, "", False
    cuts = list(re.finditer(r"[\W_]+|(?<=[a-z])(?=[A-Z\d])", name[:200]))
    halves = [(name[: cut.start()], name[cut.end() :].strip(" ()[]")) for cut in cuts]
    options = [(after, before) for before, after in halves] + halves[::-1]
    known = [(base, owner) for base, owner in options if folded(base) in _BY_NAME]
    # "word gloss" holds glosses, but "sentence/word" holds words.
    other = [option for option in known if _BY_NAME[folded(option[0])][0] == "other" and "/" not in name]
    return (*(other or known or [(name, "")])[0], False)


def titles(grid: Grid) -> list[str]:
    """What to call each tier: its name, or its number if the name is empty or shared."""
    names = [tier.name.strip() for tier in grid.tiers]
    counts = Counter(names)
    return [name if name and counts[name] == 1 else f"tier {number}" for number, name in enumerate(names, 1)]


def tier_named(grid: Grid | None, name: str, speaker: str | None = None) -> Tier | None:
    """The tier of that name or number; in a dialogue, the speaker's own if she has one."""
    tiers = grid.tiers if grid else ()
    for wanted in [f"{speaker} - {name}", f"{name}@{speaker}", name] if speaker else [name]:
        for spelt in (str.strip, folded):
            if found := [tier for tier in tiers if spelt(tier.name) == spelt(wanted) != ""]:
                return found[0]
    return tiers[int(name) - 1] if name.isdecimal() and 0 < int(name) <= len(tiers) else None


class TierView:
    """One tier. `number` counts from 1, as in Praat; `suggests` is the role that its name points to, or ""."""

    def __init__(self, number: int, tier: Tier, title: str) -> None:
        self.number, self.name, self.title, self.is_points = number, tier.name, title, tier.is_points
        self.base, self.owner, self.names_speaker = _split(tier.name.strip())
        self.suggests, self.rank = _BY_NAME.get(folded(self.base), ("", 99))
        if self.suggests in ("words", "") and not tier.is_points:
            tier = replace(tier, items=tuple(word_edges.whole_words(tier.items)))
        self.items = labels.labelled(tier)
        if tier.name.endswith(("/word", "/w")) and not tier.is_points:  # Praat may put two words in an interval.
            self.items = word_edges.single_words(self.items)

    def speech(self, role: str) -> list[Item]:
        return [item for item in self.items if not labels.is_pause(item.label, role)]

    @cached_property
    def stretches(self) -> tuple[Span, ...]:
        return labels.joined(self.speech("phones" if self.holds_phones else "words"))

    @cached_property
    def sample(self) -> list[Item]:
        """Enough of the spoken items to judge the tier by."""
        spoken = self.speech("syllables") or (self.speech("words") if self.suggests == "words" else [])
        items = [item for item in spoken if not labels.is_unknown_speech(item.label)]
        return items[:: len(items) // _SAMPLE + 1]

    @cached_property
    def _kinds(self) -> set[str]:
        return {item.label.lower() for item in self.sample}

    @cached_property
    def _sounds(self) -> list[tuple[sounds.Sound, ...]]:
        alphabet = sounds.alphabet_of(item.label for item in self.sample)
        return [sounds.sounds_in(item.label[:100], alphabet) for item in self.sample]

    @cached_property
    def _length(self) -> float:
        return median(item.end - item.start for item in self.sample)

    @cached_property
    def tone_share(self) -> float:
        return tobi.tone_share(self.items[:: len(self.items) // _SAMPLE + 1])

    @property
    def break_share(self) -> float:
        return sum(tobi.break_index(item.label) is not None for item in self.items) / max(1, len(self.items))

    @property
    def holds_strong_weak(self) -> bool:
        return not self.is_points and "s" in self._kinds and self._kinds <= STRONG_WEAK

    @property
    def holds_classes(self) -> bool:
        return bool(self._kinds) and self._kinds <= CONTENT_FUNCTION

    @cached_property
    def holds_text(self) -> bool:
        """Intervals of speech in letters of any kind, not codes, numbers or tones."""
        if self.is_points or not self.sample or self.holds_strong_weak or self.holds_classes or self.tone_share > 0.5:
            return False
        return _share(any(sign.isalpha() or sign in "@{" for sign in item.label) for item in self.sample) >= 0.5

    @cached_property
    def may_hold_phones(self) -> bool:
        return self.holds_text and self._length < 0.4 and _share(len(found) <= 3 for found in self._sounds) >= 0.8

    @cached_property
    def holds_phones(self) -> bool:
        """Judged by content alone: short labels, of which many are bare consonants."""
        if not self.may_hold_phones or self._length > 0.2 or _share(len(found) <= 2 for found in self._sounds) < 0.8:
            return False
        return 0.25 <= _share(bool(found) and not sounds.is_vowel(found) for found in self._sounds) < 1 and any(
            sounds.is_vowel(found) for found in self._sounds
        )

    @cached_property
    def holds_single_words(self) -> bool:
        if not self.holds_text or self._length >= 2.0:
            return False
        is_named = self.suggests == "words"  # Japanese accent phrases can be long.
        return _share(" " in i.label or (not is_named and bool(_UNSPACED.search(i.label))) for i in self.sample) < 0.34

    @cached_property
    def holds_glosses(self) -> bool:
        """Labels such as "go.PST" and "3SG"."""
        return _share(bool(_GLOSS.search(item.label)) for item in self.sample) >= 0.15

    @cached_property
    def holds_single_syllables(self) -> bool:
        """A reduced syllable, such as the "bm" of German "eben", may have no vowel."""
        if not self.holds_text or self._length >= 0.7:
            return False
        one, none = (_share(sounds.nuclei(found) == count for found in self._sounds) for count in (1, 0))
        return one >= 0.8 or (one >= 0.6 and one + none >= 0.8 and not self.holds_phones)

    @property
    def is_transcribed(self) -> bool:
        """Whether it has signs that no spelling has."""
        return _share(bool(re.search(r'[ˈˌəɪʊɛɔʃːŋɾ@:~"]|[a-z][A-Z]', item.label)) for item in self.sample) > 0.2

    def shares_edges(self, other: TierView, tolerance: float = 0.02) -> float:
        """How many of this tier's items end where one of the other tier's does."""
        ends = [Item(item.end, item.end, "") for item in other.items]
        found = ((item.end, labels.nearest(ends, item.end)) for item in self.sample)
        return _share(end is not None and abs(end.end - time) <= tolerance for time, end in found)


def _share(flags: Iterable[bool]) -> float:
    values = list(flags)
    return sum(values) / max(1, len(values))
