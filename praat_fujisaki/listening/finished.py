"""A test's items from finished sounds, and a table of their conditions."""

from __future__ import annotations

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path, PurePosixPath
from typing import NamedTuple

import parselmouth

from praat_fujisaki.batch.discovery import folded
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, first_few, naming, unknown_name
from praat_fujisaki.core.numbers import number
from praat_fujisaki.formats.folders import files_under
from praat_fujisaki.formats.sources import kind_of, read_source
from praat_fujisaki.listening.items import Item, Material, Version, condition_of, plain_stem
from praat_fujisaki.render.resynthesis import mono
from praat_fujisaki.stimuli.rendering import SUFFIX
from praat_fujisaki.study.file_table import file_rows

_ITEM, _PRACTICE, _EXPECTED = "item", "practice", "expected"
_ALWAYS_FACTORS = ("condition", "step", "value")
_NO = ("", "no", "n", "0", "false")
_PLAIN_NUMBER = re.compile(r"[-+\N{MINUS SIGN}]?[\d.,]+(?:[eE][-+]?\d+)?")
_LONGEST_SOUND = 120.0  # seconds

_Cells = Mapping[str, str]


class _Listed(NamedTuple):
    path: Path
    cells: _Cells

    @property
    def item(self) -> str:
        return self.cells.get(_ITEM) or self.cells.get("recording") or "sounds"

    @property
    def is_practice(self) -> bool:
        return self.cells.get(_PRACTICE, "").lower() not in _NO


def finished(places: Sequence[Path], tables: Sequence[Path], factors: Sequence[str] = ()) -> Material:
    """The sounds that the tables list, from the files and folders in `places`. None may be missing."""
    for place in places:
        if not place.exists():
            raise InputError("there is no such file or folder", "Check the name.", place)
    files = [path for place in places for path in (files_under(place) if place.is_dir() else [place])]
    sounds = list(dict.fromkeys(path for path in files if kind_of(path) == "audio"))
    listed = [
        _Listed(_sound_named(name, sounds, table, line), _with_known_headings(cells))
        for table in tables
        for line, name, cells in file_rows(table)
    ]
    tested = [each for each in listed if not each.is_practice]
    if not tested:
        raise InputError("this table lists no sound for the test", "Give each sound a row.", tables[0])
    columns = list(dict.fromkeys(name for each in listed for name in each.cells))
    for name in set(factors) - set(columns):
        raise unknown_name("column", name, columns)
    chosen = tuple(factors or _factors_among(columns, tested))
    numeric = {name for name in columns if all(_is_number(each.cells[name]) for each in listed if name in each.cells)}
    versions = defaultdict(list)
    warnings = [doubt for name in (_ITEM, *chosen) for doubt in _doubts(name, tested)]
    for each in listed:
        row = {name: number(cell) if name in numeric - {_ITEM} else cell for name, cell in each.cells.items()}
        levels = {name: row[name] for name in chosen if name in row}
        sound, notes = _read(each.path)
        label = plain_stem(each.path.name.removesuffix(SUFFIX).removesuffix(each.path.suffix))
        condition = condition_of(levels) or "(none)"
        version = Version(
            label, condition, sound, {"source": each.path.name, **row}, levels, None, each.cells.get(_EXPECTED)
        )
        versions[each.item, each.is_practice].append(version)
        warnings += [f"{each.path.name}: {note.removeprefix(f'{each.path.name}: ')}" for note in notes]
    if others := sorted(path.name for path in set(sounds) - {each.path for each in listed}):
        warnings.append(f"These sounds are in no table, and so not in the test: {first_few(others, 8)}.")
    return Material([Item(name, own, is_practice) for (name, is_practice), own in versions.items()], chosen, warnings)


def _with_known_headings(cells: _Cells) -> _Cells:
    """And without the cells that R or a spreadsheet wrote for a missing value."""
    known = (_ITEM, "recording", _PRACTICE, _EXPECTED, *_ALWAYS_FACTORS)
    filled = {name: cell for name, cell in cells.items() if cell not in ("NA", "#N/A")}
    return {name.lower() if name.lower() in known else name: cell for name, cell in filled.items()}


def _sound_named(name: str, sounds: Sequence[Path], table: Path, line: int) -> Path:
    """The name may lack its extension or its folders, or have those of another computer."""
    wanted = PurePosixPath(folded(name.replace("\\", "/"))).parts[::-1]
    found = defaultdict(list)
    for path in sounds:
        if wanted[:1] in ((folded(path.name),), (folded(path.stem),)):
            folders = zip(wanted[1:], path.absolute().parts[-2::-1], strict=False)
            found[sum(ours == folded(theirs) for ours, theirs in folders)].append(path)
    if not found:
        raise InputError(
            f"there is no sound '{name}'", "Correct the name, or give the folder that holds it.", table, line
        )
    if len(best := found[max(found)]) > 1:
        remedy = "Give its folder and its extension too, as in anna/001.wav."
        raise InputError(f"'{name}' could be {' or '.join(map(str, best[:3]))}", remedy, table, line)
    return best[0]


def _factors_among(columns: Sequence[str], listed: Sequence[_Listed]) -> list[str]:
    """The columns that tell an item's versions apart, less those that only repeat what the others tell."""

    def cells(names: Sequence[str]) -> int:
        return len({tuple(each.cells.get(name) for name in names) for each in listed})

    if "holds" in columns:  # The table is one of ours.
        return [name for name in columns if name in ("value", "condition") or name.endswith("_value")] or ["holds"]
    varied = [name for name in columns if name not in (_ITEM, "recording", _PRACTICE, _EXPECTED) and cells([name]) > 1]
    items = len({each.item for each in listed})
    within = [name for name in varied if len({(each.item, each.cells.get(name)) for each in listed}) > items] or varied
    factors = [name for name in within if name in _ALWAYS_FACTORS or cells([name]) <= len(listed) / 2] or within
    # Numbers give curves, so names go first; and of two numbers the later one, which is often a measurement.
    is_text = {name: not all(_is_number(each.cells.get(name, "0")) for each in listed) for name in factors}
    for name in sorted(factors, key=is_text.__getitem__)[::-1]:
        others = [other for other in factors if other != name]
        if others and cells(others) == cells(factors):
            factors = others
    return factors


def _doubts(column: str, listed: Sequence[_Listed]) -> Iterator[str]:
    """Slips of typing that would change the design."""
    cells = list(dict.fromkeys(each.cells[column] for each in listed if column in each.cells))
    words = [cell for cell in cells if not _is_number(cell)]
    if column != _ITEM and 0 < len(words) <= len(cells) / 2:
        yield f"The column '{column}' has numbers, but also '{words[0]}', so its levels are names and get no curve."
    spellings: dict[str, str] = {}
    for word in words:
        if (first := spellings.setdefault(unicodedata.normalize("NFKC", word).casefold().rstrip("."), word)) != word:
            yield f"The column '{column}' has both '{first}' and '{word}', which count as two."


def _is_number(cell: str) -> bool:
    try:
        return bool(_PLAIN_NUMBER.fullmatch(cell)) and math.isfinite(number(cell))
    except ValueError:
        return False


def _read(path: Path) -> tuple[parselmouth.Sound, Sequence[str]]:
    with naming(path):
        audio = read_source(path)
        if isinstance(audio, Contour) or audio.end - audio.start > _LONGEST_SOUND:
            raise InputError(f"this is no sound of at most {_LONGEST_SOUND:g} s", "Give each stimulus its own file.")
        sound = audio.part(audio.start, audio.end)
    return sound if sound.n_channels <= 2 else mono(sound), audio.warnings
