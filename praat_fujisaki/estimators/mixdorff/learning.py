"""Learn a prototype as the papers do: the means of automatic or corrected commands, relative to their text events."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from statistics import fmean

import numpy as np

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.learned import Prototype
from praat_fujisaki.core.model import Anchor, Model
from praat_fujisaki.estimators.events import prototype_events

_PHRASE_REACH, _ACCENT_REACH = 1.5, 0.5  # A command further from an event than this is not its command.


def learn(examples: Iterable[tuple[Model, Contour, Annotation]], method: str) -> Prototype:
    """Sizes and durations are means over all commands above zero; times over those that have an event."""
    values: dict[str, list[float]] = {name: [] for name in Prototype._fields[1:]}
    for model, contour, annotation in examples:
        phrases = [phrase for phrase in model.phrases if phrase.ap > 0]
        accents = [accent for accent in model.accents if accent.aa > 0]
        for name in ("alpha", "beta", "gamma", "fb"):
            values[name].append(getattr(model, name))
        values["ap"] += [phrase.ap for phrase in phrases]
        values["aa"] += [accent.aa for accent in accents]
        values["duration"] += [accent.t2 - accent.t1 for accent in accents]
        starts, stresses = prototype_events(annotation, contour, method)
        for index, anchor in _pairs([phrase.t0 for phrase in phrases], starts, _PHRASE_REACH):
            values["t0r"].append(phrases[index].t0 - anchor.time)
        for index, anchor in _pairs([(accent.t1 + accent.t2) / 2 for accent in accents], stresses, _ACCENT_REACH):
            values["end_t1r" if anchor.kind == "phrase-end" else "t1r"].append(accents[index].t1 - anchor.time)
    event = "a high pitch accent" if method == "tonal" else "a stressed syllable"
    for name, lack in (("t0r", "phrase command near the start of a phrase"), ("t1r", f"accent command near {event}")):
        if not values[name]:
            raise InputError(f"the results hold no {lack}", "Use more results, and check that the TextGrids fit them.")
    values["end_t1r"] = values["end_t1r"] or values["t1r"]
    return Prototype(method, **{name: round(fmean(numbers), 3) for name, numbers in values.items()})


def _pairs(times: Sequence[float], events: Sequence[Anchor], reach: float) -> list[tuple[int, Anchor]]:
    """The index of each command, with its event, where each of the two is the other's nearest."""
    if not times or not events:
        return []
    command_times, event_times = np.array(times), np.array([event.time for event in events])
    pairs = []
    for place, event in enumerate(events):
        index = int(np.argmin(np.abs(command_times - event.time)))
        if np.argmin(np.abs(event_times - times[index])) == place and abs(times[index] - event.time) <= reach:
            pairs.append((index, event))
    return pairs
