"""Each level against the reference, in each measure: for all speakers together, and for each of them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import product
from statistics import fmean

from praat_fujisaki.core.types import Row
from praat_fujisaki.study.mixed_model import estimate
from praat_fujisaki.study.observations import MEASURES, Observations

CONTRAST_COLUMNS = (
    *(
        "factor",
        "level",
        "reference",
        "kind",
        "within",
        "measure",
        "unit",
        "difference",
        "low",
        "high",
        "se",
        "df",
        "p",
    ),
    *("level_mean", "reference_mean", "observations", "speakers", "items", "sound", "note", "model"),
)
EFFECT_COLUMNS = ("speaker", "level", "reference", "within", "measure", "difference", "observations")
FEW_SPEAKERS = 6
_FEW_ITEMS = 4


def contrast_rows(observed: Observations) -> list[Row]:
    """Each contrast has a model of its own, so that a level with much scatter does not widen the others' intervals.

    With a crossed factor, an interaction is a level's difference at one `within`, less that at the first.
    """
    first, *others = observed.withins
    places = [[within] for within in observed.withins] + [[first, within] for within in others]
    cells = defaultdict(list)
    for each in observed.rows:
        cells[each["level"], each["within"]].append(each)
    rows = []
    for withins, level, measure in product(places, observed.levels[1:], observed.measures):
        own = {
            cell: [row for row in cells[cell] if row[measure] is not None]
            for cell in product([observed.reference, level], withins)
        }
        row: Row = {"factor": observed.question.by, "level": level, "reference": observed.reference}
        row |= {"kind": "interaction" if len(withins) > 1 else "difference", "within": withins[-1]}
        row |= {"measure": measure, "unit": MEASURES[measure].unit or None, "sound": True}
        if empty := [" × ".join(filter(None, cell)) for cell, members in own.items() if not members]:
            row["note"] = f"Nothing was measured in {' or '.join(empty)}."
        else:
            row |= _estimated([each for members in own.values() for each in members], row, observed)
        rows.append({column: _short(row.get(column)) for column in CONTRAST_COLUMNS})
    return rows


def _estimated(rows: Sequence[Row], contrast: Row, observed: Observations) -> Row:
    values, is_level = [row[contrast["measure"]] for row in rows], [row["level"] == contrast["level"] for row in rows]
    factors = {"level": is_level}
    if contrast["kind"] == "interaction":
        factors["within"] = [row["within"] == contrast["within"] for row in rows]
    # Where the speakers themselves are compared, they are no sample of others.
    by_speaker = "speaker" in (observed.question.by.lower(), (observed.question.cross or "").lower())
    speakers, items = [None if by_speaker else row["speaker"] for row in rows], [row["item"] for row in rows]
    effect = estimate(values, speakers, items, **factors)
    found: Row = effect._asdict() | {"model": effect.formula, "observations": len(rows)}
    found |= {"speakers": len({row["speaker"] for row in rows}), "items": len(set(items) - {None}) or None}
    if contrast["kind"] == "difference":
        for name, side in (("level_mean", True), ("reference_mean", False)):
            found[name] = fmean(value for value, own in zip(values, is_level, strict=True) if own == side)
    fewest = min(Counter(each[1:] for each in set(zip(speakers, *factors.values(), strict=True))).values())
    return found | {"note": _note(found, fewest, by_speaker)}


def _note(found: Row, fewest_speakers: int, by_speaker: bool) -> str | None:
    if found["low"] is None:
        if found["speakers"] > 1 and fewest_speakers == 1 and not by_speaker:
            return "No interval: with one speaker in a level, the level cannot be told from the speaker."
        return "No interval: the values do not vary enough, or are too few."
    if by_speaker or found["speakers"] == 1:
        return f"The interval holds for {'these speakers' if by_speaker else 'this speaker'} only."
    if fewest_speakers < FEW_SPEAKERS:
        return f"Too few speakers ({fewest_speakers} in a level) to trust the interval."
    if (found["items"] or _FEW_ITEMS) < _FEW_ITEMS:
        return f"Too few items ({found['items']}) to say that it holds for others."
    return None


def _short(value: object) -> object:
    return float(f"{value:.6g}") if isinstance(value, float) else value


def speaker_effects(observed: Observations) -> list[Row]:
    """Each speaker's own difference: over the items that she has in both levels, or else over all of hers."""
    cells = defaultdict(list)
    for row in observed.rows:
        cells[row["speaker"], row["within"], row["level"]].append(row)
    speakers = sorted({row["speaker"] for row in observed.rows}, key=str)
    rows = []
    for within, level, measure, speaker in product(observed.withins, observed.levels[1:], observed.measures, speakers):
        ours, theirs = (_by_item(cells[speaker, within, each], measure) for each in (level, observed.reference))
        if ours and theirs:
            shared = ours.keys() & theirs.keys()
            sides = [[side[item] for item in shared or side] for side in (ours, theirs)]
            difference = fmean(map(fmean, sides[0])) - fmean(map(fmean, sides[1]))
            count = sum(len(values) for side in sides for values in side)
            effect = (speaker, level, observed.reference, within, measure, _short(difference), count)
            rows.append(dict(zip(EFFECT_COLUMNS, effect, strict=True)))
    return rows


def _by_item(rows: Sequence[Row], measure: str) -> dict[str | None, list[float]]:
    values = defaultdict(list)
    for row in rows:
        if row[measure] is not None:
            values[row["item"]].append(row[measure])
    return values


def has_effect(row: Row) -> bool:
    """Whether the interval leaves out 0."""
    return row["low"] is not None and (row["low"] > 0 or row["high"] < 0)
