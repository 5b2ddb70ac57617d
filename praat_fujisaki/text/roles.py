"""Give each role to a tier: the one the user named, else the best one by name, else by content."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence

from praat_fujisaki.core.errors import TextChoice
from praat_fujisaki.text import tobi
from praat_fujisaki.text.labels import duration, nearest, spelling, within
from praat_fujisaki.text.tiers import TierView, folded
from praat_fujisaki.text.word_class import class_of_tag

Roles = dict[str, TierView]
Chosen = Mapping[str, TierView | None]

_NEED_INTERVALS = ("words", "phones", "syllables")
_JUDGED, _MOST_COMPARED = 200, 20  # labels of a tier, and tiers
_SPOKEN = 0.15  # A text has more than this share of its language's function words.


def named_tiers(wishes: Mapping[str, str | int], tiers: Sequence[TierView], speaker: str | None) -> Chosen:
    """The tiers that the user named or numbered; None where the user wrote "none"."""
    return {role: _named(role, wish, tiers, speaker) for role, wish in wishes.items()}


def _named(role: str, wish: str | int, tiers: Sequence[TierView], speaker: str | None) -> TierView | None:
    text = unicodedata.normalize("NFC", str(wish)).strip()
    tests: list[Callable[[TierView], bool]] = [
        lambda tier: isinstance(wish, str) and unicodedata.normalize("NFC", tier.name).strip() == text,
        lambda tier: text == str(tier.number),
        lambda tier: tier.name.strip().casefold() == text.casefold(),
        lambda tier: bool(speaker) and (folded(tier.base), folded(tier.owner)) == (folded(text), folded(speaker or "")),
    ]
    found = next(filter(None, ([tier for tier in tiers if test(tier)] for test in tests)), [])
    if not found and text.lower() == "none":
        return None
    listed = ", ".join(f"{tier.number} '{tier.name}'" for tier in (found or tiers)[:40])
    if len(found) != 1:
        cause = f"several tiers are named '{text}'" if found else f"there is no tier '{text}' for the {role}"
        raise TextChoice(cause, f"Give --tier {role}= with one of these names or numbers: {listed}.")
    if found[0].is_points and role in _NEED_INTERVALS:
        raise TextChoice(f"the tier {listed} holds points, but {role} need intervals", "Choose an interval tier.")
    return found[0]


def assign(tiers: Sequence[TierView], chosen: Chosen, is_function_word: Callable[[str], bool]) -> Roles:
    """Besides the roles that users can name, "pronunciation" and "pauses" go to tiers that can stand in."""
    tiers = _without_translations(tiers, is_function_word)
    roles = {role: tier for role, tier in chosen.items() if tier is not None}
    for role, find in _FINDERS:
        if role not in roles and role not in chosen:
            taken = set(roles.values())
            best = next(iter(find([tier for tier in tiers if tier.items and tier not in taken], roles)), None)
            if best is not None:
                roles[role] = best
    return roles


def _without_translations(tiers: Sequence[TierView], is_function_word: Callable[[str], bool]) -> list[TierView]:
    """Of two tiers of text with the same boundaries, one is left out if only the other is in the language spoken."""

    def share(tier: TierView) -> float:
        words = [word for item in tier.sample[:_JUDGED] for word in item.label.split()]
        return sum(map(is_function_word, words)) / max(1, len(words))

    texts = [tier for tier in tiers if tier.suggests in ("", "text") and tier.holds_text and not tier.is_transcribed]
    texts = [tier for tier in texts if not tier.holds_phones and not tier.holds_classes][:_MOST_COMPARED]
    shares = {tier: share(tier) for tier in texts} if len(texts) > 1 else {}
    return [
        tier
        for tier in tiers
        if not any(
            shares.get(tier, 1) < value / 2 and value > _SPOKEN and _are_twins(tier, other)
            for other, value in shares.items()
        )
    ]


def _are_twins(tier: TierView, other: TierView) -> bool:
    return tier is not other and len(tier.items) == len(other.items) and tier.shares_edges(other) > 0.9


def more_tone_tiers(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
    """Tiers that hold the kinds of tone which the tone tier lacks, as where accents and edge tones are kept apart."""
    more: list[TierView] = []
    kinds = tobi.kinds_in(roles["tones"].items)
    for tier in _tones([tier for tier in tiers if tier not in roles.values()], roles):
        own = tobi.kinds_in(tier.items)
        if not own & kinds and not (own == {"phrase"} and "boundary" in kinds and not tier.is_points):
            more.append(tier)
            kinds |= own
    return more


def rivals(tiers: Sequence[TierView], roles: Roles, chosen: Chosen) -> list[str]:
    """A warning where a second tier has the very name of one that took a role, or might hold the words as well."""
    words = roles.get("words")
    others = [tier for tier in _unnamed(tiers) if tier not in roles.values() and tier.holds_single_words]
    guessed = [
        f"The tier '{words.title}' was taken for the words. If '{other.title}' holds them, "
        f"give --tier words={other.number}."
        for other in others[:_MOST_COMPARED]
        if words and "words" not in chosen and words.suggests != "words" and _are_twins(words, other)
        if not (other.is_transcribed or other.holds_glosses)
    ]
    return guessed[:1] + [
        f"Tiers {tier.number} and {other.number} are both named '{tier.name}'; tier {tier.number} was used for the "
        f"{role}. To use the other, give --tier {role}={other.number}."
        for role, tier in roles.items()
        for other in tiers
        if role not in chosen and other.items and other not in roles.values() and other.name == tier.name != ""
    ]


def _by_name(role: str, fits: Callable[[TierView], bool]) -> Callable[[Sequence[TierView], Roles], list[TierView]]:
    def find(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
        found = [tier for tier in tiers if tier.suggests == role and fits(tier)]
        return sorted(found, key=lambda tier: (bool(tier.owner) and not tier.names_speaker, tier.rank))

    return find


def _unnamed(tiers: Iterable[TierView]) -> list[TierView]:
    """Tiers whose name tells nothing or, like SPPAS's "Phones", does not fit what they hold."""
    return [
        t for t in tiers if t.suggests in ("", "text", "words") or (t.suggests == "phones" and not t.may_hold_phones)
    ]


