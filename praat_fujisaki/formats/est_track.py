"""Tracks of the Edinburgh Speech Tools, which REAPER and Festival write, as text or binary."""

from __future__ import annotations

import re
from pathlib import Path

import numpy as np

from praat_fujisaki.core import numbers
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.encodings import peek, read_text
from praat_fujisaki.formats.f0_columns import choose_columns, interpret
from praat_fujisaki.formats.f0_points import contour_from_points

_END = "EST_Header_End"
_AGAIN = "Write or copy the track again."


def is_est(head: bytes) -> bool:
    return peek(head).lstrip().startswith("EST_File")


def read_est_track(path: Path, settings: Settings) -> Contour:
    """Each frame has a time, usually a voicing flag, and one value per channel."""
    head = limits.check_file(path, limits.TEXT_BYTES)
    is_binary = re.search(r"DataType\s+binary", peek(head))
    text = path.read_bytes().decode("latin-1") if is_binary else read_text(path)[0]
    top, _, rest = text.partition(_END)
    body = rest.partition("\n")[2]
    header = dict(re.findall(r"^\s*(\w+)[ \t]+(\S+)", top, re.MULTILINE))
    if header.get("EST_File", "").lower() != "track":
        raise InputError("this EST file is not a track", "Give a track of F0.")
    if not all(header.get(name, "").isdecimal() for name in ("NumFrames", "NumChannels")) or _END not in text:
        raise InputError("the header of this EST track is damaged", _AGAIN)
    count, channels = int(header["NumFrames"]), int(header["NumChannels"])
    has_flags = "true" in (header.get("BreaksPresent"), header.get("VoicingEnabled"))
    width = 1 + has_flags + channels
    if header.get("DataType") == "binary2":
        frames = _reaper_frames(body.encode("latin-1"), count, channels, has_flags)
    elif is_binary:
        frames = _floats(body.encode("latin-1"), ">f4" if header.get("ByteOrder") == "10" else "<f4", count, width)
    else:
        frames = _text_frames(body, count, width, top.count("\n") + 2)
    names = [header.get(f"Channel_{index}", "") for index in range(channels)]
    headings = ["time", *(["voiced"] if has_flags else []), *(re.sub(r"^track_?\d+$", "", name) for name in names)]
    columns = choose_columns(headings, range(width), settings)
    # Binary times have seven digits, which would set frames a hair off the 10 ms grid.
    times, values = np.round(frames[:, columns.time], 6), frames[:, columns.f0]
    seconds, hertz, said = interpret(columns, times, values, frames[:, columns.voicing or 0], settings)
    is_plain = channels == 1 and settings.f0_unit is None and names[0].lower() in ("", "f0", "track0")
    return contour_from_points(seconds, hertz, warnings=() if is_plain else said)


def _reaper_frames(data: bytes, count: int, channels: int, has_flags: bool) -> Floats:
    """REAPER writes all times, then all flags as bytes, then all values."""
    values_at = (4 + has_flags) * count
    times, values = _floats(data, "<f4", count, 1), _floats(data[values_at:], "<f4", count, channels)
    flags = [np.frombuffer(data[4 * count : values_at], dtype=np.uint8)] if has_flags else []
    return np.column_stack([times, *flags, values])


def _floats(data: bytes, form: str, count: int, width: int) -> Floats:
    if not 0 < 4 * count * width <= len(data):
        raise InputError(f"the track is empty or cut off: it announces {count} frames", _AGAIN)
    return np.frombuffer(data, dtype=form, count=count * width).astype(float).reshape(count, width)


def _text_frames(body: str, count: int, width: int, first_line: int) -> Floats:
    rows = []
    for line, row in enumerate(body.split("\n"), first_line):
        if cells := row.split():
            try:
                rows.append(np.array([numbers.number(cell) for cell in cells[:width]]).reshape(width))
            except ValueError:
                raise InputError(f"expected {width} numbers, but found '{row[:40]}'", _AGAIN, line=line) from None
    if not 0 < count <= len(rows):
        raise InputError(f"the track is empty or cut off: it has {len(rows)} of {count} frames", _AGAIN)
    return np.array(rows)
