"""Whatever can be fitted, as an `Audio` or a `Contour`. A file is judged by its content before its name."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, UsageError, naming
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place
from praat_fujisaki.formats import audio, limits, pitch_objects
from praat_fujisaki.formats.annotation_files import annotations_beside, is_annotation
from praat_fujisaki.formats.encodings import peek, read_text
from praat_fujisaki.formats.est_track import is_est, read_est_track
from praat_fujisaki.formats.f0_ascii import read_f0_ascii
from praat_fujisaki.formats.f0_points import contour_from_points
from praat_fujisaki.formats.f0_table import parse_f0_table
from praat_fujisaki.formats.praat_objects import BINARY_MARK, class_of, read_object
from praat_fujisaki.formats.workbook import is_workbook, read_sheets

# Praat cannot open these. Beside a WAV of the same name, one is taken to be the original of that WAV.
_MEDIA = "m4a m4b aac wma amr 3ga 3gp 3g2 weba webm mka mkv mp4 m4v mov qt avi wmv mpg mpeg mts m2ts flv ogv mxf ac3 wv"
_SUFFIXES = {
    "audio": f"wav wave flac aif aiff aifc au snd nist sph caf mp2 mp3 ogg oga opus w64 rf64 bwf nsp sound {_MEDIA}",
    "pitch": "pitch pitchtier f0_ascii",
    "table": "csv tsv txt tab table f0 est xlsx xls ods",
    "textgrid": "textgrid eaf",
}
_KINDS = {f".{suffix}": kind for kind, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_TEXT_CLASS = re.compile(r'"ooTextFile[^"]*"[^"]*"(\w+)|"Praat chronological (TextGrid)')
_INPUTS = "Give a sound, a Pitch, a PitchTier, an .f0_ascii file or a table of time and F0."


def kind_of(path: Place) -> str | None:
    """One of "audio", "pitch", "table" and "textgrid", or None; by the suffix alone."""
    return _KINDS.get(Path(path).suffix.lower())


def is_media(path: Path) -> bool:
    """Whether the suffix is that of a video or a phone's recording."""
    return path.suffix[1:].lower() in _MEDIA.split()


def praat_class(path: Path) -> str | None:
    """The class of the object in a Praat text or binary file; None for any other file."""
    head = limits.check_file(path)
    if head.startswith(BINARY_MARK):
        match = re.match(rb".(\w+)", head[len(BINARY_MARK) :], re.DOTALL)
        return match[1].decode() if match else None
    found = _TEXT_CLASS.search(peek(head)[:200])
    return found[1] or found[2] if found else None


def read_source(source: Any, settings: Settings | None = None, *, channel: int | None = None) -> Audio | Contour:
    """Read a path, a parselmouth Sound, Pitch or PitchTier, `(samples, rate)` or `(times, hertz)`.

    Of `settings`, the channel and the choices for a table count.
    """
    settings = settings or Settings(channel=channel)
    channel = settings.channel
    if isinstance(source, str | os.PathLike):
        with naming(source):
            return _from_file(Path(source), settings)
    if isinstance(source, Contour):
        return source
    if isinstance(source, audio.Samples):
        return source if channel is None else replace(source, channel=channel)
    if isinstance(source, tuple | list) and len(source) == 2:
        return _from_pair(*source, channel=channel)
    if hasattr(source, "class_name"):
        return _from_object(source, channel)
    raise UsageError(
        f"A {class_of(source)} cannot be fitted. Give a path, a parselmouth Sound, Pitch or PitchTier, "
        "(samples, rate) or (times, hertz)."
    )


def _from_file(path: Path, settings: Settings) -> Audio | Contour:
    head, held, channel = limits.check_file(path), praat_class(path), settings.channel
    if held not in (None, "Sound", "Pitch", "PitchTier"):
        raise _wrong_class(held)
    if held == "Sound" or head.startswith(BINARY_MARK):
        thing, warnings = read_object(path)
        return audio.from_sound(thing, channel, warnings) if held == "Sound" else _from_object(thing, channel)
    if is_workbook(head):
        return _from_workbook(path, settings)
    if is_est(head):
        return read_est_track(path, settings)
    suffix = path.suffix.lower()
    if held is None and suffix == ".f0_ascii":
        return read_f0_ascii(path)
    if held is None and kind_of(path) not in ("table", "pitch") and not _is_text(head):
        return audio.read_audio(path, channel)
    text, warnings = read_text(path, limits.OBJECT_BYTES if held == "Pitch" else limits.TEXT_BYTES)
    if held is not None:
        contour = pitch_objects.parse_pitch(text) if held == "Pitch" else pitch_objects.parse_pitch_tier(text)
    elif "<ANNOTATION_DOCUMENT" in text[:1000]:
        raise InputError("this is an ELAN file, which holds no F0", "Give the recording that it belongs to.")
    elif is_annotation(path) and kind_of(path) != "table":
        raise InputError("this file holds labels, and no F0", "Give the recording that it belongs to.")
    elif kind_of(path) in ("audio", "textgrid") or text.lstrip()[:1] in ("{", "<"):
        raise InputError("this file holds text, not a sound or a pitch contour", _INPUTS)
    else:
        contour = parse_f0_table(text, settings, corrected=suffix == ".pitchtier")
    return replace(contour, warnings=warnings + contour.warnings)


def _from_workbook(path: Path, settings: Settings) -> Contour:
    sheets = read_sheets(path)
    name, rows = next(iter(sheets.items()), ("", []))
    contour = parse_f0_table("\n".join("\t".join(row) for row in rows), settings)
    note = f"{path.name}: of its {len(sheets)} sheets, only the first ('{name}') was read."
    return replace(contour, warnings=(*contour.warnings, note)) if len(sheets) > 1 else contour


def _is_text(head: bytes) -> bool:
    is_sound = head.startswith((b"NIST_1A", b"RIFF", b"FORM"))
    return not is_sound and bool(peek(head)) and not re.search(r"[\x00-\x08\x0e-\x19]", peek(head))


def _from_object(thing: Any, channel: int | None) -> Audio | Contour:
    held = class_of(thing)
    if held == "Sound":
        return audio.from_sound(thing, channel)
    if held == "Pitch":
        return pitch_objects.from_pitch(thing)
    if held == "PitchTier":
        return pitch_objects.from_pitch_tier(thing)
    raise _wrong_class(held)


def _wrong_class(held: str | None) -> InputError:
    if held == "TextGrid":
        return InputError("this is a TextGrid, which holds no F0", "Give the recording that it belongs to.")
    return InputError(f"this is a Praat {held}, which cannot be fitted", _INPUTS)


def _from_pair(first: Any, second: Any, *, channel: int | None) -> Audio | Contour:
    try:
        if isinstance(second, Real):
            samples = np.asarray(first)
            if samples.ndim in (1, 2) and samples.dtype.kind in "iuf":
                return audio.from_array(samples, float(second), channel)
        else:
            times, hertz = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
            if times.ndim == 1 and times.shape == hertz.shape:
                return contour_from_points(times, hertz)
    except (TypeError, ValueError):
        pass
    raise UsageError("Give (samples, rate) with the rate last, or (times, hertz) with one F0 value for each time.")


def textgrid_beside(path: Place, folder: Place | None = None) -> Path | None:
    """The TextGrid, or else another annotation, with the name of `path`; by default in its own folder."""
    return next(iter(annotations_beside(Path(path), None if folder is None else Path(folder))), None)
