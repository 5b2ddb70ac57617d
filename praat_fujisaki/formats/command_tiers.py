"""A model as TextGrid tiers (`phrase`, `accent`, `accent2`, ..., `model`), and back."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from praat_fujisaki.core.draft import Draft
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.formats import command_labels as labels
from praat_fujisaki.formats import command_marks as marks

_NAME = re.compile(r"(phrase)|(accent)\d*|(model)")
_VALUES = {"phrase": ("ap", "alpha"), "accent": ("aa", "beta"), "model": ("fb", "alpha", "beta", "gamma")}
_EXAMPLES = {
    "phrase": "Type it as Ap=0.42 or 0.42, or as ? to have the amplitude estimated.",
    "accent": "Type it as Aa=0.31 or 0.31, or as ? to have the amplitude estimated.",
    "model": "Type it as Fb=82.5 alpha=2 beta=20 gamma=0.9; Fb=? has Fb estimated.",
}
_MARGIN = 0.1  # Room (s) beside a command that lies outside the recording, so that it can be dragged.
_LEAD_IN = 0.5  # Room (s) before empty tiers, where the first phrase command usually goes.
_OVERHANG = 0.05  # Aligners round the end of a recording up, by at most a frame (s).
_APART = 1e-9  # Praat keeps only one of two points at the same time.
_OPEN_FB = 100.0


def with_commands(
    grid: Grid | None, model: Model, start: float, end: float, reading: Mapping[str, Any] | None = None
) -> Grid:
    """The user's tiers of `grid` and, below them, the model's; `start` and `end` are the recording's domain."""
    times = [p.t0 for p in model.phrases] + [time for a in model.accents for time in (a.t1, a.t2)]
    if grid is not None:
        start = min(start, grid.start)
    if times and min(times) <= start:
        start = round(min(times) - _MARGIN, 4)
    if grid is not None:
        grid = _ending_at(without_commands(grid), end) if start < 0 else grid
        end = max(end, grid.end)
    if times and max(times) > end:
        end = round(max(times) + _MARGIN, 4)
    constants = Tier("model", (Item(start, end, labels.model_label(model)),))
    ours = [_phrase_tier(model.phrases), *_accent_tiers(model.accents), constants]
    ours += marks.mark_tiers(model, reading or {}, start, end)
    return Grid(start, end, (*(without_commands(grid).tiers if grid else ()), *ours))


def _ending_at(grid: Grid, end: float) -> Grid:
    """The grid without what overhangs the recording's end, unless a label would suffer.

    Praat's editor takes a grid that both starts before 0 and ends after its sound for a shifted one, and its advice
    would move every tier.
    """
    labelled = [item for tier in grid.tiers for item in tier.items if item.label or tier.is_points]
    if grid.end <= end or any(item.start >= end or item.end > end + _OVERHANG for item in labelled):
        return grid
    tiers = tuple(
        replace(tier, items=tuple(item._replace(end=min(item.end, end)) for item in tier.items if item.start < end))
        for tier in grid.tiers
    )
    return replace(grid, end=end, tiers=tiers)


def with_empty_commands(
    grid: Grid | None, start: float, end: float, alpha: float, beta: float, gamma: float, fb: float | None = None
) -> Grid:
    """The user's tiers, and command tiers to fill in by hand. Without `fb`, that is left to be estimated."""
    full = with_commands(grid, Model(fb or _OPEN_FB, alpha, beta, gamma), start - _LEAD_IN, end)
    if fb:
        return full
    label = f"Fb=? alpha={labels.decimal(alpha)} beta={labels.decimal(beta)} gamma={labels.decimal(gamma)}"
    return replace(full, tiers=(*full.tiers[:-1], Tier("model", (Item(full.start, full.end, label),))))


