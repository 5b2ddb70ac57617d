"""Which files say when something was said, which of them goes with a recording, and which reader each needs."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from praat_fujisaki.formats.encodings import peek, read_text

if TYPE_CHECKING:
    from praat_fujisaki.core.grid import Grid
    from praat_fujisaki.formats.timed_text.cues import Cue, Source

# Of several with a recording's name, the first is used: what people correct, then what tells most.
_SUFFIXES = (
    "textgrid eaf par exb cha json jsonl ctm csv label labels wrd words lab mlf rec "
    "trs stm srt vtt ass ssa tsv tab txt phn"
)
_RANKS = {f".{suffix}": rank for rank, suffix in enumerate(_SUFFIXES.split())}
_CERTAIN = (".textgrid", ".eaf", ".par", ".exb", ".cha", ".ctm", ".trs", ".stm", ".srt", ".vtt")
_PLAIN = (".txt", ".lab")
_UNREADABLE = ".doc .docx .odt .rtf .pdf .flextext .antx .xra .rttm .collection .flk .exs .tei .lrc .sbv .ttml .trn"
_NAME_ENDING = re.compile(r"(?:\.[\w-]{2,8}|[-_ ](?:transcript\w*|annot\w*|p?align\w*|words|text))$")
_HEAD_BYTES = 8192


def is_annotation(path: Path) -> bool:
    """Whether a file holds labels with times. Where a suffix has other uses too, as .txt has, the content decides."""
    suffix = path.suffix.lower()
    if suffix in _CERTAIN or suffix not in _RANKS:
        return suffix in _CERTAIN
    head = _head(path)
    return _is_textgrid(head) or _reader(path, head) is not None


def preferred(paths: Iterable[Path]) -> list[Path]:
    """The annotations among `paths`, the best kind first."""
    return sorted(filter(is_annotation, paths), key=lambda path: _RANKS[path.suffix.lower()])


def annotations_beside(recording: Path, folder: Path | None = None) -> list[Path]:
    """Those named as the recording is, in any letter case or Unicode form, the best first.

    They are looked for in `folder`, by default the recording's own. Whisper may leave the sound's suffix in the name.
    """
    names = (_folded(recording.stem), _folded(recording.name))
    found = preferred(path for path in namesakes(recording, folder) if _folded(path.stem) in names)
    return sorted(found, key=lambda path: path.stem not in (recording.stem, recording.name))


def transcripts_beside(recording: Path) -> list[Path]:
    """Every file that looks like the recording's transcript, whether or not it can be read or paired."""
    return [path for path in namesakes(recording) if path != recording and looks_like_transcript(path)]


def is_plain_text_of(recording: Path, path: Path) -> bool:
    """Whether a transcript without times is named so that the aligner takes it."""
    return path.suffix.lower() in _PLAIN and _folded(path.stem) == _folded(recording.stem)


def looks_like_transcript(path: Path) -> bool:
    suffix = path.suffix.lower()
    if suffix in _UNREADABLE.split() or is_annotation(path):
        return True
    if suffix in _PLAIN:
        head = _head(path)
        return sum(map(str.isalpha, head)) > sum(map(str.isdigit, head)) and "ooTextFile" not in head
    return suffix in (".json", ".xml") and re.search(r"(?i)word|transcri|segment|levels", _head(path)) is not None


def read_timed_text(path: Path, recording: Path | None, end: float) -> Grid | None:
    """The tiers of another program's file; None if it is a TextGrid, or of no known kind."""
    head = _head(path)
    read = None if _is_textgrid(head) else _reader(path, head)
    if read is None:
        return None
    from praat_fujisaki.formats.timed_text.cues import Source, grid_of

    text, warnings = read_text(path)
    grid = grid_of(read(Source(text, path, recording, end)), end)
    return replace(grid, warnings=warnings + tuple(f"{path.name}: {warning}" for warning in grid.warnings))


def _reader(path: Path, head: str) -> Callable[[Source], list[Cue]] | None:
    from praat_fujisaki.formats.timed_text import (
        chat,
        json_labels,
        label_lines,
        label_table,
        partitur,
        subtitles,
        timelines,
    )

    by_suffix = {".ctm": label_lines.read_ctm, ".stm": label_lines.read_stm}
    if path.suffix.lower() in by_suffix:
        return by_suffix[path.suffix.lower()]
    kinds = (json_labels, timelines, chat, partitur, subtitles, label_table, label_lines)
    return next((kind.read for kind in kinds if kind.looks_like(head)), None)


def _is_textgrid(head: str) -> bool:
    start = head[:200]
    return "TextGrid" in start and any(mark in start for mark in ("ooTextFile", "ooBinaryFile", "Praat chronological"))


def _head(path: Path) -> str:
    try:
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            return re.sub(r"\r+\n?", "\n", peek(file.read(_HEAD_BYTES)))
    except OSError:
        return ""


def namesakes(recording: Path, folder: Path | None = None) -> list[Path]:
    """The files whose name is the recording's, or that with an ending as in take.en.vtt or take_transcript.txt."""
    place = recording.parent if folder is None else folder
    try:
        status = place.stat()
        names = _names_in(place.absolute(), status.st_mtime_ns, status.st_size).get(_folded(recording.stem), [])
    except OSError:
        names = []
    usual = f"{recording.stem}.TextGrid"  # A coarse clock may not show that the folder has just changed.
    paths = (place / name for name in (names if _folded(usual) in map(_folded, names) else [*names, usual]))
    return [path for path in paths if path.is_file()]


@lru_cache(maxsize=8)
def _names_in(folder: Path, *_state: int) -> dict[str, list[str]]:
    """Listed once for each state of the folder, or a corpus would take quadratic time."""
    names: dict[str, list[str]] = {}
    for name in sorted(os.listdir(folder)):
        stem = _folded(Path(name).stem)
        if "fujisaki" not in stem.split(".")[1:]:
            for key in {stem, _NAME_ENDING.sub("", stem)}:
                names.setdefault(key, []).append(name)
    return names


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
