"""A model as the plain values of JSON, and back."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.model import Accent, Anchor, Certainty, Estimate, Model, Phrase

_REMEDY = "Correct it (docs/formats.md lists the fields), or fit the recording again."


def model_to_dict(model: Model) -> dict[str, Any]:
    values: dict[str, Any] = {name: float(getattr(model, name)) for name in ("fb", "alpha", "beta", "gamma")}
    values["phrases"] = [_command(phrase, ("t0", "ap", "alpha"), "t0r") for phrase in model.phrases]
    values["accents"] = [_command(accent, ("t1", "t2", "aa", "beta"), "t1r") for accent in model.accents]
    if model.dropped:
        values["dropped"] = {kind: int(count) for kind, count in model.dropped}
    if model.estimates:
        values["estimates"] = {name: asdict(estimate) for name, estimate in model.estimates}
    return values


def model_from_dict(values: Mapping[str, Any]) -> Model:
    """The model in a result, or in a bare file with only the constants and commands."""
    place = "the model"
    try:
        constants = [_number(values, name) for name in ("fb", "alpha", "beta", "gamma")]
        phrase_entries, accent_entries = _list(values, "phrases"), _list(values, "accents")
        phrases, accents = [], []
        for number, entry in enumerate(phrase_entries, 1):
            place = f"phrase command {number}"
            t0, ap = (_number(entry, name) for name in ("t0", "ap"))
            phrases.append(Phrase(t0, ap, _optional(entry, "alpha"), **_extras(entry)))
        for number, entry in enumerate(accent_entries, 1):
            place = f"accent command {number}"
            t1, t2, aa = (_number(entry, name) for name in ("t1", "t2", "aa"))
            accents.append(Accent(t1, t2, aa, _optional(entry, "beta"), **_extras(entry)))
        place = "the model"
        fb, alpha, beta, gamma = constants
        dropped = tuple((str(kind), int(count)) for kind, count in values.get("dropped", {}).items())
        estimates = tuple((name, _estimate(entry)) for name, entry in values.get("estimates", {}).items())
        return Model(fb, alpha, beta, gamma, tuple(phrases), tuple(accents), dropped=dropped, estimates=estimates)
    except KeyError as error:
        raise InputError(f"{place} has no {error}", _REMEDY) from None
    except UsageError as error:
        raise InputError(f"in {place}, {error}", _REMEDY) from None
    except (TypeError, ValueError, AttributeError, OverflowError):
        raise InputError(f"{place} does not have the form that a result file gives it", _REMEDY) from None


def _command(command: Phrase | Accent, names: tuple[str, ...], relative: str) -> dict[str, Any]:
    entry: dict[str, Any] = {name: float(value) for name in names if (value := getattr(command, name)) is not None}
    if command.locked:
        entry["locked"] = True
    if (anchor := command.anchor) is not None:
        entry["anchor"] = {"kind": anchor.kind, "word": anchor.word, "time": float(anchor.time)}
        if anchor.tone is not None:
            entry["anchor"] |= {"end": anchor.end, "tone": anchor.tone}
    if command.relative_time is not None:
        entry[relative] = round(float(command.relative_time), 6)
    if command.certainty is not None:
        entry["certainty"] = _certainty(command.certainty)
    return entry


def _certainty(certainty: Certainty) -> dict[str, Any]:
    """JSON has no infinity, so an unbounded value is null; one that is unknown is left out."""
    entry: dict[str, Any] = {}
    for name in ("onset_se", "offset_se", "amplitude_se", "need"):
        value = getattr(certainty, name)
        if value is not None and not math.isnan(value):
            entry[name] = float(value) if math.isfinite(value) else None
    return entry | {"doubts": list(certainty.doubts)}


def _extras(entry: Mapping[str, Any]) -> dict[str, Any]:
    extras: dict[str, Any] = {"locked": entry.get("locked", False)}
    if not isinstance(extras["locked"], bool):
        raise UsageError("'locked' must be true or false.")
    if anchor := entry.get("anchor"):
        extras["anchor"] = _anchor(anchor)
    if given := entry.get("certainty"):
        known = {name: math.inf if given[name] is None else _number(given, name) for name in given if name != "doubts"}
        onset, amplitude, need = (known.get(name, math.nan) for name in ("onset_se", "amplitude_se", "need"))
        doubts = tuple(map(str, given.get("doubts", ())))
        extras["certainty"] = Certainty(onset, amplitude, need, known.get("offset_se"), doubts)
    return extras


def _estimate(entry: Mapping[str, Any]) -> Estimate:
    return Estimate(_number(entry, "value"), _number(entry, "low"), _number(entry, "high"), bool(entry["determined"]))


def _anchor(entry: Mapping[str, Any]) -> Anchor:
    kind, word, time = str(entry["kind"]), str(entry.get("word") or ""), _number(entry, "time")
    tone = None if entry.get("tone") is None else str(entry["tone"])
    return Anchor(kind, word, time, end=_optional(entry, "end"), tone=tone)


def _number(entry: Mapping[str, Any], name: str) -> float:
    value = entry[name]
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise UsageError(f"'{name}' must be a number, but is {value!r}.")
    return float(value)


def _optional(entry: Mapping[str, Any], name: str) -> float | None:
    return None if entry.get(name) is None else _number(entry, name)


def _list(values: Mapping[str, Any], name: str) -> list[Any]:
    if not isinstance(values[name], list):
        raise UsageError(f"'{name}' must be a list.")
    return values[name]
