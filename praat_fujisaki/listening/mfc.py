"""What the listener sees, and the test as an ExperimentMFC file."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.parameters import check_fields, parameter
from praat_fujisaki.formats.praat_script import literal
from praat_fujisaki.listening.design import SAME_DIFFERENT, Design
from praat_fujisaki.stimuli.rendering import SUFFIX

STIMULUS_FOLDER = "stimuli"
SILENCE_BEFORE, SILENCE_AFTER = 0.5, 0.1  # seconds
REPLAY_BOX, REPLAY_LABEL = (0.35, 0.65, 0.03, 0.13), "Play again (space)"
_MOST_LABELS = 9  # One number key each.
_PER_ROW = 3


def _presented(default: Any, help: str, **more: Any) -> Any:
    return parameter(default, help, group="presentation", **more)


@dataclass(frozen=True, kw_only=True)
class Presentation:
    """How a test is presented. A text that is None is given in English."""

    labels: Sequence[str] = _presented(
        (), "the response buttons; for pairs, the words for same and different", unit="TEXT"
    )
    repetitions: int = _presented(4, "how often each trial comes", least=1, most=10000)
    gap: float = _presented(0.5, "the silence within a pair", unit="SECONDS", least=0, most=20)
    break_every: int = _presented(50, "offer a break after so many trials; 0 for none", least=0, most=10000)
    replays: int = _presented(0, "how often a trial may be played again", least=0, most=10000)
    instructions: str | None = _presented(None, r"the first screen; \n starts a new line", unit="TEXT")
    question: str | None = _presented(None, "the text above the buttons", unit="TEXT")
    break_text: str | None = _presented(None, "the screen during a break", unit="TEXT")
    end_text: str | None = _presented(None, "the last screen", unit="TEXT")

    def __post_init__(self) -> None:
        labels = [] if isinstance(self.labels, str) else [" ".join(str(label).split()) for label in self.labels]
        if not 2 <= len(labels) <= _MOST_LABELS or not all(labels) or len(set(labels)) < len(labels):
            raise UsageError(
                f"Give 2 to {_MOST_LABELS} different response labels, such as statement and question, "
                f"not: {', '.join(labels) or self.labels or 'none'}."
            )
        object.__setattr__(self, "labels", tuple(labels))
        check_fields(self)


def experiment_text(design: Design, shown: Presentation) -> str:
    """Version 7 of the format. Praat reads the values by position and passes over the words between them."""
    # Nothing saves the answers here until someone extracts them.
    texts = screen_texts(design, shown, "Please call the experimenter, and leave Praat open.")
    start, question, pause, end = (_string("\n".join(lines)) for lines in texts)
    replay = f'{_edges(REPLAY_BOX)} "{REPLAY_LABEL}" " "' if shown.replays else '0 0 0 0 "" ""'
    return "\n".join(
        [
            '"ooTextFile"',
            '"ExperimentMFC 7"',
            # The buttons vanish while the sound plays, so reaction times count from its end.
            "blankWhilePlaying? <yes>",
            *_sounds("stimulus", "stimuli", "yes", f"{STIMULUS_FOLDER}/", SUFFIX, SILENCE_BEFORE, shown.gap),
            f"numberOfDifferentStimuli = {len(design.trials)}",
            *(f'    {_string(trial.stimulus)} ""' for trial in design.trials),
            f"numberOfReplicationsPerStimulus = {shown.repetitions}",
            f"breakAfterEvery = {shown.break_every}",
            "randomize = <PermuteBalancedNoDoublets>",
            f"startText = {start}",
            f"runText = {question}",
            f"pauseText = {pause}",
            f"endText = {end}",
            f"maximumNumberOfReplays = {shown.replays}",
            f"replayButton = {replay}",
            'okButton = 0 0 0 0 "" ""',
            'oopsButton = 0 0 0 0 "" ""',
            *_sounds("response", "responses", "no", "", "", 0, 0),
            f"numberOfDifferentResponses = {len(design.responses)}",
            *_buttons(shown.labels, design.responses),
            "numberOfGoodnessCategories = 0",
            "",
        ]
    )


def _sounds(one: str, many: str, are: str, head: str, tail: str, before: float, gap: float) -> list[str]:
    return [
        f"{many}AreSounds? <{are}>",
        f'{one}FileNameHead = "{head}"',
        f'{one}FileNameTail = "{tail}"',
        f'{one}CarrierBefore = ""',
        f'{one}CarrierAfter = ""',
        f"{one}InitialSilenceDuration = {before:g}",
        f"{one}MedialSilenceDuration = {gap:g}",
        f"{one}FinalSilenceDuration = {SILENCE_AFTER if are == 'yes' else 0}",
    ]


def screen_texts(design: Design, shown: Presentation, last_step: str) -> list[list[str]]:
    """The lines at the start, over the buttons, in a break and at the end, as Praat must be given them."""
    if design.task == SAME_DIFFERENT:
        task, question = "You will hear an utterance twice.", "Was the melody the same or different?"
    else:
        task, question = "You will hear one utterance at a time.", "What did you hear?"
    keys = "1 and 2" if len(shown.labels) == 2 else f"1 to {len(shown.labels)}"
    texts = [
        shown.instructions or f"{task}\nAnswer with a click, or with the keys {keys}.\n\nClick to start.",
        shown.question or question,
        shown.break_text or "Take a short break.\n\nClick to go on.",
        shown.end_text or f"The test is over. Thank you.\n\n{last_step}",
    ]
    # A one-line field or flag cannot hold a line break, so \n stands for one.
    return [list(map(literal, text.replace("\\n", "\n").splitlines())) for text in texts]


def button_boxes(labels: Sequence[str]) -> tuple[list[tuple[float, ...]], int]:
    """A grid of buttons, each as left, right, bottom and top on a screen of 1 by 1; and their font size."""
    rows = math.ceil(len(labels) / _PER_ROW)
    columns = math.ceil(len(labels) / rows)
    width, height = 0.8 / columns, 0.6 / max(rows, 2)
    boxes: list[tuple[float, ...]] = []
    for index in range(len(labels)):
        left, top = 0.1 + width * (index % columns), 0.5 + height * (rows / 2 - index // columns)
        boxes.append((left + 0.02, left + width - 0.02, top - height + 0.02, top - 0.02))
    return boxes, max(10, min(30, 900 // (columns * max(map(len, labels)))))


def _buttons(labels: Sequence[str], responses: Sequence[str]) -> list[str]:
    """Each button's edges, label, font size, key and recorded response."""
    boxes, size = button_boxes(labels)
    return [
        f'    {_edges(box)} {_string(literal(label))} {size} "{key}" {_string(response)}'
        for key, (box, label, response) in enumerate(zip(boxes, labels, responses, strict=True), 1)
    ]


def _edges(box: Sequence[float]) -> str:
    return " ".join(f"{edge:.3f}" for edge in box)


def _string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
