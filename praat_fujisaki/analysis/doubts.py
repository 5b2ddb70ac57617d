"""Reasons to check a fit by eye, whichever method made it."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour, runs
from praat_fujisaki.core.errors import first_few
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Anchor, Certainty, Model
from praat_fujisaki.core.result import Statistics
from praat_fujisaki.core.types import Floats
from praat_fujisaki.pitch.whisper import is_hardly_periodic
from praat_fujisaki.text.labels import nearest

BADLY_ALIGNED = "word badly aligned"
_AUDIBLE, _TRUSTED = 0.03, 0.5  # a frame's energy and weight
_LOST = 0.55  # seconds
_LARGE_ERROR = 1.5  # semitones RMS
_FAR = 4.0  # semitones
_FAR_FRAMES = 8
_UNDER_BASE = 0.2  # a share of the voiced frames
_LITTLE_VOICE = 0.3  # seconds
_DENSE, _DENSE_TONES = 5.0, 12.0  # commands per second
_ASTRAY = 0.5  # seconds between a command and its text event
_PHRASE_LEAD = 1.0  # seconds by which a phrase command may also precede it


def doubts_about(model: Model, contour: Contour, statistics: Statistics, *, given: bool = False) -> tuple[str, ...]:
    """Each reason as a sentence; none for a fit that looks sound. `given` commands were set by a person."""
    doubts = _misfits(model, contour, statistics, given)
    if contour.pitch_range is not None and is_hardly_periodic(contour):
        doubts.append(
            "The sound is hardly periodic, as in whisper, creak or loud noise; check that its F0 is a voice's."
        )
    if contour.crowded:
        doubts += _lost_voice(contour)
    if not given:
        doubts += _strays(model)
    lowered = any(accent.aa < 0 for accent in model.accents) or any(phrase.ap < 0 for phrase in model.phrases)
    under = float(np.mean(contour.f0[contour.voiced] < model.fb / 2 ** (1 / 12)))
    if under > _UNDER_BASE and not lowered:
        doubts.append(f"Fb is too high: {100 * under:.0f} % of F0 lies more than a semitone under it.")
    if statistics.voiced_frames * STEP < _LITTLE_VOICE:
        doubts.append(f"Only {statistics.voiced_frames * STEP:.2f} s are voiced.")
    is_tonal = any(accent.anchor and accent.anchor.tone for accent in model.accents)
    if statistics.commands_per_s > (_DENSE_TONES if is_tonal else _DENSE) and statistics.seconds > 1:
        doubts.append(f"There are very many commands ({statistics.commands_per_s:.1f} per second).")
    return tuple(doubts)


def with_alignment_doubts(model: Model, annotation: Annotation | None) -> Model:
    """A command that belongs to a badly aligned word is doubtful, where the method tells how certain commands are."""
    doubted = [word for word in annotation.words if word.is_doubtful] if annotation else []

    def checked(anchor: Anchor | None, certainty: Certainty | None) -> Certainty | None:
        word = nearest(doubted, anchor.time) if anchor and anchor.word else None
        if anchor is None or certainty is None or word is None or not word.start <= anchor.time <= word.end:
            return certainty
        return replace(certainty, doubts=(*certainty.doubts, BADLY_ALIGNED))

    phrases = tuple(replace(each, certainty=checked(each.anchor, each.certainty)) for each in model.phrases)
    accents = tuple(replace(each, certainty=checked(each.anchor, each.certainty)) for each in model.accents)
    return replace(model, phrases=phrases, accents=accents)


def _lost_voice(contour: Contour) -> list[str]:
    """Among other voices, the stretches in which there is sound but no F0 to trust. Known pauses have no energy."""
    unsure = runs((contour.energy > _AUDIBLE) & (contour.weight < _TRUSTED))
    lost = [(contour.first + STEP * a, contour.first + STEP * b) for a, b in unsure if (b - a) * STEP >= _LOST]
    if not lost:
        return []
    places = first_few([f"{start:.2f} to {end:.2f} s" for start, end in lost], 3)
    return [f"The voice is lost among other sound from {places}; if the speaker talks there, the model is a guess."]


def _misfits(model: Model, contour: Contour, statistics: Statistics, given: bool) -> list[str]:
    """A large error and a wide miss, with the place and the likely reason."""
    times = contour.times[contour.voiced]
    residual = (contour.log_f0[contour.voiced] - model.log_f0(times)) * SEMITONES_PER_NEPER
    far = np.abs(residual) > _FAR
    is_large, is_far = statistics.rmse_st > _LARGE_ERROR, far.sum() >= max(_FAR_FRAMES, 0.03 * far.size)
    if not is_large and not is_far:
        return []
    stretch = _worst_stretch(residual)
    worst = float(times[stretch[np.argmax(np.abs(residual[stretch]))]])
    advice = "check the commands there" if given else _reason(model, worst, above=residual[stretch[0]] > 0)
    place = f"most at {worst:.2f} s; {advice}."
    large = f"The error is large ({statistics.rmse_st:.1f} semitones)"
    if not is_far:
        return [f"{large}, {place}"]
    wide = f"F0 is more than {_FAR:g} semitones from the model for {far.sum() * STEP:.2f} s, {place}"
    return [f"{large}.", wide] if is_large else [wide]


def _worst_stretch(residual: Floats) -> NDArray[np.intp]:
    """Of the runs of frames on one side of the model, the one with the most squared error."""
    stretches = np.split(np.arange(residual.size), 1 + np.flatnonzero(np.diff(residual > 0)))
    return max(stretches, key=lambda frames: float(residual[frames] @ residual[frames]))


def _reason(model: Model, time: float, *, above: bool) -> str:
    if any(accent.t1 <= time <= accent.t2 + 1 / model.beta for accent in model.accents):
        return "one accent command cannot follow F0 there. Split it, or check the pitch for creak or octave errors"
    if above:
        return "no accent command stands there. Add one, or check the pitch for octave errors"
    return (
        "F0 dips there under Fb and the phrase commands. Check the pitch for creak or octave errors, "
        "or add a negative accent command"
    )


def _strays(model: Model) -> list[str]:
    """The command that lies furthest from the text event that it is said to belong to, if that is too far."""
    distances = [
        (max(phrase.t0 - phrase.anchor.time, phrase.anchor.time - phrase.t0 - _PHRASE_LEAD), "phrase", phrase.t0)
        for phrase in model.phrases
        if phrase.anchor
    ]
    distances += [
        (max(accent.t1 - accent.anchor.time, accent.anchor.time - accent.t2), "accent", accent.t1)
        for accent in model.accents
        if accent.anchor
    ]
    distance, kind, time = max(distances, default=(0.0, "", 0.0))
    if distance <= _ASTRAY:
        return []
    return [f"The {kind} command at {time:.2f} s lies far from the word that it is listed under; check both."]
