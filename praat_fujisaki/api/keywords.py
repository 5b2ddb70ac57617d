"""The keywords behind each `**options`, so that an editor can complete and check them."""
# Written by tools/generate.py. Change the declaration, and run that again.

from collections.abc import Mapping, Sequence
from typing import Any, TypedDict

from praat_fujisaki.api.arguments import ModelLike
from praat_fujisaki.core.learned import Prototype
from praat_fujisaki.core.types import Place, Span


class CompareKeywords(TypedDict, total=False):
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
    text: str | None
    transcript: Place | None
    spelling: str | None
    pronunciations: Place | None
    tiers: Mapping[str, str | int]
    speaker: str | None
    speaker_channels: bool
    items: str | None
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
    method: str


class FolderKeywords(FitKeywords, total=False):
    textgrid: Place | None
    pitch: Place | None
    jobs: int | None
    scheduler: str | None
    overwrite: bool
    manipulation: bool
    speaker_from: Place | None
    design: Place | None
    factor_tiers: str | None
    targets: str | None
    speaker_constants: bool
    base_by: str | None
    tables: bool
    per: str | None
    points: int
    decimal_comma: bool
    report: bool
    no_players: bool


class ListeningKeywords(FitKeywords, total=False):
    repetitions: int
    latin_square: bool
    gap: float
    break_every: int
    replays: int
    instructions: str | None
    question: str | None
    break_text: str | None
    end_text: str | None
    texts: Place | None
    consent: str | None
    ask: str | Sequence[str]
    headphone_check: bool
    practice: int
    completion_code: str | None


class ContinuumKeywords(TypedDict, total=False):
    add: str | None
    commands: str
    time_range: Span | None
    word: str | None
    height: Span | None
    amplitude: Span | None
    scale: Span | None
    shift: Span | None
    transpose: Span | None
    fb: Span | None
    alpha: Span | None
    beta: Span | None
    remove: bool
    to: ModelLike
    by: str | Sequence[str]
