"""Fitting one input of a run, and the fingerprint that tells later whether it must be fitted again."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from praat_fujisaki import analysis
from praat_fujisaki.batch.discovery import Input
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.core.f0_corrections import F0Correction, uncorrected
from praat_fujisaki.core.model import Estimate
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import SETTINGS_THAT_ARE_FILES, Settings
from praat_fujisaki.formats.f0_tier import corrections_in, with_corrections
from praat_fujisaki.formats.result_json import contour_in, f0_corrections_in, read_header, table_in
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results.checksums import EditedResult
from praat_fujisaki.results.correcting import with_f0_corrections
from praat_fujisaki.results.digests import digest, file_digest
from praat_fujisaki.results.named_files import transcript_digest
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.reviewing import marks_in, readable_document
from praat_fujisaki.results.saving import save
from praat_fujisaki.results.summary import command_listing, summary
from praat_fujisaki.results.whereabouts import holds_recording
from praat_fujisaki.version import __version__

_SAME_F0, _MOST_FRAMES = 0.005, 0.8


@dataclass(frozen=True)
class Fitted:
    """What a worker tells of a fit. `listing` is its summary and commands, if they were asked for."""

    rmse_st: float
    doubts: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    listing: str = ""


@dataclass(frozen=True)
class Kept:
    """A result that holds a user's work, and so was not replaced."""

    reason: str


@dataclass(frozen=True)
class FitTask:
    """Fit `source` and save the result in `out`. `pitch` is a corrected contour for it.

    `factors` are its levels in the design, less the speaker. Fb is shared within each level of the factor `base_by`.
    `marking` names the tiers of targets and factors, and the tables of labels, as the result stores them.
    `estimates` tell how well the first pass knows the speaker's constants.
    `announce` is told what was wrong with the input before the fit begins. It cannot go to another process.
    """

    source: Input
    settings: Settings
    out: Path
    speaker: str
    pitch: Path | None = None
    manipulation: bool = False
    overwrite: bool = False
    speaker_constants: bool = False
    listed: bool = False
    announce: Callable[[str], None] | None = None
    factors: Mapping[str, str] = field(default_factory=dict)
    base_by: str | None = None
    marking: Mapping[str, Any] = field(default_factory=dict)
    estimates: tuple[tuple[str, Estimate], ...] = ()

    @property
    def path(self) -> Path:
        return self.source.path

    @property
    def size(self) -> int:
        return os.path.getsize(self.path) if os.path.isfile(self.path) else 0

    def prepare(self) -> None:
        analysis.check(self.settings)

    def run(self) -> Fitted | Kept:
        # Taken first, so that an input which changes during the fit is fitted again next time.
        provenance = {"fingerprint": self.fingerprint(), **self.labels()}
        recording = self.load()
        if self.announce is not None:
            for text in recording.warnings:
                self.announce(f"{self.path}: {text}")
        result = analysis.fit(recording, self.settings)
        if self.estimates:
            result = replace(result, model=replace(result.model, estimates=self.estimates))
        discarded: list[str] = []
        try:
            save(
                result,
                self.out,
                name=self.source.name,
                manipulation=self.manipulation,
                overwrite=self.overwrite,
                provenance=provenance,
                warn=discarded.extend,
            )
        except EditedResult as error:
            return Kept(str(error))
        warnings = (*(f"{self.path}: {text}" for text in result.warnings), *discarded)
        return Fitted(result.statistics.rmse_st, result.doubts, warnings, listing(result) if self.listed else "")

    def load(self) -> Recording:
        # The folder was searched for TextGrids once, and none that was left unpaired may be taken now.
        recording = analysis.load(self.path, self.settings, textgrid=self.source.textgrid or False, pitch=self.pitch)
        if corrections := self._earlier_f0_corrections(recording):
            note = "The corrections of F0 in the earlier result were used. They can be taken back in the editor."
            recording = with_f0_corrections(replace(recording, warnings=(*recording.warnings, note)), corrections)
        return recording

    def _earlier_f0_corrections(self, recording: Recording) -> tuple[F0Correction, ...]:
        """They belong to the recording, not to its commands, so they outlast even --overwrite."""
        earlier = readable_document(result_path(self.out, self.source.name))
        if self.pitch is not None or not earlier:
            return ()
        corrections = f0_corrections_in(earlier)
        with suppress(FujisakiError):  # The tier `f0` has the last word, as in reopening.
            grid = read_grid(result_path(self.out, self.source.name, "TextGrid"))
            if (asked := corrections_in(grid)) != corrections_in(with_corrections(grid, corrections)):
                corrections = asked
        if corrections and (holds_recording(self.path, earlier) or _sounds_the_same(recording, earlier)):
            return corrections
        return ()

    def stays_rejected(self) -> bool:
        return not self.overwrite and marks_in(read_header(result_path(self.out, self.source.name))).rejected

    def labels(self) -> dict[str, Any]:
        labels: dict[str, Any] = {"speaker": self.speaker, "speaker_constants": self.speaker_constants}
        if self.factors:
            labels["factors"] = dict(self.factors)
        if self.base_by:
            labels["base_by"] = self.base_by
        return labels | dict(self.marking)

    def fingerprint(self) -> dict[str, str | None]:
        """Checksums of content, so that a corpus which was copied, moved or touched is not fitted again."""
        return {
            "input": file_digest(self.path),
            "textgrid": file_digest(self.source.textgrid),
            "transcript": transcript_digest(self.path, self.settings, self.marking.get("label")),
            "pitch": file_digest(self.pitch),
            "settings": self.settings_digest(),
            "version": __version__,
        }

    def settings_digest(self) -> str:
        defaults = Settings().to_dict()  # Left out, so that a setting added by a later release changes nothing.
        chosen = {name: value for name, value in self.settings.to_dict().items() if value != defaults[name]}
        chosen.pop("transcript", None)
        for name in SETTINGS_THAT_ARE_FILES:
            if isinstance(chosen.get(name), str):  # A published prototype has a name, but no file.
                chosen[name] = file_digest(Path(chosen[name])) or Path(chosen[name]).name
        for name in {"tiers", "parameters"} & set(chosen):  # A command line gives "2" where TOML gives 2.
            chosen[name] = {key: str(value) for key, value in chosen[name].items()}
        return digest(chosen)


def listing(result: Result) -> str:
    return f"{summary(result)}\n\n{command_listing(result.model)}"


def _sounds_the_same(recording: Recording, earlier: Mapping[str, Any]) -> bool:
    """Up to 0.2.0, a result knew its sound only by the file's bytes, which a new tag changes. Its F0 can tell."""
    if recording.audio is None or "samples" in table_in(earlier, "input") or "contour" not in earlier:
        return False
    old, new = uncorrected(contour_in(earlier), f0_corrections_in(earlier)), recording.contour
    return abs(old.end - new.end) < STEP and _share_of_same_frames(old, new) > _MOST_FRAMES


def _share_of_same_frames(old: Contour, new: Contour) -> float:
    again = np.interp(old.voiced_times, new.times, new.f0)
    return float(np.mean(np.abs(again / old.f0[old.voiced] - 1) < _SAME_F0))
