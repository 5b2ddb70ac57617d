"""The words, syllables and phones of one speaker, without pauses and noises, and with their labels parsed."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from praat_fujisaki import languages
from praat_fujisaki.core.grid import Item
from praat_fujisaki.text import labels, sounds
from praat_fujisaki.text.roles import Roles
from praat_fujisaki.text.sounds import PRIMARY, Alphabet, Sound
from praat_fujisaki.text.tiers import TierView, folded
from praat_fujisaki.text.word_edges import accent_phrases

_TONE_LANGUAGE = re.compile(r"[\u0e00-\u0eff\u3400-\u9fff˥-˩]|^[a-zü]+[3-5]$")
_LONGEST_LABEL = 200


class Unit(NamedTuple):
    """A phone, a syllable or a word's transcription."""

    start: float
    end: float
    label: str
    sounds: tuple[Sound, ...]
    stress: int

    @property
    def is_vowel(self) -> bool:
        return sounds.is_vowel(self.sounds)

    @property
    def letter(self) -> str:
        """One letter for the whole phone: its first vowel, or the last part of an affricate."""
        return next((s.letter for s in self.sounds if s.is_vowel), self.sounds[-1].letter if self.sounds else "?")


@dataclass(frozen=True)
class Speech:
    """`alphabets` tells how each role's tier is written."""

    words: Sequence[Item]
    syllables: Sequence[Unit]
    phones: Sequence[Unit]
    transcriptions: Sequence[Unit]
    everything: Sequence[Item]
    alphabets: dict[str, Alphabet]
    language: languages.Language

    @property
    def spells_by_sound(self) -> bool:
        """Whether the word labels are just their phones, joined."""
        words = self.words[:200]
        same = sum(w.label == "".join(p.label for p in labels.within(self.phones, w.start, w.end)) for w in words)
        return same > 0.9 * len(words) and any(re.search(r"[~@:əɪʊɛɔʃɾ]|[a-z][A-Z]", word.label) for word in words)


def read_speech(roles: Roles, language_name: str, has_tones: bool = False) -> Speech:
    language = languages.find(language_name)
    spoken: dict[str, list[Item]] = {
        role: roles[role].speech(role) for role in ("phones", "syllables") if role in roles
    }
    words = _words(roles["words"], spoken.get("phones"), language) if "words" in roles else []
    if words:  # MFA aligns laughter and coughs as "spn" too.
        spoken = {role: [i for i in items if not _is_noise(i, words)] for role, items in spoken.items()}
    if language.has_accent_phrases:
        words = accent_phrases(words, language.particles)
    everything = [*words, *(item for items in spoken.values() for item in items)]
    if "pauses" in roles:
        everything += roles["pauses"].speech("words")
    if "pronunciation" in roles:
        spoken["pronunciation"] = roles["pronunciation"].speech("syllables")
    spoken = {role: [i for i in items if not labels.is_unknown_speech(i.label)] for role, items in spoken.items()}
    is_tonal = has_tones or language.is_tonal
    is_tonal = is_tonal or (
        not language.predicts_stress and any(_TONE_LANGUAGE.search(word.label) for word in words[:500])
    )
    alphabets = {
        role: sounds.alphabet_of({item.label for item in items}, language=language, is_tonal=is_tonal)
        for role, items in spoken.items()
    }
    if languages.is_unknown(language_name) and alphabets.get("phones", Alphabet()).name == "ARPAbet":
        language = languages.find("en")
    units = {role: [_unit(item, alphabets[role]) for item in items] for role, items in spoken.items()}
    if "syllables" in roles and roles["syllables"].holds_strong_weak:
        alphabets["syllables"] = Alphabet("S/W")
        units["syllables"] = [Unit(*i, (), PRIMARY * (i.label.lower() == "s")) for i in spoken["syllables"]]
    syllables, phones, transcriptions = (units.get(role, []) for role in ("syllables", "phones", "pronunciation"))
    return Speech(words, syllables, phones, transcriptions, everything, alphabets, language)


def _is_noise(item: Item, words: Sequence[Item]) -> bool:
    word = labels.nearest(words, labels.middle(item)) if labels.is_unknown_speech(item.label) else None
    return word is not None and not word.start <= labels.middle(item) <= word.end


def _unit(item: Item, alphabet: Alphabet) -> Unit:
    found = sounds.sounds_in(item.label[:_LONGEST_LABEL], alphabet)
    return Unit(item.start, item.end, item.label, found, max((sound.stress for sound in found), default=0))


def _words(tier: TierView, phones: Sequence[Item] | None, language: languages.Language) -> list[Item]:
    def is_noise(word: Item) -> bool:
        if phones is not None:
            return not labels.within(phones, word.start, word.end)
        is_pau = word.label.lower() == "pau" and "pau" not in language.words_like_pauses.split()
        return is_pau or folded(tier.base) == "tokensalign" or word.label in ("PAUSE", "SILENCE")

    return [word for word in tier.speech("words") if not (labels.may_be_noise(word.label) and is_noise(word))]
