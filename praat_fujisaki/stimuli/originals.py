"""What stimuli are made from: a recording with commands that were given, saved, or are still to be fitted."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from praat_fujisaki import analysis
from praat_fujisaki.core.draft import READING
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.sources import kind_of, textgrid_beside
from praat_fujisaki.results import correcting
from praat_fujisaki.results.names import find_results, result_name
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.stimuli import foreign
from praat_fujisaki.stimuli.rendering import CHANGED

CHANGED_SUFFIX = f"_{CHANGED}"
FROM = "_from_"  # It joins the names of a recipient and her donor.


@dataclass(frozen=True)
class Original:
    """`given` holds the user's commands, if there are any."""

    recording: Recording
    settings: Settings
    given: Result | None = None

    @classmethod
    def of(cls, result: Result) -> Original:
        return cls(result.recording, result.settings, result)

    def result(self) -> Result:
        return self.given or self.fit()

    def fit(self, **changes: Any) -> Result:
        """A fresh fit, with some settings changed."""
        return analysis.fit(self.recording, replace(self.settings, **changes))


Opener = Callable[[], Original]


def open_original(source: Any, chosen: Mapping[str, Any], *, model: Any = None, **reading: Any) -> Original:
    """A Result, a file of a saved result, or a recording with or without the commands in `model`.

    `chosen` holds the fields of `Settings` that the user gave; `reading` is `textgrid`, `pitch` and `name`.
    """
    if model is None and (isinstance(source, Result) or _is_result_file(source)):
        if any(reading.values()):
            raise UsageError("A result brings its own text and pitch. To use others, give the recording with --model.")
        return _saved(source if isinstance(source, Result) else reopen(source), chosen)
    if _is_result_file(source):
        raise UsageError(f"{source} holds commands already. With --model, give the recording itself.")
    if model is None:
        settings = Settings.from_dict(chosen)
        return Original(analysis.load(source, settings, **reading), settings)
    result = correcting.apply(source, model, chosen, **reading)
    origin = foreign.fitted_to(model)
    if origin is not None and not foreign.is_same_voice(origin[1], result.recording.contour):
        # Read it again by itself: the commands brought the other recording's words, range and corrections along.
        result = foreign.as_foreign(correcting.apply(source, result.model, chosen, **reading), origin[0])
    if isinstance(model, str | os.PathLike):
        result = judged_by_name(result, Path(model).name, is_of_known_origin=origin is not None)
    return Original.of(result)


def judged_by_name(result: Result, commands_name: str, *, is_of_known_origin: bool = False) -> Result:
    """A TextGrid does not record where its commands came from, but its name tells if we changed them."""
    if any(mark in commands_name and mark not in result.recording.name for mark in (CHANGED_SUFFIX, FROM)):
        return replace(result, method=CHANGED)
    return result if is_of_known_origin else foreign.doubted(result)


def find_originals(sources: Any, chosen: Mapping[str, Any], textgrid: Any = None) -> list[Opener]:
    """One way to open each recording among files, folders, Results and sounds; nothing is read yet."""
    Settings.from_dict(chosen)
    many = list(sources) if isinstance(sources, list) else [sources]
    if textgrid is not None and len(many) > 1 and not _is_folder(textgrid):
        raise UsageError("One TextGrid cannot belong to several recordings. Give the folder that holds theirs.")
    found: dict[object, Opener] = {}
    for given in many:
        for source in _contents(Path(given)) if _is_folder(given) else [given]:
            is_path = isinstance(source, str | os.PathLike)
            grid = textgrid
            if _is_folder(textgrid):
                grid = textgrid_beside(Path(source), Path(textgrid)) if is_path else None
            elif textgrid is not None and _is_folder(given):
                raise UsageError("One TextGrid cannot belong to a folder. Give the folder that holds the TextGrids.")
            key = os.path.realpath(source) if is_path else id(source)
            found.setdefault(key, partial(open_original, source, chosen, textgrid=grid))
    return list(found.values())


def _saved(result: Result, chosen: Mapping[str, Any]) -> Original:
    """Settings that were chosen now serve further fits; the contour stays as it was read."""
    for name in READING:
        if name != "language" and chosen.get(name) and chosen[name] != getattr(result.settings, name):
            raise UsageError(
                f"The result '{result.recording.name}' was read already, so '{name}' cannot change. "
                "Give the recording itself, and the result as --model."
            )
    return Original(result.recording, replace(result.settings, **chosen), result)


def _contents(folder: Path) -> Iterable[Path]:
    """The saved results in a folder, and the recordings that have none there."""
    from praat_fujisaki.batch.discovery import find_inputs

    results = [path for path in find_results(folder) if not result_name(path).endswith(CHANGED_SUFFIX)]
    fitted = {result_name(path) for path in results}
    sounds = [item.path for item in find_inputs([folder], problems=[]) if kind_of(item.path) == "audio"]
    if not results and not sounds:
        raise InputError("this folder holds no recordings and no results", "Choose another.", folder)
    return [*results, *(path for path in sounds if path.stem not in fitted)]


def _is_result_file(source: Any) -> bool:
    if not isinstance(source, str | os.PathLike):
        return False
    return Path(source).name.lower().endswith((".json", ".fujisaki.textgrid"))


def _is_folder(source: Any) -> bool:
    return isinstance(source, str | os.PathLike) and Path(source).is_dir()
