"""What a contrast compares: one row of measures for each utterance, or for its targets in each condition."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import NamedTuple

from praat_fujisaki.core.errors import UsageError, unknown_name
from praat_fujisaki.core.types import Row
from praat_fujisaki.study import measures
from praat_fujisaki.study.columns import Tables, factor_column, factors_in
from praat_fujisaki.text.labels import spelling


class Measure(NamedTuple):
    """Nobody would remark on a `slight` difference. A measure `of_utterance` is the same for all its targets."""

    title: str
    unit: str
    slight: float
    meaning: str
    of_utterance: bool = False

    @property
    def decimals(self) -> int:
        return 3 if self.unit == "s" else -math.floor(math.log10(self.slight))

    @property
    def heading(self) -> str:
        return self.title + (f" ({self.unit})" if self.unit else "")


MEASURES = {
    "fb_st": Measure("Fb", "semitones", 0.5, "The base frequency, from 100 Hz: the register.", True),
    "ap": Measure(
        "Opening Ap", "", 0.03, "The first phrase command: how far F0 starts above Fb before it declines.", True
    ),
    "aa": Measure("Aa", "", 0.03, "The amplitude of the accent commands. At full height, 0.1 is about 1.6 semitones."),
    "rise_st": Measure("Realised rise", "semitones", 0.5, "How far the accents raise F0, given their duration."),
    "t1_from_vowel": Measure(
        "Accent onset", "s", 0.015, "When accents start, from the stressed vowel. Positive is later."
    ),
    "accent_duration": Measure("Accent duration", "s", 0.015, "How long the accent commands last."),
    "accented": Measure("Share accented", "", 0.03, "The share of the measurable targets that have an accent command."),
    "duration": Measure("Duration", "s", 0.015, "How long the speech lasts."),
    "accents_per_s": Measure("Accent rate", "per s", 0.05, "Accent commands per second of the utterance.", True),
    "phrases_per_s": Measure("Phrase rate", "per s", 0.05, "Phrase commands per second of the utterance.", True),
    "f0_mean_st": Measure(
        "Mean F0", "semitones", 0.5, "The measured F0, from 100 Hz. It does not depend on the model."
    ),
}
KEYS = ("file", "speaker", "item", "level", "within")
_ITEM_NAMES = ("item", "sentence", "text", "stimulus", "utterance")
_REFERENCE_NAMES = ("neutral", "plain", "control", "baseline", "reference", "broad", "normal", "native")


@dataclass(frozen=True)
class Question:
    """Each level of the factor `by` against `reference`, within each level of `cross`. `only` chooses utterances."""

    by: str
    reference: str | None = None
    cross: str | None = None
    item: str | None = None
    only: Mapping[str, str] = field(default_factory=dict)
    on_targets: bool = False


@dataclass(frozen=True)
class Observations:
    """`levels` begin with the reference. `withins` are the levels of the crossed factor, or just None.

    `left_out` counts utterances by the reason. `item_source` says what told the items.
    """

    question: Question
    rows: list[Row]
    levels: list[str]
    withins: list[str | None]
    measures: list[str]
    item_source: str
    left_out: Mapping[str, int]

    @property
    def reference(self) -> str:
        return self.levels[0]


def observe(tables: Tables, question: Question) -> Observations:
    """`tables` hold the recordings and words, and the targets if the question is about those."""
    if question.on_targets and not tables.get("targets"):
        raise UsageError("No utterance holds any of the targets. Check --targets and --words against the TextGrids.")
    recordings = {row["file"]: row for row in tables["recordings"]}
    units = tables["targets"] if question.on_targets else tables["recordings"]
    by = _column(question.by, tables, question)
    cross = _column(question.cross, tables, question) if question.cross else None
    if cross == by:
        raise UsageError(f"--by and --cross both name {question.by}. Cross it with another factor.")
    wanted = _wanted(tables, units, question)
    groups, left_out = defaultdict(list), defaultdict(set)
    for row in (row for row in units if all(row[column] in levels for column, levels in wanted.items())):
        if row["rejected"]:
            left_out["rejected in review"].add(row["file"])
        elif row[by] is None or (cross and row[cross] is None):
            left_out[f"with no level of {question.cross if row[by] else question.by}"].add(row["file"])
        else:
            groups[row["file"], row[by], row[cross] if cross else None].append(row)
    left_out["without a target"] = recordings.keys() - {row["file"] for row in units}
    items, item_source = _items(tables, question)
    rows: list[Row] = []
    for (file, level, within), own in groups.items():
        keys = dict(zip(KEYS, (file, recordings[file]["speaker"], items.get(file), level, within), strict=True))
        found = _of_targets(own, recordings[file]) if question.on_targets else recordings[file]
        rows.append(keys | {name: found.get(name) for name in MEASURES})
    if item_source and not question.on_targets and tables["words"]:
        _time_on_common_words(rows, tables["words"])
    shares_utterances = len({row["file"] for row in rows}) < len(rows)
    names = [
        name
        for name, measure in MEASURES.items()
        if any(row[name] is not None for row in rows) and not (measure.of_utterance and shares_utterances)
    ]
    withins: list[str | None] = [*ordered(row["within"] for row in rows)] if cross else [None]
    counts = {reason: len(files) for reason, files in left_out.items() if files}
    return Observations(question, rows, _levels(rows, question, counts), withins, names, item_source, counts)


def ordered(levels: Iterable[str]) -> list[str]:
    """A level whose name says that it is the reference comes first; numbers are in their own order."""

    def key(level: str) -> tuple[object, ...]:
        parts = re.split("([0-9]+)", level.casefold())
        return level.casefold() not in _REFERENCE_NAMES, [int(p) if n % 2 else p for n, p in enumerate(parts)], level

    return sorted(set(levels), key=key)


def item_factor(tables: Tables) -> str | None:
    """The factor whose name says that it tells the item."""
    factors = {name.casefold(): name for name in factors_in(tables)}
    return next((factors[name] for name in _ITEM_NAMES if name in factors), None)


def _column(factor: str, tables: Tables, question: Question) -> str:
    known = {name.removeprefix("design_"): name for name in (*factors_in(tables), "speaker")}
    if question.on_targets:
        known = {"target": "target_label"} | known
    factor = unicodedata.normalize("NFC", factor)
    if factor_column(factor) in known.values():
        return factor_column(factor)
    if column := known.get(factor) or {name.casefold(): each for name, each in known.items()}.get(factor.casefold()):
        return column
    if not factor and factors_in(tables):
        raise UsageError(f"Name a factor: {', '.join(known)}.")
    if not factors_in(tables):
        factor = factor or "condition"
        raise UsageError(
            f"These results have no design, and so no factor '{factor}'. "
            f"Give one, as in --design '{{speaker}}_{{item}}_{{{factor}}}'; that needs no new fit."
        )
    raise unknown_name("factor", factor, known)


def _wanted(tables: Tables, units: Sequence[Row], question: Question) -> dict[str, set[str]]:
    wanted = {}
    for factor, text in question.only.items():
        column, text = _column(factor, tables, question), unicodedata.normalize("NFC", str(text))
        known = ordered(row[column] for row in units if row[column] is not None)
        wanted[column] = {text} if text in known else {level.strip() for level in text.split(",")}
        for level in wanted[column] - set(known):
            raise unknown_name(f"level of {factor}", level, known)
    return wanted


def _levels(rows: Sequence[Row], question: Question, left_out: Mapping[str, int]) -> list[str]:
    levels = ordered(row["level"] for row in rows)
    if len(levels) < 2:
        found = f"only the level '{levels[0]}'" if levels else "no level"
        lost = "".join(f" Left out: {count} {reason}." for reason, count in left_out.items())
        hint = "" if question.on_targets else " If its level changes within an utterance, name its tier by --targets."
        raise UsageError(f"{question.by} has {found}, so there is nothing to compare.{lost}{hint}")
    reference = unicodedata.normalize("NFC", question.reference or levels[0])
    if reference not in levels:
        raise unknown_name(f"level of {question.by}", reference, levels)
    return [reference, *(level for level in levels if level != reference)]


def _items(tables: Tables, question: Question) -> tuple[dict[str, str | None], str]:
    """Each file's item, and what told it. Without such a factor, utterances with the same words are one item."""
    if column := _column(question.item, tables, question) if question.item else item_factor(tables):
        rows = tables["recordings"] if column != "target_label" else tables["targets"]
        return {row["file"]: row[column] for row in rows}, f"the factor {column.removeprefix('design_')}"
    words = defaultdict(list)
    for row in tables["words"]:
        words[row["file"]].append(spelling(row["word"] or "").casefold())
    texts: dict[str, str | None] = {file: " ".join(own) for file, own in words.items()}
    return (texts, "their words") if max(Counter(texts.values()).values(), default=0) > 1 else ({}, "")


