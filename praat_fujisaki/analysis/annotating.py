"""The stage that finds what was said in an utterance."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from praat_fujisaki import languages
from praat_fujisaki.analysis.tones import with_heard_tones
from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, TextChoice, naming
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.core.utterance import Utterance, path_of
from praat_fujisaki.formats.annotation_files import is_annotation
from praat_fujisaki.formats.sources import read_source, textgrid_beside
from praat_fujisaki.formats.transcripts import Transcript, transcript_file, transcript_of

_NO_TEXT = re.compile(r"(?i)sounding|silent|silence|(non-?)?speech|voiced?|[a-z]{0,9}[_ -]?\d+|[a-z]")


@dataclass(frozen=True)
class Text:
    """Tiers, their meaning and their file. `problem` says why tiers or a transcript that are there have no meaning.

    `transcript` is the file of words without times, whether or not they could be aligned. `notes` say what
    was not used, and why.
    """

    grid: Grid | None = None
    annotation: Annotation | None = None
    path: Path | None = None
    problem: str | None = None
    transcript: Path | None = None
    notes: tuple[str, ...] = ()
    is_aligned: bool = False
    has_own_channel: bool = False

    @property
    def turns(self) -> tuple[Span, ...] | None:
        """Where the chosen speaker talks, if others do too. Without a channel of her own, only where she does alone."""
        if self.annotation is None or not self.annotation.speaker:
            return None
        from praat_fujisaki.text.labels import without

        return without(self.annotation.stretches, () if self.has_own_channel else self.annotation.overlaps)

    @property
    def warnings(self) -> list[str]:
        warnings = [text for part in (self.grid, self.annotation) if part is not None for text in part.warnings]
        return [*warnings, *self.notes]


def annotate(
    utterance: Utterance,
    whole: Audio | Contour,
    settings: Settings,
    textgrid: Any = None,
    name: str = "",
    *,
    insist: bool = False,
) -> Text:
    """The text of the whole recording: from `textgrid` or the one beside it, and if that has no words, aligned.

    A transcript that cannot be aligned gives a note, or with `insist` an error.
    """
    text = Text() if settings.no_text else _text(utterance, whole, settings, textgrid, name, insist)
    return replace(text, has_own_channel=utterance.channel is not None)


def _text(
    utterance: Utterance, whole: Audio | Contour, settings: Settings, textgrid: Any, name: str, insist: bool
) -> Text:
    if (textgrid is None or textgrid is False) and settings.transcript and is_annotation(Path(settings.transcript)):
        textgrid, settings = settings.transcript, replace(settings, transcript=None)
    text = _from_grid(utterance, whole, settings, textgrid)
    is_asked_for = bool(settings.text or settings.transcript)
    if _has_words(text):
        note = "The transcript was not used, since the TextGrid has a word tier, which goes first."
        return replace(text, notes=(*text.notes, note)) if is_asked_for else text
    try:
        return _aligned(text, utterance, whole, settings, name)
    except InputError as error:
        if insist or isinstance(error, TextChoice):
            raise
        note = f"The transcript was not used: {error}"
        problem = None if text.annotation else text.problem or str(error)
        own = transcript_file(utterance.path, name, None)
        return replace(text, problem=problem, transcript=own, notes=(*text.notes, note))


def aligned_grid(source: Any, settings: Settings, textgrid: Any, name: str) -> tuple[Grid, list[str]]:
    """The tiers of a recording with the words of all its speakers, or of the chosen one, and warnings.

    Raises `InputError` where a fit would go on without.
    """
    utterance = Utterance.of(source, settings)
    with naming(utterance.path or name):
        whole = read_source(source, settings)
        texts = [
            annotate(utterance, whole, replace(settings, speaker=speaker), textgrid, name, insist=True)
            for speaker in _speakers(utterance, whole, settings, textgrid)
        ]
        if lacking := [text for text in texts if not _has_words(text)]:
            raise InputError(
                lacking[0].problem or "it has no transcript",
                f"Put what is said in {name}.txt beside it, or give --transcript." if utterance.path else "Type it.",
            )
    grid, *others = (text.grid for text in texts if text.grid is not None)
    for other in others:
        grid = replace(grid, tiers=(*grid.tiers, *(tier for tier in other.tiers if tier not in grid.tiers)))
    warnings = list(dict.fromkeys(warning for text in texts for warning in text.warnings))
    if not any(text.is_aligned or text.notes for text in texts):
        warnings.append("Nothing was aligned, since it has a word tier already.")
    return grid, warnings


def _speakers(utterance: Utterance, whole: Audio | Contour, settings: Settings, textgrid: Any) -> Sequence[str | None]:
    """Those of the TextGrid, unless the settings choose one."""
    from praat_fujisaki.formats.textgrid import read_grid
    from praat_fujisaki.text.annotate import voices_in

    if textgrid is not None and textgrid is not False and not settings.speaker:
        with suppress(InputError):  # Annotating will say what is wrong with it.
            grid = read_grid(path_of(textgrid) or textgrid, recording=utterance.path, end=whole.end)
            return list(voices_in(grid, settings)) or [None]
    return [settings.speaker]


def given_transcript(recording: Path | None, name: str, settings: Settings, label: str | None) -> Transcript | None:
    """What was said, as the settings give it, or as a file beside the recording does. An item has a `label`."""
    if settings.text:
        return Transcript(settings.text)
    encoding = languages.find(settings.spelling or settings.language).legacy_encoding
    return transcript_of(recording, name, settings.transcript, encoding, label)


def _has_words(text: Text) -> bool:
    return text.annotation is not None and "words" in dict(text.annotation.roles)


def _aligned(text: Text, utterance: Utterance, whole: Audio | Contour, settings: Settings, name: str) -> Text:
    """With the words of a transcript that was asked for, else of the grid's utterances, else of the file beside."""
    utterances = () if settings.text or settings.transcript else _utterances(text, settings)
    transcript = None if utterances else given_transcript(utterance.path, name, settings, _label(text, settings))
    if transcript is None and not utterances:
        return text
    source = transcript.path if transcript else text.path
    if isinstance(whole, Contour):
        raise InputError("aligning it needs the sound, not only its pitch", "Give the sound as the input.", source)
    from praat_fujisaki.analysis import transcripts
    from praat_fujisaki.text.annotate import understand

    with naming(source) if source else nullcontext():
        if transcript is None:
            assert text.grid is not None and text.annotation is not None
            grid = transcripts.align_utterances(whole, text.grid, utterances, settings, text.annotation.speaker)
        else:
            span = utterance.span((whole.start, whole.end))
            try:
                grid = transcripts.align_text(whole, transcript.text, settings, span, is_list=transcript.is_list)
            except InputError as error:  # An encoding that was guessed wrongly may be the cause.
                remedy = " ".join([error.remedy, *transcript.warnings])
                raise type(error)(error.cause, remedy, error.source, error.line) from None
            grid = replace(grid, warnings=(*transcript.warnings, *grid.warnings))
            if text.grid is not None and text.annotation is not None:
                grid = transcripts.beneath(text.grid, grid, dict(text.annotation.roles))
        annotation = understand(grid, settings, whole.start, whole.end)
    own = source if source and source.stem.casefold() == name.casefold() else None  # A table serves others too.
    path = text.path if text.annotation is not None else own
    return Text(grid, annotation, path, None, own, text.notes, is_aligned=True)


