"""What the listener sees in Praat, and the test as an ExperimentMFC file."""

from __future__ import annotations

import math
from collections.abc import Sequence

from praat_fujisaki.formats.praat_script import literal
from praat_fujisaki.listening.design import RATING, Design
from praat_fujisaki.listening.presentation import SILENCE_AFTER, SILENCE_BEFORE, Presentation
from praat_fujisaki.stimuli.rendering import SUFFIX

STIMULUS_FOLDER = "stimuli"
REPLAY_BOX = (0.35, 0.65, 0.03, 0.13)
_PER_ROW = 3


def experiment_text(design: Design, shown: Presentation, ends: Sequence[str]) -> str:
    """Version 7 of the format. Praat reads the values by position and passes over the words between them."""
    # Nothing saves the answers here until someone extracts them.
    texts = screen_texts(design, shown, ends, "Please call the experimenter, and leave Praat open.")
    start, question, pause, end = (_string("\n".join(lines)) for lines in texts)
    again = _string(literal(shown.all_texts(design.task)["replay"]))
    replay = f'{_edges(REPLAY_BOX)} {again} " "' if shown.replays else '0 0 0 0 "" ""'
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
            *_buttons(shown.labels, design),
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


def screen_texts(design: Design, shown: Presentation, ends: Sequence[str], last_step: str) -> list[list[str]]:
    """The lines at the start, over the buttons, in a break and at the end, as Praat must be given them."""
    texts = shown.all_texts(design.task)
    for name, hint in (("instructions", "Click to start."), ("break", "Click to go on."), ("end", last_step)):
        if name not in shown.own_texts:
            texts[name] += f"\n\n{hint}"
    if ends:
        texts["question"] += f"\n{shown.labels[0]} = {ends[0]},   {shown.labels[-1]} = {ends[1]}"
    return [list(map(literal, texts[name].splitlines())) for name in ("instructions", "question", "break", "end")]


def button_boxes(labels: Sequence[str], task: str) -> tuple[list[tuple[float, ...]], int]:
    """A grid of buttons, each as left, right, bottom and top on a screen of 1 by 1; and their font size."""
    rows = 1 if task == RATING else math.ceil(len(labels) / _PER_ROW)
    columns = math.ceil(len(labels) / rows)
    width, height = 0.8 / columns, 0.6 / max(rows, 2)
    boxes: list[tuple[float, ...]] = []
    for index in range(len(labels)):
        left, top = 0.1 + width * (index % columns), 0.5 + height * (rows / 2 - index // columns)
        boxes.append((left + 0.02, left + width - 0.02, top - height + 0.02, top - 0.02))
    return boxes, max(10, min(30, 900 // (columns * max(map(len, labels)))))


def _buttons(labels: Sequence[str], design: Design) -> list[str]:
    """Each button's edges, label, font size, key and recorded response."""
    boxes, size = button_boxes(labels, design.task)
    return [
        f'    {_edges(box)} {_string(literal(label))} {size} "{key}" {_string(response)}'
        for key, (box, label, response) in enumerate(zip(boxes, labels, design.responses, strict=True), 1)
    ]


def _edges(box: Sequence[float]) -> str:
    return " ".join(f"{edge:.3f}" for edge in box)


def _string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'