def command_tier_indices(grid: Grid) -> set[int]:
    """Which tiers (from 0) surely hold commands or their marks.

    A user's own tier may also be called `phrase` or `accent`, so the name is not enough: ours spell out `Ap=`,
    `Aa=` or `Fb=`, or stand directly above such a `model` tier.
    """
    kinds = [_kind(tier) for tier in grid.tiers]
    found = {index for index, tier in enumerate(grid.tiers) if _spelt_out(tier) or marks.holds_marks(tier)}
    for last in [index for index in found if kinds[index] == "model"]:
        seen = {"model"}
        for index in range(last - 1, -1, -1):
            if kinds[index] is None or _name(grid.tiers[index]) in seen or "phrase" in seen:
                break
            seen.add(_name(grid.tiers[index]))
            found.add(index)
    return found


def has_commands(grid: Grid) -> bool:
    return any(_kind(grid.tiers[index]) for index in command_tier_indices(grid))


def without_commands(grid: Grid) -> Grid:
    """The user's own tiers."""
    ours = command_tier_indices(grid)
    return replace(grid, tiers=tuple(tier for index, tier in enumerate(grid.tiers) if index not in ours))


def read_commands(grid: Grid) -> Draft:
    """The commands that the tiers hold; a label that cannot be read is reported with its tier and time."""
    tiers = _tiers_to_read(grid)
    phrases = [_phrase(tier, item) for tier in tiers["phrase"] for item in tier.items]
    accents = [_accent(tier, item) for tier in tiers["accent"] for item in tier.items if item.label.strip()]
    phrases.sort(key=lambda pair: pair[0].t0)
    accents.sort(key=lambda pair: (pair[0].t1, pair[0].t2))
    constants = _constants(tiers["model"])
    model = Model(
        **{"fb": _OPEN_FB, **constants},  # type: ignore[arg-type]
        phrases=tuple(phrase for phrase, _ in phrases),
        accents=tuple(accent for accent, _ in accents),
    )
    marked = [tier for tier in grid.tiers if marks.holds_marks(tier)]
    return Draft(
        marks.with_marks(model, marked),
        open_phrases=tuple(index for index, (_, is_open) in enumerate(phrases) if is_open),
        open_accents=tuple(index for index, (_, is_open) in enumerate(accents) if is_open),
        open_fb="fb" not in constants,
        reading=marks.reading_in(marked),
        domain=(grid.start, grid.end),
        warnings=(*grid.warnings, *_assumptions(tiers, constants, model), *_unlabelled(tiers["accent"])),
    )


def _phrase_tier(phrases: Sequence[Phrase]) -> Tier:
    items: list[Item] = []
    for phrase in phrases:
        time = max(phrase.t0, items[-1].start + _APART) if items else phrase.t0
        items.append(Item(time, time, labels.phrase_label(phrase)))
    return Tier("phrase", tuple(items), True)


def _accent_tiers(accents: Sequence[Accent]) -> list[Tier]:
    rows: list[list[Item]] = [[]]
    for accent in accents:
        row = next((row for row in rows if not row or row[-1].end <= accent.t1), None)
        if row is None:
            rows.append(row := [])
        row.append(Item(accent.t1, accent.t2, labels.accent_label(accent)))
    return [Tier(f"accent{number}" if number > 1 else "accent", tuple(row)) for number, row in enumerate(rows, 1)]


def _name(tier: Tier) -> str:
    return "".join(tier.name.lower().split())


def _kind(tier: Tier) -> str | None:
    """What the tier would hold, going by its name and type."""
    match = _NAME.fullmatch(_name(tier))
    kind = match[match.lastindex or 0] if match else None
    return kind if kind == "model" or tier.is_points == (kind == "phrase") else None


def _spelt_out(tier: Tier) -> bool:
    kind = _kind(tier)
    if kind is None:
        return False
    names = _VALUES[kind] if kind == "model" else _VALUES[kind][:1]
    return any(labels.names_value(item.label, name) for item in tier.items for name in names)


def _tiers_to_read(grid: Grid) -> dict[str, list[Tier]]:
    """The sure tiers and, for a name that none of them has, the last tier of that name."""
    sure = command_tier_indices(grid)
    chosen = [tier for index, tier in enumerate(grid.tiers) if index in sure and _kind(tier)]
    names = [_name(tier) for tier in chosen]
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(
            f"two tiers named '{twice}' hold commands",
            "Remove or rename one of them. Overlapping accents go on tiers named accent2, accent3, ...",
        )
    first = min(sure, default=0)
    for index, tier in reversed(list(enumerate(grid.tiers))):
        if _kind(tier) and _name(tier) not in names and (index > first or _name(tier) in _VALUES):
            chosen.append(tier)
            names.append(_name(tier))
    _require_right_types(grid, chosen)
    return {kind: [tier for tier in chosen if _kind(tier) == kind] for kind in _VALUES}


