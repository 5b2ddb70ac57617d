"""The E-step of section V-A: equations 54 and 55 from the banded precision matrix, without any K by K matrix."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.banded import Factored
from praat_fujisaki.estimators.kameoka.filters import Filter
from praat_fujisaki.estimators.kameoka.parameters import Observation, Parameters


@dataclass(frozen=True, eq=False)
class Component:
    """The posterior of the phrase or the accent component. `covariance[d, k]` is that of the frames k and k + d."""

    mean: Floats
    covariance: Floats

    def uncertainty(self, taps: Floats) -> Floats:
        """tr(A' B Cov), for each pair of the three-tap operators A and B that are the rows of `taps`."""
        size = self.mean.size
        lagged = [[self.covariance[abs(a - b), : size - max(a, b)].sum() for b in range(3)] for a in range(3)]
        return taps @ np.array(lagged) @ taps.T

    def squared_error(self, shape: Filter, command: Floats) -> float:
        """The expected squared distance of its command function from `command`: K times equation 70."""
        error = shape.command(self.mean) - command
        return float(error @ error + self.uncertainty(shape.taps))


@dataclass(frozen=True, eq=False)
class Posterior:
    """`log_likelihood` is the log of equation 49, less the terms that no parameter changes."""

    phrase: Component
    accent: Component
    log_likelihood: float


def expect(observation: Observation, parameters: Parameters) -> Posterior:
    """The base component is y less the other two, so only these are unknown. Interleaved, they give five bands."""
    precision, size = observation.precision, observation.values.size
    shapes = parameters.phrase_filter, parameters.accent_filter
    variances = parameters.phrase_variance, parameters.accent_variance
    bands = np.zeros((5, 2 * size))
    prior_determinant = 0.0
    for i, (shape, variance) in enumerate(zip(shapes, variances, strict=True)):
        bands[::2, i::2] = _gram(shape.taps, size) / variance
        prior_determinant += size * math.log(shape.psi**4 / variance)
    bands[0] += np.repeat(precision, 2)
    bands[1, ::2] = precision
    priors = [shape.respond(mean) for shape, mean in zip(shapes, parameters.means(), strict=True)]
    residual = observation.values - parameters.base - priors[0] - priors[1]
    factored = Factored(bands)
    shift = factored.solve(np.repeat(precision * residual, 2))
    covariance = factored.inverse_bands()
    distance = float((precision * residual) @ (residual - shift[::2] - shift[1::2]))
    phrase, accent = (Component(priors[i] + shift[i::2], covariance[::2, i::2]) for i in range(2))
    return Posterior(phrase, accent, 0.5 * (prior_determinant - factored.log_determinant() - distance))


def _gram(taps: Floats, size: int) -> Floats:
    """The three bands of F'F; the last rows lack the taps that would reach past the end."""
    bands = np.zeros((3, size))
    for d in range(3):
        for lag in range(d, 3):
            bands[d, : size - lag] += taps[lag] * taps[lag - d]
    return bands
