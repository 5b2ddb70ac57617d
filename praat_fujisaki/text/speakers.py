"""Find the speakers of a TextGrid, and the tiers of the chosen one."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from praat_fujisaki.core.errors import SpeakerChoice, TextChoice
from praat_fujisaki.core.types import Span
from praat_fujisaki.text.labels import duration, shared_time
from praat_fujisaki.text.tiers import TierView, folded

_SPOKEN = ("words", "phones", "syllables", "text", "")
_MOST_SPEAKERS = 50  # Only where they must be told apart by their times, which compares each pair.


def find_speakers(tiers: Sequence[TierView]) -> dict[str, list[TierView]]:
    """Each speaker's tiers; empty unless at least two speak."""
    spoken = [tier for tier in tiers if tier.suggests in _SPOKEN and tier.holds_text]
    for role in _SPOKEN:
        peers = [tier for tier in spoken if tier.suggests == role]
        named = {tier.owner for tier in peers if tier.names_speaker}
        if len(named) > 1 and (role or len({folded(tier.base) for tier in peers if tier.names_speaker}) < len(named)):
            return _by_owner([tier.owner for tier in spoken if tier.names_speaker], tiers)
        if role in ("text", "") and (words := [tier for tier in spoken if tier.suggests == "words"]):
            # Words belong to all these tiers, unless they name one: then only that speaker has been aligned.
            peers = [tier for tier in peers if not tier.names_speaker]
            names = {name for tier in peers for name in (tier.title, tier.owner)}
            if not all(tier.names_speaker and tier.owner in names for tier in words):
                continue
        if 1 < len(peers) <= _MOST_SPEAKERS and (heads := _taking_turns(peers)):
            owners = [tier.owner for tier in heads]
            return _by_owner(owners, tiers) if all(owners) and len(set(owners)) > 1 else _by_time(heads, tiers)
    return {}


def _taking_turns(peers: Sequence[TierView]) -> list[TierView]:
    """Tiers that speak at different times. Those that speak together are versions or levels of one speaker."""
    heads: list[TierView] = []
    for tier in sorted(peers, key=lambda tier: -duration(tier.stretches)):
        is_substantial = tier.suggests or not heads or duration(tier.stretches) > 0.1 * duration(heads[0].stretches)
        if is_substantial and all(_overlap(tier, head) < 0.5 for head in heads):
            heads.append(tier)
    return sorted(heads, key=lambda tier: tier.number) if len(heads) > 1 else []


def _overlap(tier: TierView, other: TierView) -> float:
    return shared_time(tier.stretches, other.stretches) / max(duration(tier.stretches), 1e-9)


def _by_owner(owners: Iterable[str], tiers: Sequence[TierView]) -> dict[str, list[TierView]]:
    speakers: dict[str, list[TierView]] = {owner: [] for owner in owners}
    for tier in tiers:
        owner = tier.owner if tier.owner in speakers else tier.name.strip()
        if owner in speakers:
            speakers[owner].append(tier)
    return speakers


def _by_time(heads: Sequence[TierView], tiers: Sequence[TierView]) -> dict[str, list[TierView]]:
    """Speakers that only their own tier names; other interval tiers go to the one they coincide with."""
    speakers = {head.title: [head] for head in heads}
    for tier in tiers:
        if tier not in heads and tier.names_speaker and tier.owner in speakers:
            speakers[tier.owner].append(tier)
        elif tier not in heads and not tier.is_points:
            best = max(heads, key=lambda head: _overlap(tier, head))
            if _overlap(tier, best) > 0.8:
                speakers[best.title].append(tier)
    return speakers


def choose_speaker(speakers: dict[str, list[TierView]], wanted: str | None, named: Iterable[TierView]) -> str:
    """The speaker whom the user asked for, by name or through one of their tiers (`named`)."""
    listed = ", ".join(f"'{name}'" for name in speakers)
    how = f'Choose one with --speaker "{next(iter(speakers))}" (in Praat: in the field More options).'
    if wanted is None:
        implied = {name for name, own in speakers.items() for tier in named if tier in own}
        if len(implied) == 1:
            return implied.pop()
        raise SpeakerChoice(f"the TextGrid holds {len(speakers)} speakers: {listed}", how)
    matches = [wanted] if wanted in speakers else [name for name in speakers if _same(name, wanted)]
    if len(matches) != 1:
        raise SpeakerChoice(f"the TextGrid has no speaker '{wanted}'; it has {listed}", how)
    return matches[0]


def tiers_for(speaker: str, speakers: dict[str, list[TierView]], tiers: Sequence[TierView]) -> list[TierView]:
    """The speaker's own tiers, then those that belong to nobody and add no speech, such as one tone tier for all."""
    owned = {tier for own in speakers.values() for tier in own}
    common = [tier for tier in tiers if tier not in owned and not tier.names_speaker]
    return speakers[speaker] + [tier for tier in common if not (tier.holds_text and tier.suggests in _SPOKEN)]


def check_only_speaker(tiers: Sequence[TierView], wanted: str) -> list[str]:
    """For a grid in which one person speaks: refuse if its tiers say that it is someone else."""
    owners = [tier.owner for tier in tiers if tier.owner and tier.holds_text and tier.suggests in _SPOKEN]
    if any(_same(name, wanted) for name in (*owners, *(tier.title for tier in tiers if tier.holds_text))):
        return []
    if any(tier.names_speaker and tier.owner in owners for tier in tiers):
        cause = f"the TextGrid has no speech of '{wanted}'; only '{owners[0]}' speaks"
        raise TextChoice(cause, "Correct --speaker, or leave it out.")
    return [f"The TextGrid does not name speakers, so all of it was used, not only '{wanted}'."]


def speech_of(tiers: Sequence[TierView]) -> tuple[Span, ...]:
    """Where one speaker talks, by the tier of hers that tells it best."""
    spoken = [tier for tier in tiers if tier.holds_text and tier.suggests in _SPOKEN]
    best = min(spoken, key=lambda tier: (_SPOKEN.index(tier.suggests), -duration(tier.stretches)), default=None)
    return best.stretches if best else ()


def crosstalk(
    others: Mapping[str, Sequence[Span]], chosen: str, stretches: Sequence[Span], channel: int | None
) -> list[str]:
    """A warning for each speaker whose voice may be taken for the chosen one's."""
    outcome = "That is marked as overlapped" if channel else "No F0 is measured there, since it may be either's"
    advice = "" if channel else " If each has a channel, choose it with --channel."
    seconds = {name: shared_time(stretches, spans) for name, spans in others.items()}
    return [
        f"'{name}' speaks at the same time as '{chosen}' for {shared:.1f} s. {outcome}.{advice}"
        for name, shared in seconds.items()
        if shared >= 0.1
    ]


def _same(name: str, wanted: str) -> bool:
    return folded(name) == folded(wanted) != ""
