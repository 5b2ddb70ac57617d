"""Up to half a minute of sound, and how a run of words fits into it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from praat_fujisaki.alignment.acoustic_model import SILENCE, STATES, AcousticModel, models
from praat_fujisaki.alignment.features import bands, features
from praat_fujisaki.alignment.network import OTHER_SPEECH, QUIET, UNWRITTEN, Entry, Network
from praat_fujisaki.alignment.viterbi import SILENT, free_path
from praat_fujisaki.core.result import Audio
from praat_fujisaki.languages import Language

_NEXT_PHONE = 4.0  # The cost of each phone in a free sequence, in nats.
_STRAYING = 0.37  # Speech that is not in the text has this mismatch.
_IN_PAUSE = 0.05  # And so much if it is a pause.
_STILL = 25  # frames on either side
_LOUD_PAUSE = 0.4  # What a pause adds to its mismatch where it is as loud as speech.
_ABOVE_PAUSE = 6.0  # dB by which a word begins
_FAINT, _CLOSURE = 25.0, 12  # dB under loud speech; frames for which speech may be that faint


class Heard(NamedTuple):
    """For each frame, its row of `Network.places`, and its mismatch.

    That is 0 where the text fits as well as the best free sequence of phones, and 1 where no better than any phone.
    """

    places: np.ndarray
    mismatch: np.ndarray


class Window:
    def __init__(self, audio: Audio, start: float, count: int, language: Language) -> None:
        power = bands(audio, start, count)
        self.features, self.decibels = features(power), 10 * np.log10(power.sum(axis=1))
        background, speech = _levels(self.decibels)
        self.is_loud = self.decibels > max(speech - _FAINT, background + _ABOVE_PAUSE)
        self.language, shares = language, (language.english_share, 1 - language.english_share)
        self.shares = {n: share for n, share in enumerate(shares) if share}

    def hear(self, entries: Sequence[Entry], *, may_stray: bool, is_open: bool) -> Heard | None:
        """None if the words cannot be said in so short a time."""
        network = Network(entries, self.language, may_stray=may_stray, is_open=is_open)
        scores = np.zeros((len(network.senones) + 1, len(self.features)), np.float32)
        free, spread = np.zeros(len(self.features)), 0.0
        for n, share in self.shares.items():
            model = models()[n]
            plain = len(model.phones) * STATES
            senones, where = np.unique(np.r_[np.arange(plain), network.senones[:, n]], return_inverse=True)
            own = np.float32(share) * model.scores(self.features, senones)
            scores[1:] += own[where[plain:]]
            best, is_speech = _free_phones(model, own[:plain] / share)
            is_speech |= self.is_loud  # An odd voice may pass for noise.
            depth = share * best - own[:plain].mean(axis=0)
            scale = depth[is_speech].mean() if is_speech.any() else depth.mean()
            free, spread = free + share * best, spread + scale
            scores[OTHER_SPEECH] += share * best - scale * np.where(is_speech, _STRAYING, _IN_PAUSE)
        pauses = np.unique(network.rows[(network.places[:, 2] == QUIET) & (network.rows != SILENT)])
        scores[pauses] -= spread * (_LOUD_PAUSE * _loudness(self.decibels) - _is_still(self.decibels))
        path = network.path(np.ascontiguousarray(scores.T))
        if not path.size:
            return None
        places = _from_their_onsets(_without_faint_speech(network.places[path], self.is_loud), self.decibels)
        return Heard(places, (free - scores[network.rows[path], np.arange(path.size)]) / spread)


def _levels(decibels: np.ndarray) -> tuple[float, float]:
    """Of the background and of loud speech, however little of the window that fills."""
    background = float(np.percentile(decibels, 5))
    sounding = decibels[decibels > background + _ABOVE_PAUSE]
    return background, float(np.percentile(sounding, 94)) if sounding.size else background


def _loudness(decibels: np.ndarray) -> np.ndarray:
    """From 0 to 1: how surely a frame is no pause. The models' pause is so broad that it would take in speech."""
    background, speech = _levels(decibels)
    least = max(speech - _FAINT + 5, background + 2 * _ABOVE_PAUSE)
    return np.interp(decibels, (least, least + 10), (0, 1))


def _is_still(decibels: np.ndarray) -> np.ndarray:
    """Where nothing rises above the background for a while. Less its mean, a steady hiss is like any phone."""
    is_sounding = decibels > _levels(decibels)[0] + _ABOVE_PAUSE
    return np.convolve(is_sounding, np.ones(2 * _STILL + 1))[_STILL:-_STILL] < 1


def _without_faint_speech(places: np.ndarray, is_loud: np.ndarray) -> np.ndarray:
    """Breaths and rustling suit no pause, but are not speech that the text lacks."""
    is_near = np.convolve(is_loud, np.ones(2 * _CLOSURE + 1))[_CLOSURE:-_CLOSURE] > _CLOSURE / 2
    places[(places[:, 2] == UNWRITTEN) & ~is_near, 2] = QUIET
    return places


def _from_their_onsets(places: np.ndarray, decibels: np.ndarray) -> np.ndarray:
    """After a pause, the models start a word some frames before its sound. Give those frames back to the pause."""
    sounds = places[:, 2]
    for first in np.flatnonzero((sounds[1:] == 0) & (sounds[:-1] == QUIET)) + 1:
        audible = np.median(decibels[max(first - 10, 0) : first]) + _ABOVE_PAUSE
        frame = first
        while decibels[frame] < audible and np.array_equal(places[frame + 2 : frame + 3], places[first : first + 1]):
            frame += 1
        places[first:frame] = places[first - 1]
    return places


def _free_phones(model: AcousticModel, scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each frame's score in the best sequence of any phones, and whether it is speech there."""
    path = free_path(np.ascontiguousarray(scores.T), STATES, _NEXT_PHONE)
    pauses = [number for name, number in model.phones.items() if name in (SILENCE, "+NSN+")]
    return scores[path, np.arange(path.size)], ~np.isin(path // STATES, pauses)
