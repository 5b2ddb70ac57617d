"""Find the tier that holds the tones, and make syllables with rhymes of it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from praat_fujisaki import languages
from praat_fujisaki.core.annotation import Phone, TonePattern, ToneSyllable, Word
from praat_fujisaki.core.errors import first_few
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.text import labels
from praat_fujisaki.text.roles import Chosen, Roles
from praat_fujisaki.text.tiers import TierView
from praat_fujisaki.text.tones import notation, sandhi
from praat_fujisaki.text.tones.table import read_tone_table

_SOME, _MOST = 0.2, 0.75  # shares of a tier's labels that bear a tone: on phones, and on syllables
_RHYME_FROM = 0.35  # Without phones, a rhyme starts this far into a syllable that has an initial.
_NO_INITIAL = re.compile(r"[aeiouüvywjɥəɛɔɤ]")
_GLIDES, _CODAS = ("j", "w", "ɥ", "y"), ("n", "ŋ", "ng", "m", "ɻ", "r")
_PINYIN = re.compile(r"[zcs]h|q|[iuv]?[aeio]ng|[iuv][aeo][inou]?")  # initials and finals that IPA has as no one phone
_PINYIN_GLIDES = ("w", "y")  # Its j is an initial.
_TOUCHING = 0.02


class ToneReader(NamedTuple):
    """A language's tones, and how they are written. Only Mandarin has sandhi and a neutral tone without a mark."""

    table: tuple[TonePattern, ...]
    tones_in: notation.Notation
    is_mandarin: bool
    glides: tuple[str, ...] = _GLIDES

    @classmethod
    def chosen(cls, settings: Settings) -> ToneReader | None:
        """None unless the settings name a tone language that has a table."""
        language = languages.find(settings.language)
        path = Path(settings.tone_table) if settings.tone_table else language.tone_table
        if path is None:
            return None
        table = read_tone_table(path)
        if language.rules.has_mandarin_tones and {row.tone for row in table} == set("12345"):
            return cls(table, notation.mandarin, True)
        return cls(table, notation.by_table([row.tone for row in table]), False)

    def roles(self, tiers: Sequence[TierView], chosen: Chosen) -> Roles:
        """The roles that tones give away, whatever a tier's name: "phones", "syllables", or "tones" for tones alone."""
        found: Roles = {}
        for tier in sorted(
            tiers, key=lambda tier: (tier.suggests not in ("phones", "syllables", "tones"), tier.number)
        ):
            role = self._role_of(tier)
            if role and role not in chosen and tier not in chosen.values():
                found.setdefault(role, tier)
        return found

    def _role_of(self, tier: TierView) -> str | None:
        if not tier.sample or tier.suggests in ("other", "breaks", "stress", "anchors"):
            return None
        counts = [len(self.tones_in(item.label)) for item in tier.sample]
        share = sum(map(bool, counts)) / len(counts)
        bare = sum(self._is_bare(item.label) for item in tier.sample) / len(counts)
        if bare >= _MOST:  # Digits alone may as well be breaks or ratings, so the name must say that they are tones.
            return "tones" if tier.suggests == "tones" else None
        if tier.is_points or share < _SOME or sum(count > 1 for count in counts) > _SOME * len(counts):
            return None
        initials = sum(
            not count and not _NO_INITIAL.search(_letters(i.label))
            for i, count in zip(tier.sample, counts, strict=True)
        )
        if tier.suggests == "phones" or initials >= _SOME * len(counts):
            return "phones"
        return "syllables" if share >= 0.5 and tier.suggests != "words" else None

    def _is_bare(self, label: str) -> bool:
        return label in {row.tone for row in self.table} or (self.is_mandarin and label == "0")

    def syllables(self, roles: Roles, words: Sequence[Word], phones: Sequence[Phone]) -> tuple[list[ToneSyllable], str]:
        """The syllables, and the role of the tier that gave their tones; empty if none holds any."""
        reader = self._replace(glides=_PINYIN_GLIDES) if self.is_mandarin and _are_pinyin(phones) else self
        for role in ("tones", "syllables", "phones", "pronunciation", "words"):
            items = roles[role].speech("syllables") if role in roles else []
            if not items or sum(bool(self.tones_in(item.label)) for item in items) < _SOME * len(items):
                continue
            if role == "phones":
                found = reader._from_phones(phones, words)
            else:
                units = roles.get("syllables") or roles.get("words")
                pairs = (
                    _on_units(items, units.speech("syllables"))
                    if role == "tones" and units
                    else zip(items, items, strict=True)
                )
                found = [syllable for unit, tone in pairs for syllable in reader._from_item(unit, tone.label, phones)]
            return (sandhi.with_sandhi(found, words) if self.is_mandarin else found), role
        return [], ""

    def unread(self, tier: TierView, role: str) -> list[str]:
        """A warning about labels that seem to bear a tone which the table does not have."""
        spoken = dict.fromkeys(item.label for item in tier.speech("syllables") if not self.tones_in(item.label))
        odd = [f"'{label}'" for label in spoken if role == "tones" or re.search(r"[\d˥-˩]", label)]
        if not odd:
            return []
        known = ", ".join(row.tone for row in self.table)
        return [f"In the tier '{tier.title}', {first_few(odd, 5)} bear none of the tones {known}; check these labels."]

    def _from_item(self, item: Item, written: str, phones: Sequence[Phone]) -> list[ToneSyllable]:
        """A syllable, or a word of several. Where the phones do not show them, they share its time equally."""
        label, tones = item.label, self.tones_in(written)
        if not tones and self.is_mandarin and _NO_INITIAL.search(_letters(written)):
            tones = (notation.NEUTRAL,)
        if item.end <= item.start:
            return []
        inside = labels.within(phones, item.start, item.end)
        if len(tones) == 1:
            start = next((phone.start for phone in inside if self._in_rhyme(phone)), None)
            has_initial = not inside and not _NO_INITIAL.match(_letters(label)) and bool(_letters(label))
            start = item.start + has_initial * _RHYME_FROM * (item.end - item.start) if start is None else start
            return [ToneSyllable(item.start, item.end, label, (max(start, item.start), item.end), tones[0], tones[0])]
        spans = _syllable_spans(inside, [i for i, phone in enumerate(inside) if _is_vowel(phone)], (), self.glides)
        if len(spans) != len(tones):
            length = (item.end - item.start) / max(len(tones), 1)
            starts = [item.start + number * length for number in range(len(tones))]
            spans = [(start, (start + _RHYME_FROM * length, start + length)) for start in starts]
        return [
            ToneSyllable(start, rhyme[1], label, rhyme, tone, tone)
            for (start, rhyme), tone in zip(spans, tones, strict=True)
        ]

    def _in_rhyme(self, phone: Phone) -> bool:
        return _is_vowel(phone) or bool(self.tones_in(phone.label)) or _letters(phone.label) in self.glides

    def _from_phones(self, phones: Sequence[Phone], words: Sequence[Word]) -> list[ToneSyllable]:
        """A phone that bears a tone is a syllable's nucleus. In Mandarin, so is a vowel that has no such neighbour."""
        tones = {index: own[-1] for index, phone in enumerate(phones) if (own := self.tones_in(phone.label))}
        for index, phone in enumerate(phones):
            if self.is_mandarin and _is_vowel(phone) and not {index - 1, index, index + 1} & tones.keys():
                tones[index] = notation.NEUTRAL
            elif index - 1 in tones and tones.get(index) == tones[index - 1] and _letters(phone.label) in _CODAS:
                del tones[index]  # Some dictionaries repeat the tone on the coda.
        nuclei = sorted(tones)
        found = []
        for index, (start, rhyme) in zip(nuclei, _syllable_spans(phones, nuclei, words, self.glides), strict=True):
            label = "".join(phone.label for phone in labels.within(phones, start, rhyme[1]))
            found.append(ToneSyllable(start, rhyme[1], label, rhyme, tones[index], tones[index]))
        return found


