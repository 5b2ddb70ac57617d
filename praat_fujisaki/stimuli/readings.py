"""The recordings of a transfer, and which donor goes with which recipient."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.discovery import Input, find_inputs, folded
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import FujisakiError, InputError, UsageError, first_few
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.utterance import path_of
from praat_fujisaki.results.folder import ResultsFolder
from praat_fujisaki.results.names import result_name
from praat_fujisaki.stimuli.originals import open_original
from praat_fujisaki.stimuli.rendering import CHANGED
from praat_fujisaki.study.design import factors_of
from praat_fujisaki.study.labelling import stored_factors
from praat_fujisaki.text.labels import spelling

ITEM = "item"


@dataclass(eq=False)
class Reading:
    """`name` is its place in its folder, such as "anna/story". It is opened, and fitted if need be, on first use."""

    name: str
    source: Any
    chosen: Mapping[str, Any]
    factors: dict[str, str] = field(default_factory=dict)

    @cached_property
    def result(self) -> Result:
        return open_original(self.source, self.chosen).result()

    @cached_property
    def place(self) -> object:
        path = path_of(self.source)
        return id(self.source) if path is None else path.resolve()


def is_folder(source: Any) -> bool:
    return (path := path_of(source)) is not None and path.is_dir()


def readings_in(source: Any, chosen: Mapping[str, Any]) -> list[Reading]:
    """A folder gives its results, and its recordings that have none. Stimuli from before are passed over."""
    path = path_of(source)
    if path is None:
        result = open_original(source, chosen).result()
        return [Reading(result.recording.name, result, {})]
    if not path.is_dir():
        return [Reading(result_name(path), path, chosen)]
    readings, fitted = [], set()
    for stored in ResultsFolder(path).results:
        if stored.header.get("method") != CHANGED:
            speaker = {"speaker": str(stored.provenance["speaker"])} if stored.provenance.get("speaker") else {}
            readings.append(Reading(stored.name, stored.path, chosen, speaker | stored_factors(stored.provenance)))
            fitted |= {stored.name, stored.found.recording and stored.found.recording.resolve()}
    inputs = [item for item in find_inputs([path], problems=[]) if not fitted & {item.name, item.path.resolve()}]
    readings += [Reading(item.name, item.path, chosen) for item in inputs]
    if not readings:
        raise InputError("this folder holds no recordings and no results", "Choose another.", path)
    return readings


def with_design(readings: Sequence[Reading], design: str) -> list[Failure]:
    """Give each reading its factors; those that the design does not fit are named."""
    inputs = []
    for reading in readings:
        path = path_of(reading.source) or Path(reading.name)
        is_result = result_name(path) != path.stem or not path.suffix
        inputs.append(Input(path.with_name(f"{result_name(path)}.wav") if is_result else path, reading.name))
    found = factors_of(inputs, design)
    for reading, factors in zip(readings, found, strict=True):
        reading.factors = {} if isinstance(factors, Failure) else factors
    if not any(ITEM in reading.factors for reading in readings):
        raise UsageError(f"--design must tell each recording's {ITEM}, as '{{speaker}}_{{{ITEM}}}' does.")
    return [each for each in found if isinstance(each, Failure)]


def of_level(readings: Sequence[Reading], levels: Mapping[str, str]) -> list[Reading]:
    chosen = [each for each in readings if all(each.factors.get(name) == level for name, level in levels.items())]
    if not chosen:
        known = sorted({f"{name}={level}" for each in readings for name, level in each.factors.items() if name != ITEM})
        raise UsageError(f"No donor has those levels. There are: {first_few(known, 20) or 'none without --design'}.")
    return chosen


def paired(donors: Sequence[Reading], recipients: Sequence[Reading]) -> tuple[list[tuple[Reading, Reading]], str]:
    """Each recipient with every donor of her item, and how the items were told."""
    has_items = all(any(ITEM in each.factors for each in side) for side in (donors, recipients))
    ways: dict[str, Callable[[Reading], object]] = {
        "the design's items": lambda reading: reading.factors.get(ITEM) if has_items else None,
        "their names": lambda reading: folded(reading.name.rpartition("/")[2]),
        "their words": _words,
    }
    for way, item_of in ways.items():
        by_item: dict[object, list[Reading]] = {}
        for donor in donors:
            if (item := item_of(donor)) is not None:
                by_item.setdefault(item, []).append(donor)
        pairs = [(d, r) for r in recipients for d in by_item.get(item_of(r), ()) if d.place != r.place]
        if pairs:
            return pairs, way
        if has_items:
            break
    remedy = f"Give --design with an {{{ITEM}}}, give both readings one file name, or put transcripts beside them."
    raise InputError("no donor and recipient are readings of one item", remedy)


def _words(reading: Reading) -> tuple[str, ...] | None:
    try:
        text = reading.result.recording.annotation
    except UsageError:
        raise
    except FujisakiError:  # It is named among those without a partner.
        return None
    return tuple(spelling(word.text) for word in text.words) if text and text.words else None