def _require_right_types(grid: Grid, chosen: Sequence[Tier]) -> None:
    for tier in grid.tiers:
        turned = replace(tier, is_points=not tier.is_points)
        if _kind(tier) is None and _spelt_out(turned):
            wanted = "a point tier" if turned.is_points else "an interval tier"
            raise InputError(f"the tier '{tier.name}' holds commands but is not {wanted}", f"Put them on {wanted}.")
    if not any(_kind(tier) != "model" for tier in chosen) and not has_commands(grid):
        raise InputError(
            "this TextGrid has no command tiers (a point tier 'phrase', an interval tier 'accent' and a tier 'model')",
            "Choose the TextGrid that a fit made, or start one with 'Empty command tiers' (praat-fujisaki blank).",
        )


def _read(tier: Tier, item: Item, kind: str) -> labels.Label:
    try:
        label = labels.parse(item.label, _VALUES[kind])
        if kind == "model" and label.locked:
            raise labels.LabelError("only commands can be locked; the options --fb, --alpha and --beta fix constants")
        if kind == "accent" and item.end <= item.start:
            raise labels.LabelError("its interval has no length")
    except labels.LabelError as error:
        place = f"at {item.start:.3f} s" if tier.is_points else f"from {item.start:.3f} to {item.end:.3f} s"
        raise InputError(
            f"the label '{item.label.strip()}' on the tier '{tier.name}' {place} cannot be read: {error}",
            _EXAMPLES[kind],
        ) from None
    return label


def _phrase(tier: Tier, item: Item) -> tuple[Phrase, bool]:
    values, locked = _read(tier, item, "phrase")
    return Phrase(item.start, values.get("ap", 0.0), values.get("alpha"), locked=locked), "ap" not in values


def _accent(tier: Tier, item: Item) -> tuple[Accent, bool]:
    values, locked = _read(tier, item, "accent")
    return Accent(item.start, item.end, values.get("aa", 0.0), values.get("beta"), locked=locked), "aa" not in values


def _constants(tiers: Sequence[Tier]) -> dict[str, float]:
    constants: dict[str, float] = {}
    for tier, item in [(each, item) for each in tiers for item in each.items]:
        for name, value in _read(tier, item, "model").values.items():
            if constants.setdefault(name, value) != value:
                raise InputError(
                    f"the tier '{tier.name}' gives {name}={value:g} at {item.start:.3f} s, "
                    f"but {name}={constants[name]:g} before",
                    "A model has one set of constants: keep one label on that tier.",
                )
    return constants


def _assumptions(tiers: Mapping[str, Sequence[Tier]], constants: Mapping[str, float], model: Model) -> list[str]:
    notes = [
        f"There is no tier '{kind}', so the model has no such commands."
        for kind in ("phrase", "accent")
        if not tiers[kind]
    ]
    assumed = [f"{name}={getattr(model, name):g}" for name in _VALUES["model"][1:] if name not in constants]
    if assumed:
        notes.append(f"Not every constant is given on a tier 'model', so the usual {' '.join(assumed)} was taken.")
    return notes


def _unlabelled(tiers: Sequence[Tier]) -> list[str]:
    """An empty interval between two others is a deleted accent or a new one: only the user knows which."""
    return [
        f"The interval on the tier '{tier.name}' from {item.start:.3f} to {item.end:.3f} s has no label, so it is no "
        "command. Label it ? to have its amplitude estimated, or remove its boundaries."
        for tier in tiers
        for item in _stray(tier.items)
    ]


def _stray(items: Sequence[Item]) -> list[Item]:
    stray, run = [], 0
    for before, item in zip((None, *items), items, strict=False):
        run = 0 if item.label.strip() else run + 1
        if before is not None and run > 1 and run % 2:
            stray.append(before)
    return stray
