"""TalkBank's CHAT files (.cha): utterances with time bullets, and words with their own on the tier %wor.

The libraries for CHAT give what a speaker meant, without repetitions and fillers. A sound needs what she said.
"""

from __future__ import annotations

import math
import re

from praat_fujisaki.formats.timed_text.cues import UTTERANCES, WORDS, Cue, Source, bounded, words_of

_LINE = re.compile(r"^([*%])([^:\s]+):(.*(?:\n[\t ].*)*)", re.MULTILINE)
_BULLET = re.compile(r'[\x15•·](?:%\w+:"[^"]*"_)?(\d+)_(\d+)-?[\x15•·]|(?<!\S)(\d+)_(\d+)(?!\S)')
_UNSPOKEN = re.compile(
    r"\[[^\]]*\]"  # Comments, corrections and marks of retracing.
    r"|&[=*{}]\S+|(?<!\S)0\S*|(?<!\S)\+\S*"  # Events, words that were left out, and linkers.
    r"|\([^()]*\)|@\S*|&[-+~]?"  # Pauses and sounds that were left out; the marks of special forms and fillers.
    r"|[<>:^↑↓≠ˈˌ⌈⌉⌊⌋‡„∆∇°▔▁☺♋⁇∬∮§⁎↫⇗↗→↘⇘∞≈≋∙]"  # Prosody and overlap.
)
_UNINTELLIGIBLE = re.compile(r"\b(xxx|yyy|www)\b")


def looks_like(head: str) -> bool:
    return re.search(r"^@(UTF8|Begin|Participants:)", head, re.MULTILINE) is not None


def read(source: Source) -> list[Cue]:
    utterances: list[Cue] = []
    words: list[list[Cue]] = []
    for kind, name, text in _LINE.findall(source.text):
        parts = _parts(text)
        if kind == "*":
            timed = [part for part in parts if part.is_timed] or parts
            said = " ".join(part.text for part in parts)
            utterances.append(Cue(timed[0].start, timed[-1].end, said, UTTERANCES, name))
            words.append(_words(parts, utterances[-1]))
        elif name in ("wor", "xwor") and utterances:
            words[-1] = _words(parts, utterances[-1])
    spoken = [cue for cue in utterances if any(map(str.isalnum, cue.text))]
    return spoken + [word for own in words for word in own]


def _parts(text: str) -> list[Cue]:
    """The text before each bullet, with that bullet's times, and then the rest."""
    parts, done = [], 0
    for bullet in _BULLET.finditer(text):
        start, end = (int(group) / 1000 for group in bullet.groups() if group)
        parts.append(Cue(start, end, _spoken(text[done : bullet.start()])))
        done = bullet.end()
    return [*parts, Cue(math.nan, math.nan, _spoken(text[done:]))]


def _words(parts: list[Cue], utterance: Cue) -> list[Cue]:
    """Where each word has a bullet, one that lacks it stands in the part of the next."""
    words = []
    for part in parts:
        own = [Cue(math.nan, math.nan, word.text, WORDS, utterance.speaker) for word in words_of(part)]
        spoken = [index for index, word in enumerate(own) if any(map(str.isalnum, word.text))]
        if spoken and (len(spoken) == 1 or sum(each.is_timed for each in parts) > 1):
            own[spoken[-1]] = Cue(part.start, part.end, own[spoken[-1]].text, WORDS, utterance.speaker)
        words += own
    return bounded(words, utterance)


def _spoken(text: str) -> str:
    text = _UNINTELLIGIBLE.sub("<unk>", _UNSPOKEN.sub("", text))
    return " ".join(re.sub(r"(?<=\w)[+_](?=\w)", "-", text).split())
