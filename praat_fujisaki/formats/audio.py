"""Recordings, read a part at a time.

Files go through libsndfile, which reads more formats than Praat and does not delay MP3. FFmpeg reads phone
formats and videos, and Praat the rest.
"""

from __future__ import annotations

import io
import re
import tempfile
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.media import CONVERT, MediaSound, NotMedia
from praat_fujisaki.formats.praat_objects import class_of, read_object

if TYPE_CHECKING:
    import parselmouth

_LOWEST_RATE = 2000
_BLOCK = 4096
# libsndfile's log gives the size that a header claims for the samples, and the size that the file has room for.
_SHORT_DATA = re.compile(r"^\s*(?:data|SSND|Data Size|riff|Riff size)\s*: (\d+) \(should be (\d+)\)", re.MULTILINE)
_UNKNOWN_SIZES = range(0x7FFF0000, 0x80000001), range(0xFFFF0000, 0x100000000)  # Written by recorders that stream.


@dataclass(frozen=True, eq=False)
class Samples:
    """An `Audio` whose `fetch(first, last)` gives those samples, one row per channel."""

    fetch: Callable[[int, int], Floats]
    count: int
    channels: int
    rate: float
    start: float = 0.0
    channel: int | None = None
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if self.count == 0:
            raise InputError("the sound is empty: it has no samples", "Record or export it again.")
        if not self.rate >= _LOWEST_RATE:
            cause = f"its sampling rate of {self.rate:g} Hz is too low for speech"
            raise InputError(cause, f"Use a recording of at least {_LOWEST_RATE} samples a second.")
        if self.channel is not None and self.channel > self.channels:
            cause = f"there is no channel {self.channel}: the sound has only {self.channels}"
            raise InputError(cause, "Choose a channel that exists, or leave out --channel.")
        limits.check_duration(self.count / self.rate)

    @property
    def end(self) -> float:
        return self.start + self.count / self.rate

    def part(self, start: float, end: float) -> parselmouth.Sound:
        import parselmouth

        first = min(round((max(start, self.start) - self.start) * self.rate), self.count - 1)
        last = max(round((min(end, self.end) - self.start) * self.rate), first + 1)
        values = self.fetch(first, last)
        if self.channel is not None:
            values = values[self.channel - 1 : self.channel]
        values = np.ascontiguousarray(values, dtype=float)
        return parselmouth.Sound(values, sampling_frequency=self.rate, start_time=self.start + first / self.rate)


def from_sound(sound: Any, channel: int | None, warnings: tuple[str, ...] = ()) -> Samples:
    values = sound.values
    start = sound.x1 - sound.dx / 2
    start = sound.xmin if abs(start - sound.xmin) < 1e-9 else start
    rate = round(sound.sampling_frequency, 6)
    return Samples(partial(_slice, values), values.shape[1], values.shape[0], rate, start, channel, warnings)


def from_array(samples: np.ndarray, rate: float, channel: int | None) -> Samples:
    """Channels may be rows or columns. Integers are scaled to the range -1 to 1."""
    values = np.atleast_2d(samples)
    if values.shape[0] > values.shape[1] > 0:
        values = values.T
    if values.dtype.kind in "iu":
        full = 2.0 ** (8 * values.itemsize - 1)
        values = values / full - (values.dtype.kind == "u")
    return Samples(partial(_slice, values), values.shape[1], values.shape[0], float(rate), 0.0, channel)


def read_audio(path: Path, channel: int | None) -> Samples:
    import soundfile

    head = limits.check_file(path)
    try:
        with _opened(path) as file:
            rate, channels, count, is_mp3 = file.samplerate, file.channels, file.frames, file.format == "MP3"
            is_cut = _header_promises_more(file.extra_info, head, count)
            if count < 2**62:  # libsndfile's way to say that it does not know the length.
                limits.check_duration(count / rate)
            is_seekable = not is_mp3 and _reaches_end(file)
    except soundfile.SoundFileError:
        return _read_by_others(path, channel)
    fetch: Callable[[int, int], Floats] = partial(_read_frames, path.absolute())
    if not is_seekable:
        fetch = decoded = _Decoded(_SequentialSound(path.absolute()))
        is_exact = not is_mp3 or b"Xing" in head or b"Info" in head  # Without such a tag, the length is an estimate.
        is_cut, count = is_cut or (is_exact and decoded.count < count - _BLOCK), decoded.count
    notes = []
    if is_cut:
        notes.append(f"the file is cut off (truncated); only its first {count / rate:.2f} s are there. Copy it again.")
    if is_mp3:
        notes.append(
            "programs disagree on when an MP3 starts; Praat plays it up to 0.07 s later than it is read here. "
            "Convert it to WAV before you label it."
        )
    return Samples(fetch, count, channels, rate, 0.0, channel, tuple(f"{path.name}: {note}" for note in notes))


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    """Given an open file, libsndfile neither judges by the suffix nor fails on letters outside the code page."""
    import soundfile

    with _MendedFile(path) as raw:
        raw.name = ""  # soundfile would take "a.raw" for a file without a header.
        with soundfile.SoundFile(raw) as file:
            yield file


