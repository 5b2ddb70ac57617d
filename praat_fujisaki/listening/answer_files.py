"""Find and open the files that hold answers, from Praat or a browser, loose or in an archive."""

from __future__ import annotations

import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath

from praat_fujisaki.core.errors import InputError, naming
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.folders import files_under, is_hidden
from praat_fujisaki.formats.limits import MEGABYTE
from praat_fujisaki.listening.answers import Session
from praat_fujisaki.listening.browser_answers import MARK, browser_sessions
from praat_fujisaki.listening.design import Design
from praat_fujisaki.listening.praat_answers import SAVE_IT, read_praat_sessions

_ARCHIVES = (".zip", ".jrzip")
_HEAD = 4096  # bytes
_LARGEST_MEMBER = 200 * MEGABYTE
_GIVE = f"Give the file that the browser saved, or JATOS's export of the result data. Or: {SAVE_IT}"


def sessions_in(places: Sequence[Path], design: Design, inbox: Path) -> Iterator[Session | InputError]:
    """In a folder, what is no file of answers is passed over; but not in `inbox`, which is meant for them alone."""
    found: dict[Path, tuple[Path, bool]] = {}
    for place in places:
        for path in files_under(place) if place.is_dir() else [place]:
            is_meant = not place.is_dir() or (path.parent.resolve() == inbox.resolve() and not _is_clutter(path))
            found.setdefault(path.resolve(), (path, is_meant))
    for path, is_meant in found.values():
        try:
            if not path.is_file():
                raise InputError("there is no such file", "Check the name.", path)
            read = _in_archive(path, design) if path.suffix.lower() in _ARCHIVES else _in_file(path, str(path), design)
            sessions = list(read)
            if not sessions and (is_meant or _is_named_as_answers(path)):
                raise InputError("this is not a ResultsMFC file, and holds no answers from a browser", _GIVE, path)
            yield from sessions
        except InputError as error:
            yield error


def _is_clutter(path: Path) -> bool:
    return path.name.lower() in ("desktop.ini", "thumbs.db", "metadata.json")


def _is_named_as_answers(path: Path) -> bool:
    name = path.name.lower()
    return name.endswith((".resultsmfc", ".jrzip")) or (name.startswith("answers-") and name.endswith(".json"))


def _in_file(path: Path, source: str, design: Design) -> Iterator[Session | InputError]:
    with path.open("rb") as file:
        head = file.read(_HEAD).replace(b"\0", b"")
    with naming(source):
        if b"ResultsMFC" in head[:120]:
            yield from read_praat_sessions(path, source)
        elif f'"{MARK}"'.encode() in head and path.suffix.lower() != ".csv":
            yield from browser_sessions(read_text(path)[0], source, design)


def _in_archive(path: Path, design: Design) -> Iterator[Session | InputError]:
    """Each member is copied out under a name of our making, never to the place that the archive gives."""
    try:
        with zipfile.ZipFile(path) as archive, tempfile.TemporaryDirectory() as folder:
            for member in archive.infolist():
                name = PurePosixPath(member.filename.replace("\\", "/")).name
                if member.is_dir() or is_hidden(name):
                    continue
                source = f"{path}/{member.filename}"
                if member.file_size > _LARGEST_MEMBER:
                    yield InputError("this is too large for a file of answers", "Take it out of the archive.", source)
                    continue
                copy = Path(folder, "".join("_" if sign in ':*?"<>|' else sign for sign in name))
                copy.write_bytes(archive.read(member))
                try:
                    yield from _in_file(copy, source, design)
                except InputError as error:
                    yield error
    except (zipfile.BadZipFile, RuntimeError, NotImplementedError, EOFError, zlib.error) as error:
        raise InputError(f"this archive cannot be opened ({error})", "Unpack it, or export it again.", path) from None
