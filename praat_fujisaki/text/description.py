"""What was understood of a TextGrid, in words for `inspect` and Praat's Info window, and as plain values for JSON."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.formats.command_tiers import command_tier_indices
from praat_fujisaki.text.labels import within
from praat_fujisaki.text.tiers import titles

_MOST_WORDS = 300
_TONE_KINDS = {
    "accent": "pitch accent",
    "phrase": "phrase tone",
    "boundary": "boundary tone",
    "initial": "initial tone",
}
_NO_STRESS = (
    "unknown, as the labels mark none. Choose the language (--language), or name a stress tier with --tier stress=NAME."
)


def grid_values(grid: Grid) -> dict[str, Any]:
    """The tiers exactly as the file has them."""
    tiers = [
        {
            "name": tier.name,
            "type": "points" if tier.is_points else "intervals",
            "items": [[item.start, item.label] if tier.is_points else list(item) for item in tier.items],
        }
        for tier in grid.tiers
    ]
    return {"start": grid.start, "end": grid.end, "tiers": tiers}


def annotation_values(annotation: Annotation) -> dict[str, Any]:
    return {
        "speaker": annotation.speaker,
        "roles": dict(reversed(annotation.roles)),
        "stress_source": annotation.stress_source,
        "class_source": annotation.class_source,
        "words": [vars(word) | {"stress_time": word.stress_time} for word in annotation.words],
        "tones": [asdict(tone) for tone in annotation.tones],
        "tone_syllables": [asdict(syllable) for syllable in annotation.tone_syllables],
        "breaks": [asdict(mark) for mark in annotation.breaks],
        "stretches": annotation.stretches,
    }


def describe_tiers(grid: Grid, annotation: Annotation | None) -> list[str]:
    """One line for each tier, with the role that it took."""
    commands = command_tier_indices(grid)
    rows = [("Tier", "Name", "Holds", "Role")]
    for index, (tier, own) in enumerate(zip(grid.tiers, titles(grid), strict=True)):
        roles = [role for role, title in (annotation.roles if annotation else ()) if title == own]
        count = sum(bool(item.label.strip()) for item in tier.items)
        holds = counted(count, "point" if tier.is_points else "labelled interval")
        role = "(a fit's commands)" if index in commands else ", ".join(roles) or "-"
        rows.append((str(index + 1), tier.name or "(no name)", holds, role))
    return _table(rows)


def describe_annotation(annotation: Annotation) -> list[str]:
    """Where stress and word class came from, and which vowels will anchor commands."""
    roles, words = dict(annotation.roles), annotation.words
    rows = [("Speaker:", annotation.speaker)] if annotation.speaker else []
    rows.append(("Speech:", f"{counted(len(annotation.stretches), 'stretch', 'stretches')} between pauses"))
    if annotation.tone_syllables:
        return _describe_tones(annotation, rows)
    if "words" not in roles:
        stand_in = "; each stressed syllable and what follows it stands in for a word" if words else ""
        rows.append(("Words:", f"no word tier was found (name one with --tier words=NAME){stand_in}"))
    if words:
        rows.append(("Stress:", annotation.stress_source or _NO_STRESS))
        rows.append(("Word class:", annotation.class_source or "unknown, so every word counts as a content word"))
    if annotation.tones:
        rows.append(("Tones:", _tone_counts(annotation)))
    if annotation.breaks:
        phrases = sum(mark.index >= 3 for mark in annotation.breaks)
        rows.append(("Breaks:", f"{len(annotation.breaks)}, of which {phrases} end a phrase"))
    if not annotation.stress_source:
        return _table(rows)
    content = sum(word.is_content and word.vowel is not None for word in words)
    function = sum(not word.is_content and word.vowel is not None for word in words)
    rows.append(("Anchors:", f"{counted(content, 'content word')} and {counted(function, 'function word')}"))
    listed = [("Word", "Class", "Vowel", "From (s)", "To (s)")]
    listed += [_word_row(word, annotation) for word in words[:_MOST_WORDS]]
    rest = [f"... and {counted(len(words) - _MOST_WORDS, 'more word')}"] if len(words) > _MOST_WORDS else []
    return [*_table(rows), "", *_table(listed), *rest]


def _describe_tones(annotation: Annotation, rows: list[tuple[str, str]]) -> list[str]:
    syllables = annotation.tone_syllables
    counts = Counter(syllable.written for syllable in syllables)
    tones = ", ".join(f"{counts[row.tone]} of tone {row.tone}" for row in annotation.tone_table if counts[row.tone])
    listed = [("Syllable", "Written", "With sandhi", "Rhyme from (s)", "To (s)")]
    for syllable in syllables[:_MOST_WORDS]:
        spoken = " or ".join(tone for tone, _ in syllable.choices)
        listed.append((syllable.label, syllable.written, spoken, *(f"{time:.3f}" for time in syllable.rhyme)))  # type: ignore[arg-type]
    rest = [f"... and {counted(len(syllables) - _MOST_WORDS, 'more syllable')}"] if len(syllables) > _MOST_WORDS else []
    return [*_table([*rows, ("Syllables:", tones)]), "", *_table(listed), *rest]


def _tone_counts(annotation: Annotation) -> str:
    counts = Counter(tone.kind for tone in annotation.tones)
    high = sum(tone.kind == "accent" and tone.is_high for tone in annotation.tones)
    parts = {kind: counted(counts[kind], name) for kind, name in _TONE_KINDS.items() if counts[kind]}
    return ", ".join(f"{text} ({high} with a high tone)" if kind == "accent" else text for kind, text in parts.items())


def _word_row(word: Word, annotation: Annotation) -> tuple[str, str, str, str, str]:
    kind = "content" if word.is_content else "function"
    if word.vowel is None:
        return word.text, kind, "(unstressed)", "", ""
    vowel = " ".join(phone.label for phone in within(annotation.phones, *word.vowel)) or "(no phones)"
    return word.text, kind, vowel, f"{word.vowel[0]:.3f}", f"{word.vowel[1]:.3f}"


def counted(number: int, one: str, many: str = "") -> str:
    return f"{number} {one if number == 1 else many or one + 's'}"


def _table(rows: Sequence[Sequence[str]]) -> list[str]:
    """Labels are the user's text, so control characters in them must not reach a terminal."""
    cells = [["".join(sign if sign.isprintable() else " " for sign in cell) for cell in row] for row in rows]
    widths = [min(max(map(len, column)), 30) for column in zip(*cells, strict=True)]
    return ["  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip() for row in cells]
