"""XML whose text hangs on a line of time marks: EXMARaLDA (.exb) and Transcriber (.trs)."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.timed_text.cues import UTTERANCES, WORDS, Cue, Source
from praat_fujisaki.formats.timed_text.times import seconds

_UNSPOKEN = re.compile(r"\(\(.*?\)\)|\([-.\d,]+\)|[•·]|°h+|h+°")  # Events, pauses and breaths in HIAT and GAT.


def looks_like(head: str) -> bool:
    return re.search(r"<(basic-transcription|Trans)[\s>]", head) is not None


def read(source: Source) -> list[Cue]:
    try:
        root = ElementTree.fromstring(source.text.lstrip())
    except ElementTree.ParseError as error:
        remedy = "Open it in the program that wrote it, and save it again."
        raise InputError("this file is damaged or cut off", remedy, line=error.position[0]) from None
    return list(_transcriber(root) if root.tag == "Trans" else _exmaralda(root))


def _exmaralda(root: Element) -> Iterator[Cue]:
    """Only tiers of the type "t" hold speech; the others describe or translate it."""
    times = _timeline(root)
    names = {each.get("id"): each.findtext("abbreviation") or each.get("id", "") for each in root.iter("speaker")}
    for tier in root.iter("tier"):
        if tier.get("type", "t") != "t":
            continue
        speaker = names.get(tier.get("speaker"), tier.get("speaker", ""))
        events = [
            Cue(times.get(e.get("start"), math.nan), times.get(e.get("end"), math.nan), "".join(e.itertext()))
            for e in tier.iter("event")
        ]
        events = _unbroken([replace(event, text=_UNSPOKEN.sub(" ", event.text)) for event in events])
        are_words = sum(" " in event.text.strip() for event in events) < len(events) / 3
        for event in events:
            yield Cue(event.start, event.end, event.text.strip(), WORDS if are_words else UTTERANCES, speaker)


def _timeline(root: Element) -> dict[str | None, float]:
    """Marks without a time are spread between those that have one, as EXMARaLDA does."""
    marks = list(root.iter("tli"))
    times = [seconds(mark.get("time")) for mark in marks]
    for first, last in pairwise([index for index, time in enumerate(times) if not math.isnan(time)]):
        for index in range(first + 1, last):
            times[index] = times[first] + (times[last] - times[first]) * (index - first) / (last - first)
    return {mark.get("id"): time for mark, time in zip(marks, times, strict=True)}


def _unbroken(events: list[Cue]) -> list[Cue]:
    """Where a space ends each word, an event without one stops inside a word, as when another speaker sets in."""
    has_spaces = sum(event.text.endswith(" ") for event in events) > len(events) / 2
    whole: list[Cue] = []
    for event in events:
        if has_spaces and whole and whole[-1].text[-1:].isalpha() and whole[-1].end == event.start:
            whole[-1] = replace(whole[-1], end=event.end, text=whole[-1].text + event.text)
        else:
            whole.append(event)
    return [event for event in whole if event.text.strip()]


def _transcriber(root: Element) -> Iterator[Cue]:
    """A turn's text stands between its marks: Sync gives a time, and Who one of the speakers who overlap."""
    names = {each.get("id", ""): each.get("name", "") for each in root.iter("Speaker")}
    for turn in root.iter("Turn"):
        speakers = [names.get(each, each) for each in turn.get("speaker", "").split()] or [""]
        starts, speaker = [seconds(turn.get("startTime"))], speakers[0]
        texts = {(0, speaker): turn.text or ""}
        for mark in turn:
            if mark.tag == "Sync":
                starts.append(seconds(mark.get("time")))
            elif mark.tag == "Who":
                speaker = {str(n): name for n, name in enumerate(speakers, 1)}.get(mark.get("nb", ""), speaker)
            key = (len(starts) - 1, speaker)
            texts[key] = f"{texts.get(key, '')} {mark.tail or ''}"
        starts.append(seconds(turn.get("endTime")))
        for (index, speaker), text in texts.items():
            yield Cue(starts[index], starts[index + 1], text, UTTERANCES, speaker)
