"""A test's run.praat: the script beside this module, with the test's own settings written into it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from importlib import resources

from praat_fujisaki.formats.praat_script import literal, quoted
from praat_fujisaki.listening import mfc
from praat_fujisaki.listening.design import Design
from praat_fujisaki.listening.presentation import SILENCE_AFTER, SILENCE_BEFORE, Presentation
from praat_fujisaki.stimuli.rendering import SUFFIX

_PLACE = "# SETTINGS"


def runner_text(design: Design, shown: Presentation, ends: Sequence[str]) -> str:
    texts = mfc.screen_texts(design, shown, ends, "You can close this window.")
    boxes, size = mfc.button_boxes(shown.labels, design.task)
    lines = [
        "# The screens, the timing (in seconds) and the trials.",
        *(
            f"{name}$ = " + " + newline$ + ".join(map(quoted, text or [""]))
            for name, text in zip(("startText", "question", "breakText", "endText"), texts, strict=True)
        ),
        'savedText$ = "The answers are saved."',
        f"repetitions = {shown.repetitions}",
        f"breakEvery = {shown.break_every}",
        f"silenceBefore = {SILENCE_BEFORE}",
        f"gap = {shown.gap:g}",
        f"silenceAfter = {SILENCE_AFTER}",
        f"replays = {shown.replays}",
        f"replayLabel$ = {quoted(literal(shown.all_texts(design.task)['replay']))}",
        f"replayBox# = {_vector(mfc.REPLAY_BOX)}",
        f"buttons = {len(boxes)}",
        f"box## = {{{', '.join(map(_vector, boxes))}}}",
        f"labelSize = {size}",
        *_array("label", map(literal, shown.labels)),
        *_array("response", design.responses),
        f"stimulusHead$ = {quoted(mfc.STIMULUS_FOLDER + '/')}",
        f"stimulusTail$ = {quoted(SUFFIX)}",
        f"stimuli = {len(design.trials)}",
        *_array("stimulus", (trial.stimulus for trial in design.trials)),
        f"lists = {design.lists}",
        f"listOf# = {{{', '.join(str(trial.list or 0) for trial in design.trials)}}}",
    ]
    script = resources.files(__package__).joinpath("run.praat").read_text(encoding="utf-8")
    return script.replace(_PLACE, "\n".join(lines))


def _vector(values: Iterable[float]) -> str:
    return "{" + ", ".join(f"{value:.3f}" for value in values) + "}"


def _array(name: str, texts: Iterable[str]) -> list[str]:
    return [f"{name}$ [{number}] = {quoted(text)}" for number, text in enumerate(texts, 1)]
