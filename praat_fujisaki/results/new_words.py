"""Words that were corrected in the input TextGrid after the fit reach the result, and its commands stay."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from praat_fujisaki.core.annotation import Annotation, ToneSyllable, Word
from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.model import Anchor, Model
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.command_tiers import without_commands
from praat_fujisaki.formats.result_json import table_in
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results.checksums import grid_checksum, labels_checksum
from praat_fujisaki.results.whereabouts import Whereabouts
from praat_fujisaki.text.items import own_part

_SAME_TIME = 0.002  # Seconds. A TextGrid gives an anchor's time in milliseconds.


def input_tiers(found: Whereabouts, document: Mapping[str, Any]) -> Grid | None:
    """The user's tiers in the input TextGrid as it is now; None if it cannot be read, or has to be aligned."""
    if found.text is None or table_in(document, "text").get("aligner"):
        return None
    try:
        end = table_in(document, "input").get("end") or table_in(document, "text").get("end", 0.0)
        grid = without_commands(read_grid(found.text, recording=found.recording, end=end))
        stored = table_in(document, "settings")
        return own_part(grid, Settings(items=stored.get("items"), start=stored.get("start"), end=stored.get("end")))
    except FujisakiError:
        return None


def to_take(grid: Grid, document: Mapping[str, Any], found: Whereabouts) -> Grid | None:
    """The tiers that stand for the user's own in the result's TextGrid, `grid`, now that the input has changed.

    None if the input cannot be read, or if the words may have been corrected in the result too, and differently.
    """
    new = input_tiers(found, document)
    return new if new is not None and gives_way(grid, document, new) else None


def gives_way(grid: Grid, document: Mapping[str, Any], new: Grid) -> bool:
    """Whether no correction is lost if `new` replaces the user's tiers in the result's TextGrid."""
    own, stored = without_commands(grid), table_in(document, "text").get("labels")
    if not own.tiers or labels_checksum(own) in (labels_checksum(new), stored):
        return True
    # Up to 0.2.0, a change to the words cannot be told from one to the commands.
    return stored is None and grid_checksum(grid) == table_in(document, "checksums").get("TextGrid")


def following(model: Model, old: Annotation, new: Annotation) -> Model:
    """The model with its anchors on the new words."""
    return replace(
        model,
        phrases=tuple(replace(each, anchor=_moved(each.anchor, old, new)) for each in model.phrases),
        accents=tuple(replace(each, anchor=_moved(each.anchor, old, new)) for each in model.accents),
    )


def _moved(anchor: Anchor | None, old: Annotation, new: Annotation) -> Anchor | None:
    if anchor is None:
        return None
    if anchor.end is not None:
        syllable = _most_like(anchor.time, anchor.end, new.tone_syllables)
        if not isinstance(syllable, ToneSyllable):
            return anchor
        return replace(anchor, word=syllable.label, time=syllable.rhyme[0], end=syllable.rhyme[1])
    namesakes = [word for word in old.words if word.text == anchor.word]
    was = min(namesakes, key=lambda word: max(word.start - anchor.time, anchor.time - word.end), default=None)
    word = _most_like(was.start, was.end, new.words) if was else None
    if was is None or not isinstance(word, Word):
        return anchor
    for before, after in ((was.stress_time, word.stress_time), (was.start, word.start), (was.end, word.end)):
        if before is not None and after is not None and abs(before - anchor.time) < _SAME_TIME:
            return replace(anchor, word=word.text, time=after)
    return replace(anchor, word=word.text)


def _most_like(start: float, end: float, units: Sequence[Word | ToneSyllable]) -> Word | ToneSyllable | None:
    overlapping = [unit for unit in units if unit.start < end and unit.end > start]
    return max(overlapping, key=lambda unit: min(end, unit.end) - max(start, unit.start), default=None)
