"""Recordings that hold several utterances: the items of a session, and the speakers of a dialogue."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, UsageError, naming
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.core.utterance import path_of
from praat_fujisaki.formats.sources import read_source
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.pitch import channel_speakers
from praat_fujisaki.text import labels
from praat_fujisaki.text.annotate import voices_in
from praat_fujisaki.text.items import items_in, own_part

_OWN_SHARE = 0.2  # Who says less of an item than this is only listening.


class Part(NamedTuple):
    """One utterance: the settings that choose it, its label if it is an item, and its speaker if it has several."""

    settings: Settings
    label: str | None = None
    voice: str | None = None


def parts_of(recording: Path, textgrid: Path | None, settings: Settings) -> list[Part]:
    """The whole recording, unless it has items, or several speakers of whom the settings choose none."""
    if settings.no_text and (settings.items or settings.speaker_channels):
        raise UsageError("--no-text cannot go with --items or --speaker-channels, which need tiers. Leave one out.")
    grid, voices = None, {}
    if textgrid is not None:
        try:
            with naming(textgrid):
                grid = read_grid(textgrid, recording=recording)
                voices = voices_in(grid, settings)
        except InputError:  # The fit will say what is wrong with it.
            if settings.items:
                raise
    if settings.items and grid is None:
        raise InputError(f"it has no TextGrid, and so no tier '{settings.items}'", "Put one beside it.", recording)
    own: dict[str, int] = {}
    if settings.speaker_channels and not voices and not settings.speaker:
        voices = voices_in(with_channel_turns(None, recording, settings), replace(settings, tiers={}))
        own = {name: int(name) for name in voices if settings.channel in (None, int(name))}
        voices = {name: voices[name] for name in own}
    elif settings.channel is not None and not settings.speaker:
        voices = {}  # The channel is one speaker's, and the fit will ask whose.
    elif voices and settings.channel is None:
        own = _own_channels(recording, voices, settings)
    if settings.speaker:
        chosen = {name: spans for name, spans in voices.items() if name.casefold() == settings.speaker.casefold()}
        voices, own = (chosen, own) if settings.items else ({}, {})
    speakers = {name: replace(settings, speaker=name, channel=own.get(name, settings.channel)) for name in voices}
    if grid is None or settings.items is None:
        span = (settings.start or -float("inf"), settings.end or float("inf"))
        heard = [name for name, spans in voices.items() if labels.common(spans, [span])]
        return [Part(speakers[name], voice=name) for name in heard] or [Part(settings)]
    with naming(textgrid):
        items = [item for item in items_in(grid, settings.items) if _is_chosen(item, settings)]
    return [
        Part(replace(speakers.get(name or "", settings), start=item.start, end=item.end), item.label, name)
        for item in items
        for name in _speakers_of(item, voices, every=not settings.speaker)
    ]


def _own_channels(recording: Path, voices: Mapping[str, Sequence[Span]], settings: Settings) -> dict[str, int]:
    with suppress(InputError):
        if not isinstance(audio := read_source(recording, settings), Contour):
            others = {
                name: [Item(*span, "") for who in voices if who != name for span in voices[who]] for name in voices
            }
            return channel_speakers.channels_of(
                audio, {name: labels.without(voices[name], labels.joined(others[name])) for name in voices}
            )
    return {}


def _is_chosen(item: Item, settings: Settings) -> bool:
    middle = labels.middle(item)
    return (settings.start is None or middle >= settings.start) and (settings.end is None or middle <= settings.end)


def _speakers_of(item: Item, voices: Mapping[str, Sequence[Span]], *, every: bool) -> Sequence[str | None]:
    """Unless `voices` has `every` speaker, an item in which none of them speaks is someone else's."""
    spoken = {name: labels.duration(labels.common([item[:2]], spans)) for name, spans in voices.items()}
    whole = sum(spoken.values()) if every else item.end - item.start
    names = [name for name, seconds in spoken.items() if seconds > _OWN_SHARE * whole]
    return names or ([None] if every or not voices else [])


def item_grid(source: Any, recording: Path | None, end: float, settings: Settings) -> Grid:
    """An item's own part of its session's TextGrid, which is read once for all of them."""
    if settings.start is None or settings.end is None:
        raise UsageError("items makes several utterances of a recording. Give it to the command fit, or to fit_folder.")
    path = path_of(source)
    if path is None or not path.is_file():
        return own_part(read_grid(source, recording=recording, end=end), settings)
    return own_part(_grid(path, _signature(path), recording, end), settings)


def with_channel_turns(grid: Grid | None, recording: Any, settings: Settings) -> Grid:
    """With a tier that names each channel where it is spoken on, unless the grid tells the speakers already."""
    if grid is not None and voices_in(grid, replace(settings, tiers={})):
        return grid
    path = path_of(recording)
    turns = own_part(_turns_in_file(path, _signature(path)) if path else _turns(recording), settings)
    if grid is None:
        return turns
    return Grid(min(grid.start, turns.start), max(grid.end, turns.end), (*grid.tiers, *turns.tiers), grid.warnings)


def _signature(path: Path) -> tuple[object, ...]:
    status = path.stat() if path.is_file() else None
    return (os.path.abspath(path), status and (status.st_size, status.st_mtime_ns, status.st_ctime_ns))


@lru_cache(maxsize=1)
def _grid(path: Path, signature: object, recording: Path | None, end: float) -> Grid:
    return read_grid(path, recording=recording, end=end)


@lru_cache(maxsize=1)
def _turns_in_file(path: Path, signature: object) -> Grid:
    with naming(path):
        return _turns(path)


def _turns(recording: Any) -> Grid:
    audio: Audio | Contour = read_source(recording, Settings())
    if isinstance(audio, Contour):
        raise InputError("a pitch contour has no channels", "Give the sound, or leave out --speaker-channels.")
    return Grid(audio.start, audio.end, (Tier("speaker", tuple(channel_speakers.turns_by_channel(audio))),))
