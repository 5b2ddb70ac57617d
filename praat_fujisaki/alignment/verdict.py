"""Does the transcript belong to the sound? What is wrong where, in words for the user."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby
from statistics import fmean

from praat_fujisaki.alignment.aligning import Alignment, Said
from praat_fujisaki.alignment.tokens import Token, written
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.types import Span
from praat_fujisaki.text.labels import duration, joined

# Mismatch is about 0.2 for the right words, 0.3 for those in an echo, and 0.55 for other words.
POOR = 0.41
WRONG = 0.52
_DOUBTFUL = 0.5
_SQUEEZED, _SHORTEST_PHONE = 0.15, 0.035  # What a word adds if all its phones are as short as can be, in seconds.
_USUAL, _USUAL_SECONDS = 0.2, 0.1  # A word's mismatch is weighed against this one, so that a short one says little.
_LONGEST_PHONE = 0.7  # seconds
_SHORTEST_UNWRITTEN = 0.5  # seconds; less may be a breath or a click
_GAP = 0.4
_MOST_NAMED = 10
_LONGEST_QUOTE = 60


def mismatch(said: Iterable[Said]) -> float:
    """The mean over the words that have sounds. Words that were not said sound wrong, or are squeezed, or both."""
    values = [word.mismatch + _SQUEEZED * squeezed([word]) for word in said if word.phones]
    return fmean(values) if values else 1.0


def squeezed(said: Iterable[Said]) -> float:
    """The share of the phones that are as short as can be."""
    return fmean([end - start < _SHORTEST_PHONE for word in said for start, end, _ in word.phones] or [1])


def is_doubtful(word: Said) -> bool:
    seconds = word.end - word.start
    weighed = (word.mismatch * seconds + _USUAL * _USUAL_SECONDS) / (seconds + _USUAL_SECONDS)
    return not word.phones or weighed > _DOUBTFUL or any(end - start > _LONGEST_PHONE for start, end, _ in word.phones)


def unwritten(alignment: Alignment) -> list[Span]:
    spans = joined((Item(start, end, "") for start, end in alignment.unwritten), 0.0)
    return [(start, end) for start, end in spans if end - start >= _SHORTEST_UNWRITTEN]


def written_share(alignment: Alignment) -> float:
    """How much of the speech the words cover."""
    covered = duration((word.start, word.end) for word in alignment.said if word.phones)
    return covered / (covered + duration(alignment.unwritten)) if covered else 0.0


def poorly_matched(alignment: Alignment) -> list[list[Said]]:
    """The sentences that sound unlike their text. Of a word or two, the mismatch varies more."""
    judged = (sentence for sentence in sentences(alignment.said) if _is_judged(sentence, alignment))
    return [sentence for sentence in judged if mismatch(sentence) > (POOR if len(sentence) > 2 else WRONG)]


def sentences(said: Sequence[Said]) -> list[list[Said]]:
    found: list[list[Said]] = []
    for word in said:
        before = found[-1][-1] if found else None
        if before is None or before.token.ends_sentence or before.token.line != word.token.line:
            found.append([])
        found[-1].append(word)
    return found


def _is_judged(sentence: Sequence[Said], alignment: Alignment) -> bool:
    """A "yes" among other sentences is too short to tell."""
    seconds = sum(word.end - word.start for word in sentence if word.phones)
    return seconds >= 1 or (seconds > 0 and len(sentence) == len(alignment.said))


def warnings_about(alignments: Sequence[Alignment], *, is_list: bool = False, is_excerpt: bool = False) -> list[str]:
    """Of a list of prompts, whole lines may go unspoken; and in an excerpt, the beginning and the end."""
    poor = [
        f"{_quoted(word.token for word in sentence)} at {sentence[0].start:.1f} s"
        for alignment in alignments
        for sentence in poorly_matched(alignment)
    ]
    extra = [
        f"{start:.1f} to {end:.1f} s"
        for alignment in alignments
        for start, end in joined((Item(a, b, "") for a, b in unwritten(alignment)), _GAP)
    ]
    missing = [
        f"{_quoted(run)} ({f'line {run[0].line}' if len(alignments) == 1 else f'at {alignment.span[0]:.1f} s'})"
        for alignment in alignments
        for run in _unspoken(alignment, is_list, is_excerpt)
    ]
    findings = (
        (
            "The transcript may not be what was said, as the sound matches it poorly: {}. Check it and the language.",
            poor,
        ),
        ("The transcript lacks what is said from {}; that speech has no words.", extra),
        ("These words of the transcript were not found in the sound, and were left out: {}.", missing),
    )
    return [text.format(_listed(places)) for text, places in findings if places]


def _unspoken(alignment: Alignment, is_list: bool, is_excerpt: bool) -> list[list[Token]]:
    heard = {word.number for word in alignment.said}
    lines = {word.token.line for word in alignment.said}
    words = [(n, token) for n, token in enumerate(alignment.tokens) if not token.is_optional]
    if is_excerpt and heard:
        first, last = min(heard), max(heard)
        words = [(n, token) for n, token in words if first <= n <= last]
    runs = groupby(words, lambda word: word[0] not in heard and (word[1].line in lines or not is_list))
    return [[token for _, token in run] for is_missing, run in runs if is_missing]


def _quoted(tokens: Iterable[Token]) -> str:
    text = written(tokens)
    half = _LONGEST_QUOTE // 2
    return f'"{text}"' if len(text) <= _LONGEST_QUOTE else f'"{text[:half]} ... {text[-half:]}"'


def _listed(places: Sequence[str]) -> str:
    more = len(places) - _MOST_NAMED
    return "; ".join(places[:_MOST_NAMED]) + (f"; and {more} more" if more > 0 else "")
