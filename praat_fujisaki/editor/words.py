"""The text of the open recording: read anew in another language, retyped, or with a word's edge moved."""

from __future__ import annotations

from dataclasses import replace

from praat_fujisaki.analysis.annotating import Text, annotate, narrowed
from praat_fujisaki.analysis.tones import missing_tones
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.utterance import Utterance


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
    text = annotate(Utterance.of(None, settings), whole, replace(settings, no_text=False), grid)
    return narrowed(text, whole, (contour.start, contour.end), contour)