class _MendedFile(io.FileIO):
    """A recorder that is stopped short leaves 0 as the size of a WAV's samples. This reads it as "up to the end"."""

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        head = self.read(1024)
        self.seek(0)
        at = head.find(b"data") + 4
        is_unfinished = head.startswith(b"RIFF") and re.match(rb"\0{4}(?!LIST|id3 )[\0-\xff]", head[at:])
        self.mended = range(at, at + 4) if is_unfinished else range(0)

    def readinto(self, buffer: Any) -> int:
        at, count = self.tell(), super().readinto(buffer) or 0
        for index in range(max(at, self.mended.start), min(at + count, self.mended.stop)):
            buffer[index - at : index - at + 1] = b"\xff"
        return count


def _header_promises_more(log: str, head: bytes, count: int) -> bool:
    if head.startswith(b"NIST") and (stated := re.search(rb"sample_count -i (\d+)", head)):
        return int(stated[1]) > 2 * count or count < int(stated[1]) < 2 * count  # Some count both channels.
    if "lacks an end-of-stream" in log or "without an End-Of-Stream" in log:
        return True
    sizes = [(int(claimed), int(present)) for claimed, present in _SHORT_DATA.findall(log)]
    return any(a > b + 16 and not any(a in unknown for unknown in _UNKNOWN_SIZES) for a, b in sizes)


def _reaches_end(file: Any) -> bool:
    try:
        file.seek(max(0, file.frames - 16))
        return len(file.read(16)) == min(16, file.frames)
    except RuntimeError:
        return False


def _slice(values: Floats, first: int, last: int) -> Floats:
    return values[:, first:last]


def _read_frames(path: Path, first: int, last: int) -> Floats:
    import soundfile

    try:
        with _opened(path) as file:
            file.seek(first)
            values = file.read(last - first, always_2d=True)
    except OSError as error:
        raise limits.unreadable(path, error) from None
    except soundfile.SoundFileError:
        values = np.zeros((0, 1))
    if len(values) < last - first:
        raise InputError("the sound is damaged: a part of it cannot be decoded", "Copy or export it again.", path)
    return values.T


class _SequentialSound:
    """A file that libsndfile reads from start to end only."""

    def __init__(self, path: Path) -> None:
        self.path, self.rate, self.channels = path, 0, 0

    def blocks(self) -> Iterator[np.ndarray]:
        import soundfile

        with _opened(self.path) as file:
            self.rate, self.channels = file.samplerate, file.channels
            file.seekable = lambda: False  # Else soundfile seeks after every read, which restarts the MP3 decoder.
            with suppress(soundfile.SoundFileError):  # What came before the damage is kept.
                while len(block := file.read(_BLOCK, dtype="float32", always_2d=True)):
                    yield block


class _Decoded:
    """A file in which seeking is slow, inexact or impossible, decoded once into a temporary file."""

    def __init__(self, sound: _SequentialSound | MediaSound) -> None:
        self.sound, self.count = sound, 0
        self.store = tempfile.TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, self.store.close)
        for block in sound.blocks():
            self.store.write(block.tobytes())
            self.count += len(block)
            limits.check_duration(self.count / sound.rate)
        self.channels = sound.channels

    def __call__(self, first: int, last: int) -> Floats:
        self.store.seek(4 * self.channels * first)
        data = self.store.read(4 * self.channels * (last - first))
        return np.frombuffer(data, dtype=np.float32).reshape(-1, self.channels).T.astype(float)

    def __reduce__(self) -> tuple[type[_Decoded], tuple[_SequentialSound | MediaSound]]:
        return _Decoded, (self.sound,)


def _read_by_others(path: Path, channel: int | None) -> Samples:
    try:
        thing, warnings = read_object(path)
    except InputError:
        thing = None
    if class_of(thing) == "Sound":
        return from_sound(thing, channel, warnings)
    sound = MediaSound(path.absolute())
    try:
        decoded = _Decoded(sound)
    except NotMedia:
        cause = "this is not a sound or pitch file of a known kind, or it is damaged or cut off"
        raise InputError(cause, f"Check that it is the right file and that it plays. {CONVERT}") from None
    notes = tuple(f"{path.name}: {note}" for note in sound.notes)
    return Samples(decoded, decoded.count, sound.channels, sound.rate, 0.0, channel, notes)
