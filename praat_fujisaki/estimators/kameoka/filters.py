"""The discretised phrase and accent filters (section III)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from praat_fujisaki.core.compiling import kernel
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.types import Floats

# Equation 66: row i holds the taps of U_i, so that the taps of F are U0 + U1 psi + U2 psi^2.
POWERS = np.array([[0.0, 0.0, 1.0], [0.0, 2.0, -2.0], [1.0, -2.0, 1.0]])


@dataclass(frozen=True)
class Filter:
    """The all-pole system of equations 9 to 13. `psi` stands for the paper's phi too, and `step` for t0."""

    psi: float
    step: float = STEP

    @classmethod
    def with_rate(cls, rate: float, step: float = STEP) -> Filter:
        """The filter that dies away exactly as a continuous one with this alpha or beta does."""
        return cls(-1 / math.expm1(-rate * step), step)

    @property
    def rate(self) -> float:
        return -math.log1p(-1 / self.psi) / self.step

    @property
    def taps(self) -> Floats:
        return self.psi ** np.arange(3) @ POWERS

    def respond(self, command: Floats) -> Floats:
        """The component that a command function gives: the inverse of F, applied to it."""
        return _respond(np.ascontiguousarray(command), self.psi)

    def respond_backwards(self, values: Floats) -> Floats:
        """The transpose of `respond`."""
        return self.respond(values[::-1])[::-1]

    def command(self, component: Floats) -> Floats:
        """The command function behind a component: F, applied to it."""
        return np.convolve(component, self.taps)[: component.size]

    def impulse(self) -> tuple[float, float]:
        """The continuous impulse with the same response as a 1 in one frame: its delay and its Ap."""
        return -self.step, self.step / (self.psi * (self.psi - 1) * (self.rate * self.step) ** 2)

    def step_delay(self) -> float:
        """The delay of the continuous step whose response has the same mean lag as that of a step at one frame."""
        return self.step * (2 * (self.psi - 1) - 0.5) - 2 / self.rate


@kernel()
def _respond(command: Floats, psi: float) -> Floats:
    """Two first-order sections in a row, which round better than equation 13 does."""
    gain = 1 / psi
    component = np.empty(command.size)
    inner = outer = 0.0
    for k in range(command.size):
        inner += gain * (command[k] - inner)
        outer += gain * (inner - outer)
        if abs(inner) + abs(outer) < 1e-200:  # Subnormal numbers are very slow.
            inner = outer = 0.0
        component[k] = outer
    return component
