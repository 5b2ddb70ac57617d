"""What all kinds of listening test share: their recordings, their presentation and their folder."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.progress import Progress
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.listening.folder import EXPERIMENT_FILE, build
from praat_fujisaki.listening.mfc import Presentation
from praat_fujisaki.listening.trials import Pairs, Steps
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.operations._given_commands import if_edited
from praat_fujisaki.operations._stimuli import Companions
from praat_fujisaki.stimuli.originals import Opener, find_originals


@dataclass(frozen=True, kw_only=True)
class Test(Companions):
    """From Python, `inputs` may be Results and sounds too; from Praat, an `Opener` for each selected recording."""

    inputs: tuple[Any, ...] = parameter(
        REQUIRED, "recordings, saved results or folders", unit="INPUT", names="folder", positional=True
    )
    out: Path = parameter(REQUIRED, "a new or empty folder for the test", names="new folder", label="Test folder")
    shown: dict[str, Any] = included(declared(Presentation))

    def openers(self) -> list[Opener]:
        if self.inputs and all(map(callable, self.inputs)):
            return list(self.inputs)
        if self.model is None and self.pitch is None:
            return find_originals(list(self.inputs), self.chosen, self.textgrid)
        if len(self.inputs) > 1:
            raise UsageError("--model and --pitch belong to one recording. For several, give their saved results.")
        return [partial(self.original, self.inputs[0])]


def built(
    test: Test, task: Pairs | Steps, shown: Presentation, audience: Audience, warnings: Sequence[str] = ()
) -> Outcome[Path]:
    def report(done: int, total: int) -> None:
        if audience.progress is not None:
            audience.progress(Progress("Making the stimuli", done, total, None))

    made = build(test.openers(), task, shown, test.out, report)
    warnings = [*if_edited(test.model), *warnings, *made.warnings]
    errors = [f"Left out: {failure}" for failure in made.failures]
    return Outcome(test.out / EXPERIMENT_FILE, made.summary, warnings=warnings, errors=errors)
