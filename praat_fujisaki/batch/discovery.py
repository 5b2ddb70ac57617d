"""Find the recordings in files and folders, pair them with TextGrids, and give each a result name of its own."""

from __future__ import annotations

import os
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path, PurePosixPath

from praat_fujisaki.batch.leftovers import notes_on, notes_on_transcripts
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats.annotation_files import annotations_beside, preferred, transcripts_beside
from praat_fujisaki.formats.folders import is_hidden
from praat_fujisaki.formats.sources import is_media, kind_of

_OUTPUT_MARK = ".fujisaki-output"


@dataclass(frozen=True)
class Input:
    """One recording. `name` is its place among the results, such as "anna/story", and belongs to it alone."""

    path: Path
    name: str
    textgrid: Path | None = None


def find_inputs(
    paths: Iterable[Place], textgrid: Place | None = None, *, problems: list[InputError] | None = None
) -> list[Input]:
    """The recordings in `paths` and their subfolders, each once, in the order of their names.

    `textgrid` is the TextGrid of a single input, or a folder to look in before looking beside each input. A missing
    file or an empty folder raises `InputError`, or is added to `problems` if that list is given.
    """
    found: dict[Path, tuple[Path, Input]] = {}
    for root in map(Path, paths):
        try:
            for item in _inputs_in(root, problems):
                found.setdefault(located(item.path), (root, item))
        except InputError as error:
            _report(error, problems)
    inputs = _with_textgrids(_named_apart(found), None if textgrid is None else Path(textgrid))
    grids = {located(item.textgrid) for item in inputs if item.textgrid and item.textgrid != item.path}
    inputs = [item for item in inputs if located(item.path) not in grids]  # As from `fit take1.*`.
    return sorted(_unique(inputs), key=lambda item: (folded(item.name), item.name))


def passed_over(paths: Iterable[Place], inputs: Sequence[Input], *, with_text: bool = True) -> list[str]:
    """Warnings about the recordings and annotations that are not used, in the folders or beside the files named."""
    used = {located(path) for item in inputs for path in (item.path, item.textgrid) if path is not None}
    beside = {path: item for item in inputs for path in transcripts_beside(item.path) if located(path) not in used}
    used.update(map(located, beside))
    files = [path for root in map(Path, paths) if root.is_dir() for path in _walk(root, [])]
    unused = [path for path in dict.fromkeys(files) if located(path) not in used]
    notes = notes_on(unused, {item.path.with_suffix("") for item in inputs}, with_text=with_text)
    if with_text:
        notes += notes_on_transcripts((path, item.path, item.textgrid is not None) for path, item in beside.items())
    return notes


def folded(name: str) -> str:
    """One spelling for all names that some file system takes to be the same."""
    return unicodedata.normalize("NFC", unicodedata.normalize("NFD", name).casefold())


def located(path: Path) -> Path:
    """An absolute path. Two links to one file stay two recordings."""
    return Path(os.path.realpath(path.parent), path.name)


def other_names(name: str, hint: str) -> Iterator[str]:
    """Result names to try when `name` is taken."""
    yield f"{name}_{hint}"
    yield from (f"{name}_{hint}_{number}" for number in count(2))


def _report(error: InputError, problems: list[InputError] | None) -> None:
    if problems is None:
        raise error
    problems.append(error)


def _inputs_in(root: Path, problems: list[InputError] | None) -> list[Input]:
    if not root.exists():
        raise InputError("there is no such file or folder", "Check the name.", root)
    if not root.is_dir():
        return [Input(root, root.stem)]
    paths = [path for path in _walk(root, problems) if kind_of(path) in ("audio", "pitch")]
    sounds = {path.with_suffix("") for path in paths if kind_of(path) == "audio" and not is_media(path)}
    paths = [path for path in paths if not (is_media(path) and path.with_suffix("") in sounds)]
    if not paths:
        raise InputError(
            "this folder and its subfolders hold no recordings",
            "Choose a folder with audio, video, Pitch, PitchTier or .f0_ascii files; give tables of F0 by name.",
            root,
        )
    return [Input(path, (path.parent.relative_to(root) / path.stem).as_posix()) for path in paths]


def _passed_over(name: str) -> bool:
    """Hidden files, and our own outputs."""
    return is_hidden(name) or "fujisaki" in name.lower().split(".")[1:]


