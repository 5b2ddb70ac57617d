"""Build the folder of a listening test: whole or not at all, and with no path that ties it to its place."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from praat_fujisaki.core.errors import InputError, UsageError, naming
from praat_fujisaki.formats.atomic import PARTIAL_PREFIX, write_text
from praat_fujisaki.formats.folders import is_hidden
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.listening.design import DIFFERENT, IDENTIFICATION, SAME, SAME_DIFFERENT, Design, Trial, write_design
from praat_fujisaki.listening.mfc import STIMULUS_FOLDER, Presentation, experiment_text
from praat_fujisaki.listening.runner import runner_text
from praat_fujisaki.listening.trials import Block, NothingToHear, Pairs, Steps
from praat_fujisaki.render.resynthesis import require_sound, write_wav
from praat_fujisaki.stimuli.originals import Opener
from praat_fujisaki.stimuli.rendering import COLUMNS, SUFFIX, render

EXPERIMENT_FILE = "test.ExperimentMFC"
RESULTS_FOLDER = "results"
_LONGEST_NAME = 50  # Praat cuts the name of a pair off at 255 characters, and Windows a path at 260.
_SECONDS_TO_ANSWER = 1.5
_README = f"""A listening test for Praat. You can move or copy this folder; it needs nothing but Praat.

To test a listener, open run.praat (Praat > Open Praat script...) and choose Run > Run.
It asks for a name, runs the test and saves each answer at once in {RESULTS_FOLDER}/NAME.ResultsMFC.
The texts and the timing stand at the top of that script. If Praat asks, let the script control the computer.

{EXPERIMENT_FILE} is the same test for Praat's own experiment window, which saves nothing by itself.
Open it (Open > Read from file...) and click Run. Afterwards click
Extract results, and save the new object in {RESULTS_FOLDER} under the listener's name (Save > Save as text file...).

To score the answers, choose Open > Fujisaki > Collect listening test... in a Praat that has the Fujisaki
plugin, or run: praat-fujisaki collect FOLDER

stimuli.csv tells what each sound file holds. Leave design.json as it is: the scoring needs it.
"""


@dataclass(frozen=True)
class Built:
    """`failures` are the recordings that could not be used; the test holds the others."""

    folder: Path
    summary: str
    warnings: tuple[str, ...]
    failures: tuple[InputError, ...]


def build(
    openers: Sequence[Opener],
    task: Pairs | Steps,
    shown: Presentation,
    folder: Path,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Built:
    """Make the stimuli of every recording, and the files that Praat and `collect` need."""
    if isinstance(task, Pairs) and len(shown.labels) != 2:
        raise UsageError('A same/different test has two labels: first the word for "same", then for "different".')
    if isinstance(task, Steps) and task.continuum.to is not None and len(openers) > 1:
        raise UsageError("A second model belongs to one recording. Give only that one.")
    with _new_folder(folder) as partial:
        blocks, warnings, failures = _blocks(openers, task, progress)
        blocks = _marked(blocks)
        trials = tuple(trial for block in blocks for trial in block.trials)
        if isinstance(task, Pairs):
            design = Design(SAME_DIFFERENT, (SAME, DIFFERENT), trials)
        else:
            design = Design(IDENTIFICATION, tuple(shown.labels), trials, task.continuum.quantity)
        warnings += _write_sounds(blocks, partial)
        _write_texts(design, shown, partial)
    return Built(folder, _summary(blocks, shown, folder), tuple(dict.fromkeys(warnings)), tuple(failures))


@contextmanager
def _new_folder(folder: Path) -> Iterator[Path]:
    """A hidden folder whose contents become those of `folder` if the block succeeds."""
    if folder.is_file() or (folder.is_dir() and any(not is_hidden(path.name) for path in folder.iterdir())):
        raise InputError(
            "this exists and is not an empty folder",
            "Give each test a new folder, so that no listener's answers lose their stimuli.",
            folder,
        )
    existed = folder.exists()
    partial = folder / f"{PARTIAL_PREFIX}{os.getpid()}"
    try:
        partial.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot be written ({error.strerror})", "Choose another place.", folder) from None
    try:
        yield partial
        for path in list(partial.iterdir()):
            path.rename(folder / path.name)
    finally:
        shutil.rmtree(partial, ignore_errors=True)
        if not existed and not any(folder.iterdir()):
            folder.rmdir()


def _blocks(
    openers: Sequence[Opener], task: Pairs | Steps, progress: Callable[[int, int], None]
) -> tuple[list[Block], list[str], list[InputError]]:
    blocks: list[Block] = []
    warnings: list[str] = []
    problems: list[InputError] = []
    names: set[str] = set()
    stems: set[str] = set()
    for done, opener in enumerate(openers):
        progress(done, len(openers))
        try:
            take = opener()
            recording = replace(take.recording, name=_unused(take.recording.name, names))
            take = replace(take, recording=recording, given=take.given and replace(take.given, recording=recording))
            with naming(recording.path or recording.name):
                require_sound(recording)
                block = task.block(take, _unused(_stem(recording.name), stems))
                render(block.result, block.stimuli)
        except InputError as error:
            problems.append(error)
            continue
        blocks.append(block)
        warnings += [*(f"{recording.name}: {text}" for text in block.result.warnings), *block.warnings]
    progress(len(openers), len(openers))
    if not blocks:
        raise InputError("no recording is left for the test", "\n".join(["", *map(str, problems)]))
    warnings += [str(problem) for problem in problems if isinstance(problem, NothingToHear)]
    return blocks, warnings, [problem for problem in problems if not isinstance(problem, NothingToHear)]


def _stem(name: str) -> str:
    """Plain ASCII, which survives a USB stick or a zip file, and has no comma for Praat to split at."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", errors="ignore").decode()
    return re.sub(r"[^A-Za-z0-9-]+", "_", plain).strip("_-")[:_LONGEST_NAME] or "sound"


