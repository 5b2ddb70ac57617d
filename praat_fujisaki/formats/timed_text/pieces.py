"""Join the pieces into which a recogniser cuts words, by the marks that its tokeniser leaves on them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from praat_fujisaki.core.grid import Item

WORD_START = "\N{LOWER ONE EIGHTH BLOCK}"  # SentencePiece's mark. Whisper uses a space, and GPT-2 shows that as Ġ.

_STARTS = re.compile(f"^[ {WORD_START}Ġ]+")
_CONTINUES = re.compile(r"^##(?=\w)")
_IS_CONTINUED = re.compile(r"(?<=\w)@@$")
_MARKED = 0.3  # With fewer labels marked as a word's start, their spaces are slips of the hand.
_FEWEST_MARKED = 2
_PAUSE = 0.2  # seconds


def words_from(items: Sequence[Item]) -> list[tuple[range, str]]:
    """Each word, with the positions of its pieces. Labels that bear no marks are a word each."""
    labels = [item.label for item in items]
    spoken = [label for label in labels if any(map(str.isalnum, label))]
    marked = sum(bool(_STARTS.match(label)) for label in spoken)
    marks_starts = marked >= max(_FEWEST_MARKED, _MARKED * len(spoken))
    marks_starts = marks_starts and sum(" " in label.strip() for label in spoken) < _MARKED * len(spoken)
    words: list[tuple[range, str]] = []
    for index, label in enumerate(labels):
        piece = _IS_CONTINUED.sub("", _CONTINUES.sub("", _STARTS.sub("", label) if marks_starts else label))
        before = labels[index - 1] if index else ""
        is_inner = marks_starts and not _STARTS.match(label) and not _is_tag(label) and not _is_tag(before)
        is_apart = not before or items[index].start - items[index - 1].end > _PAUSE
        if not is_apart and (is_inner or _CONTINUES.match(label) or _IS_CONTINUED.search(before)):
            places, start = words.pop()
            words.append((range(places.start, index + 1), start + piece))
        else:
            words.append((range(index, index + 1), piece))
    return words


def _is_tag(label: str) -> bool:
    return bool(re.fullmatch(r"<.*>|\[.*\]|sil", label.strip()))