def _walk(root: Path, problems: list[InputError] | None) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        cause = f"this folder cannot be read ({error.strerror})"
        _report(InputError(cause, "Check its permissions.", error.filename), problems)

    seen: set[str] = set()
    for folder, subfolders, names in os.walk(root, onerror=unreadable, followlinks=True):
        real = os.path.realpath(folder)
        if real in seen or (seen and _OUTPUT_MARK in names):  # A link that leads back, or stimuli that we made.
            subfolders.clear()
            continue
        seen.add(real)
        subfolders[:] = sorted(name for name in subfolders if not _passed_over(name))
        yield from (Path(folder, name) for name in sorted(names) if not _passed_over(name))


def _named_apart(found: dict[Path, tuple[Path, Input]]) -> list[Input]:
    """If inputs from different places share a name, mirror those places among the results too."""
    homes = defaultdict(set)
    for path, (_, item) in found.items():
        homes[folded(item.name)].add(folded(str(path.parent)))
    inputs = [item for _, item in found.values()]
    if all(len(folders) == 1 for folders in homes.values()):
        return inputs
    tops = [Path(os.path.realpath(root.parent if root == item.path else root)) for root, item in found.values()]
    shared = len(os.path.commonprefix([top.parts for top in tops]))  # type: ignore[type-var]
    return [
        replace(item, name=PurePosixPath(*top.parts[max(shared, 1) :], item.name).as_posix())
        for top, item in zip(tops, inputs, strict=True)
    ]


def _unique(inputs: Sequence[Input]) -> list[Input]:
    """Of `take.wav` and `take.Pitch`, the sound keeps the name `take` and the other becomes `take_Pitch`."""
    taken = {folded(item.name) for item in inputs}
    used = set()
    named = []
    for item in sorted(inputs, key=lambda item: (kind_of(item.path) != "audio", item.path.suffix != ".wav", item.path)):
        name = item.name
        if folded(name) in used:
            name = next(other for other in other_names(name, item.path.suffix[1:]) if folded(other) not in taken)
        taken.add(folded(name))
        used.add(folded(name))
        named.append(replace(item, name=name))
    return named


def _with_textgrids(inputs: list[Input], given: Path | None) -> list[Input]:
    if given is not None and not given.is_dir():
        if not given.exists():
            raise InputError("there is no such TextGrid or folder", "Check the name after --textgrid.", given)
        if len(inputs) > 1:
            raise UsageError(
                f"One TextGrid ({given}) cannot belong to {len(inputs)} recordings. "
                "Give --textgrid the folder that holds their TextGrids."
            )
        return [replace(item, textgrid=given) for item in inputs]
    apart = {} if given is None else _by_stem(preferred(_walk(given, None)))
    if given is not None and not apart:
        raise InputError("this folder holds no TextGrids", "Check the folder, or leave it out.", given)
    namesakes = _by_stem(item.path for item in inputs)
    paired = []
    for item in inputs:
        stem = folded(item.path.stem)
        rivals = namesakes[stem]
        named = apart.get(stem, []) + apart.get(folded(item.path.name), [])
        grids = _matching(item.path, named, rivals) or annotations_beside(item.path)
        paired.append(replace(item, textgrid=_best_spelt(item.path, grids, rivals)))
    return paired


def _by_stem(paths: Iterable[Path]) -> dict[str, list[Path]]:
    groups = defaultdict(list)
    for path in paths:
        groups[folded(path.stem)].append(path)
    return groups


def _matching(path: Path, grids: list[Path], rivals: list[Path]) -> list[Path]:
    """The namesake grids whose folders agree best with the recording's, unless they suit another one as well."""
    if not grids:
        return []
    scores = [_agreement(path, grid) for grid in grids]
    best = [grid for grid, score in zip(grids, scores, strict=True) if score == max(scores)]
    contested = any(rival.parent != path.parent and _agreement(rival, best[0]) >= max(scores) for rival in rivals)
    return [] if contested or len({grid.parent for grid in best}) > 1 else best


def _agreement(path: Path, grid: Path) -> tuple[int, int]:
    """How many folder names the two paths share: first at their ends, then anywhere."""
    ours, theirs = (folded(os.path.abspath(each.parent)).split(os.sep)[::-1] for each in (path, grid))
    return len(os.path.commonprefix([ours, theirs])), len(set(ours) & set(theirs))


def _best_spelt(path: Path, grids: list[Path], rivals: list[Path]) -> Path | None:
    """Where `A.wav` and `a.wav` lie side by side, each takes only the grid that is spelt like it."""
    claimed = {rival.stem for rival in rivals if rival.parent == path.parent}
    exact = [grid for grid in grids if grid.stem in (path.stem, path.name)]
    return next(iter(exact or [grid for grid in grids if grid.stem not in claimed]), None)
