"""Turn whatever one public function returns into what the next one needs, or say what is accepted."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol, TypeAlias

import parselmouth
from numpy.typing import ArrayLike

from praat_fujisaki.api.checking import is_path, wrong_type
from praat_fujisaki.comparing.scores import Comparison
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import OF_READING, Settings
from praat_fujisaki.core.types import Place
from praat_fujisaki.corpus.run_settings import laid_over
from praat_fujisaki.corpus.summary import Run
from praat_fujisaki.results.names import result_name, result_path


class Tiered(Protocol):
    """A TextGrid of the library tgt."""

    @property
    def tiers(self) -> Any: ...


PitchLike: TypeAlias = Place | parselmouth.Data | Contour | tuple[ArrayLike, ArrayLike]
TextGridLike: TypeAlias = Place | parselmouth.Data | Tiered
ResultLike: TypeAlias = Result | Place | Sequence[Path]
RecordingLike: TypeAlias = PitchLike | ResultLike
ResultsLike: TypeAlias = ResultLike | Iterable[ResultLike] | Mapping[str, Result] | Comparison
ModelLike: TypeAlias = Model | ResultLike | TextGridLike
FolderLike: TypeAlias = Place | Run | Sequence[Path]

_A_RECORDING = "a path, a parselmouth Sound, Pitch or PitchTier, (samples, rate), (times, hertz) or a Result"
_A_RESULT = "a Result, or the path of a saved one"
_A_MODEL = "a Model, a Result, a TextGrid with command tiers, or the path of a result or a .PAC file"
_A_FOLDER = "the path of a folder of results, or the Run that fit_folder returned"


def located(value: Any) -> Any:
    """The folder of a Run, or the JSON among the paths that `save` returned; anything else as it is."""
    if isinstance(value, Run):
        return value.folder
    if isinstance(value, list) and value and all(map(is_path, value)):
        paths = [Path(path) for path in value]
        saved = {result_path(path.parent, result_name(path)) for path in paths}
        if len(saved) == 1 and saved <= set(paths) and all(".fujisaki." in path.name for path in paths):
            return saved.pop()
    return value


def each_of(name: str, value: Any) -> list[Any]:
    """The items of a list, a dict or a Comparison, or else the one value; all `located`."""
    value = located(value)
    if isinstance(value, Comparison):
        if not value.results:
            raise UsageError(f"'{name}' is a Comparison without results; only one of a single recording keeps them.")
        value = value.results
    if isinstance(value, Mapping):
        value = value.values()
    is_many = isinstance(value, Iterable) and not is_path(value) and not is_textgrid(value)
    return [located(item) for item in value] if is_many else [value]


def is_textgrid(value: Any) -> bool:
    is_tgt = hasattr(value, "tiers") and not isinstance(value, Settings)
    return is_tgt or getattr(value, "class_name", None) == "TextGrid"


def as_result(name: str, value: Any) -> Result:
    from praat_fujisaki.results.reopening import reopen

    found: Any = value if isinstance(value, Run) else located(value)
    if isinstance(found, Result):
        return found
    if is_path(found):
        return reopen(found)
    hint = "apply(recording, model) makes a Result of a Model." if isinstance(value, Model) else ""
    raise wrong_type(name, value, _A_RESULT, hint)


def as_results(name: str, value: Any) -> list[Result]:
    return [as_result(name, item) for item in each_of(name, value)]


def reopened_if_saved(source: Any) -> Any:
    """The Result, if a saved one is named where a recording is wanted; anything else as it is."""
    found = located(source)
    is_saved = is_path(found) and Path(found).name.lower().endswith(".fujisaki.json")
    return as_result("source", found) if is_saved else source


def as_commands(name: str, value: Any) -> Any:
    """What holds commands, still unread, so that amplitudes which are marked `?` can be estimated."""
    found: Any = value if isinstance(value, Run) else located(value)
    if isinstance(found, Model | Result) or is_path(found) or is_textgrid(found):
        return found
    raise wrong_type(name, value, _A_MODEL)


def as_result_or_model(name: str, value: Any) -> Result | Model:
    """A saved result is opened whole, with its words and the corrections in its TextGrid."""
    from praat_fujisaki.formats.any_model import read_model
    from praat_fujisaki.results.finding import open_commands

    found = as_commands(name, value)
    if isinstance(found, Model | Result):
        return found
    return open_commands(Path(found)) if is_path(found) else read_model(found)


def as_model(name: str, value: Any) -> Model:
    found = as_result_or_model(name, value)
    return found.model if isinstance(found, Result) else found


def as_folder(name: str, value: Any) -> Place:
    if is_path(found := located(value)):
        return found
    raise wrong_type(name, value, _A_FOLDER, "Write a Result to a folder with save() first.")


def as_paths(name: str, value: Any) -> list[Place]:
    paths = each_of(name, value)
    for path in paths:
        if not is_path(path):
            raise wrong_type(name, path, "a path or a list of paths")
    return paths


def chosen_settings(settings: Any, options: Mapping[str, Any]) -> dict[str, Any]:
    """What the caller chose: the fields of `settings` that are not at their default, and over them the keywords."""
    if settings is not None and not isinstance(settings, Settings):
        raise wrong_type("settings", settings, "a Settings, such as result.settings")
    defaults = Settings().to_dict()
    given = {} if settings is None else settings.to_dict()
    return laid_over({name: value for name, value in given.items() if value != defaults[name]}, options)


def as_input(source: Any, chosen: Mapping[str, Any], textgrid: Any, pitch: Any = None) -> tuple[Any, dict[str, Any]]:
    """What `analysis.load` is to read, and the settings for it. A Result gives its recording, as it was read then."""
    source, wanted = reopened_if_saved(source), Settings.from_dict(chosen)
    if textgrid is not None and not (is_path(textgrid) or is_textgrid(textgrid)):
        hint = "Give it as settings=..." if isinstance(textgrid, Settings) else ""
        raise wrong_type("textgrid", textgrid, "a path, or a TextGrid of parselmouth or tgt", hint)
    if pitch is not None and not _holds_f0(pitch):
        raise wrong_type("pitch", pitch, "a path, a parselmouth Pitch or PitchTier, or (times, hertz)")
    if not isinstance(source, Result):
        if not _holds_f0(source):
            raise wrong_type("source", source, _A_RECORDING)
        return source, dict(chosen)
    of_reading = {each.name for each in OF_READING}
    read = {name: value for name, value in source.settings.to_dict().items() if name in of_reading}
    changed = [name for name in chosen if name in read and getattr(wanted, name) != getattr(source.settings, name)]
    changed += [name for name, value in (("textgrid", textgrid), ("pitch", pitch)) if value is not None]
    if changed:
        raise UsageError(
            f"The result '{source.recording.name}' was read already, so '{changed[0]}' cannot change. "
            "Give the recording itself."
        )
    return source.recording, read | dict(chosen)


def _holds_f0(value: Any) -> bool:
    """Whether it is of a kind that may; its reader says what else is wrong."""
    if isinstance(value, tuple | list):
        return len(value) == 2
    return is_path(value) or isinstance(value, parselmouth.Data | Contour)
