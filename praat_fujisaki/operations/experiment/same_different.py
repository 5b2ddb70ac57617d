"""Pairs in both orders, with identical catch pairs."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import included, parameter
from praat_fujisaki.core.settings import OF_FITTING, OF_READING
from praat_fujisaki.listening.design import DIFFERENT, SAME
from praat_fujisaki.listening.mfc import Presentation
from praat_fujisaki.listening.trials import COMPARISONS, Pairs
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations.experiment._building import Test, built

_WHAT = "what is compared"


@dataclass(frozen=True, kw_only=True)
class Parameters(Test):
    compare: str | None = parameter(
        None, "original with model (default), methods, or with and without negatives",
        choices=tuple(COMPARISONS), group=_WHAT,
    )  # fmt: skip
    methods: tuple[str, ...] = parameter((), "two or more; 'manual' is the commands you give", unit="NAME", group=_WHAT)
    chosen: dict[str, Any] = included(OF_READING, OF_FITTING)


def run(parameters: Parameters, audience: Audience) -> Outcome[Path]:
    methods = tuple(" ".join(parameters.methods).replace(",", " ").lower().split())
    task = Pairs(parameters.compare or ("methods" if methods else "original"), methods, parameters.microprosody)
    shown = Presentation(**{"labels": (SAME, DIFFERENT), **parameters.shown})
    return built(parameters, task, shown, audience)
