"""Knowing a file by its content, without reading it again while the file system shows it to be untouched."""

from __future__ import annotations

import hashlib
import json
import os
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

import numpy as np

from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.core.result import Audio
from praat_fujisaki.formats.atomic import write_text

_INDEX = ".fujisaki-index"
_DIGITS = 24
_BLOCK_BYTES, _BLOCK_SECONDS = 1 << 20, 60.0
_SETTLED = 2.0  # Within so many seconds of being written, a file can change again and keep its time (on FAT).
_WORTH_AN_INDEX = 20_000_000  # Fewer bytes are read in no time.

# By absolute path: the file's signature when it was read, and its digests by kind.
_known: dict[str, tuple[list[int], dict[str, str]]] = {}


def digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest()[:_DIGITS]


def file_digest(path: Path | None) -> str | None:
    """None for no file, and for one that cannot be read: its reader will say why."""
    if path is None or not os.path.isfile(path):
        return None
    return _remembered(path, "bytes", lambda: _of_bytes(path))


def sound_digest(path: Path, channel: int | None, opened: Audio | None = None) -> str | None:
    """Of the samples alone, which stay the same when a tag is edited. None if the file holds no sound."""
    return _remembered(path, f"channel {channel}", lambda: _of_samples(opened or _audio(path, channel)))


def load_index(folder: Path) -> None:
    """Take over what earlier commands have learned of the inputs of the results in `folder`."""
    with suppress(OSError, ValueError, TypeError, AttributeError):
        for path, (signature, digests) in json.loads((folder / _INDEX).read_bytes()).items():
            _known.setdefault(path, (list(signature), dict(digests)))


def save_index(folder: Path, paths: Iterable[Path]) -> None:
    """Keep what is known of these files. The index only saves time, so a folder that is read-only does without."""
    known = {key: _known[key] for key in map(os.path.abspath, paths) if key in _known}
    if sum(signature[0] for signature, _ in known.values()) < _WORTH_AN_INDEX:
        return
    text, index = json.dumps(known, sort_keys=True), folder / _INDEX
    with suppress(OSError, FujisakiError):
        if not index.is_file() or index.read_bytes() != text.encode():
            write_text(index, text)


def _remembered(path: Path, kind: str, compute: Callable[[], str]) -> str | None:
    key = os.path.abspath(path)
    try:
        status = os.stat(key)
        # Takes of one length that came out of one archive differ only in the last two.
        signature = [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]
        digests = _known[key][1] if key in _known and _known[key][0] == signature else {}
        if kind not in digests:
            is_settled = abs(time.time() - status.st_mtime) > _SETTLED
            digests = digests | {kind: compute()}
            if is_settled:
                _known[key] = (signature, digests)
    except (OSError, FujisakiError):
        return None
    return digests[kind]


def _of_bytes(path: Path) -> str:
    checksum = hashlib.sha256()
    with path.open("rb") as file:
        while block := file.read(_BLOCK_BYTES):
            checksum.update(block)
    return checksum.hexdigest()[:_DIGITS]


def _audio(path: Path, channel: int | None) -> Audio:
    from praat_fujisaki.formats.audio import read_audio

    return read_audio(path, channel)


def _of_samples(audio: Audio) -> str:
    checksum = hashlib.sha256(f"{audio.rate:g}".encode())
    count = max(round((audio.end - audio.start) / _BLOCK_SECONDS), 1)
    edges = np.linspace(audio.start, audio.end, count + 1).tolist()
    for start, end in zip(edges, edges[1:], strict=False):
        checksum.update(audio.part(start, end).values.astype("<f4").tobytes())
    return checksum.hexdigest()[:_DIGITS]
