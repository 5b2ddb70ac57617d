"""Content or function word: from a tier's tags, or from lists of each language's closed classes."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress
from functools import cache

from praat_fujisaki.core.errors import InputError, TextChoice
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.languages import Language
from praat_fujisaki.text import espeak
from praat_fujisaki.text.labels import spelling
from praat_fujisaki.text.sounds import Alphabet, sounds_in

# Plain words, then the tags of Universal Dependencies, the Penn Treebank and the German STTS.
_FUNCTION_TAG = re.compile(
    r"f|fw|func\w*|funk\w*|gram\w*|closed|adp|aux\w*|[cs]?conj\w*|det\w*|part|pron\w*|prep\w*|art\w*"
    r"|cc|dt|ex|in|md|pdt|pos|prp\$?|rp|to|wdt|wp\$?|wrb"
    r"|appr\w*|appo|apzr|ko\w+|p[dirw]\w*[st]|pper|ppos\w+|prf|pwav|ptk(?:zu|a)|v[am](?:fin|inf|imp|pp)"
)
_CONTENT_TAG = re.compile(
    r"c|cw|cont\w*|inhalt\w*|lex\w*|open|n|v|a|noun|propn|verb|adj\w*|adv\w*|num\w*|intj"
    r"|nn\w*|vb\w?|jj\w?|rb\w?|cd|uh|ne|vv\w+|card|itj|ptk(?:neg|vz|ant)"
)
_BROAD = str.maketrans("ɪʏyjɨʊwɛəɔæɐɑʌɾɹʁxχhŋɲ", "iiiiiuueeoaaaarrrrrrnn")


def class_of_tag(tag: str) -> bool | None:
    """True for a content word, False for a function word, None for a tag that we do not know."""
    tag = tag.lower()
    return False if _FUNCTION_TAG.fullmatch(tag) else True if _CONTENT_TAG.fullmatch(tag) else None


class FunctionWords:
    """Our list for a language, with the user's additions and removals."""

    def __init__(self, language: Language, path: str | None) -> None:
        self.language = language
        self.words = set(_own_list(language))
        self.warnings: tuple[str, ...] = ()
        self.by_sound: set[str] = set()
        self.alphabet = Alphabet()
        if path:
            try:
                text, self.warnings = read_text(path)
            except InputError as error:  # A list that was asked for must not be passed over like a bad grid.
                raise TextChoice(error.cause, error.remedy, error.source, error.line) from None
            entries = _entries(text)
            self.words |= {spelling(entry) for entry in entries if not entry.startswith("-")}
            self.words -= {spelling(entry) for entry in entries if entry.startswith("-")}

    def also_by_sound(self, alphabet: Alphabet) -> None:
        """For word tiers that hold transcriptions: "dZi" is the Portuguese "de"."""
        self.alphabet = alphabet
        with suppress(espeak.Unavailable):
            spoken = ("".join(espeak.phonemes(word, self.language.voice)) for word in self.words if self.language.voice)
            self.by_sound = {_broad(word, Alphabet()) for word in spoken}
        self.by_sound |= self.language.rules.reduced_forms(self.by_sound)

    def holds(self, label: str) -> bool:
        if self.by_sound and _broad(label, self.alphabet) in self.by_sound:
            return True
        word = spelling(label)
        if word not in self.words:
            word = self.language.rules.listed_as(word)
        parts = word.replace("'", " ").split()  # As in "qu'il".
        return word in self.words or (len(parts) > 1 and all(part in self.words for part in parts))


@cache
def _own_list(language: Language) -> frozenset[str]:
    path = language.function_words
    return frozenset(map(spelling, _entries(path.read_text(encoding="utf-8"))) if path else ())


def _entries(text: str) -> list[str]:
    return re.findall(r'[^\s,;"]+', unicodedata.normalize("NFC", re.sub("#.*", "", text)))


def _broad(transcription: str, alphabet: Alphabet) -> str:
    """A key that two transcriptions of one word share, though they differ on glides, nasality and kinds of r."""
    marked = re.sub("[~\u0303]", "n", unicodedata.normalize("NFD", transcription))
    letters = "".join(sound.letter for sound in sounds_in(marked, alphabet)).translate(_BROAD)
    letters = re.sub(r"(?<=[aeiou])[nm](?![aeou])", "n", re.sub(r"n(?=[iu]n)|n(?=[nm])", "", letters))
    return letters.replace("z", "s")
