"""JSON from the Montreal Forced Aligner, and from recognisers: Whisper and its ports, Vosk, Gentle and web services.

Recognisers agree on little but that a word is an object with a text and times, so it is found by that shape.
"""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.nested import parse_json
from praat_fujisaki.formats.timed_text.cues import UTTERANCES, WORDS, Cue, Source, bounded, words_of
from praat_fujisaki.formats.timed_text.times import in_seconds, seconds

_TEXTS = ("punctuated_word", "word", "text", "content", "value", "transcript", "label", "token", "lines")
_STARTS = ("start", "start_time", "startTime", "startOffset", "begin", "ts", "start_seconds", "from")
_ENDS = ("end", "end_time", "endTime", "endOffset", "end_ts", "end_seconds", "to")
_SPEAKERS = ("speaker", "speaker_id", "speaker_label", "speakerLabel", "speakerTag")
_WORD_LISTS = ("words", "word_segments", "tokens", "result", "items", "elements")
_DEEPEST = 10
_NO_LABELS = "Give what a recogniser or an aligner wrote, with times, or a TextGrid."

_Place = tuple[str, ...]  # The keys that lead to a list.


def looks_like(head: str) -> bool:
    keys = (*_WORD_LISTS, "segments", "transcription", "transcripts", "chunks", "tiers", "fragments", "word", "text")
    is_ours = '"format_version"' in head or '"fb"' in head
    return head.lstrip()[:1] in ("{", "[") and not is_ours and any(f'"{key}"' in head for key in keys)


def read(source: Source) -> list[Cue]:
    document = _parsed(source.text)
    if isinstance(document, dict) and "tiers" in document:
        return _tiers(document["tiers"])
    found: dict[_Place, list[Cue]] = {}
    for place, cues in _lists(document, (), Cue(math.nan, math.nan, "")):
        found.setdefault(place, []).extend(cues)
    found = {place: cues for place, cues in found.items() if any(cue.start >= 0 for cue in cues)}
    if not found:
        if isinstance(document, dict) and isinstance(document.get("text"), str):
            return [Cue(math.nan, math.nan, document["text"], UTTERANCES)]
        raise InputError("this JSON file holds no words with times", _NO_LABELS)
    levels = [[cues for cues in found.values() if cues[0].tier == tier] for tier in (UTTERANCES, WORDS)]
    utterances, words = (max(lists, key=len, default=[]) for lists in levels)  # The same words may be listed twice.
    if not words and sum(" " in cue.text.strip() for cue in utterances) < len(utterances) / 3 and len(utterances) > 1:
        utterances, words = [], [replace(cue, tier=WORDS) for cue in utterances if cue.text]
    return in_seconds(utterances + words, source)


def _parsed(text: str) -> Any:
    try:
        return parse_json(text)
    except json.JSONDecodeError as error:
        try:  # One document to a line, as from a recogniser that streams.
            return [parse_json(line) for line in text.splitlines() if line.strip()]
        except json.JSONDecodeError:
            cause = f"this JSON file is damaged or cut off ({error.msg})"
            raise InputError(cause, "Have the program write it again.", line=error.lineno) from None


def _tiers(tiers: Any) -> list[Cue]:
    """As MFA and praatio write a TextGrid."""
    cues = []
    try:
        named = tiers.items() if isinstance(tiers, dict) else [(tier["name"], tier) for tier in tiers]
        for name, tier in named:
            for *times, label in tier["entries"]:
                cues.append(Cue(seconds(times[0]), seconds(times[-1]), str(label), str(name)))
    except (KeyError, TypeError, ValueError, IndexError):
        raise InputError("the tiers in this JSON file are not laid out as MFA's are", _NO_LABELS) from None
    return cues


def _lists(node: Any, place: _Place, around: Cue) -> Iterator[tuple[_Place, list[Cue]]]:
    """The labels in each list. `around` is the label of the object that holds `node`."""
    if len(place) > _DEEPEST:
        return
    if isinstance(node, dict):
        own = _cue(node, UTTERANCES, around.speaker)
        for key, value in node.items():
            if key == "words" and value == [] and own.is_timed:  # WhisperX could not align this segment.
                yield (*place, key), words_of(own)
            elif isinstance(value, dict | list):
                yield from _lists(
                    value[:1] if key == "alternatives" and isinstance(value, list) else value, (*place, key), own
                )
    elif isinstance(node, list):
        objects = [each for each in node if isinstance(each, dict)]
        tier = WORDS if place and place[-1] in _WORD_LISTS else UTTERANCES
        cues = [cue for each in objects if (cue := _cue(each, tier, around.speaker)).text]
        if cues:
            yield place, bounded(cues, around) if tier == WORDS else cues
        for each in objects:
            yield from _lists(each, (*place, ""), around)


def _cue(node: dict[str, Any], tier: str, speaker: str) -> Cue:
    start, end = seconds(_first(node, _STARTS)), seconds(_first(node, _ENDS))
    if isinstance(offsets := node.get("offsets"), dict):  # whisper.cpp
        start, end = seconds(offsets.get("from")) / 1000, seconds(offsets.get("to")) / 1000
    elif isinstance(pair := node.get("timestamp"), list) and len(pair) == 2:  # Hugging Face's pipeline
        start, end = map(seconds, pair)
    elif math.isnan(end):
        end = start + seconds(node.get("duration"))
    text = _first(node, _TEXTS)
    if text is None and isinstance(others := node.get("alternatives"), list) and others and isinstance(others[0], dict):
        text = others[0].get("content")
    if isinstance(text, list):
        text = " ".join(map(str, text))
    name = _first(node, _SPEAKERS)
    return Cue(start, end, text if isinstance(text, str) else "", tier, speaker if name is None else str(name))


def _first(node: dict[str, Any], keys: tuple[str, ...]) -> Any:
    return next((node[key] for key in keys if node.get(key) is not None), None)
