"""What the operations on stimuli share: the recording that they start from, and which commands change, and how."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import UsageError, naming
from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import OF_READING, Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.core.utterance import path_of
from praat_fujisaki.formats.any_model import read_draft
from praat_fujisaki.operations._given_commands import if_edited
from praat_fujisaki.stimuli.adding import USUAL_HEIGHTS
from praat_fujisaki.stimuli.choosing import KINDS
from praat_fujisaki.stimuli.continua import EXAMPLE, Continuum
from praat_fujisaki.stimuli.originals import Original, open_original

# Fb, alpha and beta name a change here, so they cannot be fixed for a fit.
OF_PLAIN_FITTING = declared(Settings, "method", "negative_accents")
_WHICH = "which commands: by default all"
_STEPS = "the continuum: its number of steps, and what varies; several things make a full grid"


@dataclass(frozen=True, kw_only=True)
class Finish:
    """How a stimulus is made of its commands."""

    microprosody: bool = parameter(False, "keep what the model leaves unexplained", label="Keep microprosody")
    loudness: float | None = parameter(
        None, "bring every sound to this level; 70 is usual", unit="DB", least=30, most=90, usual=70
    )


@dataclass(frozen=True, kw_only=True)
class Companions(Finish):
    """What may come with a recording."""

    model: Path | None = parameter(
        None, "the recording's commands: JSON, TextGrid or .PAC (default: fit it)", names="file"
    )
    textgrid: Path | None = parameter(None, "the text (default: the tiers in --model, else beside INPUT)", names="file")
    pitch: Path | None = parameter(None, "a corrected Pitch or PitchTier for the recording", names="file")
    chosen: dict[str, Any] = included(OF_READING, OF_PLAIN_FITTING)

    def original(self, source: Any) -> Original:
        path = path_of(source)
        if path is not None and path.is_dir():
            raise UsageError(
                f"{path} is a folder, but commands belong to one recording. Give that file, or its result."
            )
        return open_original(path or source, self.chosen, model=self.model, textgrid=self.textgrid, pitch=self.pitch)


@dataclass(frozen=True, kw_only=True)
class OneRecording(Companions):
    """From Praat and Python `input` is a `Result`, and in Praat `out` may be None, for no files."""

    input: Any = parameter(
        REQUIRED, "a saved result (NAME.fujisaki.json), or a recording", unit="INPUT", names="file", positional=True
    )
    out: Path | None = parameter(REQUIRED, "the folder for the new files", names="folder", label="Folder")
    name: str | None = parameter(None, "what the names of the new files begin with")
    overwrite: bool = parameter(False, "replace files of the same names")

    def result(self) -> tuple[Result, list[str]]:
        """The commands that were given, or else a new fit; and warnings."""
        original = self.original(self.input)
        if original.given and (fitting := [each.flag for each in OF_PLAIN_FITTING if each.name in self.chosen]):
            raise UsageError(f"The commands are given, so nothing is fitted. Leave out {fitting[0]}.")
        result = original.result()
        is_read_now = path_of(self.input) is not None
        return result, [*if_edited(self.model), *result.warnings] if is_read_now else []


@dataclass(frozen=True, kw_only=True)
class Which:
    add: str | None = parameter(
        None,
        "a new command, on --word or in --range; a rise goes at the end",
        choices=tuple(USUAL_HEIGHTS),
        group=_WHICH,
    )
    commands: str = parameter(
        "all", "one kind only; positive and negative mean accents", choices=tuple(KINDS), group=_WHICH
    )
    time_range: Span | None = parameter(
        None, "only those in this time range", unit=("FROM", "TO"), flags=("--range",), group=_WHICH
    )
    word: str | None = parameter(None, "only those on this word; WORD#2 is its second occurrence", group=_WHICH)


def _ends(help: str, unit: str) -> Any:
    return parameter(None, help, unit=(f"FIRST_{unit}", "LAST"), group=_STEPS)


@dataclass(frozen=True, kw_only=True)
class Variation(Which):
    """What a continuum varies, and in which commands."""

    height: Span | None = _ends("set how far each command raises F0", "SEMITONES")
    amplitude: Span | None = _ends("set Ap or Aa", "X")
    scale: Span | None = _ends("multiply the amplitudes", "FACTOR")
    shift: Span | None = _ends("move the commands; below 0 is earlier", "SECONDS")
    transpose: Span | None = _ends("raise the base frequency", "SEMITONES")
    fb: Span | None = _ends("set the base frequency", "HZ")
    alpha: Span | None = _ends("set the phrase constant", "PER_S")
    beta: Span | None = _ends("set the accent constant", "PER_S")
    remove: bool = parameter(False, "fade the commands out, as --scale 1 0", group=_STEPS)
    to: Any = parameter(None, "lead to this second model", names="file", group=_STEPS)
    by: tuple[str, ...] = parameter(
        (), f"a further factor with its own steps or commands: '{EXAMPLE}'", unit="TEXT", repeatable=True, group=_STEPS
    )


@dataclass(frozen=True, kw_only=True)
class Steps(Variation):
    steps: int = parameter(7, "how many, both ends included", group=_STEPS)

    def continuum(self) -> tuple[Continuum, list[str]]:
        """With warnings about the second model."""
        varied = {each.name: getattr(self, each.name) for each in declared(Variation)}
        warnings = if_edited(self.to)
        if path := path_of(self.to):
            with naming(path):
                draft = read_draft(path)
                varied["to"] = draft.finished()
            warnings += draft.warnings
        return Continuum.asked(self.steps, **varied), warnings