def _time_on_common_words(rows: Sequence[Row], words: Sequence[Row]) -> None:
    """Take the timing only from words that usually have an accent in each level of their item.

    An accent that comes so late that it is given to the next word would otherwise count as an early one.
    """
    accents = defaultdict(list)
    for word in words:
        if word["t1_from_vowel"] is not None:
            accents[word["file"]].append(word)
    readings: dict[str, Counter[str]] = defaultdict(Counter)
    accented: Counter[tuple[str, str, int]] = Counter()
    for row in rows:
        readings[row["item"]][row["level"]] += 1
        accented.update((row["item"], row["level"], word["word_number"]) for word in accents[row["file"]])
    for row in (row for row in rows if row["item"] is not None):
        levels = readings[row["item"]].items()
        common = [
            word
            for word in accents[row["file"]]
            if all(2 * accented[row["item"], level, word["word_number"]] >= count for level, count in levels)
        ]
        row["t1_from_vowel"] = measures.accent_means(common).get("t1_from_vowel")


def _of_targets(targets: Sequence[Row], recording: Row) -> Row:
    row = {name: recording[name] for name, measure in MEASURES.items() if measure.of_utterance}
    row |= measures.accent_means(targets) | {"duration": fmean(target["duration"] for target in targets)}
    if measurable := [target for target in targets if target["accent_status"] != "not measurable"]:
        row["accented"] = fmean(bool(target["accents"]) for target in measurable)
    if heights := [measures.semitones(target["f0_mean"]) for target in measurable if target["f0_mean"]]:
        row["f0_mean_st"] = fmean(heights)
    return row
