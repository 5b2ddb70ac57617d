"""Plain transcripts: a text file for one recording, a folder of those, a table of file and text, or a prompt list."""

from __future__ import annotations

import csv
import os
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from praat_fujisaki.core.errors import InputError, TextChoice
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.annotation_files import is_annotation, is_plain_text_of, namesakes
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.sources import kind_of
from praat_fujisaki.formats.workbook import is_workbook, read_sheets

_SUFFIXES = (".txt", ".lab")
_TEXT_HEADINGS = "text transcript transcription sentence utterance prompt orthography words"
_NAME_HEADINGS = "file filename path recording audio sound wav name id item"
_FESTIVAL_ROW = re.compile(r'\(\s*(\S+)\s+"(.*)"\s*\)')
_CODED_ROW = re.compile(r"(\S*\d\S*?|\S+\.[A-Za-z]{3,4})[.):]?\s+(\S.*)")

Rows = dict[tuple[str, ...], list[str]]  # The texts under each name, which is cut into its letters and numbers.


class Transcript(NamedTuple):
    """If it `is_list`, each line is a prompt that may or may not be in the recording."""

    text: str
    path: Path | None = None
    warnings: tuple[str, ...] = ()
    is_list: bool = False


def transcript_of(
    recording: Path | None, name: str, given: str | None, encoding: str = "", label: str | None = None
) -> Transcript | None:
    """What `given` holds for the recording, or else the text file beside it. `name` stands in for a missing path.

    For an item of a session, a table's row for its `label` goes before the recording's.
    Raises `InputError` if `given` has nothing for it, and `TextChoice` if `given` is not there.
    """
    if given is not None and not os.path.exists(given):
        raise TextChoice("there is no such file or folder", "Check the name after --transcript.", given)
    if given is not None and not os.path.isdir(given):
        return _from_shared_file(Path(given), recording or Path(f"{name}.wav"), encoding, label)
    path = transcript_file(recording, name, given)
    if path is None and given is not None:
        raise InputError(f"this folder has no file {name}.txt", "Add one, or check the names.", given)
    if path is None:
        return None
    text, warnings = read_text(path, legacy=encoding)
    return Transcript(text, path, warnings) if given is not None or _is_prose(text) else None


def transcript_file(recording: Path | None, name: str, folder: str | None) -> Path | None:
    """The text file of the recording's name in `folder` or its subfolders, or else beside it."""
    found = _texts_in(Path(folder)).get(_folded(name), []) if folder else []
    if recording is None:
        return found[0] if found else None
    agreements = [_shared_folders(path, recording) for path in found]
    best = [path for path, agreement in zip(found, agreements, strict=True) if agreement == max(agreements)]
    if len({path.parent for path in best}) != 1:
        best = [path for path in _namesakes_beside(recording) if not is_annotation(path)]
    return min(best, key=lambda path: (path.stem != name, path.suffix.lower() != ".txt"), default=None)


def _namesakes_beside(recording: Path) -> list[Path]:
    """A coarse clock may not show that the folder has just changed, so the usual name is tried too."""
    paths = (recording.with_suffix(".txt"), *namesakes(recording))
    return [path for path in paths if path != recording and is_plain_text_of(recording, path) and path.is_file()]


def _shared_folders(first: Path, second: Path) -> int:
    folders = [_folded(os.path.abspath(path.parent)).split(os.sep)[::-1] for path in (first, second)]
    return len(os.path.commonprefix(folders))  # type: ignore[arg-type]


def _texts_in(folder: Path) -> dict[str, list[Path]]:
    try:
        places = [folder, *(Path(at, each) for at, inner, _ in os.walk(folder) for each in inner)]
        states = tuple((place, place.stat().st_mtime_ns, place.stat().st_size) for place in places)
        return _listed(states, os.getcwd())
    except OSError:
        return {}


@lru_cache(maxsize=8)
def _listed(states: tuple[tuple[Path, int, int], ...], _working_folder: str) -> dict[str, list[Path]]:
    """Listed once for each state of the folders, or a large corpus would take quadratic time."""
    files: dict[str, list[Path]] = {}
    for folder, *_ in states:
        for name in sorted(os.listdir(folder), reverse=True):
            if name.lower().endswith(_SUFFIXES):
                files.setdefault(_folded(name[:-4]), []).append(folder / name)
    return files


def _is_prose(text: str) -> bool:
    """A table of F0 may have the same name. A few numerals are a transcript, though."""
    words = text[:5000].split()
    numbers = sum(bool(re.fullmatch(r"[-+\d.,;eE]+|--undefined--|(?i:nan?)", word)) for word in words)
    return bool(words) and (len(words) < 20 or numbers < 0.8 * len(words))


