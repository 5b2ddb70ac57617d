"""Alpha, beta and Fb per speaker: estimated in a first pass over the recordings, and fixed in the second."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

from praat_fujisaki import analysis
from praat_fujisaki.batch.progress import Listener, Runner, run_stage
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.model import Estimate
from praat_fujisaki.corpus import register
from praat_fujisaki.corpus.fitting import FitTask
from praat_fujisaki.estimators.pieces import samples_of
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.results.digests import digest

_CACHE = ".fujisaki-first-pass"
_BY_LIKELIHOOD = "joint"  # The published methods tell no likelihood, so medians of their fits must do.
_SHOWN = {"alpha": "alpha", "beta": "beta", "fb": "Fb"}
_ADVICE = {
    "alpha": "Comparisons within a speaker still hold; to compare Ap between speakers, fix --alpha.",
    "beta": "Comparisons within a speaker still hold; to compare Aa between speakers, fix --beta.",
    "fb": "More recordings of each speaker in each style narrow it.",
}
_MOST_NAMED = 6


class Constants(NamedTuple):
    """A speaker's constants, from the first pass of a run.

    Attributes
    ----------
    alpha, beta : float
        In 1/s.
    fb : float
        In Hz.
    """

    alpha: float
    beta: float
    fb: float


@dataclass
class FirstPassOutcome:
    """The tasks with their speakers' constants fixed, and those constants by speaker, or by speaker and level."""

    tasks: list[FitTask] = field(default_factory=list)
    constants: dict[str, Constants] = field(default_factory=dict)
    failures: list[Failure] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


class _Speaker(NamedTuple):
    """`estimates` are by level and constant. `own_bases` holds the Fb that each recording would have alone."""

    constants: dict[str, Constants]
    own_bases: list[float]
    estimates: dict[str, dict[str, Estimate]]
    habits: dict[str, float]


@dataclass(frozen=True)
class _FirstPass:
    """What one recording says about the constants. It is kept in a small file, so that a run can be resumed."""

    task: FitTask

    @property
    def path(self) -> Path:
        return self.task.path

    @property
    def size(self) -> int:
        return self.task.size

    def prepare(self) -> None:
        self.task.prepare()

    def run(self) -> list[Any]:
        file, recording = self._file(), self.task.load()
        found: list[Any]
        if self.task.settings.method == _BY_LIKELIHOOD:
            from praat_fujisaki.estimators.joint.evidence import evidence_of

            own: Any = analysis.check(self.task.settings)
            found = [evidence_of(*part, own) for part in samples_of(recording.contour, recording.annotation)]
        else:
            model = analysis.fit(recording, self.task.settings).model
            found = [Constants(model.alpha, model.beta, model.fb)]
        write_text(file, json.dumps(found))
        return found

    def known(self) -> list[Any] | None:
        if not (self.task.out / _CACHE).is_dir():
            return None
        with suppress(OSError, ValueError, TypeError):
            kept = json.loads(self._file().read_bytes())
            if self.task.settings.method != _BY_LIKELIHOOD:
                return [Constants(*each) for each in kept]
            from praat_fujisaki.estimators.joint.pooling import Analysis, Evidence

            return [Evidence(base, [Analysis(*each) for each in analyses]) for base, analyses in kept]
        return None

    def _file(self) -> Path:
        return self.task.out / _CACHE / digest(self.task.fingerprint())


def with_speaker_constants(tasks: Sequence[FitTask], runner: Runner, listener: Listener | None) -> FirstPassOutcome:
    passes = [_FirstPass(task) for task in tasks]
    kept = [first.known() for first in passes]
    missing = [first for first, known in zip(passes, kept, strict=True) if not known]
    fresh = iter(run_stage("Estimating speaker constants", missing, runner, listener))
    outcome = FirstPassOutcome()
    by_speaker: dict[str, list[tuple[FitTask, list[Any]]]] = defaultdict(list)
    for task, known in zip(tasks, kept, strict=True):
        found = known or next(fresh)
        if isinstance(found, Failure):
            outcome.failures.append(found)
        else:
            by_speaker[task.speaker].append((task, found))
            outcome.tasks.append(task)

    speakers, shifts = {}, {}
    for name, own in sorted(by_speaker.items()):
        own = sorted(_not_rejected(own), key=lambda pair: pair[0].source.name)  # The inputs' order changes nothing.
        speaker = _most_likely(own) if own[0][0].settings.method == _BY_LIKELIHOOD else _typical(own)
        if not own[0][0].base_by and (shift := register.shift(speaker.own_bases, [task.factors for task, _ in own])):
            speaker, shifts[name] = _under_all_registers(speaker), shift
        speakers[name] = speaker
        outcome.constants |= {_label(name, level): constants for level, constants in speaker.constants.items()}
    outcome.tasks = [_fixed(task, speakers[task.speaker]) for task in outcome.tasks]
    outcome.warnings = [*register.warnings(shifts), *_undetermined(speakers)]
    return outcome


