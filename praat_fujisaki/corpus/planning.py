"""From the files and folders that a user names to the tasks of a run, each paired with its earlier result."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count
from pathlib import Path, PurePosixPath
from typing import Any

from praat_fujisaki.analysis.sessions import Part, parts_of
from praat_fujisaki.batch.discovery import Input, find_inputs, folded, located, passed_over
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import FujisakiError, InputError, UsageError, first_few
from praat_fujisaki.core.settings import SETTINGS_THAT_ARE_FILES, Settings
from praat_fujisaki.core.types import Place
from praat_fujisaki.core.utterance import Utterance
from praat_fujisaki.corpus.fitting import FitTask
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.corpus.summary import Run
from praat_fujisaki.estimators import registry
from praat_fujisaki.results import matching
from praat_fujisaki.results.folder import ResultsFolder
from praat_fujisaki.results.matching import Match
from praat_fujisaki.results.names import as_file_name, result_path
from praat_fujisaki.results.whereabouts import stored_path
from praat_fujisaki.study import design
from praat_fujisaki.study.labelling import Labels, labels_of, stored_factors
from praat_fujisaki.study.marked import Marking, listed
from praat_fujisaki.study.speakers import speakers_of
from praat_fujisaki.study.storing import label_tables


@dataclass(frozen=True)
class Job:
    """One utterance to fit. `source.name` is what its result would be called in an empty folder.

    `settings` choose its channel, speaker and span. `part` holds its label and voice, as its result stores them.
    """

    source: Input
    settings: Settings
    labels: Labels
    part: Mapping[str, str] = field(default_factory=dict)


@dataclass
class Schedule:
    """`matches` are by the tasks' names, and `changes` must be carried out before any of them runs."""

    tasks: list[FitTask]
    matches: dict[str, Match]
    changes: matching.Plan


def jobs_for(paths: Sequence[Place], settings: Settings, options: RunOptions, run: Run) -> list[Job]:
    """The utterances in the inputs. What cannot be done, or was passed over, is noted in `run`."""
    registry.find(settings.method)
    inputs = _inputs(paths, settings, options, run)
    parts: list[tuple[design.Source, Settings]] = []
    for item in inputs:
        try:
            parts += [(design.Source(item, *part[1:]), part.settings) for part in _parts(item, settings, options)]
        except InputError as error:
            run.failures.append(Failure.of(error, item.path))
    sources = [source for source, _ in parts]
    labels = labels_of(sources, options.design, options.speaker_from, settings.speaker)
    jobs = []
    for (source, chosen), name, label in zip(parts, _names(sources, inputs), labels, strict=True):
        if not isinstance(label, Failure):
            jobs.append(Job(replace(source.recording, name=name), chosen, label, source.stored()))
        elif label not in run.failures[-1:]:  # Once is enough for the speakers of one recording.
            run.failures.append(label)
    return jobs


def has_recordings(folder: Path) -> bool:
    return bool(find_inputs([folder], problems=[]))


def _parts(item: Input, settings: Settings, options: RunOptions) -> list[Part]:
    """The utterances of one recording."""
    if not options.speakers:
        return parts_of(item.path, item.textgrid, settings)
    named = {name: parts_of(item.path, item.textgrid, replace(settings, speaker=name)) for name in options.speakers}
    return [part._replace(voice=part.voice or name) for name, parts in named.items() for part in parts]


def _names(sources: Sequence[design.Source], inputs: Sequence[Input]) -> list[str]:
    """A part is called after its recording, its label and its speaker, and numbered if that name is taken."""
    taken, names = {folded(item.name) for item in inputs}, []
    for source in sources:
        name = source.recording.name
        if own := source.stored().values():
            stem = "_".join([name, *map(as_file_name, own)])
            numbered = (f"{stem}_{number}" for number in count(2))
            name = next(each for each in chain([stem], numbered) if folded(each) not in taken)
            taken.add(folded(name))
        names.append(name)
    return names


def as_fitted(jobs: Sequence[Job], folder: ResultsFolder) -> list[Job]:
    """For a recording of which no part was chosen, the parts that have results."""
    parts = defaultdict(list)
    for stored in folder.results:
        if stored.branch == () and (recording := stored.found.recording or stored.found.replacement):
            parts[located(recording)].append(stored)
    chosen = []
    for job in jobs:
        known = parts[located(job.source.path)] if Utterance.of(None, job.settings) == Utterance(None) else []
        chosen += [
            Job(replace(job.source, name=stored.name), stored.part.chosen_in(job.settings), job.labels)
            if stored.part != Utterance(None)
            else job
            for stored in known
        ] or [job]
    return chosen


