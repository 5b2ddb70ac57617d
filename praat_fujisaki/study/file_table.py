"""A table of files with their speakers or their factors, as text or in a workbook."""

from __future__ import annotations

import csv
import io
import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path, PurePosixPath

from praat_fujisaki.batch.discovery import Input, folded
from praat_fujisaki.core.errors import InputError, UsageError, first_few
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.sources import kind_of
from praat_fujisaki.formats.workbook import is_workbook, read_sheets

# Headings are compared in lower case, without spaces and signs. Those that come first are preferred.
_FILE_HEADINGS = (
    r"(audio|sound|wav)?file(name|id|path)?|datei(name)?|archivo|arquivo|fichier",
    "recording(name|id)?",
    "name|path|audio|sound|wav|stimulus|utt(erance)?(id)?",
)
_SPEAKER_HEADINGS = (
    "(speaker|spkr?|talker|sprecher(in)?|hablante|falante|locutor|locuteur)(id|name|code|label|no|nr|number)?",
    "(participant|subject|subj|informant|consultant|vp|proband)(id|name|code|no|nr|number)?",
)
_OTHER_HEADING = re.compile("age|gender|sex|group|condition|language|dialect|duration|date|text|sentence|alter|edad")
_WHOLE_NUMBER = re.compile(r"0*([0-9]+?)(?:\.0)?")

_Rows = list[tuple[int, list[str]]]
_Parts = tuple[str, ...]
_Cells = dict[str, str]
_Entry = tuple[int, str, _Cells]


def speaker_finder(path: Path, inputs: Sequence[Input]) -> Callable[[Input], str | None]:
    """A function from any of `inputs` to its speaker in the table, or None if it is not listed."""
    find = _finder(path, [(line, file, {"speaker": speaker}) for line, file, speaker in _speakers(path)], inputs)
    return lambda item: (find(item) or {}).get("speaker")


def factor_finder(path: Path, inputs: Sequence[Input]) -> Callable[[Input], _Cells | None]:
    """The same for all the cells of its row that hold something, by their headings."""
    return _finder(path, file_rows(_not_ours(path)), inputs)


def _finder(path: Path, entries: Sequence[_Entry], inputs: Sequence[Input]) -> Callable[[Input], _Cells | None]:
    own_names = {_parts(item.path.name)[-1] for item in inputs}
    shortened = defaultdict(list)
    for name in sorted(own_names):
        shortened[_as_excel_shows(name)].append(name)
    by_name: dict[str, dict[_Parts, _Cells]] = defaultdict(dict)
    for line, file, cells in entries:
        parts = _parts(file)
        meant = shortened[_as_excel_shows(parts[-1])]
        if parts[-1] not in own_names and not re.match("0[0-9]", parts[-1]) and meant:
            if len(meant) > 1:
                cause = f"'{file}' could be {' or '.join(meant)}: a spreadsheet may have dropped its leading zeros"
                raise InputError(cause, f"Write the names with their extension, as in {meant[0]}.wav.", path, line)
            parts = (*parts[:-1], meant[0])
        if (earlier := by_name[parts[-1]].setdefault(parts, cells)) != cells:
            factor = next(name for name in earlier | cells if earlier.get(name) != cells.get(name))
            what = "speakers" if factor == "speaker" else f"levels of {factor}"
            raise InputError(
                f"'{file}' is listed with two {what}, '{earlier.get(factor, '')}' and '{cells.get(factor, '')}'",
                "Keep one row, or give each file's folder and extension too, as in anna/001.wav.",
                path,
                line,
            )

    def find(item: Input) -> _Cells | None:
        """The row whose path ends most like the recording's; it may come from another machine."""
        own = _parts(os.path.abspath(item.path))
        agreeing: dict[int, list[_Cells]] = defaultdict(list)
        for parts, cells in by_name[own[-1]].items():
            shared = len(os.path.commonprefix([own[::-1], parts[::-1]]))
            if shared >= min(len(parts), len(_parts(item.name))):
                agreeing[shared].append(cells)
        best = agreeing[max(agreeing, default=0)]
        return dict(best[0]) if best and all(cells == best[0] for cells in best) else None

    return find


