"""Subtitles: SubRip, WebVTT and SubStation, with a cue for each utterance or each word."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.timed_text.cues import UTTERANCES, WORDS, Cue, Source
from praat_fujisaki.formats.timed_text.pieces import WORD_START
from praat_fujisaki.formats.timed_text.times import seconds

_TIMES = re.compile(r"^\s*\d+:\d\d[:.,\d]* *--> *\d+:\d\d[:.,\d]*(?:[ \t]+\w+:\S+)*[ \t]*$", re.MULTILINE)
_INNER_TIME = re.compile(r"<((?:\d+:)?\d\d:\d\d\.\d+)>")
_INNER_SECONDS = re.compile(r"<at ([\d.]+)>")
_LEADING_SPACE = re.compile(r"(-->.*\n) (?=\S)")
_TAG = re.compile(r"</?(?:[ibusc]|v|font|lang|ruby|at)(?:[ .][^<>]*)?>|\{\\[^{}]*\}", re.IGNORECASE)
_HIGHLIGHT = re.compile(r"<(u|font)\b[^<>]*>(.*?)</\1>")
_VOICE = re.compile(r"<v(?:\.\S+)? ([^<>]+)>|^\[([^\[\]]{1,30})\]:|^[(\[](speaker[ _]?\w+)[)\]]", re.IGNORECASE)
_NAME = re.compile(r"([^\W\d][\w .'-]{0,30}):(?= )")
_FLASH = 0.02  # seconds; rolling captions repeat a line in a cue this short.


def looks_like(head: str) -> bool:
    return head.lstrip().startswith(("WEBVTT", "[Script Info]")) or _TIMES.search(head) is not None


def read(source: Source) -> list[Cue]:
    cues = _with_speakers(_cues(source.text))
    highlighted = [replace(cue, text=found[2], tier=WORDS) for cue in cues if (found := _HIGHLIGHT.search(cue.text))]
    if (
        len({_plain(cue.text) for cue in cues}) < len(highlighted) > len(cues) / 3
    ):  # A line is shown once for each word.
        cues = highlighted
    elif any(_INNER_SECONDS.search(cue.text) for cue in cues):
        cues = [word for cue in cues if cue.end - cue.start > _FLASH for word in _timed_within(cue)]
    cues = [replace(cue, text=_plain(cue.text)) for cue in cues]
    are_words = sum(" " in cue.text.strip() for cue in cues) < len(cues) / 3
    return [replace(cue, tier=WORDS if are_words else UTTERANCES) for cue in cues]


def _cues(text: str) -> list[Cue]:
    from pysubs2 import SSAFile
    from pysubs2.exceptions import Pysubs2Error

    start = text.lstrip()
    kind = "ass" if start.startswith("[Script Info]") else "srt"
    if start.startswith("WEBVTT") or re.search(r"^\d\d:\d\d\.\d+ *-->", text, re.MULTILINE):
        kind = "vtt"
    # pysubs2 would take two times within a line for a new cue, and strip the space that begins a word.
    text = _INNER_TIME.sub(lambda match: f"<at {seconds(match[1])}>", _LEADING_SPACE.sub(rf"\1{WORD_START}", text))
    try:
        events = [each for each in SSAFile.from_string(text, kind, keep_html_tags=True) if not each.is_comment]
    except (Pysubs2Error, ValueError, KeyError):
        raise InputError("these subtitles are damaged", "Save them again as SRT or WebVTT.") from None
    # After an empty line come WebVTT's notes and the next cue's name.
    texts = (event.text.split(r"\N\N")[0].replace(r"\N", "\n").replace(WORD_START, " ") for event in events)
    return [Cue(e.start / 1000, e.end / 1000, text, speaker=e.name) for e, text in zip(events, texts, strict=True)]


def _with_speakers(cues: Sequence[Cue]) -> list[Cue]:
    """A bare "Name:" counts only if most cues begin with one."""
    has_names = sum(bool(_NAME.match(cue.text.lstrip())) for cue in cues) > max(1, len(cues) / 2)
    named = []
    for cue in cues:
        text = cue.text.lstrip()
        found = _VOICE.search(text) or (_NAME.match(text) if has_names else None)
        if found is not None:
            name = next(filter(None, found.groups())).strip()
            cue = replace(cue, text=(text[: found.start()] + text[found.end() :]).lstrip(), speaker=name)
        named.append(cue)
    return named


def _timed_within(cue: Cue) -> Iterator[Cue]:
    """The parts between the times in a cue. Lines above those times are the earlier cue, rolling up."""
    lines = cue.text.strip().split("\n")
    first = next((index for index, line in enumerate(lines) if _INNER_SECONDS.search(line)), len(lines) - 1)
    parts = _INNER_SECONDS.split(" ".join(lines[first:]))
    edges = [cue.start, *map(float, parts[1::2]), cue.end]
    for index, text in enumerate(parts[::2]):
        if _plain(text).strip():
            yield replace(cue, start=edges[index], end=edges[index + 1], text=_plain(text).strip())


def _plain(text: str) -> str:
    return html.unescape(_TAG.sub("", text)).replace("\n", " ")