def _label(text: Text, settings: Settings) -> str | None:
    """Of the item, whose own part of the session's grid this is."""
    if text.grid is None or not settings.items:
        return None
    from praat_fujisaki.text.items import items_in

    return items_in(text.grid, settings.items)[0].label


def _utterances(text: Text, settings: Settings) -> tuple[Item, ...]:
    """None if the tier only marks where there is speech, as Praat's "sounding" and "silent" do."""
    if text.grid is None or text.annotation is None:
        return ()
    from praat_fujisaki.text.annotate import utterances_in

    utterances = utterances_in(text.grid, settings)
    return () if all(_NO_TEXT.fullmatch(each.label) for each in utterances) else utterances


def _from_grid(utterance: Utterance, whole: Audio | Contour, settings: Settings, textgrid: Any) -> Text:
    is_asked_for = textgrid is not None
    if not is_asked_for and utterance.path is not None:
        textgrid = textgrid_beside(utterance.path)
    has_grid = textgrid is not None and textgrid is not False
    if not has_grid and not settings.speaker_channels:
        return Text()
    from praat_fujisaki.analysis import sessions
    from praat_fujisaki.formats.textgrid import read_grid
    from praat_fujisaki.text.annotate import understand

    grid, path = None, path_of(textgrid)
    try:
        with naming(path or "the TextGrid"):
            if has_grid and settings.items:
                grid = sessions.item_grid(path or textgrid, utterance.path, whole.end, settings)
            elif has_grid:
                grid = read_grid(path or textgrid, recording=utterance.path, end=whole.end)
            if grid is None or settings.speaker_channels:
                grid = sessions.with_channel_turns(grid, utterance.recording, settings)
            return Text(grid, understand(grid, settings, whole.start, whole.end), path)
    except InputError as error:
        if isinstance(error, TextChoice) or (is_asked_for and path is not None and not path.is_file()):
            raise
        if settings.items and grid is not None and sum(bool(tier.items) for tier in grid.tiers) == 1:
            return Text(grid, None, path, str(error))  # It only marks the items, and has done its work.
        return Text(grid, None, path, str(error), notes=(f"The TextGrid was not used: {error}",))


def narrowed(text: Text, whole: Audio | Contour, span: Span, contour: Contour) -> Text:
    """The utterance's own part of the text, checked against its contour."""
    if text.annotation is None:
        return text
    from praat_fujisaki.text.timing import check_alignment, with_true_pauses

    annotation = text.annotation if span == (whole.start, whole.end) else text.annotation.part(*span)
    check = with_true_pauses if text.is_aligned else check_alignment  # The aligner has given its own verdict.
    return replace(text, annotation=with_heard_tones(check(annotation, contour), contour))
