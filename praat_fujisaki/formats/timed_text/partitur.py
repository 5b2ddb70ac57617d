"""BAS Partitur files (.par), as MAUS writes them: numbered words, and segments in samples that point to them."""

from __future__ import annotations

import math
import re

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.timed_text.cues import PHONES, UTTERANCES, WORDS, Cue, Source
from praat_fujisaki.formats.timed_text.times import seconds

_ENTRY = re.compile(r"^([A-Z][A-Z0-9]{2}):[ \t]*(.*?)[ \t]*$", re.MULTILINE)
_SEGMENT = re.compile(r"(\d+)\s+(\d+)\s+([-\d,;]+)\s*(.*)")
_PHONE_TIERS = ("MAU", "SAP", "PHO")
_UMLAUTS = {
    '"a': "ä",
    '"o': "ö",
    '"u': "ü",
    '"A': "Ä",
    '"O': "Ö",
    '"U': "Ü",
    '"s': "ß",
}  # The older corpora's spelling.


def looks_like(head: str) -> bool:
    return re.match(r"\s*(LHD:\s*Partitur|(SAM|ORT|KAN|MAU):\s+\d)", head) is not None


def read(source: Source) -> list[Cue]:
    entries: dict[str, list[str]] = {}
    for key, rest in _ENTRY.findall(source.text):
        entries.setdefault(key, []).append(rest)
    spellings, sounds, speakers = (_by_word(entries.get(key, [])) for key in ("ORT", "KAN", "SPK"))
    phones = next((key for key in _PHONE_TIERS if key in entries), "MAU")
    cues = []
    spans: dict[str, tuple[float, float]] = {}
    for key, tier in (("TRN", UTTERANCES), ("MAS", "syllables"), (phones, PHONES), ("WOR", WORDS)):
        for start, end, links, label in _segments(entries, key):
            if tier == UTTERANCES and spellings:
                label = " ".join(spellings.get(link, "") for link in links)
            if label != "<p:>" and links != ["-1"]:
                if tier != WORDS or not spellings:
                    cues.append(Cue(start, end, label, tier, speakers.get(links[0], "")))
                for link in links if tier in (PHONES, WORDS) else ():
                    spans[link] = (start if tier == WORDS else spans.get(link, (start, end))[0], end)
    if not spans and cues:
        return cues
    words = []
    for tier, labels in ((WORDS, spellings), ("KAN", sounds if spans else {})):
        for link, label in labels.items():
            if link in spans or (tier == WORDS and not label.startswith("<")):
                text = re.sub(r'"[aouAOUs](?!.*"$)', lambda sign: _UMLAUTS[sign[0]], label) if tier == WORDS else label
                words.append(Cue(*spans.get(link, (math.nan, math.nan)), text, tier, speakers.get(link, "")))
    return words + cues


def _by_word(lines: list[str]) -> dict[str, str]:
    return {parts[0]: parts[1] for line in lines if len(parts := line.split(None, 1)) == 2}


def _segments(entries: dict[str, list[str]], key: str) -> list[tuple[float, float, list[str], str]]:
    """A duration leaves out the segment's first sample."""
    matches = [_SEGMENT.fullmatch(line) for line in entries.get(key, [])]
    rate = seconds(entries.get("SAM", [""])[0])
    if matches and not rate > 0:
        raise InputError("this Partitur file names no sampling rate", "Add a line such as 'SAM: 16000' at its top.")
    if not all(matches):
        raise InputError(f"a line of its tier {key} has no start, duration and word number", "Align it again.")
    return [
        (int(match[1]) / rate, (int(match[1]) + int(match[2]) + 1) / rate, re.split("[,;]", match[3]), match[4])
        for match in matches
        if match
    ]
