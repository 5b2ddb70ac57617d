"""The rows of the tidy tables. docs/tables.md describes every column."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from statistics import fmean, stdev
from typing import Any

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.core.model import Model, Phrase
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Row, Span
from praat_fujisaki.results.reviewing import Marks
from praat_fujisaki.study import marked, measures, tone_columns
from praat_fujisaki.study.columns import COLUMNS as COLUMNS
from praat_fujisaki.study.columns import CONSTANTS, factor_column, factors_in, tidy, with_factors
from praat_fujisaki.study.columns import Tables as Tables
from praat_fujisaki.study.units import Command, Units, doubts_of


@dataclass(frozen=True)
class Entry:
    """One recording's commands. `result` is None where only a TextGrid is at hand, and so no error is known.

    Only a result file tells its `marks` from the editor, which `version` fitted it, and its `factors`.
    """

    name: str
    speaker: str
    model: Model
    annotation: Annotation | None = None
    result: Result | None = None
    marks: Marks | None = None
    version: str | None = None
    factors: Mapping[str, str] = field(default_factory=dict)
    grid: Grid | None = None
    marking: marked.Marking = marked.Marking()

    @classmethod
    def of(cls, result: Result, name: str | None = None, speaker: str | None = None) -> Entry:
        recording = result.recording
        speaker = speaker or (recording.annotation and recording.annotation.speaker) or ""
        return cls(name or recording.name, speaker, result.model, recording.annotation, result, grid=recording.grid)

    @property
    def span(self) -> Span:
        whole = self.result.recording.contour if self.result else self.grid
        return (whole.start, whole.end) if whole else (0.0, 0.0)


def rows_of(entry: Entry, wanted: Sequence[str] = tuple(COLUMNS)) -> Tables:
    """One recording's rows of the tables that are `wanted`, and always of the recordings; never of the speakers."""
    annotation, model = entry.annotation or Annotation(), entry.model
    units = Units(model, annotation, entry.result.recording.contour if entry.result else None)
    commands: list[Command] = sorted([*model.phrases, *model.accents], key=_onset)
    words = units.words()
    tables = {"recordings": [_recording_row(entry, commands) | _summary(entry, units, words)], "words": words}
    if "commands" in wanted:
        tables["commands"] = [_command_row(each, n, entry, annotation, units) for n, each in enumerate(commands, 1)]
    if "syllables" in wanted:
        tables["syllables"] = units.syllables()
    if "targets" in wanted:
        tables["targets"] = units.targets(marked.targets_in(entry.marking, entry.grid, annotation, entry.span))
    key: Row = {"file": entry.name, "speaker": entry.speaker}
    if entry.marks is not None:
        key |= {"checked": entry.marks.checked, "rejected": entry.marks.rejected}
    factors = {factor_column(name): level for name, level in entry.factors.items()}
    tiers = {
        factor_column(name): marked.marks_on(name, entry.grid, annotation, entry.span)
        for name in entry.marking.factor_tiers
    }
    return {
        name: [tidy(name, key | row, factors | _tier_levels(tiers, name, row, annotation)) for row in rows]
        for name, rows in tables.items()
        if name in wanted or name == "recordings"
    }


def joined(parts: Iterable[Tables]) -> Tables:
    """The tables of several recordings as one set, with the table of speakers."""
    parts = list(parts)
    factors = list(dict.fromkeys(factor for part in parts for factor in factors_in(part)))
    tables = {
        name: with_factors(name, (row for part in parts for row in part.get(name, ())), factors) for name in COLUMNS
    }
    by_speaker = defaultdict(list)
    for row in tables["recordings"]:
        by_speaker[row["speaker"] or ""].append(row)
    for name, recordings in sorted(by_speaker.items()):
        levels = {factor: _shared(recordings, factor) for factor in factors}
        tables["speakers"].append(tidy("speakers", _speaker_row(name, recordings), levels))
    if not tables["targets"]:
        del tables["targets"]
    return tables


def _onset(command: Command) -> float:
    return command.t0 if isinstance(command, Phrase) else command.t1


def _tier_levels(tiers: Mapping[str, Sequence[Item]], table: str, row: Row, annotation: Annotation) -> Row:
    """A command has the level of its word."""
    if table == "recordings" or not tiers:
        return {name: marked.only_level(items) for name, items in tiers.items()}
    if table != "commands":
        start, end = row["start"], row["end"]
    elif "word_number" in row:
        word = annotation.words[row["word_number"] - 1]
        start, end = word.start, word.end
    else:
        start, end = row["onset"], row.get("offset", row["onset"])
    return {name: marked.level_at(items, (start + end) / 2) for name, items in tiers.items()}


