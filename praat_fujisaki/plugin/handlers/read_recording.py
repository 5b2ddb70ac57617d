"""Bring into Praat what it cannot open itself: a phone's recording, a video, an ELAN file or another tracker's F0."""

from __future__ import annotations

from pathlib import Path

from praat_fujisaki.batch.discovery import folded
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.settings import OF_READING
from praat_fujisaki.formats.annotation_files import is_annotation
from praat_fujisaki.formats.sources import is_media, kind_of, read_source, textgrid_beside
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.results.mixdorff_files import as_pitch

_MOST_SAMPLES = 200_000_000  # 1.6 GB in Praat, and as much again on the way there.


def handle(request: Request, reply: Reply) -> None:
    settings = request.settings(request.options(OF_READING))
    path = request.path("file")
    if is_annotation(path):
        annotation: Path | None = path
        recording = _recording_beside(path)
    else:
        annotation, recording = None if settings.no_text else textgrid_beside(path), path
    end = 0.0
    if recording is not None:
        read = read_source(recording, settings)
        start = read.start if settings.start is None else settings.start
        stop = read.end if settings.end is None else settings.end
        if min(stop, read.end) <= max(start, read.start):
            raise InputError(f"it runs from {read.start:g} to {read.end:g} s", "Change --start and --end.", recording)
        if isinstance(read, Contour):
            reply.add(as_pitch(read.part(start, stop)), recording.stem)
        else:
            _require_room(read, min(stop, read.end) - max(start, read.start), recording)
            reply.add(read.part(start, stop), recording.stem)
        reply.warn(read.warnings)
        end = read.end
    if annotation is not None:
        grid = read_grid(annotation, recording=recording, end=end)
        reply.add(grid, annotation.stem)
        reply.warn(grid.warnings)


def _recording_beside(annotation: Path) -> Path | None:
    if not annotation.is_file():
        return None
    namesakes = [path for path in annotation.parent.iterdir() if folded(path.stem) == folded(annotation.stem)]
    sounds = [path for path in namesakes if kind_of(path) == "audio"]
    return min(sounds, key=lambda path: (is_media(path), path), default=None)


def _require_room(audio: Audio, seconds: float, path: Path) -> None:
    channels = audio.part(audio.start, audio.start).n_channels
    if seconds * audio.rate * channels > _MOST_SAMPLES:
        remedy = (
            "Read a part of it, with --start and --end in More options, or fit it with New > Fujisaki > Fit folder."
        )
        raise InputError(f"{seconds / 60:.0f} minutes of this sound are too much for a Sound object", remedy, path)
