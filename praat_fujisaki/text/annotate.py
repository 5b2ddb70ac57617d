"""What a TextGrid says about one speaker of a recording."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from praat_fujisaki import languages
from praat_fujisaki.core.annotation import Annotation, Phone, Syllable, Word
from praat_fujisaki.core.errors import InputError, SpeakerChoice, TextChoice
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.core.settings import TIER_ROLES, Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.command_tiers import command_tier_indices
from praat_fujisaki.text import labels, roles, sounds, speakers, tobi
from praat_fujisaki.text.items import holds_codes
from praat_fujisaki.text.speech import Speech, read_speech
from praat_fujisaki.text.tiers import TierView, tier_named, titles
from praat_fujisaki.text.timing import CLOSE_ENOUGH, check_times
from praat_fujisaki.text.tones.reading import ToneReader
from praat_fujisaki.text.transcript_tiers import with_transcript
from praat_fujisaki.text.turns import Turns, find_turns
from praat_fujisaki.text.word_class import FunctionWords
from praat_fujisaki.text.words import WordReader

__all__ = ["SpeakerChoice", "TextChoice", "speakers_in", "understand", "utterances_in", "voices_in"]

_LEAST_OVERLAP = 0.03  # Less than this (s) is a boundary that was set loosely.


class _Cast(NamedTuple):
    """The chosen speaker's tiers, the roles that the user gave them, and all their roles.

    `others` tells where each other speaker talks. `turns` are there if they told the speakers apart.
    """

    tiers: list[TierView]
    chosen: roles.Chosen
    found: roles.Roles
    others: dict[str, tuple[Span, ...]]
    turns: Turns | None
    speaker: str | None
    warnings: list[str]


def understand(grid: Grid, settings: Settings, start: float, end: float) -> Annotation:
    """Find the tiers' roles and read them, for a recording that runs from `start` to `end`.

    Raises `TextChoice` where the user must choose or chose wrongly, and `InputError` if the grid tells nothing or
    belongs to another recording.
    """
    every_tier = _views(grid)
    tone_reader = ToneReader.chosen(settings)
    tiers, chosen, found, others, turns, speaker, warnings = _cast(every_tier, grid, settings, tone_reader)
    annotation = _annotation(found, [] if "tones" in chosen or tone_reader else tiers, settings, speaker)
    if tone_reader is not None:
        annotation = _with_tones(annotation, found, tone_reader)
    annotation = with_transcript(annotation, tiers)
    if speaker is not None:
        annotation = _in_dialogue(annotation, speaker, others, turns)
    warnings += check_times(grid, annotation, start, end, widened=len(every_tier) < len(grid.tiers))
    _require_meaning(annotation, grid, has_speakers=speaker is not None)
    warnings += roles.rivals(tiers, found, chosen) + _unused(found, chosen, annotation)
    if speaker is not None:
        warnings += speakers.crosstalk(others, speaker, annotation.stretches, settings.channel)
    if grid.start < start - CLOSE_ENOUGH or grid.end > end + CLOSE_ENOUGH:
        annotation = annotation.part(start - CLOSE_ENOUGH, end + CLOSE_ENOUGH)
    return replace(annotation, warnings=(*warnings, *annotation.warnings))


def utterances_in(grid: Grid, settings: Settings) -> tuple[Item, ...]:
    """The chosen speaker's utterances, if the grid has those and no words, syllables or phones."""
    found = _cast(_views(grid), grid, settings, ToneReader.chosen(settings)).found
    return tuple(found["pauses"].speech("words")) if "pauses" in found and "words" not in settings.tiers else ()


def speakers_in(grid: Grid) -> list[str]:
    """The names to choose from; empty if only one person speaks."""
    return list(voices_in(grid, Settings()))