def _command_row(command: Command, number: int, entry: Entry, annotation: Annotation, units: Units) -> Row:
    row: Row = {"method": _method(entry), "number": number, "onset": _onset(command), "locked": command.locked}
    if isinstance(command, Phrase):
        row |= {"kind": "phrase", "amplitude": command.ap, "alpha": command.alpha or entry.model.alpha}
    else:
        row |= {"kind": "accent", "amplitude": command.aa, "beta": command.beta or entry.model.beta}
        row |= {"offset": command.t2, "duration": command.t2 - command.t1}
        row |= tone_columns.command_columns(command) | units.accent_columns(command)
    row["sign"] = "negative" if row["amplitude"] < 0 else "positive"
    if (index := units.word_of(command)) is not None:
        row |= {"word": annotation.words[index].text, "word_number": index + 1}
    if (anchor := command.anchor) is not None:
        row |= {"anchor": anchor.kind, "relative_time": command.relative_time}
        if anchor.tone is None:  # A tone's anchor names a syllable, not a word.
            row.setdefault("word", anchor.word)
        row["anchor_time"] = None if anchor.kind == "unanchored" else anchor.time
    if command.certainty is not None:
        doubts = doubts_of(command)
        row |= asdict(command.certainty) | {"doubtful": bool(doubts), "doubts": "; ".join(doubts)}
    return row


def _method(entry: Entry) -> str | None:
    return entry.result.method if entry.result else None


def _recording_row(entry: Entry, commands: Sequence[Command]) -> Row:
    model = entry.model
    row: Row = {name: getattr(model, name) for name in ("fb", "alpha", "beta", "gamma")}
    row |= {"method": _method(entry), "phrases": len(model.phrases), "accents": len(model.accents)}
    row["negative_accents"] = sum(accent.aa < 0 for accent in model.accents)
    row["doubtful_commands"] = sum(bool(doubts_of(command)) for command in commands)
    for name, estimate in model.estimates:
        row |= {f"{name}_low": estimate.low, f"{name}_high": estimate.high, f"{name}_determined": estimate.determined}
    if entry.marks is not None:
        row |= {"version": entry.version, "reject_reason": entry.marks.reason, "note": entry.marks.note}
    if (result := entry.result) is None:
        return row
    recording, statistics = result.recording, result.statistics
    for name in ("seconds", "rmse_st", "phrases_per_s", "accents_per_s", "commands_per_s"):
        row[name] = getattr(statistics, name)
    row["pitch_floor"], row["pitch_ceiling"] = recording.contour.pitch_range or (None, None)
    return row | {
        "start": recording.contour.start,
        "end": recording.contour.end,
        "voiced_seconds": statistics.voiced_frames * STEP,
        "f0_corrections": len(recording.f0_corrections),
        "doubtful": bool(result.doubts),
        "doubts": " ".join(result.doubts),
        "warnings": " ".join(result.warnings),
        "input": str(recording.path or ""),
        "textgrid": str(recording.textgrid_path or ""),
    }


def _summary(entry: Entry, units: Units, words: Sequence[Row]) -> Row:
    """The measures that conditions are compared in. With words, each counts once, by its largest accent."""
    model, annotation = entry.model, entry.annotation or Annotation()
    accents = words or [{"t1": a.t1, "t2": a.t2, "aa": a.aa} | units.accent_columns(a) for a in model.accents]
    row: Row = {"fb_st": measures.semitones(model.fb)} | measures.accent_means(accents)
    if span := speech_span(entry):
        row |= {"ap": measures.opening_ap(model, span[0]), "duration": span[1] - span[0]}
        spoken = sum(end - start for start, end in annotation.stretches)
        row["overlapped"] = spoken and sum(end - start for start, end in annotation.overlaps) / spoken
    if entry.result is not None and (contour := entry.result.recording.contour).voiced.any():
        row["f0_mean_st"] = measures.semitones(float(contour.f0[contour.voiced].mean()))
    return row


def speech_span(entry: Entry) -> Span | None:
    """From the first word to the last; without words, from the first voiced frame to the last."""
    if entry.annotation is not None and entry.annotation.words:
        words, stretches = entry.annotation.words, entry.annotation.stretches
        starts, ends = [words[0].start], [words[-1].end]
        if stretches:  # They reach further where only some words are labelled.
            starts.append(stretches[0][0])
            ends.append(stretches[-1][1])
        return min(starts), max(ends)
    times = entry.result.recording.contour.voiced_times.tolist() if entry.result else []
    return (times[0], times[-1]) if times else None


def _speaker_row(speaker: str, recordings: Sequence[Row]) -> Row:
    kept = [recording for recording in recordings if not recording["rejected"]]
    row: Row = {"speaker": speaker, "files": len(recordings), "rejected": len(recordings) - len(kept)}
    row["checked"] = sum(bool(each["checked"]) for each in recordings)
    errors = [each["rmse_st"] for each in kept if each["rmse_st"] is not None]
    row["rmse_st"] = fmean(errors) if errors else None
    for name in CONSTANTS:
        values = [each[name] for each in kept]
        row |= {name: fmean(values) if values else None, f"{name}_sd": stdev(values) if len(values) > 1 else None}
        row |= {column: _shared(kept, column) for column in (f"{name}_low", f"{name}_high")}
        told = [each[f"{name}_determined"] for each in kept if each[f"{name}_determined"] is not None]
        row[f"{name}_determined"] = sum(told) > len(told) / 2 if told else None
    return row | {name: sum(each[name] for each in kept) for name in ("phrases", "accents", "negative_accents")}


def _shared(rows: Sequence[Row], column: str) -> Any:
    """The value that all the rows have, if there is one."""
    return rows[0][column] if len({row[column] for row in rows}) == 1 else None