def _letters(label: str) -> str:
    """A label in lower case, without its tone."""
    plain = unicodedata.normalize("NFD", re.sub(r"_[BIES]$", "", label).lower())
    return "".join(sign for sign in plain if sign.isalpha() and unicodedata.category(sign) == "Ll")


def _are_pinyin(phones: Sequence[Phone]) -> bool:
    return any(_PINYIN.fullmatch(_letters(phone.label)) for phone in phones)


def _is_vowel(phone: Phone) -> bool:
    """SAMPA's vowels M and Q are initials where a tier is in capitals."""
    return phone.is_vowel and not re.fullmatch("[b-df-hj-np-tw-xz]+", _letters(phone.label))


def _on_units(tones: Sequence[Item], units: Sequence[Item]) -> list[tuple[Item, Item]]:
    """Each bare tone after its syllable, which has the tone's own times unless that is a point."""
    pairs: list[tuple[Item, Item]] = []
    for tone in tones:
        unit = labels.nearest(units, labels.middle(tone)) or tone
        if tone.end > tone.start:
            unit = tone._replace(label=unit.label)
        if not pairs or unit.start >= pairs[-1][0].end:
            pairs.append((unit, tone))
    return pairs


def _syllable_spans(
    phones: Sequence[Phone], nuclei: Sequence[int], words: Sequence[Word], glides: Sequence[str]
) -> list[tuple[float, Span]]:
    """For each nucleus, its syllable's start and its rhyme, which takes in a glide before it and a coda after it."""

    def joined(index: int) -> bool:
        """Whether a phone goes on from the one before it, in one word."""
        if not 0 < index < len(phones) or phones[index].start - phones[index - 1].end > _TOUCHING:
            return False
        return labels.nearest(words, labels.middle(phones[index])) == labels.nearest(
            words, labels.middle(phones[index - 1])
        )

    spans, is_nucleus, used = [], set(nuclei), -1
    for index in nuclei:
        first = last = index
        if (
            index - 1 > used
            and joined(index)
            and (_letters(phones[index - 1].label) in glides or _is_vowel(phones[index - 1]))
        ):
            first -= 1
        if index + 1 not in is_nucleus and joined(index + 1):
            coda = _letters(phones[index + 1].label)
            starts_next = (
                joined(index + 2)
                and coda != "ŋ"
                and (index + 2 in is_nucleus or _letters(phones[index + 2].label) in glides)
            )
            last += coda in _CODAS and not starts_next
        initial = first - 1 if first - 1 > used and joined(first) else first
        spans.append((phones[initial].start, (phones[first].start, phones[last].end)))
        used = last
    return spans
