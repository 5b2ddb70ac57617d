"""What `change`, `continuum` and `experiment` start from: the recording and commands that their flags name."""

from __future__ import annotations

import argparse
from pathlib import Path

from praat_fujisaki.cli.messages import warn
from praat_fujisaki.core.errors import UsageError, naming
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.result import Result
from praat_fujisaki.formats.any_model import read_draft
from praat_fujisaki.options.stimuli import quantities_given, settings_given
from praat_fujisaki.results.checksums import is_edited
from praat_fujisaki.results.names import result_name
from praat_fujisaki.stimuli.continua import Continuum
from praat_fujisaki.stimuli.originals import Original, open_original


def continuum_given(args: argparse.Namespace) -> Continuum:
    second = None if args.to is None else _second_model(args.to)
    choice = {"commands": args.commands, "time_range": args.range, "word": args.word}
    return Continuum.asked(args.steps, to=second, **choice, **quantities_given(args))


def take_given(source: Path, args: argparse.Namespace) -> Original:
    if source.is_dir():
        raise UsageError(f"{source} is a folder, but commands belong to one recording. Give that file, or its result.")
    _warn_if_edited(args.model)
    return open_original(source, settings_given(args), model=args.model, textgrid=args.textgrid, pitch=args.pitch)


def result_given(args: argparse.Namespace) -> Result:
    take = take_given(args.input, args)
    if take.given and (fitting := [name for name in ("method", "negative_accents") if hasattr(args, name)]):
        raise UsageError(f"The commands are given, so nothing is fitted. Leave out --{fitting[0].replace('_', '-')}.")
    result = take.result()
    warn(result.warnings)
    return result


def _second_model(path: Path) -> Model:
    _warn_if_edited(path)
    with naming(path):
        draft = read_draft(path)
        warn(draft.warnings)
        return draft.finished()


def _warn_if_edited(path: Path | None) -> None:
    if path and path.suffix.lower() == ".json" and is_edited(path.parent, result_name(path)):
        warn([f"The result {path} was edited. To use the corrections made in its TextGrid, give that file instead."])