def _unused(name: str, used: set[str]) -> str:
    candidates = (name if number == 1 else f"{name}-{number}" for number in count(1))
    free = next(candidate for candidate in candidates if candidate.casefold() not in used)
    used.add(free.casefold())
    return free


def _marked(blocks: Sequence[Block]) -> list[Block]:
    """End each name with a code of the test's contents, so that answers to another test cannot be scored as ours."""
    code = "_" + hashlib.sha256(repr([block.stimuli for block in blocks]).encode()).hexdigest()[:4]

    def marked(trial: Trial) -> Trial:
        return replace(trial, stimulus=",".join(stem + code for stem in trial.stimulus.split(",")))

    return [
        block._replace(
            stimuli=[replace(stimulus, name=stimulus.name + code) for stimulus in block.stimuli],
            trials=list(map(marked, block.trials)),
        )
        for block in blocks
    ]


def _write_sounds(blocks: Sequence[Block], folder: Path) -> list[str]:
    """Praat needs one sampling frequency in a test, so all take the highest."""
    rate = max(round(require_sound(block.result.recording).rate) for block in blocks)
    rows, warnings = [], []
    for block in blocks:
        rendered = render(block.result, block.stimuli)
        for stimulus, sound in zip(block.stimuli, rendered.sounds, strict=True):
            write_wav(
                sound if round(sound.sampling_frequency) == rate else sound.resample(rate),
                folder / STIMULUS_FOLDER / (stimulus.name + SUFFIX),
            )
        rows += list(rendered.rows)
        warnings += list(rendered.warnings)
    write_table(folder / "stimuli.csv", COLUMNS, rows)
    return warnings


def _write_texts(design: Design, shown: Presentation, folder: Path) -> None:
    write_design(design, folder)
    for name, text in ((EXPERIMENT_FILE, experiment_text(design, shown)), ("run.praat", runner_text(design, shown))):
        if text.isascii():
            write_text(folder / name, text)
        else:  # Praat reads UTF-16 rightly whatever its text reading preferences are.
            write_text(folder / name, "\N{BYTE ORDER MARK}" + text, encoding="utf-16-be")
    write_text(folder / "README.txt", _README)
    (folder / RESULTS_FOLDER).mkdir()


def _summary(blocks: Sequence[Block], shown: Presentation, folder: Path) -> str:
    seconds = 0.0
    for block in blocks:
        contour = block.result.recording.contour
        for trial in block.trials:
            played = len(trial.stimulus.split(",")) * (contour.end - contour.start + shown.gap)
            seconds += shown.repetitions * (played + _SECONDS_TO_ANSWER)
    trials = shown.repetitions * sum(len(block.trials) for block in blocks)
    return (
        f"Built a listening test in {folder}\n"
        f"Recordings: {len(blocks)}. Sound files: {sum(len(block.stimuli) for block in blocks)}. "
        f"Trials: {trials}, about {max(1, round(seconds / 60))} min per listener.\n"
        "To test a listener, open run.praat from that folder in Praat and run it."
    )