def _as_excel_shows(name: str) -> str:
    number = _WHOLE_NUMBER.fullmatch(name)
    return number[1] if number else name


def _parts(file: str) -> _Parts:
    """A file's folders and its name less the extension, however the table spells them."""
    path = PurePosixPath(file.replace("\\", "/"))
    return PurePosixPath(folded(str(path.with_suffix("") if kind_of(Path(path.name)) else path))).parts or ("",)


def file_rows(path: Path) -> list[_Entry]:
    """(line, file, cells), from the first table that has a column of files and another one."""
    for rows in _readings(path):
        for index, (line, headings) in enumerate(rows):
            file = _column(headings, _FILE_HEADINGS)
            names = {i: unicodedata.normalize("NFC", name) for i, name in enumerate(headings) if name and i != file}
            if file is None or not names:
                continue
            if (speaker := _column(headings, _SPEAKER_HEADINGS)) is not None:
                names[speaker] = "speaker"
            if twice := [name for name in names.values() if list(names.values()).count(name) > 1]:
                raise InputError(f"two columns are headed '{twice[0]}'", "Rename or remove one.", path, line)
            entries = []
            for number, row in rows[index + 1 :]:
                if any(row[len(headings) :]):
                    remedy = "Put a cell that holds the separator in quotes, or give each column a heading."
                    raise InputError("this row has more cells than there are headings", remedy, path, number)
                if len(row) > file and row[file] and row != headings:
                    cells = {names[i]: cell for i, cell in enumerate(row) if cell and i in names}
                    entries.append((number, row[file], {k: unicodedata.normalize("NFC", v) for k, v in cells.items()}))
            return entries
    remedy = "Head the column of file names 'file', and each other column with the name of its factor."
    raise InputError("this table has no column 'file' with factors beside it", remedy, path)


def _speakers(path: Path) -> list[tuple[int, str, str]]:
    """(line, file, speaker), from the columns of those names or, without a header, from the only two."""
    readings = _readings(_not_ours(path))
    for rows in readings:
        for index, (_, cells) in enumerate(rows):
            file, speaker = _column(cells, _FILE_HEADINGS), _column(cells, _SPEAKER_HEADINGS)
            if file is not None and speaker is not None:
                full = [(n, row) for n, row in rows[index + 1 :] if len(row) > max(file, speaker) and row != cells]
                return [(line, row[file], row[speaker]) for line, row in full if row[file] and row[speaker]]
    for rows in readings:
        filled = [(line, [cell for cell in cells if cell]) for line, cells in rows]
        if max((len(cells) for _, cells in filled), default=0) == 2:
            pairs = [(line, cells[0], cells[1]) for line, cells in filled if len(cells) == 2]
            for line, first, second in pairs[:3]:  # A title may stand above the header.
                if _column([first], _FILE_HEADINGS) is not None or _OTHER_HEADING.fullmatch(second.lower()):
                    raise _no_columns(path, [first, second], line)
            return pairs
    raise _no_columns(path, [], None)


def _no_columns(path: Path, headings: Sequence[str], line: int | None) -> InputError:
    found = f", only {first_few([repr(heading) for heading in headings], 8)}" if headings else ""
    cause = f"this table has no columns 'file' and 'speaker'{found}"
    return InputError(cause, "Head the column of file names 'file', and that of the speakers 'speaker'.", path, line)


def _column(cells: Sequence[str], patterns: Sequence[str]) -> int | None:
    headings = [re.sub(r"[\W_]", "", cell.lower()) for cell in cells]
    return next((i for pattern in patterns for i, name in enumerate(headings) if re.fullmatch(pattern, name)), None)


def _not_ours(path: Path) -> Path:
    if path.name.lower().endswith(".fujisaki.csv"):
        raise UsageError(f"{path}: new tables would replace this one. Save it under another name, and give that.")
    return path


def _readings(path: Path) -> list[_Rows]:
    """Each sheet of a workbook, or a text split at each separator that it may use."""
    if is_workbook(limits.check_file(path)):
        return [list(enumerate(rows, 1)) for rows in read_sheets(path).values()]
    text = read_text(path)[0]
    return [_cells(text, separator) for separator in "\t;,| "]


def _cells(text: str, separator: str) -> _Rows:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        return [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
    except csv.Error:
        return []
