"""The stage that finds what was said in an utterance."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.analysis.tones import with_heard_tones
from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, TextChoice, naming
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.result import Audio
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.core.utterance import Utterance, path_of
from praat_fujisaki.formats.sources import textgrid_beside


@dataclass(frozen=True)
class Text:
    """A TextGrid's tiers, their meaning and their file. `problem` says why tiers that are there have no meaning."""

    grid: Grid | None = None
    annotation: Annotation | None = None
    path: Path | None = None
    problem: str | None = None

    @property
    def turns(self) -> tuple[Span, ...] | None:
        """Where the chosen speaker talks, if others do too."""
        return self.annotation.stretches if self.annotation is not None and self.annotation.speaker else None

    @property
    def warnings(self) -> list[str]:
        warnings = [text for part in (self.grid, self.annotation) if part is not None for text in part.warnings]
        return [*warnings, f"The TextGrid was not used: {self.problem}"] if self.problem else warnings


def annotate(utterance: Utterance, whole: Audio | Contour, settings: Settings, textgrid: Any = None) -> Text:
    """The text of the whole recording, from `textgrid` or else from the one beside the recording."""
    if settings.no_text:
        return Text()
    is_asked_for = textgrid is not None
    if not is_asked_for and utterance.path is not None:
        textgrid = textgrid_beside(utterance.path)
    if textgrid is None:
        return Text()
    from praat_fujisaki.formats.textgrid import read_grid
    from praat_fujisaki.text.annotate import understand

    grid, path = None, path_of(textgrid)
    try:
        with naming(path or "the TextGrid"):
            grid = read_grid(path or textgrid, recording=utterance.path, end=whole.end)
            return Text(grid, understand(grid, settings, whole.start, whole.end), path)
    except InputError as error:
        if isinstance(error, TextChoice) or (is_asked_for and path is not None and not path.is_file()):
            raise
        return Text(grid, None, path, str(error))


def narrowed(text: Text, whole: Audio | Contour, span: Span, contour: Contour) -> Text:
    """The utterance's own part of the text, checked against its contour."""
    if text.annotation is None:
        return text
    from praat_fujisaki.text.timing import check_alignment

    annotation = text.annotation if span == (whole.start, whole.end) else text.annotation.part(*span)
    return replace(text, annotation=with_heard_tones(check_alignment(annotation, contour), contour))
