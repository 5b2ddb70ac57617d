"""The command-response model: frozen commands, and the contour they make.

Times are seconds on the recording's own axis; amplitudes are in ln F0 units.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.types import Floats

SEMITONES_PER_NEPER = 12 / math.log(2)
_SPENT = 35.0  # After this many time constants a response is under 1e-13 of its size.


def _is_finite(name: str, value: float) -> bool:
    try:
        return math.isfinite(value)
    except TypeError:
        raise UsageError(f"'{name}' must be a number, not {value!r}.") from None


def _require_finite(**values: float) -> None:
    for name, value in values.items():
        if not _is_finite(name, value):
            raise UsageError(f"{name}={value} must be a finite number.")


def _require_positive(**values: float | None) -> None:
    for name, value in values.items():
        if value is not None and not (_is_finite(name, value) and value > 0):
            raise UsageError(f"{name}={value} must be a positive number.")


@dataclass(frozen=True)
class Anchor:
    """The text event that a command belongs to.

    Attributes
    ----------
    kind : str
        "pause", "inserted-phrase", "content-stress", "function-stress", "phrase-end", "pitch-accent",
        "word-final" (French, Korean), "word" (stress unknown), "accent-phrase" (Japanese), "tone" or "unanchored".
    word : str
        The word, as its tier spells it; for a tone, the syllable.
    time : float
        The event's time, in seconds; for a tone, the start of the syllable's rhyme.
    end : float or None
        The end of the rhyme, in seconds; None unless the kind is "tone".
    tone : str or None
        The tone that was used, after sandhi; None unless the kind is "tone".
    """

    kind: str
    word: str
    time: float
    end: float | None = field(default=None, kw_only=True)
    tone: str | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Certainty:
    """How well the contour determines a command.

    Attributes
    ----------
    onset_se : float
        The standard error of T0 or T1, in seconds.
    amplitude_se : float
        That of Ap or Aa, in ln F0 units.
    need : float
        How much worse the fit gets without the command, in units of a command's usual cost.
    offset_se : float or None
        The standard error of T2, in seconds; None for a phrase command.
    doubts : tuple of str
        Reasons to check the command by eye.
    """

    onset_se: float
    amplitude_se: float
    need: float
    offset_se: float | None = None
    doubts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Estimate:
    """What the speech says about Fb, alpha or beta.

    Attributes
    ----------
    value : float
        The constant as it was estimated, in Hz or 1/s.
    low, high : float
        Its 95 % interval.
    determined : bool
        False if the value rests more on what the method assumes than on the speech.
    """

    value: float
    low: float
    high: float
    determined: bool


@dataclass(frozen=True)
class Phrase:
    """A phrase command: an impulse, which gives a quick rise and a slow decline.

    Attributes
    ----------
    t0 : float
        Its time, in seconds.
    ap : float
        Its magnitude. The response peaks 1 / alpha seconds later, at ``ap * alpha / e`` ln F0 units.
    alpha : float or None
        Its own constant, in 1/s; None for the model's.
    anchor : Anchor or None
        The text event that it belongs to, where that is known.
    certainty : Certainty or None
        How well it is determined, where the method tells.
    locked : bool
        Refinement leaves a locked command alone.
    relative_time : float or None
        `t0` minus the anchor's time, in seconds.
    """

    t0: float
    ap: float
    alpha: float | None = None
    anchor: Anchor | None = field(default=None, kw_only=True)
    certainty: Certainty | None = field(default=None, kw_only=True)
    locked: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        _require_finite(t0=self.t0, ap=self.ap)
        _require_positive(alpha=self.alpha)

    @property
    def relative_time(self) -> float | None:
        """T0r: the command's time minus its anchor's."""
        return _after(self.anchor, self.t0)


@dataclass(frozen=True)
class Accent:
    """An accent command: a step up and down again, which gives a local rise and fall.

    Attributes
    ----------
    t1, t2 : float
        Its onset and offset, in seconds.
    aa : float
        Its amplitude, in ln F0 units; below zero for a negative accent.
    beta : float or None
        Its own constant, in 1/s; None for the model's.
    anchor : Anchor or None
        The text event that it belongs to, where that is known.
    certainty : Certainty or None
        How well it is determined, where the method tells.
    locked : bool
        Refinement leaves a locked command alone.
    relative_time : float or None
        `t1` minus the anchor's time, in seconds.
    """

    t1: float
    t2: float
    aa: float
    beta: float | None = None
    anchor: Anchor | None = field(default=None, kw_only=True)
    certainty: Certainty | None = field(default=None, kw_only=True)
    locked: bool = field(default=False, kw_only=True)

    def __post_init__(self) -> None:
        _require_finite(t1=self.t1, t2=self.t2, aa=self.aa)
        _require_positive(beta=self.beta)
        if self.t2 <= self.t1:
            raise UsageError(f"An accent must end after it starts, but t1={self.t1} and t2={self.t2}.")

    @property
    def relative_time(self) -> float | None:
        """T1r: the command's onset minus its anchor's time."""
        return _after(self.anchor, self.t1)


def _after(anchor: Anchor | None, time: float) -> float | None:
    return None if anchor is None or anchor.kind == "unanchored" else time - anchor.time


@dataclass(frozen=True)
class Model:
    """A base frequency, three constants, and the commands. It is frozen; `change` makes a new one.

    Attributes
    ----------
    fb : float
        The base frequency, in Hz.
    alpha, beta : float, default 2.0 and 20.0
        How fast F0 responds to phrase and to accent commands, in 1/s.
    gamma : float, default 0.9
        The ceiling of the accent response, at most 1.
    phrases : tuple of Phrase
        In time order.
    accents : tuple of Accent
        In time order.
    dropped : tuple of (str, int)
        By kind of anchor, how many candidates a text-guided method tried and gave up.
    estimates : tuple of (str, Estimate)
        For "fb", "alpha" and "beta", how well each is known. One that was fixed or changed by hand has none, and
        neither has one whose method does not tell.

    Raises
    ------
    UsageError
        If a constant is not a positive number, `gamma` is above 1, or the commands are not of their classes.

    Examples
    --------
    >>> from praat_fujisaki import Model, Phrase
    >>> Model(100, 2, 20, 0.9, phrases=(Phrase(0, 0.5),)).f0([0, 0.5]).round(1).tolist()
    [100.0, 144.5]
    """

    fb: float
    alpha: float = 2.0
    beta: float = 20.0
    gamma: float = 0.9
    phrases: tuple[Phrase, ...] = ()
    accents: tuple[Accent, ...] = ()
    dropped: tuple[tuple[str, int], ...] = field(default=(), kw_only=True)
    estimates: tuple[tuple[str, Estimate], ...] = field(default=(), kw_only=True, compare=False, repr=False)

    def __post_init__(self) -> None:
        _require_positive(fb=self.fb, alpha=self.alpha, beta=self.beta, gamma=self.gamma)
        _require_finite(fb=self.fb, gamma=self.gamma)
        if self.gamma > 1:
            raise UsageError(f"gamma={self.gamma} must be at most 1; 0.9 is usual.")
        try:
            phrases = sorted(self.phrases, key=lambda phrase: phrase.t0)
            accents = sorted(self.accents, key=lambda accent: (accent.t1, accent.t2))
        except (TypeError, AttributeError):
            raise UsageError(
                "'phrases' must be a list like [Phrase(-0.2, 0.4)], and 'accents' one like [Accent(0.2, 0.5, 0.3)]."
            ) from None
        object.__setattr__(self, "phrases", tuple(phrases))
        object.__setattr__(self, "accents", tuple(accents))
        object.__setattr__(self, "dropped", tuple(sorted(dict(self.dropped).items())))
        # An estimate lapses when its constant is changed by more than rounding.
        held = ((name, each) for name, each in self.estimates if abs(getattr(self, name) - each.value) < 0.006)
        object.__setattr__(self, "estimates", tuple(held))

    def phrase_component(self, times: ArrayLike) -> Floats:
        """The summed responses to the phrase commands, in ln F0 units."""
        total = _Sum(times)
        for phrase in self.phrases:
            alpha = phrase.alpha or self.alpha
            span = total.span(phrase.t0, phrase.t0 + _SPENT / alpha)
            total.values[span] += phrase.ap * phrase_response(total.times[span] - phrase.t0, alpha)
        return total.in_given_order()

    def accent_component(self, times: ArrayLike) -> Floats:
        """The summed responses to the accent commands, in ln F0 units."""
        total = _Sum(times)
        for accent in self.accents:
            beta = accent.beta or self.beta
            span = total.span(accent.t1, accent.t2 + _SPENT / beta)
            rise = step_response(total.times[span] - accent.t1, beta, self.gamma)
            fall = step_response(total.times[span] - accent.t2, beta, self.gamma)
            total.values[span] += accent.aa * (rise - fall)
        return total.in_given_order()

    def log_f0(self, times: ArrayLike) -> Floats:
        """ln F0 at the given times (seconds), in an array of their shape."""
        return math.log(self.fb) + self.phrase_component(times) + self.accent_component(times)

    def f0(self, times: ArrayLike) -> Floats:
        """F0 in Hz at the given times (seconds), in an array of their shape."""
        return np.exp(self.log_f0(times))


def phrase_response(lag: ArrayLike, alpha: float) -> Floats:
    """Gp: the response to a unit impulse, `lag` seconds after it."""
    scaled = alpha * np.maximum(np.asarray(lag, dtype=float), 0.0)
    return alpha * scaled * np.exp(-scaled)


def step_response(lag: ArrayLike, beta: float, gamma: float) -> Floats:
    """Ga: the response to a unit step, `lag` seconds after it."""
    scaled = beta * np.maximum(np.asarray(lag, dtype=float), 0.0)
    return np.minimum(1 - (1 + scaled) * np.exp(-scaled), gamma)


def rounded(model: Model) -> Model:
    """The model at the precision that labels show, so that every stored form holds the same numbers."""

    def short(value: float | None, digits: int) -> float | None:
        return None if value is None else round(float(value), digits)

    def accent_at(accent: Accent) -> Accent:
        t1 = round(float(accent.t1), 4)
        t2 = round(max(float(accent.t2), t1 + 1e-3), 4)
        return replace(accent, t1=t1, t2=t2, aa=round(float(accent.aa), 3) + 0.0, beta=short(accent.beta, 2))

    return replace(
        model,
        fb=round(float(model.fb), 2),
        alpha=round(float(model.alpha), 3),
        beta=round(float(model.beta), 2),
        gamma=round(float(model.gamma), 3),
        phrases=tuple(
            replace(p, t0=round(float(p.t0), 4), ap=round(float(p.ap), 3) + 0.0, alpha=short(p.alpha, 3))
            for p in model.phrases
        ),
        accents=tuple(accent_at(accent) for accent in model.accents),
    )


class _Sum:
    """A sum over sorted times, so that each command touches only the stretch it reaches."""

    def __init__(self, times: ArrayLike) -> None:
        given = np.asarray(times, dtype=float)
        self._shape = given.shape
        self._order = np.argsort(given.ravel(), kind="stable")
        self.times = given.ravel()[self._order]
        self.values = np.zeros(self.times.size)

    def span(self, start: float, end: float) -> slice:
        return slice(int(self.times.searchsorted(start)), int(self.times.searchsorted(end)))

    def in_given_order(self) -> Floats:
        values = np.empty(self.values.size)
        values[self._order] = self.values
        return values.reshape(self._shape)