def voices_in(grid: Grid, settings: Settings) -> dict[str, tuple[Span, ...]]:
    """Where each speaker talks; empty if only one does, or if the tiers that the settings name are one speaker's."""
    tiers, turns = _spoken(_views(grid), grid, settings)
    everyone = speakers.find_speakers(tiers)
    with suppress(TextChoice):
        named = roles.named_tiers(settings.tiers, tiers, None).values()
        if not settings.speaker and sum(any(tier in own for tier in named) for own in everyone.values()) == 1:
            return {}
    if everyone:
        return {name: speakers.speech_of(own) for name, own in everyone.items()}
    return turns.own if turns and len(turns.own) > 1 else {}


def _views(grid: Grid) -> list[TierView]:
    limits.check_tiers(len(grid.tiers))
    ours = command_tier_indices(grid)
    return [TierView(i + 1, grid.tiers[i], title) for i, title in enumerate(titles(grid)) if i not in ours]


def _spoken(tiers: list[TierView], grid: Grid, settings: Settings) -> tuple[list[TierView], Turns | None]:
    """The tiers without those that only name the speakers or the items, and the turns."""
    given = {str(wish).strip().casefold() for wish in settings.tiers.values()}
    free = [tier for tier in tiers if not {tier.name.strip().casefold(), str(tier.number)} & given]
    items = tier_named(grid, settings.items) if settings.items else None
    coded = [tier for tier in free if grid.tiers[tier.number - 1] is items and holds_codes(tier)]
    turns = find_turns(free)
    return [tier for tier in tiers if tier not in coded and not (turns and tier is turns.tier)], turns


def _cast(tiers: list[TierView], grid: Grid, settings: Settings, tone_reader: ToneReader | None) -> _Cast:
    tiers, turns = _spoken(tiers, grid, settings)
    chosen = roles.named_tiers(settings.tiers, tiers, settings.speaker)
    everyone = speakers.find_speakers(tiers)
    # An item's own part of a dialogue may hold the turns of one speaker only.
    turns = turns if turns and not everyone and (len(turns.own) > 1 or settings.speaker in turns.own) else None
    speaker, others, warnings = None, {}, []
    if everyone:
        speaker = speakers.choose_speaker(everyone, settings.speaker, [tier for tier in chosen.values() if tier])
        others = {name: speakers.speech_of(own) for name, own in everyone.items() if name != speaker}
        tiers = speakers.tiers_for(speaker, everyone, tiers)
    elif turns is not None:
        speaker = speakers.choose_speaker({name: [] for name in turns.own}, settings.speaker, [])
        others = {name: spans for name, spans in turns.own.items() if name != speaker}
        tiers = [turns.part_of(tier, speaker) for tier in tiers]
        chosen = roles.named_tiers(settings.tiers, tiers, settings.speaker)
    elif settings.speaker:
        warnings += speakers.check_only_speaker(tiers, settings.speaker)
    given = {**(tone_reader.roles(tiers, chosen) if tone_reader else {}), **chosen}
    found = roles.assign(tiers, given, FunctionWords(languages.find(settings.language), None).holds)
    return _Cast(tiers, chosen, found, others, turns, speaker, warnings)


def _in_dialogue(
    annotation: Annotation, speaker: str, others: Mapping[str, Sequence[Span]], turns: Turns | None
) -> Annotation:
    """With the overlaps. Turns stand in for the speech where no other tier tells of it."""
    if turns is not None:
        overlaps = turns.overlaps(speaker)
        stretches = _joined([*(annotation.stretches or turns.own[speaker]), *overlaps])
    else:
        stretches = annotation.stretches
        overlaps = labels.common(stretches, _joined([span for spans in others.values() for span in spans]))
    return replace(
        annotation, stretches=stretches, overlaps=tuple(s for s in overlaps if s[1] - s[0] >= _LEAST_OVERLAP)
    )


def _joined(spans: Sequence[Span]) -> tuple[Span, ...]:
    return labels.joined(Item(start, end, "") for start, end in spans)


