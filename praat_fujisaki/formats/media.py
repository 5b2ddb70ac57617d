"""The sound of a phone recording or a video, decoded by FFmpeg through PyAV."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats import limits

# By naming the formats, a playlist cannot make FFmpeg open other files or addresses.
_FORMATS = "mov,matroska,asf,amr,aac,avi,mpeg,mpegts,ogg,flv,ac3,eac3,wv,ape,caf,wav,mxf,dv,dss"
_WITHOUT_START = ("aac", "asf", "amr", "ac3", "eac3")  # These do not record the encoder's delay.
_GAP = 0.015  # Seconds. Time stamps are rounded by less than this.
CONVERT = "Convert it to WAV, for instance with Audacity or ffmpeg."


class NotMedia(Exception):
    """FFmpeg does not know this kind of file."""


class MediaSound:
    """A file's first sound track. `notes` is complete once `blocks` has been read to its end."""

    def __init__(self, path: Path) -> None:
        self.path, self.rate, self.channels = path, 0, 0
        self.notes: list[str] = []
        self._is_trimmed = False

    def blocks(self) -> Iterator[NDArray[np.float32]]:
        """Samples with one column per channel, on the time line that a player shows."""
        av = _library()
        # Before version 19, PyAV refuses tags that are not in UTF-8, unless it is told otherwise.
        lenient = {"metadata_errors": "ignore"} if int(av.__version__.split(".")[0]) < 19 else {}
        with self.path.open("rb") as file:
            try:
                container = av.open(file, options={"format_whitelist": _FORMATS}, **lenient)
            except (av.FFmpegError, OSError):
                raise NotMedia from None
            with container:
                yield from self._on_time_line(av, container)

    def _on_time_line(self, av: Any, container: Any) -> Iterator[NDArray[np.float32]]:
        if not container.streams.audio:
            raise InputError("this video has no sound track", "Give the recording that holds the sound.")
        stream = container.streams.audio[0]
        if container.format.name in ("wav", "caf") and stream.codec_context.name.startswith("pcm"):
            raise NotMedia  # libsndfile has refused it as damaged, which FFmpeg would not tell.
        if len(container.streams.audio) > 1:
            self.notes.append(f"it has {len(container.streams.audio)} sound tracks, of which the first was read.")
        origin = picture = _start_of_picture(av, container)
        count, filled = 0, 0
        for time, block in self._decoded(av, container, stream):
            origin = time if origin is None or (count == 0 and time < origin - _GAP) else origin
            missing = round((time - origin) * self.rate) - count
            if missing > (_GAP * self.rate if count else 0):
                limits.check_duration(time - origin)
                for done in range(0, missing, self.rate):
                    yield np.zeros((min(self.rate, missing - done), self.channels), dtype=np.float32)
                count, filled = count + missing, filled + missing
            yield block
            count += len(block)
        if not count:
            raise InputError("its sound cannot be decoded: it is damaged, empty or protected", CONVERT)
        # AAC always begins with a delay. In a video, whatever is left of it is part of the time line.
        keeps_delay = stream.codec_context.name == "aac" and picture is None and not self._is_trimmed
        if keeps_delay or container.format.name in _WITHOUT_START:
            self.notes.append(
                "the file does not say when the sound starts, and programs disagree by up to 0.1 s. "
                "Convert it to WAV before you label it."
            )
        if filled > _GAP * self.rate:
            self.notes.append(
                f"the sound starts after the picture or has gaps; {filled / self.rate:.2f} s of silence were put in "
                "to keep its times."
            )
        if container.duration and count / self.rate < _announced(av, container, stream) - 0.25:
            self.notes.append(f"the file is cut off (truncated); only its first {count / self.rate:.2f} s are there.")

    def _decoded(self, av: Any, container: Any, stream: Any) -> Iterator[tuple[float, NDArray[np.float32]]]:
        """Each frame's time and samples. FFmpeg has already cut off the encoder's delay where the file states it."""
        resampler, expected = None, 0.0
        for frame, first_packet in _frames(av, container, stream):
            if resampler is None:
                self._is_trimmed = (frame.time or 0) > first_packet
                self.rate, self.channels = frame.sample_rate, len(frame.layout.channels)
                resampler = av.AudioResampler(format="flt", layout=frame.layout, rate=self.rate)
            if (frame.sample_rate, len(frame.layout.channels)) != (self.rate, self.channels):
                raise InputError("its sampling rate or number of channels changes midway", CONVERT)
            time = expected if frame.time is None else frame.time
            for converted in resampler.resample(frame):
                block = converted.to_ndarray().reshape(-1, self.channels)
                yield time, block
                time = expected = time + len(block) / self.rate


def _frames(av: Any, container: Any, stream: Any) -> Iterator[tuple[Any, float]]:
    """Each frame, with the time of the file's first packet.

    A damaged packet leaves a gap, and a damaged file ends early; the caller tells the user of both.
    """
    first = None
    try:
        for packet in container.demux(stream):
            if first is None:
                first = float((packet.pts or 0) * stream.time_base)
            try:
                yield from ((frame, first) for frame in packet.decode())
            except av.FFmpegError:
                continue
    except av.FFmpegError:
        return


def _start_of_picture(av: Any, container: Any) -> float | None:
    films = [each for each in container.streams.video if not each.disposition & av.stream.Disposition.attached_pic]
    return min((float(each.start_time * each.time_base) for each in films if each.start_time is not None), default=None)


def _announced(av: Any, container: Any, stream: Any) -> float:
    """The length that the file states for its sound, in seconds; 0 where it gives only an estimate."""
    if container.format.name in _WITHOUT_START:
        return 0.0
    if stream.duration:
        return float(stream.duration * stream.time_base)
    return 0.0 if container.streams.video else container.duration / av.time_base


def _library() -> Any:
    try:
        import av
    except ImportError:
        raise InputError("the library that reads this format (PyAV) is not installed", CONVERT) from None
    return av
