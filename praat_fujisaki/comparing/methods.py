"""Which methods a comparison runs, with which settings, and running them on one recording."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from praat_fujisaki import analysis
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.parameters import declared
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import OPTIONS, Settings
from praat_fujisaki.estimators import registry


@dataclass(frozen=True)
class Fits:
    """The results on one recording, and for each other method what it lacked."""

    results: list[Result]
    lacking: dict[str, InputError]


def method_names(methods: str | Sequence[str] | None) -> list[str]:
    """The methods of a list, or of a text such as "joint, torres"; all of them for None."""
    if methods is None:
        return list(registry.METHODS)
    names = re.findall(r"[^\s,;]+", (methods if isinstance(methods, str) else " ".join(methods)).lower())
    if not names:
        raise UsageError(f"Choose at least one method: {', '.join(registry.METHODS)}.")
    return list(dict.fromkeys(registry.find(name).name for name in names))


def settings_by_method(settings: Settings, names: Sequence[str]) -> list[Settings]:
    """Each method's settings: an option or parameter goes to the methods that have it, and some method must.

    A parameter written METHOD.NAME goes to that method alone.
    """
    each = []
    for name in names:
        own, prefix = registry.settings_for(name, settings), f"{name}."
        addressed = {k.removeprefix(prefix): v for k, v in settings.parameters.items() if k.startswith(prefix)}
        each.append(replace(own, parameters={**own.parameters, **addressed}))
    unused = [
        option.flag
        for option in declared(Settings, OPTIONS)
        if getattr(settings, option.name) and not any(getattr(chosen, option.name) for chosen in each)
    ] + [
        f"parameter '{key}'"
        for key in settings.parameters
        if key.partition(".")[0] not in names and not any(key in chosen.parameters for chosen in each)
    ]
    if unused:
        raise UsageError(f"None of the chosen methods ({', '.join(names)}) has the {unused[0]}. Check its spelling.")
    for chosen in each:
        analysis.check(chosen)
    return each


def fit_each(recording: Recording, each: Sequence[Settings]) -> Fits:
    """Fit one contour with every method that finds the text it needs."""
    fits = Fits([], {})
    for settings in each:
        try:
            registry.require_text(registry.find(settings.method), recording.annotation, recording.text_problem)
        except InputError as error:
            fits.lacking[settings.method] = error
        else:
            fits.results.append(analysis.fit(recording, settings))
    return fits
