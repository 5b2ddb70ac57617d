"""How a test is presented: its buttons, its timing and its words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.parameters import check_fields, parameter
from praat_fujisaki.listening import wording
from praat_fujisaki.listening.design import ABX, IDENTIFICATION, PAIR_RESPONSES, RATING, SAME_DIFFERENT

SILENCE_BEFORE, SILENCE_AFTER = 0.5, 0.1  # seconds
MOST_LABELS = 9  # One number key each.
_TASK_TEXTS = {
    SAME_DIFFERENT: ("You will hear an utterance twice.", "Was the melody the same or different?"),
    ABX: ("You will hear three utterances in a row.", "Was the last one like the first or the second?"),
    IDENTIFICATION: ("You will hear one utterance at a time.", "What did you hear?"),
    RATING: ("You will hear one utterance at a time, and rate it.", "How do you rate it?"),
}


def _presented(default: Any, help: str, **more: Any) -> Any:
    return parameter(default, help, group="presentation", **more)


def _in_browser(default: Any, help: str, **more: Any) -> Any:
    return parameter(default, help, group="in the browser only", **more)


@dataclass(frozen=True, kw_only=True)
class Presentation:
    """A text that is given neither here nor in the file `texts` is in English."""

    labels: Sequence[str] = _presented(
        (), "the response buttons; for pairs, the words for same and different, or first and second", unit="TEXT"
    )
    repetitions: int = _presented(4, "how often each trial comes", least=1, most=10000)
    latin_square: bool = _presented(False, "make lists, in each of which an item comes in one condition only")
    gap: float = _presented(0.5, "the silence within a pair", unit="SECONDS", least=0, most=20)
    break_every: int = _presented(50, "offer a break after so many trials; 0 for none", least=0, most=10000)
    replays: int = _presented(0, "how often a trial may be played again", least=0, most=10000)
    instructions: str | None = _presented(None, r"a .txt file, or the text itself; \n starts a new line", unit="TEXT")
    question: str | None = _presented(None, "the text above the buttons", unit="TEXT")
    break_text: str | None = _presented(None, "the screen during a break", unit="TEXT")
    end_text: str | None = _presented(None, "the last screen", unit="TEXT")
    texts: Path | None = _presented(
        None, f"all texts in your words: a copy of a test's {wording.FILE_NAME}", names="file"
    )
    consent: str | None = _in_browser(None, "what the listener agrees to: a .txt file, or the text itself", unit="TEXT")
    ask: Sequence[str] = _in_browser(
        (),
        "a question about the listener, once for each: 'Age' or 'Hearing | normal | other'",
        unit="TEXT",
        repeatable=True,
    )
    headphone_check: bool = _in_browser(False, "begin with six trials that need headphones (Huggins pitch)")
    practice: int = _in_browser(4, "the number of trials for practice", least=0, most=100)
    completion_code: str | None = _in_browser(
        None, "Prolific's code, which the last screen shows and links", unit="CODE"
    )

    def __post_init__(self) -> None:
        labels = [] if isinstance(self.labels, str) else [" ".join(str(label).split()) for label in self.labels]
        if not 2 <= len(labels) <= MOST_LABELS or not all(labels) or len(set(labels)) < len(labels):
            raise UsageError(
                f"Give 2 to {MOST_LABELS} different response labels, such as statement and question, "
                f"not: {', '.join(labels) or self.labels or 'none'}."
            )
        object.__setattr__(self, "labels", tuple(labels))
        check_fields(self)

    def responses(self, task: str) -> tuple[str, ...]:
        """What is recorded for each button."""
        if task in PAIR_RESPONSES and len(self.labels) != 2:
            meant = '"same", then for "different"' if task == SAME_DIFFERENT else '"first", then for "second"'
            raise UsageError(f"This test has two labels: first the word for {meant}.")
        points = tuple(str(point) for point in range(1, len(self.labels) + 1))
        return PAIR_RESPONSES.get(task) or (points if task == RATING else tuple(self.labels))

    @cached_property
    def own_texts(self) -> dict[str, str]:
        """Those that the researcher gave, by their names in the file of texts."""
        given = {"question": self.question, "break": self.break_text, "end": self.end_text}
        # A one-line field or flag cannot hold a line break, so \n stands for one.
        texts = {name: text.replace("\\n", "\n") for name, text in given.items() if text}
        texts |= {name: _text_or_file(text) for name in ("instructions", "consent") if (text := getattr(self, name))}
        texts |= {"questions": "\n".join(self.ask)} if any(self.ask) else {}
        return (wording.read_texts(self.texts) if self.texts else {}) | texts

    def all_texts(self, task: str) -> dict[str, str]:
        what, question = _TASK_TEXTS[task]
        keys = "1 and 2" if len(self.labels) == 2 else f"1 to {len(self.labels)}"
        instructions = f"{what}\nAnswer with the buttons, or with the keys {keys}."
        return wording.usual_texts() | {"instructions": instructions, "question": question} | self.own_texts


def _text_or_file(text: str) -> str:
    """What looks like a file's name is never shown as the text."""
    is_name = "\n" not in text and Path(text).suffix.lower() in (".txt", ".md", *wording.NOT_PLAIN)
    return wording.plain_text(Path(text)) if is_name else text.replace("\\n", "\n")
