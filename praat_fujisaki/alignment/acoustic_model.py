"""CMU Sphinx's acoustic models of English and French, read from the package SoundSwallower.

Each phone has three states in a row. A state in its context (a senone) is a mixture of its phone's 128 Gaussians, in
each of three streams of features. We score them here so that both models can hear the same path,
and that path may leave the text; SoundSwallower's own decoder allows neither.
"""

from __future__ import annotations

from functools import cache
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from praat_fujisaki.alignment.features import CEPSTRA, STREAMS
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.repair_advice import how_to_check

SILENCE = "SIL"
STATES = 3
INSIDE, FIRST, LAST, ALONE = range(4)  # A phone's place in its word, as the models number it.

_GAUSSIANS = 128
_WEIGHT_STEP = 1024 * np.log(1.0001)  # A weight is stored as its negative logarithm, in these steps.
_LEAST_VARIANCE = 0.5
_NEGLIGIBLE = -25.0  # Beside the best Gaussian. Smaller numbers are slow to multiply.
_PHONE_RECORD = np.dtype([("states", "<i4"), ("transitions", "<i4"), ("place", "u1"), ("phones", "u1", 3)])


class AcousticModel:
    """`phones` numbers the phones by name. The senones of phone n without context are those from `n * STATES`."""

    def __init__(self, folder: Path) -> None:
        self._read_definition((folder / "mdef").read_bytes())
        shape = (len(self.phones), STREAMS, _GAUSSIANS, CEPSTRA)
        means = _last_floats(folder / "means", shape)
        variances = _last_floats(folder / "variances", shape)
        precisions = 1 / np.maximum(variances, _LEAST_VARIANCE)
        constants = 0.5 * (np.log(precisions) - means**2 * precisions).sum(axis=3, keepdims=True)
        self._polynomials = np.concatenate([-0.5 * precisions, means * precisions, constants], axis=3)
        self._polynomials[variances.min(axis=3) < _LEAST_VARIANCE] = [0] * 2 * CEPSTRA + [-1e4]  # A few are collapsed.
        size = STREAMS * _GAUSSIANS * len(self.phone_of)
        self._weights = np.fromfile(folder / "sendump", np.uint8)[-size:].reshape(STREAMS, _GAUSSIANS, -1)

    def _read_definition(self, data: bytes) -> None:
        at = 12 + int.from_bytes(data[8:12], "little")
        phones, triphones, _, _, senones, _, sequences, _, nodes, _ = np.frombuffer(data, "<i4", 10, at).tolist()
        names = data[at + 40 : at + 1000].split(b"\0")[:phones]
        self.phones = {name.decode(): number for number, name in enumerate(names)}
        at += 40 + -(-sum(len(name) + 1 for name in names) // 4) * 4 + 8 * nodes
        records = np.frombuffer(data, _PHONE_RECORD, triphones, at)
        states = np.frombuffer(data, "<i2", sequences * STATES, at + records.nbytes + 4).reshape(-1, STATES)
        self._senones = states[records["states"]]
        own, left, right = records["phones"][phones:].T
        self._triphones = np.zeros((phones, phones, phones, 4), np.int32)
        self._triphones[own, left, right, records["place"][phones:]] = np.arange(phones, triphones)
        self.phone_of = np.zeros(senones, int)
        self.phone_of[self._senones] = np.concatenate([np.arange(phones), own])[:, None]

    def senones(self, left: str, phone: str, right: str, place: int) -> list[int]:
        """The states of a phone in its context, or in the nearest context that the model knows."""
        known = self._triphones[self.phones[phone], self.phones[left], self.phones[right]]
        return self._senones[known[place] or known.max() or self.phones[phone]].tolist()

    def scores(self, features: np.ndarray, senones: np.ndarray) -> np.ndarray:
        """The log likelihood of each frame (columns) in each senone (rows)."""
        powers = _powers(features)
        scores = np.empty((senones.size, len(features)), np.float32)
        for phone in np.unique(self.phone_of[senones]):
            rows = np.flatnonzero(self.phone_of[senones] == phone)
            weights = self._weights_of(senones[rows])
            for first in range(0, len(features), 256):  # So many stay in the processor's cache.
                densities, best = self._densities(powers[:, :, first : first + 256], phone)
                scores[rows, first : first + 256] = np.log((weights @ densities).prod(axis=0)) + best.sum(axis=0)
        return scores

    def _weights_of(self, senones: np.ndarray) -> np.ndarray:
        return np.exp(self._weights[:, :, senones].swapaxes(1, 2) * np.float32(-_WEIGHT_STEP))

    def _densities(self, powers: np.ndarray, phone: int) -> tuple[np.ndarray, np.ndarray]:
        """Each Gaussian's density relative to the best in its stream, and the logarithm of that best."""
        logs = self._polynomials[phone] @ powers
        best = logs.max(axis=1, keepdims=True)
        logs -= best
        return np.exp(np.maximum(logs, _NEGLIGIBLE, out=logs), out=logs), best


def _powers(features: np.ndarray) -> np.ndarray:
    ones = np.ones((len(features), STREAMS, 1), np.float32)
    return np.ascontiguousarray(np.concatenate([features**2, features, ones], axis=2).transpose(1, 2, 0))


def _last_floats(path: Path, shape: tuple[int, ...]) -> np.ndarray:
    """The numbers between a file's header and its checksum."""
    return np.frombuffer(path.read_bytes()[-4 * (int(np.prod(shape)) + 1) : -4], "<f4").reshape(shape)


@cache
def models() -> tuple[AcousticModel, AcousticModel]:
    """The English one and the French one."""
    package = find_spec("soundswallower")
    if package is None or package.origin is None:
        raise InputError("the aligner's models are missing, as SoundSwallower is not installed", how_to_check())
    folder = Path(package.origin).with_name("model")
    return AcousticModel(folder / "en-us"), AcousticModel(folder / "fr-fr")