def _tones(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
    found = [tier for tier in tiers if tier.tone_share >= (0.2 if tier.suggests == "tones" else 0.6)]
    return sorted(found, key=lambda t: ("accent" not in tobi.kinds_in(t.items), t.suggests != "tones", not t.is_points))


def _phones(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
    return sorted((tier for tier in _unnamed(tiers) if tier.holds_phones), key=lambda tier: -len(tier.items))


def _words(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
    found = [tier for tier in _unnamed(tiers) if tier.holds_single_words and not tier.holds_phones]
    found = [tier for tier in found if not (tier.is_transcribed and tier.holds_single_syllables)]
    if "phones" in roles:  # A tier that labels a target word or two would turn all other speech into pauses.
        found = [tier for tier in found if duration(tier.stretches) > 0.6 * duration(roles["phones"].stretches)]
    longest = max((duration(tier.stretches) for tier in found), default=0.0)
    found = [tier for tier in found if duration(tier.stretches) > 0.6 * longest]
    found = [tier for tier in found if not any(_divides(tier, other) or _spells(tier, other) for other in found)]
    return sorted(found, key=lambda t: (t.holds_glosses, t.is_transcribed, -len({item.label for item in t.sample})))


def _spells(tier: TierView, words: TierView) -> bool:
    """Whether a tier cuts the words into parts of their own spelling, such as morphemes."""
    if len(tier.items) <= len(words.items):
        return False
    sample = words.sample[:_JUDGED]
    parts = ("".join(part.label for part in within(tier.items, word.start, word.end)) for word in sample)
    return sum(folded(text) == folded(word.label) for text, word in zip(parts, sample, strict=True)) > 0.6 * len(sample)


def _divides(tier: TierView, words: TierView) -> bool:
    """Whether a tier cuts the words into syllables."""
    if not (tier.holds_single_syllables or tier.holds_strong_weak):
        return False
    return len(tier.speech("syllables")) > len(words.speech("words")) > 0 and words.shares_edges(tier) > 0.6


def _syllables(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
    if "words" in roles:
        return [tier for tier in _unnamed(tiers) if _divides(tier, roles["words"])]
    return [tier for tier in _unnamed(tiers) if tier.holds_single_syllables or tier.holds_strong_weak]


def _classes(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
    def has_tags(tier: TierView) -> bool:
        return sum(class_of_tag(item.label) is not None for item in tier.sample) > 0.6 * len(tier.sample)

    named = _by_name("class", has_tags)(tiers, roles)
    if "words" not in roles:
        return []
    return named or [tier for tier in _unnamed(tiers) if tier.holds_classes and tier.shares_edges(roles["words"]) > 0.8]


def _breaks(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
    """Digits are also used for stress, prominence and lexical tone; only breaks lie at the ends of words."""
    named = _by_name("breaks", lambda tier: tier.break_share >= 0.5)(tiers, roles)
    units = roles.get("words") or roles.get("syllables")
    if named or units is None:
        return named
    found = [tier for tier in tiers if not tier.suggests and tier.is_points and tier.break_share >= 0.9]
    return [tier for tier in found if tier.shares_edges(units, 0.03) >= 0.8]


def _anchors(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
    """Points of that name are often a user's tonal targets, so they count only if they name words. The newest wins."""

    def names_words(tier: TierView) -> bool:
        words = roles["words"].items if "words" in roles else []
        pairs = ((item, nearest(words, item.start)) for item in tier.items)
        return any(word and spelling(word.label) == spelling(item.label) for item, word in pairs)

    return _by_name("anchors", lambda tier: not tier.is_points or names_words(tier))(tiers[::-1], roles)


def _pauses(tiers: Sequence[TierView], roles: Roles) -> list[TierView]:
    if any(role in roles for role in _NEED_INTERVALS):
        return []
    found = [tier for tier in _unnamed(tiers) if tier.holds_text]
    return sorted(found, key=lambda tier: (-round(duration(tier.stretches), 1), tier.holds_glosses, tier.rank))


# Names go before content, and each step sees what the earlier ones found.
_FINDERS: tuple[tuple[str, Callable[[Sequence[TierView], Roles], list[TierView]]], ...] = (
    ("words", _by_name("words", lambda tier: tier.holds_single_words)),
    ("phones", _by_name("phones", lambda tier: tier.may_hold_phones)),
    ("syllables", _by_name("syllables", lambda tier: not tier.is_points and bool(tier.sample))),
    ("tones", _tones),
    ("stress", _by_name("stress", lambda tier: tier.tone_share < 0.5)),
    ("phones", _phones),
    ("words", _words),
    ("syllables", _syllables),
    ("class", _classes),
    ("breaks", _breaks),
    ("anchors", _anchors),
    ("pronunciation", _by_name("pronunciation", lambda tier: tier.holds_text)),
    ("pauses", _pauses),
)
