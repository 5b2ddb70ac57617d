"""The columns that tone languages add to the tables of commands and of syllables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from praat_fujisaki.core.annotation import Annotation, Syllable, TonePattern
from praat_fujisaki.core.model import Accent, Model
from praat_fujisaki.core.types import Row
from praat_fujisaki.study.placing import most_covered, place

OF_COMMANDS = "syllable tone rhyme_start rhyme_end onset_in_rhyme offset_in_rhyme onset_share offset_share"
OF_SYLLABLES = "written_tone tone better_tone rhyme_start rhyme_end early_t1 early_t2 early_aa late_t1 late_t2 late_aa"


def command_columns(accent: Accent) -> Row:
    """Nothing, unless it is a tone command."""
    anchor = accent.anchor
    if anchor is None or anchor.end is None:
        return {}
    row: Row = {"syllable": anchor.word, "tone": anchor.tone, "rhyme_start": anchor.time, "rhyme_end": anchor.end}
    for edge, time in (("onset", accent.t1), ("offset", accent.t2)):
        row[f"{edge}_in_rhyme"] = time - anchor.time
        row[f"{edge}_share"] = (time - anchor.time) / (anchor.end - anchor.time) if anchor.end > anchor.time else None
    return row


def syllables_of(annotation: Annotation) -> Sequence[Syllable]:
    """Those of a syllable tier; without one, those that were found with the tones of a phone tier."""
    return annotation.syllables or [Syllable(each.start, each.end, each.label) for each in annotation.tone_syllables]


def syllable_columns(model: Model, annotation: Annotation, syllables: Sequence[Syllable]) -> dict[int | None, Row]:
    """By the syllable's index, for those that bear a tone."""
    commands = defaultdict(list)
    for accent in model.accents:
        if accent.anchor is not None and accent.anchor.tone is not None:
            commands[place(accent, syllables)].append(accent)
    patterns = {pattern.tone: pattern for pattern in annotation.tone_table}
    rows = {}
    for syllable in annotation.tone_syllables:
        index = most_covered(*syllable.rhyme, syllables)
        own = commands[index]
        # The commands know which tone they were fitted as, even where no F0 is at hand to settle sandhi again.
        tone = next((accent.anchor.tone for accent in own if accent.anchor), syllable.tone) or syllable.tone
        row: Row = {"written_tone": syllable.written, "tone": tone, "better_tone": syllable.better}
        row["rhyme_start"], row["rhyme_end"] = syllable.rhyme
        for half, accent in _halves(own, patterns.get(tone)).items():
            row |= {f"{half}_t1": accent.t1, f"{half}_t2": accent.t2, f"{half}_aa": accent.aa}
        rows[index] = row
    return rows


def _halves(accents: Sequence[Accent], pattern: TonePattern | None) -> dict[str, Accent]:
    """A lone command is the late one only if its sign says so; that of a level tone counts as early."""
    if len(accents) != 1:
        return {"early": accents[0], "late": accents[-1]} if accents else {}
    is_late = pattern is not None and pattern.early != pattern.late and accents[0].aa * pattern.late > 0
    return {"late" if is_late else "early": accents[0]}