def schedule(jobs: Sequence[Job], folder: ResultsFolder, options: RunOptions) -> Schedule:
    matches = [Match(job.source.path, job.source.name, Utterance.of(None, job.settings)) for job in jobs]
    changes = matching.match(folder, matches, overwrite=options.overwrite)
    pitch = Path(options.pitch) if options.pitch else None
    flags = (options.manipulation, options.overwrite, options.speaker_constants, len(jobs) == 1)
    tasks = []
    for job, match, by_folder in zip(jobs, matches, _speakers_by_folder(jobs, folder), strict=True):
        labels, provenance = job.labels, match.earlier.provenance if match.earlier else {}
        if not options.design and not options.speaker_from and job.part:  # A design may have named the speaker.
            labels = replace(labels, speaker=provenance.get("speaker") or labels.speaker)
        if not labels.speaker_is_given:
            labels = replace(labels, speaker=_stored_speaker(match) or by_folder)
        if not options.design:
            is_relabelled = provenance.get("label") != job.part.get("label")
            factors = {} if is_relabelled and job.part else stored_factors(provenance)
            labels = replace(labels, factors=factors or labels.factors)
        task = FitTask(replace(job.source, name=match.name), job.settings, folder.root, labels.speaker, pitch, *flags)
        marking = Marking(options.targets, listed(options.factor_tiers)).or_stored(provenance)
        home = result_path(folder.root, match.name).parent
        tables = label_tables(provenance, home, design=options.design, speaker_from=options.speaker_from)
        stored = {**marking.stored(), **job.part, **tables}
        task = replace(task, factors=labels.factors, base_by=options.base_by, marking=stored)
        tasks.append(_for_other_machines(task) if options.scheduler else task)
    if options.base_by:
        design.check_base_by(options.base_by, [task.factors for task in tasks])
    return Schedule(tasks, {match.name: match for match in matches}, changes)


def _speakers_by_folder(jobs: Sequence[Job], folder: ResultsFolder) -> list[str]:
    """As in a run over the whole corpus, also where only a part of it is given."""
    inputs = [job.source for job in jobs]
    roots = matching.roots_of(folder) & {top for item in inputs for top in Path(os.path.abspath(item.path)).parents}
    homes = {stored.found.recording.parent for stored in folder.results if stored.found.recording} if roots else set()
    others = [Input(home / "other", "") for home in homes if roots & {home, *home.parents}]
    return [speaker or "" for speaker in speakers_of([*inputs, *others], "folder")[: len(inputs)]]


def _stored_speaker(match: Match) -> str | None:
    """The speaker that the earlier result records, unless that is the name of a folder that the recording has left."""
    if match.earlier is None or not isinstance(speaker := match.earlier.provenance.get("speaker"), str):
        return None
    was, folders = stored_path(match.earlier.header), PurePosixPath(speaker).parts
    now = Path(os.path.abspath(match.path)).parent.parts
    has_left = was is not None and was.parent.parts[-len(folders) :] == folders != now[-len(folders) :]
    return None if has_left else speaker


def _for_other_machines(task: FitTask) -> FitTask:
    """The cluster's workers have other working folders."""
    source = task.source
    files = {name: getattr(task.settings, name) for name in SETTINGS_THAT_ARE_FILES}
    absolute: dict[str, Any] = {name: os.path.abspath(file) for name, file in files.items() if isinstance(file, str)}
    return replace(
        task,
        source=replace(source, path=source.path.absolute(), textgrid=source.textgrid and source.textgrid.absolute()),
        settings=replace(task.settings, **absolute),
        out=task.out.absolute(),
        pitch=task.pitch and task.pitch.absolute(),
    )


def _inputs(paths: Sequence[Place], settings: Settings, options: RunOptions, run: Run) -> list[Input]:
    if not paths:
        raise UsageError("Give at least one file or folder to fit.")
    if settings.no_text and options.textgrid:
        raise UsageError("--textgrid and --no-text contradict each other. Leave one out.")
    problems: list[InputError] = []
    inputs = find_inputs(paths, options.textgrid, problems=problems)
    if not inputs:
        raise problems[0] if len(problems) == 1 else FujisakiError("\n".join(map(str, problems)))
    run.failures += map(Failure.of, problems)
    run.warnings += passed_over(paths, inputs, with_text=not settings.no_text)
    if options.pitch and len(inputs) > 1:
        raise UsageError(f"One corrected pitch cannot belong to {len(inputs)} recordings. Fit that recording alone.")
    lacking = [item.name for item in inputs if item.textgrid is None]
    if options.textgrid and lacking:
        names = first_few(lacking, 5) + (f" ({len(lacking)} in all)" if len(lacking) > 5 else "")
        run.warnings.append(f"{options.textgrid} holds no TextGrid that clearly belongs to: {names}.")
    return [replace(item, textgrid=None) for item in inputs] if settings.no_text else inputs