def _annotation(found: roles.Roles, tiers: Sequence[TierView], settings: Settings, speaker: str | None) -> Annotation:
    speech = read_speech(found, settings.language, has_tones=bool(settings.tone_table))
    reader = WordReader(speech, found, settings)
    syllables = _syllables(speech, reader.words)
    tone_tiers = [found["tones"], *roles.more_tone_tiers(tiers, found)] if "tones" in found else []
    stretches = labels.joined(speech.everything)
    tones = tobi.tones_from((item for tier in tone_tiers for item in tier.items), reader.words, syllables)
    breaks = tobi.breaks_from(found["breaks"].items) if "breaks" in found else ()
    if speaker is not None:  # A tone tier that names no speaker may hold everyone's tones.
        tones = tuple(tone for tone in tones if _is_near(stretches, tone.time))
        breaks = tuple(mark for mark in breaks if _is_near(stretches, mark.time))
    order = [role for role in (*TIER_ROLES, "pauses") if role in found]
    if "pronunciation" in reader.sources:
        order.append("pronunciation")
    return Annotation(
        words=tuple(reader.words),
        phones=tuple(Phone(*p[:3], p.is_vowel, sounds.is_voiceless(p.label, p.sounds)) for p in speech.phones),
        syllables=syllables,
        tones=tones,
        breaks=breaks,
        stretches=stretches,
        speaker=speaker,
        roles=(*((role, found[role].title) for role in order), *(("tones", tier.title) for tier in tone_tiers[1:])),
        stress_source=reader.stress_source,
        class_source=reader.class_source,
        warnings=tuple(reader.warnings),
        accent_phrases=speech.language.has_accent_phrases,
    )


def _with_tones(annotation: Annotation, found: roles.Roles, reader: ToneReader) -> Annotation:
    syllables, role = reader.syllables(found, annotation.words, annotation.phones)
    if not syllables:
        return annotation
    return replace(
        annotation,
        tones=(),  # A tone such as H is no ToBI label here.
        stretches=annotation.stretches or labels.joined(syllables),
        roles=annotation.roles if role == "tones" else (*annotation.roles, ("lexical tones", found[role].title)),
        tone_syllables=tuple(syllables),
        tone_table=reader.table,
        warnings=(*annotation.warnings, *reader.unread(found[role], role)),
    )


def _syllables(speech: Speech, words: Sequence[Word]) -> tuple[Syllable, ...]:
    times = (word.stress_time for word in words if word.has_stress)
    stressed = {labels.nearest(speech.syllables, time) for time in times if time is not None}
    return tuple(Syllable(unit.start, unit.end, unit.label, unit in stressed) for unit in speech.syllables)


def _is_near(stretches: Sequence[Span], time: float) -> bool:
    index = bisect_left(stretches, time - CLOSE_ENOUGH, key=lambda span: span[1])
    return index < len(stretches) and stretches[index][0] <= time + CLOSE_ENOUGH


def _require_meaning(annotation: Annotation, grid: Grid, *, has_speakers: bool) -> None:
    if annotation.stretches or (not has_speakers and (annotation.words or annotation.tones or annotation.breaks)):
        return
    names = ", ".join(f"{number} '{tier.name}'" for number, tier in enumerate(grid.tiers[:40], 1)) or "none"
    raise (TextChoice if has_speakers else InputError)(
        f"no words, phones, syllables or tones were found in its tiers ({names})",
        "Name a tier by --tier words=NAME, or by its number.",
    )


def _unused(found: roles.Roles, chosen: roles.Chosen, annotation: Annotation) -> list[str]:
    """A warning for each tier that the user named and that gave nothing."""
    stressed = [word for word in annotation.words if word.vowel]
    gave: dict[str, Sequence[object]] = {
        "stress": stressed,
        "anchors": stressed,
        "class": found["class"].items if "class" in found else (),
    }
    gave["tones"] = annotation.tones or annotation.tone_syllables
    return [
        f"The tier '{found[role].title}' has no labels that can be read as {role}."
        for role in chosen
        if role in found and not (gave[role] if role in gave else getattr(annotation, role))
    ]
