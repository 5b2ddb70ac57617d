"""A transcript as people write it, cut into the words that were said."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from praat_fujisaki.languages.rules import Reading, Rules
from praat_fujisaki.text.transcript_tiers import STOPS, is_abbreviation

# Laughter, pauses, times and comments. Round brackets with more than two words hold speech.
_EVENT = r"\[[^\[\]\n]*\]|<[^<>\n]*>|\{[^{}\n]*\}|\(\([^()\n]*\)\)|【[^【】\n]*】|\*[^*\s]+\*|&=\S+|#[\d:-]+#"
_EVENT += r"|(?<!\w)[(（] ?[^()（）\s]{0,12}(?: [^()\s]+)? ?[)）](?!\w)|(?<!\S)(?:[@*]+|[xX]{3})(?!\S)"
# Signs inside a word or a number, as in "U.S.A" and "3,5", divide nothing.
_PUNCTUATION = r"(?:[;?!…、。，；：？！،؛؟।॥።—]|\.{2,}|(?<!\d)[,:]|[,:](?!\d)|\.(?![^\W_])|(?<!\S)[-–/]+(?!\S)|--+)"
_PIECE = re.compile(rf"({_EVENT})|((?:{_PUNCTUATION}[\"'”’»«“)）」』]*)+)")
_TIME = r"[\[(]?\d+:\d\d(?::\d\d)?(?:[.,]\d+)?[\])]?\s+(?=\S+(?: \S+)?:\s)"  # before a speaker's name
_LINE_START = re.compile(rf"\s*(?:{_TIME}|\d+[.)]?\t|[-–—•>]+\s)?")
_NAME = re.compile(r"\*?([^\W\d][\w.'-]*(?: [\w.'-]+){0,2}?) ?(?:\([\d:.]+\))?(?::\s+|：)")
_UNSPACED = re.compile(r"(?<=[\u3001-\u9fff\uff01-\uff65]) (?=[\u3001-\u9fff])")


@dataclass(frozen=True)
class Token:
    """A word, or a noise if its label is empty. `written` has the signs around it, as the transcript does."""

    reading: Reading
    written: str
    line: int
    speaker: str = ""
    punctuation: str = ""
    ends_sentence: bool = False
    is_optional: bool = False

    @property
    def label(self) -> str:
        return self.reading.label


def tokens_in(text: str, rules: Rules) -> list[Token]:
    """A line's end counts as a sentence's."""
    text = "".join(sign for sign in unicodedata.normalize("NFC", text) if sign not in "\ufeff\u00ad\u200e\u200f")
    lines = [_LINE_START.sub("", line, count=1) for line in text.replace("\u200b", " ").splitlines()]
    names = [_NAME.match(line) for line in lines]
    counts = Counter(name[1] for name in names if name)
    tokens: list[Token] = []
    speaker = ""
    for number, (line, name) in enumerate(zip(lines, names, strict=True), 1):
        own: list[Token] = []
        if name and _is_name(name[1]):
            line = line[name.end() :]
            if counts[name[1]] > 1 or re.search(r"\d|^[^a-z]*[A-Z]$", name[1]):
                speaker = name[1]
            else:  # In "Warning: ..." it was spoken, in "Anna: ..." not. The sound decides.
                own = [replace(token, is_optional=True) for token in _tokens(name[0], number, rules)]
                speaker = name[1] if len(counts) > 1 else speaker
        own += _tokens(line, number, rules)
        if own:
            own[-1] = replace(own[-1], ends_sentence=True)
        tokens += [replace(token, speaker=speaker) for token in own]
    return tokens


def _is_name(text: str) -> bool:
    return not any(word[0].islower() for word in text.split()) or bool(re.fullmatch(r"[a-z]+[_ ]?\d+", text))


def _tokens(line: str, number: int, rules: Rules) -> list[Token]:
    tokens: list[Token] = []
    pieces = _PIECE.split(line)
    for at in range(0, len(pieces), 3):
        tokens += _words(pieces[at], number, rules)
        event, signs, following = pieces[at + 1 : at + 4] or (None, None, "")
        if event:
            tokens.append(Token(Reading(""), event, number, is_optional=True))
        elif signs and tokens:
            last = tokens[-1]
            if signs == "." and is_abbreviation(last.label, following):
                tokens[-1] = replace(last, written=last.written + signs)
            else:
                ends = any(sign in STOPS for sign in signs)
                tokens[-1] = replace(last, written=last.written + signs, punctuation=signs, ends_sentence=ends)
    return tokens


def _words(clause: str, number: int, rules: Rules) -> Iterator[Token]:
    for reading in rules.read(clause.replace("_", " ")):
        label = _trimmed(reading.label)
        if label.strip("-"):
            yield Token(reading._replace(label=label), reading.label, number)


def _trimmed(word: str) -> str:
    """Without quotation marks and brackets. A false start keeps its hyphen, and a letter its marks."""
    kept = [at for at, sign in enumerate(word) if unicodedata.category(sign)[0] in "LMN" or sign in "$€£¥%&+§°"]
    return word[kept[0] : kept[-1] + 1] + "-" * word[kept[-1] + 1 :].startswith("-") if kept else ""


def written(tokens: Iterable[Token]) -> str:
    """The tokens as a text, with no spaces in Chinese or Japanese."""
    return _UNSPACED.sub("", " ".join(token.written for token in tokens))
