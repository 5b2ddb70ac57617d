"""The main job as Python calls."""

from __future__ import annotations

import warnings
from typing import Any

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import FujisakiWarning
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings


def fit(source: Any, textgrid: Any = None, *, pitch: Any = None, **settings: Any) -> Result:
    """Find the commands in one recording.

    `source` is a path, a parselmouth Sound, Pitch or PitchTier, `(samples, rate)` or `(times, hertz)`. `textgrid`
    is a path or a TextGrid (default: the one beside a path), and `pitch` a corrected contour for a sound. Other
    keywords are the fields of `Settings`, such as `method`, `language` or `alpha`.
    """
    chosen = Settings.from_dict(settings)
    analysis.check(chosen)
    return _announced(analysis.fit(analysis.load(source, chosen, textgrid=textgrid, pitch=pitch), chosen))


def refine(
    source: Any,
    model: Any,
    textgrid: Any = None,
    *,
    pitch: Any = None,
    amplitudes_only: bool = False,
    time_range: tuple[float, float] | None = None,
    **settings: Any,
) -> Result:
    """Adjust the commands of `model` (a `Model`, or a result JSON, result TextGrid or .PAC) to `source`.

    No command is added or removed. Locked commands, and those outside `time_range`, stay as they are.
    """
    from praat_fujisaki.results import correcting

    limits: dict[str, Any] = {"amplitudes_only": amplitudes_only, "time_range": time_range}
    return _announced(correcting.refine(source, model, settings, textgrid=textgrid, pitch=pitch, **limits)[1])


def apply(source: Any, model: Any, textgrid: Any = None, *, pitch: Any = None, **settings: Any) -> Result:
    """Measure the commands of `model` against `source`, as they are; only values marked `?` are estimated.

    `model` is what `refine` takes. Both read `source` as the fit that made `model` did, unless `settings` differ.
    """
    from praat_fujisaki.results import correcting

    return _announced(correcting.apply(source, model, settings, textgrid=textgrid, pitch=pitch))


def _announced(result: Result) -> Result:
    for text in result.warnings:
        warnings.warn(text, FujisakiWarning, stacklevel=3)
    return result
