"""Tiers of words, syllables and phones for a recording that has only what was said."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

from praat_fujisaki.alignment import tiers, verdict
from praat_fujisaki.alignment.aligning import Alignment, align
from praat_fujisaki.alignment.lexicon import Lexicon
from praat_fujisaki.alignment.tokens import tokens_in
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.text.tiers import folded

_LEAST_WRITTEN = 0.5  # A share of the speech.
_FEWEST_WORDS = 6  # Fewer may match by chance.
_MOST_SQUEEZED = 0.7
_LONGEST_FORCED = 30.0  # seconds
_LOOSE = 0.3  # Subtitles and hand-set utterances may be this far off, in seconds.


def align_text(
    audio: Audio, text: str, settings: Settings, span: Span | None = None, *, whole: bool = False, is_list: bool = False
) -> Grid:
    """The tiers for a text that is said in `span`, by default the whole recording, with warnings about it.

    With `whole`, the words fill the span from edge to edge, however they sound. If the text `is_list`, its lines are
    prompts, of which only some are said. Raises `InputError` if the text cannot be read or found.
    """
    lexicon, span = Lexicon(settings), span or (audio.start, audio.end)
    if whole:
        alignment = align(audio, span, text, lexicon, may_stray=False)
        _require_words([alignment])
        return Grid(audio.start, audio.end, tuple(_stretched(tier, span) for tier in tiers.tiers_of([alignment])))
    alignment = _judged(audio, span, text, lexicon, is_list=is_list)
    _require_words([alignment])
    is_excerpt = (settings.start, settings.end) != (None, None)
    warnings = [*lexicon.warnings, *verdict.warnings_about([alignment], is_list=is_list, is_excerpt=is_excerpt)]
    speakers = {name: [own] for name, own in tiers.by_speaker(alignment).items()}
    made, notes = _by_speaker_or_as_one(speakers, tiers.tiers_of([alignment]), settings)
    return Grid(audio.start, audio.end, made, (*warnings, *notes))


def align_every_word(audio: Audio, text: str, settings: Settings, span: Span) -> Grid:
    """The same for a few words that a person has heard in `span`. All are placed, even those that are hard to find."""
    lexicon = Lexicon(settings)
    alignment = _judged(audio, span, text, lexicon)
    if _missing(alignment):
        alignment = align(audio, span, text, lexicon, may_stray=False)
    _require_words([alignment])
    warnings = (*lexicon.warnings, *verdict.warnings_about([alignment]))
    return Grid(audio.start, audio.end, tiers.tiers_of([alignment]), warnings)


def align_utterances(
    audio: Audio, grid: Grid, utterances: Sequence[Item], settings: Settings, owner: str | None
) -> Grid:
    """The grid with tiers for the words of its `utterances`, which `owner` says if there are several speakers."""
    lexicon = Lexicon(settings)
    ends = [audio.start - _LOOSE, *(utterance.end for utterance in utterances)]
    starts = [*(utterance.start for utterance in utterances), audio.end + _LOOSE]
    alignments: list[Alignment] = []
    for n, (start, end, text) in enumerate(utterances):
        first = max(start - _LOOSE, (ends[n] + start) / 2, audio.start, *(each.span[1] for each in alignments[-1:]))
        last = min(end + _LOOSE, max(end, (end + starts[n + 1]) / 2), audio.end)
        alignment = _judged(audio, (first, last), text, lexicon)
        inside = [(max(a, start), min(b, end)) for a, b in alignment.unwritten if a < end and b > start]
        alignments.append(alignment._replace(unwritten=inside))
    _require_words(alignments)
    speakers = {} if owner else _named_in(utterances, alignments, lexicon)
    made, notes = _by_speaker_or_as_one(speakers, tiers.tiers_of(alignments, owner), settings)
    warnings = (*lexicon.warnings, *verdict.warnings_about(alignments), *notes)
    return beneath(grid, Grid(audio.start, audio.end, made, warnings), ())


def _named_in(
    utterances: Sequence[Item], alignments: Sequence[Alignment], lexicon: Lexicon
) -> dict[str, list[Alignment]]:
    """The utterances of each speaker whose name begins them, as in "Anna: Yes". A name holds until the next one."""
    lines = "\n".join(" ".join(utterance.label.split()) for utterance in utterances)
    names = {token.line: token.speaker for token in tokens_in(lines, lexicon.language.rules)}
    speakers: dict[str, list[Alignment]] = {}
    for line, alignment in enumerate(alignments, 1):
        if names.get(line) and alignment.said:
            speakers.setdefault(names[line], []).append(alignment)
    return speakers


def _by_speaker_or_as_one(
    speakers: Mapping[str, Sequence[Alignment]], as_one: tuple[Tier, ...], settings: Settings
) -> tuple[tuple[Tier, ...], list[str]]:
    """Tiers and warnings. The speakers that a text names get their own tiers if the settings choose one of them."""
    if len(speakers) < 2:
        return as_one, []
    if any(folded(name) == folded(settings.speaker or "") for name in speakers):
        return tuple(tier for name, own in speakers.items() for tier in tiers.tiers_of(own, name)), []
    return as_one, [
        f"The transcript names several speakers ({', '.join(speakers)}), who were taken as one. "
        "To fit one of them, give --speaker NAME."
    ]


def beneath(own: Grid, aligned: Grid, roles: Container[str]) -> Grid:
    """The aligned tiers below the user's own, less those whose `roles` she has filled."""
    added = (tier for tier in aligned.tiers if tier.name not in roles)
    start, end = min(own.start, aligned.start), max(own.end, aligned.end)
    return Grid(start, end, (*own.tiers, *added), (*own.warnings, *aligned.warnings))