def _from_shared_file(path: Path, recording: Path, encoding: str, label: str | None) -> Transcript:
    status = path.stat()
    text, warnings, rows = _read_shared(path.absolute(), encoding, status.st_mtime_ns, status.st_size)
    if _folded(path.stem) == _folded(recording.stem) and path.suffix.lower() in _SUFFIXES:
        return Transcript(text, path, warnings)
    texts = _rows_for(recording.with_suffix("") / f"{label}.wav", rows) if label else []
    texts = texts or _rows_for(recording, rows)
    if texts:
        return Transcript("\n".join(texts), path, warnings, is_list=len(texts) > 1)
    if rows and not all(len(name) == 1 and name[0].isdigit() for name in rows):
        raise InputError(
            f"it has no text for {label or recording.stem}", "Give it a row with that name and the text.", path
        )
    lines = "\n".join(text for texts in rows.values() for text in texts) or text
    return Transcript(lines, path, warnings, is_list="\n" in lines.strip())


def _rows_for(recording: Path, rows: Rows) -> list[str]:
    """Under its own name, with as many of its folders as the table gives; or else under a code within its name."""
    folders = recording.absolute().parts[1:-1]
    for depth in range(len(folders), -1, -1):
        if texts := rows.get(_parts("/".join([*folders[len(folders) - depth :], recording.stem]))):
            return list(dict.fromkeys(texts))
    own = _parts(recording.stem)
    endings = [text for name, texts in rows.items() if name[-len(own) :] == own for text in texts]
    for length in range(len(own) - 1, 0, -1):
        codes = dict.fromkeys(own[at : at + length] for at in range(len(own) - length + 1))
        endings = endings or [text for code in codes for text in rows.get(code, ())]
    return list(dict.fromkeys(endings))


@lru_cache(maxsize=4)
def _read_shared(path: Path, encoding: str, *_state: int) -> tuple[str, tuple[str, ...], Rows]:
    if is_workbook(limits.check_file(path)):
        cells = [row for row in next(iter(read_sheets(path).values()), []) if any(row)]
        return "\n".join(map(" ".join, cells)), (), _named_rows(cells)
    text, warnings = read_text(path, legacy=encoding)
    lines = [line for line in text.splitlines() if line.strip() and not line.lower().startswith("sep=")]
    return text, warnings, _named_rows(_cells(lines, is_csv=path.suffix.lower() == ".csv"))


def _cells(lines: Sequence[str], *, is_csv: bool) -> list[list[str]]:
    """None if the lines are sentences and nothing else."""
    if festival := [list(match.groups()) for line in lines if (match := _FESTIVAL_ROW.fullmatch(line.strip()))]:
        return festival
    for sign in "\t|;,":
        firsts = [line.partition(sign)[0].strip() for line in lines if sign in line]
        has_names = (
            is_csv or sign in "\t|" or all(re.fullmatch(r"\S*[\d_./]\S*", first) for first in firsts[1:] or firsts)
        )
        if firsts and len(firsts) >= 0.9 * len(lines) and has_names:
            rows = list(
                csv.reader(
                    lines,
                    delimiter=sign,
                    quoting=csv.QUOTE_MINIMAL if sign in ";," else csv.QUOTE_NONE,
                    skipinitialspace=True,
                )
            )
            width = max(len(rows[0]) if _headings(rows[0]) else min(map(len, rows)), 2)
            return [[*row[: width - 1], f"{sign} ".join(row[width - 1 :])] for row in rows]  # An unquoted comma.
    found = [match for line in lines if (match := _CODED_ROW.fullmatch(line.strip()))]
    return [list(match.groups()) for match in found] if len(lines) > 1 and len(found) >= 0.9 * len(lines) else []


def _headings(row: Iterable[str]) -> tuple[int | None, int | None] | None:
    """The columns of the names and of the texts, if this is a row of headings."""
    cells = [re.sub(r"[\W_]", "", cell.lower()) for cell in row]
    name, text = (
        next((cells.index(heading) for heading in headings.split() if heading in cells), None)
        for headings in (_NAME_HEADINGS, _TEXT_HEADINGS)
    )
    return None if name is None and text is None else (name, text)


def _named_rows(cells: list[list[str]]) -> Rows:
    """Without headings, the text is the column with most words, and the name the first of the others."""
    headings = _headings(cells[0]) if cells else None
    name, text = headings or (None, None)
    cells = cells[1:] if headings else cells
    lengths: Counter[int] = Counter()
    for row in cells:
        lengths.update({n: 100 * cell.count(" ") + n for n, cell in enumerate(row) if n != name})
    if text is None:
        text = max(lengths, key=lengths.__getitem__, default=0)
    if name is None:
        name = int(text == 0)
    rows: Rows = {}
    for number, row in enumerate(cells, 1):
        if len(row) > text and row[text].strip():
            rows.setdefault(_parts(row[name] if len(row) > name else str(number)), []).append(row[text].strip())
    return rows


def _parts(name: str) -> tuple[str, ...]:
    """So that "Anna_07.wav" and "anna 7" are one name."""
    name = name.strip().strip('"')
    name = name.removesuffix(PureWindowsPath(name).suffix) if kind_of(name) else name
    return tuple(part.lstrip("0") or "0" for part in re.findall(r"\d+|[^\W\d_]+", _folded(name)))


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
