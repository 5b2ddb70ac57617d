"""Estimate the amplitudes, and Fb, that a person left open. They enter ln F0 linearly, so NumPy is enough."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.draft import Draft
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Model, phrase_response, step_response
from praat_fujisaki.core.types import Floats

_SPENT = 16.0  # Time constants after which a response no longer matters.
_RIDGE = 1e-3  # Keeps twin commands, which no contour can tell apart, from cancelling at huge amplitudes.
_UNSEEN = 0.02  # A summed squared response under this leaves the amplitude to chance.
_OUTLIER = 0.1  # ln F0 (1.7 semitones): a frame this far off counts half.
_ROUNDS = 4
_DENSE = 1500  # Up to so many unknowns a dense solve is quicker than importing scipy.sparse.

_Column = tuple[int, Floats]  # The index of the first voiced frame that a response reaches, and its values.


def complete(draft: Draft, contour: Contour) -> Model:
    """The draft's model, with what was open set by robust weighted least squares; all else stays as typed."""
    model = draft.model
    if draft.is_complete:
        return model
    times = contour.times[contour.voiced]
    target = contour.log_f0[contour.voiced] - model.log_f0(times)
    trust = np.maximum(contour.weight[contour.voiced], 1e-3)
    columns = _columns(draft, times)
    if draft.open_fb:
        columns.append((0, np.ones(times.size)))
    weight = trust
    for _ in range(_ROUNDS):
        values = _solve(columns, target, weight)
        residual = target.copy()
        for (first, response), value in zip(columns, values, strict=True):
            residual[first : first + response.size] -= value * response
        weight = trust / (1 + (residual / _OUTLIER) ** 2)
    found = iter(round(value, 3) + 0.0 for value in values)
    phrases, accents = list(model.phrases), list(model.accents)
    for index in draft.open_phrases:
        phrases[index] = replace(phrases[index], ap=next(found))
    for index in draft.open_accents:
        accents[index] = replace(accents[index], aa=next(found))
    fb = round(model.fb * math.exp(values[-1]), 2) if draft.open_fb else model.fb
    return replace(model, fb=fb, phrases=tuple(phrases), accents=tuple(accents))


def _columns(draft: Draft, times: Floats) -> list[_Column]:
    model, columns = draft.model, []
    for phrase in (model.phrases[index] for index in draft.open_phrases):
        alpha = phrase.alpha or model.alpha
        first, last = times.searchsorted([phrase.t0, phrase.t0 + _SPENT / alpha])
        columns.append((int(first), _seen(phrase_response(times[first:last] - phrase.t0, alpha), "phrase", phrase.t0)))
    for accent in (model.accents[index] for index in draft.open_accents):
        beta = accent.beta or model.beta
        first, last = times.searchsorted([accent.t1, accent.t2 + _SPENT / beta])
        rise, fall = (step_response(times[first:last] - edge, beta, model.gamma) for edge in (accent.t1, accent.t2))
        columns.append((int(first), _seen(rise - fall, "accent", accent.t1)))
    return columns


def _seen(response: Floats, kind: str, time: float) -> Floats:
    if response @ response < _UNSEEN:
        raise InputError(
            f"the amplitude of the command on the tier '{kind}' at {time:.3f} s cannot be estimated, because it "
            "reaches almost no voiced speech",
            "Move or delete the command, or type its amplitude.",
        )
    return response


def _solve(columns: list[_Column], target: Floats, weight: Floats) -> list[float]:
    """Solve the normal equations, in which only responses that overlap meet."""
    count = len(columns)
    order = sorted(range(count), key=lambda index: columns[index][0])
    right = np.zeros(count)
    entries = []
    for place, i in enumerate(order):
        first, response = columns[i]
        weighted = response * weight[first : first + response.size]
        right[i] = weighted @ target[first : first + response.size]
        entries.append((i, i, weighted @ response + _RIDGE))
        for later in range(place + 1, count):
            start, other = columns[order[later]]
            shared = min(first + response.size - start, other.size)
            if shared <= 0:
                break
            product = weighted[start - first : start - first + shared] @ other[:shared]
            entries += [(i, order[later], product), (order[later], i, product)]
    rows, places, products = zip(*entries, strict=True)
    if count > _DENSE:
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import spsolve

        return spsolve(csc_array((products, (rows, places))), right).tolist()
    normal = np.zeros((count, count))
    normal[rows, places] = products
    return np.linalg.solve(normal, right).tolist()