def _not_rejected(recordings: Sequence[tuple[FitTask, list[Any]]]) -> list[tuple[FitTask, list[Any]]]:
    """A rejected recording has a say only where its level has no other."""
    kept = [pair for pair in recordings if not pair[0].stays_rejected()]
    levels = {_level(task) for task, _ in kept}
    return [*kept, *(pair for pair in recordings if _level(pair[0]) not in levels)]


def _level(task: FitTask) -> str:
    return task.factors.get(task.base_by, "") if task.base_by else ""


def _label(speaker: str, level: str) -> str:
    return f"{speaker}, {level}" if level else speaker


def _by_level(recordings: Sequence[tuple[FitTask, list[Any]]]) -> dict[str, list[Any]]:
    levels: dict[str, list[Any]] = defaultdict(list)
    for task, found in recordings:
        levels[_level(task)] += found
    return dict(sorted(levels.items()))


def _most_likely(recordings: Sequence[tuple[FitTask, list[Any]]]) -> _Speaker:
    from praat_fujisaki.estimators.joint import pooling

    given = recordings[0][0].settings
    pooled = pooling.pooled(_by_level(recordings), given.alpha)
    alpha, beta = given.alpha or pooled.alpha.value, given.beta or pooled.beta.value
    constants, estimates = {}, {}
    for level, base in pooled.bases.items():
        constants[level] = Constants(alpha, beta, given.fb or base.value)
        estimated = {"fb": base, "alpha": pooled.alpha, "beta": pooled.beta}
        estimates[level] = {name: each for name, each in estimated.items() if getattr(given, name) is None}
    own_bases = [given.fb or median(pooling.own_base(each, alpha) for each in found) for _, found in recordings]
    return _Speaker(constants, own_bases, estimates, pooled.habits)


def _typical(recordings: Sequence[tuple[FitTask, list[Any]]]) -> _Speaker:
    fits: list[Constants] = [found[0] for _, found in recordings]
    alpha, beta = round(median(each.alpha for each in fits), 3), round(median(each.beta for each in fits), 2)
    constants = {
        level: Constants(alpha, beta, _lower_quartile([each.fb for each in own]))
        for level, own in _by_level(recordings).items()
    }
    return _Speaker(constants, [each.fb for each in fits], {level: {} for level in constants}, {})


def _lower_quartile(bases: Sequence[float]) -> float:
    """Commands can only raise F0, yet one creaky recording can halve its Fb."""
    return round(sorted(bases)[(len(bases) + 1) // 4], 2)


def _under_all_registers(speaker: _Speaker) -> _Speaker:
    """One Fb for several registers is no measurement. It only has to be low enough."""
    fb, estimates = _lower_quartile(speaker.own_bases), speaker.estimates[""]
    if "fb" in estimates:
        low, high = round(min(speaker.own_bases), 2), round(max(speaker.own_bases), 2)
        estimates = estimates | {"fb": Estimate(fb, low, high, determined=False)}
    return speaker._replace(constants={"": speaker.constants[""]._replace(fb=fb)}, estimates={"": estimates})


def _fixed(task: FitTask, speaker: _Speaker) -> FitTask:
    """What the user has set goes before a habit."""
    given = {name.replace("-", "_"): value for name, value in task.settings.parameters.items()}
    settings = replace(task.settings, parameters=speaker.habits | given, **speaker.constants[_level(task)]._asdict())
    return replace(task, settings=settings, estimates=tuple(speaker.estimates[_level(task)].items()))


def _undetermined(speakers: dict[str, _Speaker]) -> list[str]:
    """A warning for each constant that some speaker's recordings leave open."""
    warnings = []
    for constant, shown in _SHOWN.items():
        open_ones = {
            _label(name, level if constant == "fb" else ""): estimate
            for name, speaker in speakers.items()
            for level, estimates in speaker.estimates.items()
            if (estimate := estimates.get(constant)) and not estimate.determined
        }
        listed = [f"{label} ({each.low:.1f} to {each.high:.1f})" for label, each in open_ones.items()]
        if listed:
            more = f" and {len(listed) - _MOST_NAMED} more" if len(listed) > _MOST_NAMED else ""
            warnings.append(
                f"The speech does not determine {shown} for: {'; '.join(listed[:_MOST_NAMED])}{more}. "
                f"Do not report such a value by itself as a finding. {_ADVICE[constant]}"
            )
    return warnings


def constants_text(constants: dict[str, Constants], per_block: int = 8) -> str:
    """A column per speaker and a row per constant, as in Table 2 of Fujisaki et al. (2003)."""
    columns = [(speaker, *(f"{value:.1f}" for value in values)) for speaker, values in constants.items()]
    blocks = []
    for first in range(0, len(columns), per_block):
        block = [("Speaker", "alpha [1/s]", "beta [1/s]", "Fb [Hz]"), *columns[first : first + per_block]]
        aligned = [[cell.ljust(max(map(len, column))) for cell in column] for column in block]
        blocks.append("\n".join("  ".join(row).rstrip() for row in zip(*aligned, strict=True)))
    return "\n\n".join(blocks)