def _judged(audio: Audio, span: Span, text: str, lexicon: Lexicon, *, is_list: bool = False) -> Alignment:
    """Where words of a short text are not found, they are wrong or hard to hear. Placing all of them tells which."""
    alignment = align(audio, span, text, lexicon)
    heard = {word.number for word in alignment.said}
    missing = _missing(alignment)
    is_found = verdict.written_share(alignment) >= _LEAST_WRITTEN and verdict.mismatch(alignment.said) < verdict.POOR
    if span[1] - span[0] > _LONGEST_FORCED or not missing:
        return alignment
    if not is_list:
        forced = align(audio, span, text, lexicon, may_stray=False)
        if _were_said(forced, missing):
            return forced
    is_part = verdict.mismatch(alignment.said) < verdict.POOR and len(heard) >= _FEWEST_WORDS
    return alignment if is_found or is_part else alignment._replace(said=[], unwritten=[])


def _missing(alignment: Alignment) -> set[int]:
    heard = {word.number for word in alignment.said}
    return {n for n, token in enumerate(alignment.tokens) if not token.is_optional} - heard


def _were_said(forced: Alignment, missing: Container[int]) -> bool:
    """Whether the `missing` words are just hard to hear. Within a sentence, it is enough that they take time."""
    words = [word for word in forced.said if word.number in missing]
    lacks_sentence = any(all(word.number in missing for word in each) for each in verdict.sentences(forced.said))
    if lacks_sentence:
        return verdict.mismatch(words) < (verdict.WRONG if len(words) == len(forced.said) else verdict.POOR)
    return verdict.mismatch(forced.said) < verdict.WRONG and verdict.squeezed(words) < _MOST_SQUEEZED


def _require_words(alignments: Sequence[Alignment]) -> None:
    if not any(token.label for alignment in alignments for token in alignment.tokens):
        raise InputError("it holds no words", "Write what was said.")
    if not any(word.phones for alignment in alignments for word in alignment.said):
        raise InputError(
            "its words were not found in the sound",
            "Check that the transcript belongs to this recording, and that the language is right.",
        )


def _stretched(tier: Tier, span: Span) -> Tier:
    """With the first and last label drawn out to the edges, except for doubts, which keep their place."""
    items = list(tier.items)
    if items and tier.name != tiers.ALIGNMENT:
        items[0] = items[0]._replace(start=span[0])
        items[-1] = items[-1]._replace(end=span[1])
    return replace(tier, items=tuple(items))
