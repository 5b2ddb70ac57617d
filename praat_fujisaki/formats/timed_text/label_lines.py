"""Files with a label on each line and no headings: Audacity, HTK, TIMIT, xwaves, CTM, STM and Whisper's printout."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.timed_text.cues import LABELS, PHONES, UTTERANCES, WORDS, Cue, Source
from praat_fujisaki.formats.timed_text.label_table import own_part
from praat_fujisaki.formats.timed_text.times import in_seconds, seconds

_TIME = r"(\d[\d:]*(?:[.,]\d+)?(?:[eE][-+]?\d+)?)"
_INTERVAL = re.compile(rf"\s*\[?{_TIME}s?(?: *-{{1,2}}> *|[ \t]+|; *|, *){_TIME}s?\]?(?:(?:\] |[ \t;,])(.*))?")
_CTM = re.compile(rf"\s*(\S+)\s+(\S+)\s+{_TIME}\s+{_TIME}\s+(\S+)(.*)")
_STM = re.compile(rf"\s*(\S+)\s+\S+\s+(\S+)\s+{_TIME}\s+{_TIME}\s*(?:<[^<>]*,[^<>]*>)?(.*)")
_XWAVES = re.compile(rf"\s*{_TIME}\s+-?\d+(?:\s+([^;]*).*)?")
_XWAVES_HEADER = re.compile(r"\A(?:[a-z]\w*\b.*\n){0,20}# *\n(?=\s*\d[\d.]*\s+-?\d+\s)")
_QUOTED_CELL = re.compile(r'(?:^(?="\d[^"\n]*"[\t,;])|(?<=[\t,;]))"([^"\n]*)"(?=[\t,;]|$)', re.MULTILINE)
_MLF_NAME = re.compile(r'"(.+)"')
_NO_LABEL = re.compile(
    r"\s*($|;;|#(?![A-Z/]+[!?\t])|\\\t|\.\s*$|///)"
)  # Audacity gives a label's frequencies on a line after a \.
_WITH_SCORES = re.compile(r"(\S+)\s+-?\d+\.\d+(?:\s+(\S+).*)?")
_FULL_CONTEXT = re.compile(r"(?:[^\s^-]+\^)?[^\s^-]+-([^\s+]+)\+\S+")
_PLACE_IN_WORD = re.compile(r"(?<=\w)_[BIES]$")  # Kaldi's mark on a phone.
_HAS_TIME = re.compile(r"\t\d+[.,]\d+\t")
_TITLE_LINES = 3


def looks_like(head: str) -> bool:
    """Whether each line has a start, an end and a text; a table of F0 or a numbered transcript has not."""
    if head.lstrip().startswith("#!MLF!#") or _XWAVES_HEADER.match(head):
        return True
    lines = [line for _, line in _lines(head)]
    lines = lines[:-1] if len(lines) > _TITLE_LINES else lines  # The head may end in mid-line.
    found = [match for line in lines if (match := _INTERVAL.fullmatch(line))]
    if not found or len(found) < 0.8 * len(lines):
        return False
    spans = [(seconds(match[1]), seconds(match[2])) for match in found]
    overlaps = sum(later[0] < (earlier[0] + earlier[1]) / 2 for earlier, later in pairwise(spans))
    has_text = any(re.search(r"[^\W\d]", match[3] or "") for match in found)
    return has_text and overlaps <= len(spans) / 3 and all(start <= end for start, end in spans)


def read(source: Source) -> list[Cue]:
    if header := _XWAVES_HEADER.match(source.text):
        return _xwaves("\n" * header[0].count("\n") + source.text[header.end() :])
    by_file: dict[str, list[Cue]] = {}
    name = ""
    for number, line in _lines(source.text):
        if named := _MLF_NAME.fullmatch(line.strip()):
            name = named[1]
        elif by_file or _HAS_TIME.search(line) or _INTERVAL.fullmatch(line):  # Else it is a title.
            match = _matched(_INTERVAL.fullmatch, line, number, "a start, an end and a label")
            by_file.setdefault(name, []).append(Cue(seconds(match[1]), seconds(match[2]), match[3] or ""))
    return in_seconds(_htk_levels(own_part(by_file, source)), source)


def read_ctm(source: Source) -> list[Cue]:
    """A recording's name, a channel, a start, a duration and a word. A confidence, a type and a speaker may follow."""
    by_file: dict[str, list[Cue]] = {}
    for number, line in _lines(source.text):
        match = _matched(_CTM.fullmatch, line, number, "a name, a channel, a start, a duration and a word")
        start, more = seconds(match[3]), match[6].split()
        speaker = more[2] if len(more) > 2 and more[2] not in ("NA", "<NA>") else f"channel {match[2]}"
        cue = Cue(start, start + seconds(match[4]), _PLACE_IN_WORD.sub("", match[5]), LABELS, speaker)
        by_file.setdefault(match[1], []).append(cue)
    cues = own_part(by_file, source)
    return cues if len({cue.speaker for cue in cues}) > 1 else [replace(cue, speaker="") for cue in cues]


def read_stm(source: Source) -> list[Cue]:
    by_file: dict[str, list[Cue]] = {}
    for number, line in _lines(source.text):
        match = _matched(_STM.fullmatch, line, number, "a name, a channel, a speaker, a start, an end and a text")
        if "ignore_time_segment" not in match[5].lower():
            cue = Cue(seconds(match[3]), seconds(match[4]), match[5], UTTERANCES, match[2])
            by_file.setdefault(match[1], []).append(cue)
    return own_part(by_file, source)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """A spreadsheet may have put each cell in quotes."""
    lines = enumerate(_QUOTED_CELL.sub(r"\1", text).split("\n"), 1)
    return ((number, line) for number, line in lines if not _NO_LABEL.match(line))


def _matched(parse: Callable[[str], re.Match[str] | None], line: str, number: int, wanted: str) -> re.Match[str]:
    match = parse(line)
    if match is None:
        raise InputError(f"this line does not hold {wanted}", "Correct or remove it.", line=number)
    return match


def _xwaves(text: str) -> list[Cue]:
    """Each line gives only the end of its label."""
    cues, start = [], 0.0
    for number, line in _lines(text):
        match = _matched(_XWAVES.fullmatch, line, number, "a time, a colour and a label")
        cues.append(Cue(start, seconds(match[1]), (match[2] or "").strip()))
        start = cues[-1].end
    return [cue for cue in cues if cue.is_timed]


def _htk_levels(cues: list[Cue]) -> list[Cue]:
    """HVite writes a score after each label, and a word after its first phone. HTS wraps a phone in its context."""
    scored = [match for cue in cues if (match := _WITH_SCORES.fullmatch(cue.text.strip()))]
    words: list[Cue] = []
    if len(scored) == len(cues):
        for cue, match in zip(cues, scored, strict=True):
            if match[2] or match[1] in ("sp", "sil"):
                words.append(replace(cue, text=match[2] or "", tier=WORDS))
            elif words:
                words[-1] = replace(words[-1], end=cue.end)
        cues = [replace(cue, text=match[1]) for cue, match in zip(cues, scored, strict=True)]
    words = [word for word in words if word.text and word.is_timed]
    contexts = [_FULL_CONTEXT.fullmatch(cue.text.strip()) for cue in cues]
    if words or sum(map(bool, contexts)) > len(cues) / 2:
        phones = zip(cues, contexts, strict=True)
        return words + [
            replace(c, text=match[1] if match else c.text, tier=PHONES) for c, match in phones if c.is_timed
        ]
    return [cue for cue in cues if cue.text.strip() not in ("sp", "sil") or not math.isclose(cue.start, cue.end)]
