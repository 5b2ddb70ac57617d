"""Build the folder of a listening test: whole or not at all, and with no path that ties it to its place."""

from __future__ import annotations

import os
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import parselmouth

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Row
from praat_fujisaki.formats.atomic import PARTIAL_PREFIX, write_text
from praat_fujisaki.formats.folders import is_hidden
from praat_fujisaki.formats.limits import MEGABYTE
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.listening import wording
from praat_fujisaki.listening.browser import JATOS_FILE, PAGE_FILE, digest, write_pages
from praat_fujisaki.listening.design import RESULTS_FOLDER, STIMULUS_TABLE, Design, Trial, write_design
from praat_fujisaki.listening.items import Material, Version
from praat_fujisaki.listening.mfc import STIMULUS_FOLDER, experiment_text
from praat_fujisaki.listening.presentation import Presentation
from praat_fujisaki.listening.runner import runner_text
from praat_fujisaki.listening.trials import Plan, in_latin_square, planned
from praat_fujisaki.render.resynthesis import wav_bytes
from praat_fujisaki.stimuli.measuring import levelled
from praat_fujisaki.stimuli.rendering import SUFFIX

EXPERIMENT_FILE = "test.ExperimentMFC"
_SECONDS_TO_ANSWER = 1.5
_LARGE_PAGE = 50 * MEGABYTE
_README = f"""A listening test. You can move or copy this folder.

In a browser
  Open {PAGE_FILE}, send it to a listener, or put it on any web space. It holds the whole test. Pass on nothing
  else from here: the other files tell the conditions. Put the file that a listener ends with in {RESULTS_FOLDER}.
  To collect on a server, import {JATOS_FILE} into JATOS, and put the results that you export there in {RESULTS_FOLDER}.
  To change the words, edit a copy of {wording.FILE_NAME}, and build the test again with --texts and that copy.

In Praat
  Open run.praat (Praat > Open Praat script...) and choose Run > Run.
  It asks for a name, runs the test and saves each answer at once in {RESULTS_FOLDER}/NAME.ResultsMFC.
  The texts and the timing stand at the top of that script. If Praat asks, let the script control the computer.

  {EXPERIMENT_FILE} is the same test for Praat's own experiment window, which saves nothing by itself.
  Open it (Open > Read from file...) and click Run. Afterwards click
  Extract results, and save the new object in {RESULTS_FOLDER} under the listener's name (Save > Save as text file...).

To score the answers, choose Open > Fujisaki > Collect listening test... in a Praat that has the Fujisaki
plugin, or run: praat-fujisaki collect FOLDER

{STIMULUS_TABLE} tells what each sound file holds. Leave design.json as it is: the scoring needs it.
"""


@dataclass(frozen=True)
class Task:
    """`distance` is the number of steps within a pair, and `ends` are the words at the ends of a rating scale."""

    name: str
    distance: int | None = None
    ends: Sequence[str] = ()


@dataclass(frozen=True)
class Built:
    """`failures` are the recordings that could not be used; the test holds the others."""

    summary: str
    warnings: tuple[str, ...]
    failures: tuple[InputError, ...]


def build(
    task: Task, make_material: Callable[[], Material], shown: Presentation, folder: Path, loudness: float | None = None
) -> Built:
    """Write the sounds, and the files that a browser, Praat and `collect` need."""
    responses, texts = shown.responses(task.name), shown.all_texts(task.name)
    with _new_folder(folder) as partial:
        material = make_material()
        plan = planned(task.name, material, responses, task.distance)
        lists = 1
        if shown.latin_square:
            plan.trials, lists, uneven = in_latin_square(plan.trials)
            plan.warnings += uneven
        wavs, rows = _finished_sounds(plan, loudness)
        code = digest([plan.trials, [digest(wav) for wav in wavs.values()], responses, shown.repetitions])
        # Each name ends in a part of the code, so that Praat's answers to another test cannot be scored as ours.
        mark = "_" + code[:4]
        wavs = {stem + mark: wav for stem, wav in wavs.items()}
        rows = {stem + mark: {"file": None, **row} | {"file": stem + mark + SUFFIX} for stem, row in rows.items()}
        trials, practice = (tuple(_marked(trial, mark) for trial in own) for own in (plan.trials, plan.practice))
        factors = () if trials[0].first else material.factors
        design = Design(task.name, responses, trials, factors, code, lists, shown.repetitions, rows)
        _write_for_scoring(design, partial)
        _write_for_praat(design, wavs, shown, task.ends, partial)
        write_pages(partial, design, practice, wavs, shown, task.ends)
        write_text(partial / wording.FILE_NAME, wording.file_text(texts), encoding="utf-8-sig")
        write_text(partial / "README.txt", _README)
    warnings = [*material.warnings, *plan.warnings]
    if (size := (folder / PAGE_FILE).stat().st_size) > _LARGE_PAGE:
        warnings.append(f"{PAGE_FILE} has {size / MEGABYTE:.0f} MB, which is slow on a phone. Fewer sounds would help.")
    summary = _summary(design, material.factors, shown, folder)
    return Built(summary, tuple(dict.fromkeys(warnings)), tuple(material.failures))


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


