"""Save results, open them again, and exchange files with Mixdorff's programs."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from praat_fujisaki.api.arguments import ModelLike, ResultLike, as_commands, as_result, chosen_settings, located
from praat_fujisaki.api.checking import Unpack, is_path, public, wrong_type
from praat_fujisaki.api.keywords import FitKeywords
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place


@public
def save(
    result: ResultLike,
    folder: Place,
    *,
    name: str | None = None,
    manipulation: bool = False,
    overwrite: bool = False,
    provenance: Mapping[str, Any] | None = None,
) -> list[Path]:
    """Write a result as NAME.fujisaki.TextGrid, .PitchTier and .json.

    An earlier result of that name is replaced, unless it was edited. Inputs are never replaced.

    Parameters
    ----------
    result : Result or path
        A result, or the path of a saved one.
    folder : path
        Where the files go. It is made if need be.
    name : str, optional
        NAME; by default the recording's.
    manipulation : bool, default False
        Also write a Manipulation, which holds the whole sound.
    overwrite : bool, default False
        Replace an edited result too.
    provenance : dict, optional
        Your own notes, kept in the JSON as they are.

    Returns
    -------
    list of Path
        The files, with the JSON last. The list can be given wherever a saved result is taken.

    Raises
    ------
    InputError
        If the files cannot be written, or would replace an input or an edited result.
    UsageError
        If JSON cannot hold `provenance`.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> result = fujisaki.sample(1)
    >>> paths = fujisaki.save(result, "results", name="take")
    >>> paths[-1].name
    'take.fujisaki.json'
    >>> fujisaki.reopen(paths).model == result.model
    True
    """
    from praat_fujisaki.results import saving

    try:
        json.dumps(dict(provenance or {}))
    except (TypeError, ValueError) as error:
        raise UsageError(f"'provenance' may hold only texts, numbers, lists and dicts: {error}.") from None
    opened = as_result("result", result)
    return saving.save(opened, folder, name=name, manipulation=manipulation, overwrite=overwrite, provenance=provenance)


@public
def reopen(path: Place | Sequence[Path]) -> Result:
    """Open a saved result, with the corrections that were made in its TextGrid. Nothing is tracked or fitted.

    Parameters
    ----------
    path : path or list of Path
        NAME.fujisaki.json, the .TextGrid or .PitchTier beside it, or the list that `save` returned.

    Returns
    -------
    Result
        If the commands were corrected, they are measured anew and the method is "manual". If the recording has
        gone, the result has no sound to resynthesise.

    Raises
    ------
    InputError
        If the file is missing, damaged, or from a later release.
    """
    return as_result("path", path)


@public
def read_model(source: ModelLike) -> Model:
    """Read the commands of one file or object, and nothing else.

    Parameters
    ----------
    source : path, TextGrid or Result
        A result JSON, a TextGrid with command tiers or a .PAC file. A JSON gives the commands that it holds
        itself; `reopen` also reads the corrections in the TextGrid beside it.

    Returns
    -------
    Model
        The commands and constants.

    Raises
    ------
    InputError
        If the file holds no commands, or a value is still marked ``?``.
    """
    from praat_fujisaki.formats import any_model

    return any_model.read_model(as_commands("source", source))


@public
def convert(
    source: ResultLike,
    folder: Place,
    *,
    overwrite: bool = False,
    settings: Settings | None = None,
    **options: Unpack[FitKeywords],
) -> list[Path]:
    """Write one file in the formats of Mixdorff's programs, or bring one of theirs into Praat's.

    Parameters
    ----------
    source : path or Result
        A result or a TextGrid with commands becomes a .PAC file, with an .f0_ascii file if the F0 is known. A
        recording, Pitch or PitchTier becomes an .f0_ascii file. A .PAC file becomes result files, and an .f0_ascii
        file a Pitch.
    folder : path
        Where the new files go.
    overwrite : bool, default False
        Replace files that exist.
    settings : Settings, optional
        As in `fit`.
    **options
        Fields of `Settings` that say how a recording is read, such as `pitch_floor`.

    Returns
    -------
    list of Path
        The new files.

    Raises
    ------
    InputError
        If `source` cannot be read, or a file exists.
    UsageError
        If an option is unknown or out of range.
    """
    from praat_fujisaki.results import mixdorff_files

    chosen = chosen_settings(settings, options)
    Settings.from_dict(chosen)
    if isinstance(source, Result):
        with TemporaryDirectory() as temporary:
            return mixdorff_files.convert(save(source, temporary)[-1], folder, overwrite=overwrite, **chosen)
    if not is_path(path := located(source)):
        raise wrong_type("source", source, "the path of one file, or a Result")
    return mixdorff_files.convert(path, folder, overwrite=overwrite, **chosen)
