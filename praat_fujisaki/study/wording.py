"""Contrasts in words: for the terminal, the page and a paper."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from praat_fujisaki.core.types import Row
from praat_fujisaki.study.contrasts import has_effect
from praat_fujisaki.study.observations import MEASURES, Observations

_COMPARATIVES = {
    "t1_from_vowel": ("earlier", "later"),
    "accent_duration": ("shorter", "longer"),
    "duration": ("shorter", "longer"),
}


def number(value: float, measure: str, *, signed: bool = False) -> str:
    decimals = MEASURES[measure].decimals
    return format(round(value, decimals) + 0.0, f"{'+' * signed}.{decimals}f")


def interval(row: Row) -> str:
    return "" if row["low"] is None else " to ".join(number(row[edge], row["measure"]) for edge in ("low", "high"))


def heading(row: Row, observed: Observations) -> str:
    text, cross = f"{row['level']} against {row['reference']}", observed.question.cross
    if row["kind"] == "interaction":
        return f"{text}: the difference where {cross} is {row['within']}, less that where it is {observed.withins[0]}"
    return f"{text}, where {cross} is {row['within']}" if cross else text


def by_heading(contrasts: Sequence[Row], observed: Observations) -> dict[str, list[Row]]:
    groups = defaultdict(list)
    for row in contrasts:
        groups[heading(row, observed)].append(row)
    return groups


def sentence(rows: Sequence[Row]) -> str:
    """Of one comparison: the sound measures whose intervals leave out 0."""
    parts = []
    for row in (row for row in rows if has_effect(row) and row["sound"]):
        name, measure = row["measure"], MEASURES[row["measure"]]
        size = f"{number(abs(row['difference']), name)} {measure.unit}".strip()
        low, high = sorted(abs(row[edge]) for edge in ("low", "high"))
        way = _COMPARATIVES.get(name, ("lower", "higher"))[row["difference"] > 0]
        title = measure.title if measure.title in ("Fb", "Aa") else f"the {measure.title[0].lower()}{measure.title[1:]}"
        parts.append(f"{title} was {size} {way} (95 % CI {number(low, name)} to {number(high, name)})")
    if not parts:
        if all(row["low"] is None for row in rows):
            return "There is too little to give an interval."
        return "No difference was clear: every interval of a sound comparison holds 0."
    text = f"{', '.join(parts[:-1])} and {parts[-1]}" if len(parts) > 1 else parts[0]
    return f"{text[0].upper()}{text[1:]}."


def extent(observed: Observations) -> str:
    files, speakers, items = ({row[key] for row in observed.rows} - {None} for key in ("file", "speaker", "item"))
    counts = [
        f"{len(own)} {name}{'s' * (len(own) != 1)}" for own, name in ((files, "utterance"), (speakers, "speaker"))
    ]
    text = f"{'The targets in ' * observed.question.on_targets}{counts[0]} by {counts[1]}"
    return text + (
        f", with {len(items)} item{'s' * (len(items) > 1)} (told by {observed.item_source})." if items else "."
    )


def summary(contrasts: Sequence[Row], observed: Observations) -> str:
    """A table for each comparison. A star marks an interval that leaves out 0."""
    blocks = [extent(observed)]
    for title, rows in by_heading(contrasts, observed).items():
        lines = [f"{title:<36}  difference  95 % interval"]
        for row in rows:
            name = MEASURES[row["measure"]].heading
            size = "" if row["difference"] is None else number(row["difference"], row["measure"], signed=True)
            mark = "unsound" if not row["sound"] else "*" * has_effect(row)
            lines.append(f"  {name:<34}  {size:>10}  {interval(row):<18}{mark}".rstrip())
        blocks.append("\n".join(lines))
    return "\n\n".join([*blocks, "* The interval leaves out 0."])