def _finished_sounds(plan: Plan, loudness: float | None) -> tuple[dict[str, bytes], dict[str, Row]]:
    """Each stem's WAV file and row. Praat needs one sampling frequency and one number of channels in a test."""
    versions = list(dict.fromkeys(plan.files.values()))
    rate = max(round(version.sound.sampling_frequency) for version in versions)
    is_stereo = any(version.sound.n_channels > 1 for version in versions)
    sounds = [_converted(version.sound, rate, is_stereo) for version in versions]
    levels, warnings = levelled(sounds, loudness)
    plan.warnings += warnings
    wavs: dict[Version, bytes] = {}
    rows: dict[Version, Row] = {}
    for version, sound, level in zip(versions, sounds, levels, strict=True):
        gain = round(level["gain_db"] + (earlier if isinstance(earlier := version.row.get("gain_db"), float) else 0), 2)
        wavs[version] = wav_bytes(sound)
        rows[version] = {**version.row, **level, "gain_db": gain, "duration_s": round(sound.duration, 6)}
    files = plan.files.items()
    return {stem: wavs[version] for stem, version in files}, {stem: rows[version] for stem, version in files}


def _converted(sound: parselmouth.Sound, rate: int, is_stereo: bool) -> parselmouth.Sound:
    sound = sound if round(sound.sampling_frequency) == rate else sound.resample(rate)
    return sound.convert_to_stereo() if is_stereo else sound


def _marked(trial: Trial, mark: str) -> Trial:
    stimulus = ",".join(stem + mark for stem in trial.stems)
    return replace(trial, stimulus=stimulus, code=digest(stimulus))


def _write_for_scoring(design: Design, folder: Path) -> None:
    write_design(design, folder)
    rows = list(design.stimuli.values())
    write_table(folder / STIMULUS_TABLE, list(dict.fromkeys(name for row in rows for name in row)), rows)
    (folder / RESULTS_FOLDER).mkdir()


def _write_for_praat(
    design: Design, wavs: Mapping[str, bytes], shown: Presentation, ends: Sequence[str], folder: Path
) -> None:
    (folder / STIMULUS_FOLDER).mkdir()
    for stem, wav in wavs.items():
        (folder / STIMULUS_FOLDER / (stem + SUFFIX)).write_bytes(wav)
    texts = {"run.praat": runner_text(design, shown, ends)}
    for number in range(1, design.lists + 1):
        name = EXPERIMENT_FILE if number == 1 else EXPERIMENT_FILE.replace(".", f"-list{number}.")
        texts[name] = experiment_text(replace(design, trials=tuple(design.trials_in(number))), shown, ends)
    for name, text in texts.items():
        if text.isascii():
            write_text(folder / name, text)
        else:  # Praat reads UTF-16 rightly whatever its text reading preferences are.
            write_text(folder / name, "\N{BYTE ORDER MARK}" + text, encoding="utf-16-be")


def _summary(design: Design, factors: Sequence[str], shown: Presentation, folder: Path) -> str:
    trials = design.trials_in(1)
    played = sum(design.stimuli[stem]["duration_s"] + shown.gap for trial in trials for stem in trial.stems)
    minutes = max(1, round(shown.repetitions * (played + len(trials) * _SECONDS_TO_ANSWER) / 60))
    items, conditions = (len({getattr(trial, name) for trial in design.trials}) for name in ("recording", "condition"))
    return (
        f"Built a listening test in {folder}\n"
        f"Items: {items}. Conditions: {conditions}{', by ' + ' and '.join(factors) if factors else ''}. "
        f"Sound files: {len(design.stimuli)}. Lists: {design.lists}.\n"
        f"Trials: {shown.repetitions * len(trials)}, about {minutes} min per listener.\n"
        f"To test a listener, open {PAGE_FILE} from that folder in a browser, or run its run.praat in Praat."
    )
