"""The figures and sounds of the report: a file each, which the page loads only when it is shown."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.errors import FujisakiWarning
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Span
from praat_fujisaki.corpus.report.strip import shown_span, strip
from praat_fujisaki.estimators.pieces import LONGEST, cut
from praat_fujisaki.formats.atomic import atomic_path, write_text
from praat_fujisaki.results.checksums import model_checksum
from praat_fujisaki.results.digests import digest, file_digest

FOLDER = "report.fujisaki"
_OURS = re.compile(r"([0-9a-f]{24})(\.svg|-original\.flac|-model\.flac)")


@dataclass(frozen=True)
class Part:
    """A stretch of a recording, whose figure begins at `shown_from`. The files are named after their content."""

    start: float
    end: float
    shown_from: float
    figure: str
    sounds: str | None


def write_media(result: Result, folder: Path, content: str | None, *, players: bool) -> list[Part]:
    """Write what is not there from an earlier report. A long recording comes in parts, cut at pauses.

    `content` is the recording's digest at the fit, by which its sounds are found even while it is away.
    """
    recording, contour = result.recording, result.recording.contour
    whole = contour.f0.size * STEP <= LONGEST
    spans = [(contour.start, contour.end)] if whole else cut(contour, recording.annotation)
    model, corrections = model_checksum(result.model), repr(recording.f0_corrections)
    source = [
        content or file_digest(recording.path),
        result.settings.channel,
        result.settings.speaker,
        model,
        corrections,
    ]
    parts = []
    for span in spans:
        drawing = strip(result, span)
        figure = digest(drawing)
        if not (folder / f"{figure}.svg").exists():
            write_text(folder / f"{figure}.svg", drawing)
        sounds = digest([source, span]) if players else None
        if sounds and not all((folder / f"{sounds}-{kind}.flac").exists() for kind in ("original", "model")):
            if recording.audio is None:
                sounds = None
            else:
                _write_sounds(result, span, folder / sounds)
        parts.append(Part(*span, shown_span(result, span)[0], figure, sounds))
    return parts


def _write_sounds(result: Result, span: Span, stem: Path) -> None:
    import soundfile

    from praat_fujisaki.render.resynthesis import resynthesize, safe_gain

    recording = result.recording
    assert recording.audio is not None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FujisakiWarning)
        model = resynthesize(replace(result, recording=replace(recording, contour=recording.contour.part(*span))))
    original = recording.audio.part(*span)
    gain = min(safe_gain(original), safe_gain(model))
    for kind, sound in (("original", original), ("model", model)):
        samples = sound.values if sound.n_channels <= 2 else sound.values.mean(axis=0, keepdims=True)
        encoded = io.BytesIO()  # Written by us, so that a full disk is reported as such.
        soundfile.write(encoded, np.clip(samples.T * gain, -1, 1), round(sound.sampling_frequency), format="FLAC")
        with atomic_path(stem.with_name(f"{stem.name}-{kind}.flac")) as partial:
            partial.write_bytes(encoded.getvalue())


def remove_unused(folder: Path, parts: Iterable[Part], *, keep_sounds: bool) -> None:
    used = {name for part in parts for name in (part.figure, part.sounds)}
    for path in folder.iterdir() if folder.is_dir() else ():
        if (
            (match := _OURS.fullmatch(path.name))
            and match[1] not in used
            and not (keep_sounds and path.suffix == ".flac")
        ):
            with suppress(OSError):
                path.unlink()
