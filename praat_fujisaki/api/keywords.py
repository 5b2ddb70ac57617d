"""The keywords behind each `**options`, so that an editor can complete and check them."""

import sys
from collections.abc import Mapping
from typing import Any, TypedDict

from praat_fujisaki.api.accepting import ModelLike
from praat_fujisaki.core.learned import Prototype
from praat_fujisaki.core.types import Place, Span

if sys.version_info >= (3, 11):
    from typing import Unpack as Unpack
else:
    from typing_extensions import Unpack as Unpack


class CompareKeywords(TypedDict, total=False):
    """The fields of `Settings`, less `method`."""

    language: str
    pitch_floor: float | None
    pitch_ceiling: float | None
    channel: int | None
    start: float | None
    end: float | None
    time_column: str | int | None
    f0_column: str | int | None
    voicing_column: str | int | None
    time_unit: str | None
    f0_unit: str | None
    no_text: bool
    tiers: Mapping[str, str | int]
    speaker: str | None
    function_words: Place | None
    tone_table: Place | None
    negative_accents: bool
    alpha: float | None
    beta: float | None
    gamma: float | None
    fb: float | None
    detail: float | None
    prototype: Prototype | Place | None
    trained: Place | None
    parameters: Mapping[str, Any]


class FitKeywords(CompareKeywords, total=False):
    """The fields of `Settings`."""

    method: str


class FolderKeywords(FitKeywords, total=False):
    """Those, and the fields of `RunOptions`."""

    textgrid: Place | None
    pitch: Place | None
    jobs: int | None
    scheduler: str | None
    overwrite: bool
    manipulation: bool
    speaker_from: Place | None
    design: Place | None
    speaker_constants: bool
    base_by: str | None
    tables: bool
    decimal_comma: bool
    report: bool
    no_players: bool


class ListeningKeywords(FitKeywords, total=False):
    """The fields of `Settings`, and those of `Presentation` less `labels`."""

    repetitions: int
    gap: float
    break_every: int
    replays: int
    instructions: str | None
    question: str | None
    break_text: str | None
    end_text: str | None


class ContinuumKeywords(TypedDict, total=False):
    """What a continuum varies, and in which commands."""

    scale: Span | None
    shift: Span | None
    fb: Span | None
    alpha: Span | None
    beta: Span | None
    remove: bool
    to: ModelLike | None
    commands: str
    time_range: Span | None
    word: str | None
