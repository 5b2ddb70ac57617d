"""The open recording's text, read anew because its tiers or its language have changed."""

from __future__ import annotations

from dataclasses import replace

from praat_fujisaki.analysis.annotating import Text, annotate, narrowed
from praat_fujisaki.analysis.tones import missing_tones
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.utterance import Utterance
from praat_fujisaki.editor.word_tiers import is_aligned


def as_opened(result: Result) -> Recording:
    """With all the result's warnings. Those about its transcript are the tiers', and end when those are corrected."""
    recording, grid = result.recording, result.recording.grid
    if grid is not None:
        of_transcript = tuple(warning for warning in result.warnings if "transcript" in warning)
        grid = replace(grid, warnings=of_transcript if is_aligned(recording) else ())
    return replace(recording, grid=grid, warnings=result.warnings)


def with_text(recording: Recording, grid: Grid | None, settings: Settings, before: Settings) -> Recording:
    """The recording with these tiers. What was said of its earlier ones, read with `before`, is taken back."""
    old, new = _read(recording, recording.grid, before), _read(recording, grid, settings)
    outdated = {*old.warnings, *missing_tones(old.annotation, before)}
    kept = [warning for warning in recording.warnings if warning not in outdated]
    warnings = tuple(dict.fromkeys([*kept, *new.warnings, *missing_tones(new.annotation, settings)]))
    return replace(recording, grid=new.grid, annotation=new.annotation, text_problem=new.problem, warnings=warnings)


def _read(recording: Recording, grid: Grid | None, settings: Settings) -> Text:
    contour = recording.contour
    whole = recording.audio or contour
    if grid is not None:
        settings = replace(settings, no_text=False, text=None, transcript=None)
    # Without tiers, a transcript beside the sound may have waited for its language.
    utterance = Utterance.of(recording.audio and recording.path, settings)
    text = annotate(utterance, whole, settings, grid or False, recording.name)
    return narrowed(text, whole, (contour.start, contour.end), contour)
