"""Find the files of commands in a folder, read them, and pair results with their references."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath

from praat_fujisaki.batch.discovery import folded
from praat_fujisaki.core.errors import FujisakiError, InputError, UsageError, first_few
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.any_model import model_format, read_model
from praat_fujisaki.formats.command_tiers import has_commands
from praat_fujisaki.formats.folders import files_under
from praat_fujisaki.formats.result_json import read_document
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results.names import result_name
from praat_fujisaki.results.reopening import reopen

# Of several files with one name, the first of these is taken.
_ENDINGS = (".fujisaki.json", ".fujisaki.textgrid", ".pac", ".textgrid", ".json")


def files_at(place: Path) -> list[Path]:
    """The file given, or those in a folder and its subfolders."""
    if place.is_file():
        return [place]
    if not place.is_dir():
        raise InputError("there is no such file or folder", "Check the name.", place)
    return files_under(place)


def command_files(place: Place, ending: str | None = None, *, loose_json: bool = True) -> dict[str, Path]:
    """The file given, or those in a folder and its subfolders, by their path in it less the ending.

    Without `loose_json`, a file NAME.json is passed over: a folder of results may hold a prototype or a trained model.
    """
    root = Path(place)
    if root.is_file():
        return {result_name(root): root}
    paths = files_at(root)
    found: dict[str, Path] = {}
    for each in [ending.lower()] if ending else _ENDINGS if loose_json else _ENDINGS[:-1]:
        for path in (path for path in paths if path.name.lower().endswith(each)):
            name = path.relative_to(root).as_posix()[: -len(each)]
            if name not in found and not name.lower().endswith(".fujisaki") and not _is_plain_grid(path):
                found[name] = path
    if not found:
        kinds = f"files that end in {ending}" if ending else "result files, .PAC files or TextGrids with command tiers"
        raise InputError(f"this folder holds no {kinds}", "Check the folder.", root)
    return dict(sorted(found.items()))


def _is_plain_grid(path: Path) -> bool:
    """A TextGrid of words and phones alone. A broken one is not passed over: reading it will tell what is wrong."""
    with suppress(FujisakiError):
        return path.suffix.lower() == ".textgrid" and not has_commands(read_grid(path))
    return False


def open_commands(path: Path) -> Result | Model:
    """A whole result with its corrections, or the bare commands of any other file."""
    if model_format(path) == "json" and "contour" in read_document(path):
        return reopen(path)
    return read_model(path)


def reference_model(path: Path) -> Model:
    opened = open_commands(path)
    return opened if isinstance(opened, Model) else opened.model


def references_for(names: Sequence[str], place: Place, ending: str | None = None) -> dict[str, Path]:
    """The reference of each name that has one: the namesake whose folders agree best with its own."""
    files = command_files(place, ending)
    if Path(place).is_file():
        if len({_parts(name)[0] for name in names}) > 1:
            raise UsageError(
                f"One reference ({place}) cannot belong to {len(names)} recordings. Give a folder of them."
            )
        return dict.fromkeys(names, Path(place))
    namesakes = defaultdict(list)
    for name in files:
        namesakes[_parts(name)[0]].append(name)
    paired = {}
    for name in names:
        # "joint/anna/story" goes with "anna/story" or "story", but never with "bert/story".
        fitting = [
            other
            for other in namesakes[_parts(name)[0]]
            if all(ours == theirs for ours, theirs in zip(_parts(name), _parts(other), strict=False))
        ]
        agreement = [min(len(_parts(name)), len(_parts(other))) for other in fitting]
        if fitting and agreement.count(max(agreement)) == 1:
            paired[name] = files[fitting[agreement.index(max(agreement))]]
    if not paired:
        raise InputError(
            f"no file here is the one reference of a recording such as '{names[0]}'",
            "Name them NAME.PAC, NAME.TextGrid or NAME.json, in the same subfolders as the recordings; "
            "or give their ending, as in --reference-ending .expert.json.",
            place,
        )
    return paired


def unpaired(names: Sequence[str], references: dict[str, Path]) -> list[str]:
    """The warning about recordings that have no reference, if there are any."""
    lacking = [name for name in names if name not in references]
    listed = first_few(lacking, 5)
    return [f"The detection rate leaves out {len(lacking)} without one reference: {listed}."] if lacking else []


def _parts(name: str) -> tuple[str, ...]:
    """The file's name, then its folders from the inside out."""
    return PurePosixPath(folded(name)).parts[::-1]
