"""Where the recording and the text of a result are now, and whether they are still those that it was made from."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Any

from praat_fujisaki.formats.folders import is_hidden
from praat_fujisaki.formats.result_json import table_in
from praat_fujisaki.results.digests import file_digest, sound_digest

Document = Mapping[str, Any]


@dataclass(frozen=True)
class Whereabouts:
    """`recording` holds what was fitted. If none does, `replacement` is the file that has taken its place.

    `text` is the file that the words came from, whatever it says now.
    """

    recording: Path | None = None
    replacement: Path | None = None
    text: Path | None = None
    text_has_changed: bool = False


def stored_digest(document: Document, key: str = "input") -> str | None:
    """Of the file "input" or "text" at the time of the fit. Up to 0.2.0, only a run of `fit` stored one."""
    fingerprint = table_in(table_in(document, "provenance"), "fingerprint")
    found = fingerprint.get("input") if key == "input" else None
    found = found or table_in(document, key).get("digest") or (fingerprint.get("textgrid") if key == "text" else None)
    return found if isinstance(found, str) else None


def stored_path(document: Document, key: str = "input") -> PureWindowsPath | None:
    """As it was on the machine that made the result. This class splits at either kind of slash."""
    path = table_in(document, key).get("path")
    return PureWindowsPath(path) if path and isinstance(path, str) else None


def holds_recording(path: Path, document: Document) -> bool:
    """Whether the file has the content that the result was made from."""
    if _has_same_bytes(path, document, "input"):
        return True
    samples = table_in(document, "input").get("samples")
    channel = table_in(document, "settings").get("channel")
    return bool(samples) and isinstance(channel, int | None) and sound_digest(path, channel) == samples


def places(document: Document, folder: Path, key: str = "input") -> list[Path]:
    """Where a result in `folder` says that the file lies: in the project as it is now, and last where it was."""
    entry = table_in(document, key)
    if stored_path(document, key) is None:
        return []
    relative = entry.get("relative_path")
    # Up to 0.2.0, the path counted from the top of the results, not from a result's subfolder.
    bases = [folder] if "digest" in entry else [folder, *_tops(document, folder)]
    within = [os.path.abspath(os.path.join(base, relative)) for base in bases if isinstance(relative, str)]
    return [Path(path) for path in [*within, entry["path"]]]


def mirrored(folders: tuple[str, ...], recording_folders: tuple[str, ...]) -> int:
    """How many of a result's innermost folders bear the names of its recording's."""
    return len(os.path.commonprefix([folders[::-1], recording_folders[::-1]]))


def in_place(document: Document, folder: Path) -> Whereabouts:
    """What lies in the recording's place. In a copy of a project, that is the copy's file and not the original's."""
    known = places(document, folder)
    there = next(filter(os.path.isfile, known[:-1] or known), None)
    if there is not None and holds_recording(there, document):
        return Whereabouts(there)
    return Whereabouts(replacement=there)


def locate(document: Document, folder: Path) -> Whereabouts:
    """The inputs of one result, which lies in `folder`."""
    found = in_place(document, folder)
    return with_text(found if found.recording else Search().further(found, document, folder), document, folder)


def with_text(found: Whereabouts, document: Document, folder: Path) -> Whereabouts:
    """The same with the text's file. Beside a replaced recording, that tells of the new take, and is left alone."""
    text, recording = stored_path(document, "text"), stored_path(document)
    if text is None or found.replacement is not None:
        return found
    candidates = places(document, folder, "text")
    if found.recording and recording and (text.parent, text.stem) == (recording.parent, recording.stem):
        # Under the old name, there may now lie the text of another recording.
        unchanged = [path for path in candidates if _has_same_bytes(path, document, "text")]
        candidates = [found.recording.with_suffix(text.suffix), *unchanged]
    path = next(filter(os.path.isfile, candidates), None)
    has_changed = path is not None and not _has_same_bytes(path, document, "text")
    return Whereabouts(found.recording, None, path, has_changed)


class Search:
    """Looks for recordings that have left their places. Each folder is listed once, however many are sought."""

    def __init__(self) -> None:
        self._by_size: dict[Path, dict[int, list[Path]]] = {}
        self._by_digest: dict[tuple[Path, int], dict[str | None, list[Path]]] = {}
        self._renamed: dict[Path, list[Path]] = {}

    def further(self, found: Whereabouts, document: Document, folder: Path, taken: Container[Path] = ()) -> Whereabouts:
        """Look for a recording that is not in its place. A file that is `taken` by another result comes last."""
        known = places(document, folder)
        if not known:
            return found
        homes = [path.parent for path in known] if found.replacement is None else [found.replacement.parent]
        spare = None
        for home in dict.fromkeys(homes):
            for path in self._candidates(document, folder, home):
                if holds_recording(path, document):
                    if path not in taken:
                        return Whereabouts(path)
                    spare = spare or path
            if spare is not None and found.replacement is None:
                return Whereabouts(spare)
        return Whereabouts(replacement=found.replacement or next(filter(os.path.isfile, known), None))

    def _candidates(self, document: Document, folder: Path, home: Path) -> Iterator[Path]:
        """In `home`, in a folder that it was renamed to, beside the result, or in `home` under another name."""
        name = PureWindowsPath(document["input"]["path"]).name
        homes = [home, *self._renamed_to(home)] if home.is_absolute() else []
        yield from filter(os.path.isfile, (each / name for each in [*homes, Path(os.path.abspath(folder))]))
        size, content = table_in(document, "input").get("bytes"), stored_digest(document)
        if homes and content is not None and isinstance(size, int):
            yield from self._files_of_size(home, size).get(content, [])

    def _renamed_to(self, home: Path) -> list[Path]:
        """The folders that `home` would have become if one name in its path had changed."""
        if home not in self._renamed:
            self._renamed[home] = []
            top = next((path for path in (home, *home.parents) if os.path.isdir(path)), home)
            if top != home and top != top.parent:
                tail = home.relative_to(top).parts[1:]
                folders = (Path(entry.path, *tail) for entry in _entries(top))
                self._renamed[home] = list(filter(os.path.isdir, folders))
        return self._renamed[home]

    def _files_of_size(self, home: Path, size: int) -> dict[str | None, list[Path]]:
        if home not in self._by_size:
            self._by_size[home] = defaultdict(list)
            for entry in _entries(home):
                with suppress(OSError):
                    self._by_size[home][entry.stat().st_size].append(Path(entry.path))
        if (home, size) not in self._by_digest:
            self._by_digest[home, size] = defaultdict(list)
            for path in self._by_size[home][size]:
                self._by_digest[home, size][file_digest(path)].append(path)
        return self._by_digest[home, size]


def _tops(document: Document, folder: Path) -> list[Path]:
    """The folders above the result that can be the top of its results folder."""
    recording, folder = stored_path(document), Path(os.path.abspath(folder))
    return list(folder.parents)[: mirrored(folder.parts, recording.parent.parts)] if recording else []


def _has_same_bytes(path: Path, document: Document, key: str) -> bool:
    try:
        if path.stat().st_size != table_in(document, key).get("bytes"):
            return False
    except OSError:
        return False
    content = stored_digest(document, key)
    return content is None or file_digest(path) == content


def _entries(folder: Path) -> list[os.DirEntry[str]]:
    try:
        with os.scandir(folder) as entries:
            return sorted((entry for entry in entries if not is_hidden(entry.name)), key=lambda entry: entry.name)
    except OSError:
        return []
