"""The rows of the tidy tables. docs/tables.md describes every column."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from statistics import fmean, stdev
from typing import Any

from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus import tone_columns
from praat_fujisaki.corpus.placing import Unit, covered_shares, most_covered, place

Tables = dict[str, list[Row]]

_ON_UNIT = "phrases t0 ap accents negative_accents t1 t2 aa relative_time covered doubtful"
COLUMNS = {
    name: (*(["speaker"] if name == "speakers" else ["file", "speaker"]), *columns.split())
    for name, columns in {
        "commands": "method number kind onset offset duration amplitude sign alpha beta anchor anchor_time word "
        "word_number relative_time onset_se offset_se amplitude_se need doubtful doubts locked checked "
        + tone_columns.OF_COMMANDS,
        "recordings": "method start end seconds voiced_seconds fb alpha beta gamma rmse_st phrases accents "
        "negative_accents doubtful_commands phrases_per_s accents_per_s commands_per_s pitch_floor pitch_ceiling "
        "doubtful doubts warnings input textgrid checked f0_corrections version",
        "words": f"word_number word start end word_class stress_time {_ON_UNIT} checked",
        "syllables": f"syllable_number syllable start end stressed word_number word {_ON_UNIT} checked "
        + tone_columns.OF_SYLLABLES,
        "speakers": "files alpha beta fb alpha_sd beta_sd fb_sd rmse_st phrases accents negative_accents checked",
    }.items()
}


@dataclass(frozen=True)
class Entry:
    """One recording's commands. `result` is None where only a TextGrid is at hand, and so no error is known.

    Only a result file tells whether it was `checked` in the editor, and which `version` fitted it.
    """

    name: str
    speaker: str
    model: Model
    annotation: Annotation | None = None
    result: Result | None = None
    checked: bool | None = None
    version: str | None = None

    @classmethod
    def of(cls, result: Result, name: str | None = None, speaker: str | None = None) -> Entry:
        annotation = result.recording.annotation
        speaker = speaker or (annotation and annotation.speaker) or ""
        return cls(name or result.recording.name, speaker, result.model, annotation, result)


def rows_of(entry: Entry) -> Tables:
    """One recording's rows of every table but the speakers'."""
    annotation = entry.annotation or Annotation()
    model = entry.model
    commands: list[Phrase | Accent] = sorted([*model.phrases, *model.accents], key=_onset)
    tables = {
        "commands": [_command_row(command, number, entry, annotation) for number, command in enumerate(commands, 1)],
        "recordings": [_recording_row(entry, commands)],
        "words": _word_rows(model, annotation.words),
        "syllables": _syllable_rows(model, annotation),
    }
    key = {"file": entry.name, "speaker": entry.speaker, "checked": entry.checked, "version": entry.version}
    return {name: [_tidy(key | row, name) for row in rows] for name, rows in tables.items()}


def joined(parts: Iterable[Tables]) -> Tables:
    """The tables of several recordings as one set, with the table of speakers."""
    tables: Tables = {name: [] for name in COLUMNS}
    for part in parts:
        for name, rows in part.items():
            tables[name] += rows
    by_speaker = defaultdict(list)
    for row in tables["recordings"]:
        by_speaker[row["speaker"] or ""].append(row)
    tables["speakers"] = [_tidy(_speaker_row(name, by_speaker[name]), "speakers") for name in sorted(by_speaker)]
    return tables


def _tidy(row: Row, table: str) -> Row:
    """Every column in its order, with None for whatever is missing and no more digits than mean something."""

    def cell(value: Any) -> Any:
        if isinstance(value, float):
            return round(float(value), 6) + 0.0 if math.isfinite(value) else None
        return None if value == "" else value

    return {column: cell(row.get(column)) for column in COLUMNS[table]}


def _onset(command: Phrase | Accent) -> float:
    return command.t0 if isinstance(command, Phrase) else command.t1


def _doubts(command: Phrase | Accent) -> tuple[str, ...]:
    return command.certainty.doubts if command.certainty else ()


def _command_row(command: Phrase | Accent, number: int, entry: Entry, annotation: Annotation) -> Row:
    row: Row = {"method": _method(entry), "number": number, "onset": _onset(command), "locked": command.locked}
    if isinstance(command, Phrase):
        row |= {"kind": "phrase", "amplitude": command.ap, "alpha": command.alpha or entry.model.alpha}
    else:
        row |= {"kind": "accent", "amplitude": command.aa, "beta": command.beta or entry.model.beta}
        row |= {"offset": command.t2, "duration": command.t2 - command.t1} | tone_columns.command_columns(command)
    row["sign"] = "negative" if row["amplitude"] < 0 else "positive"
    if (index := place(command, annotation.words)) is not None:
        row |= {"word": annotation.words[index].text, "word_number": index + 1}
    if (anchor := command.anchor) is not None:
        row |= {"anchor": anchor.kind, "relative_time": command.relative_time}
        if anchor.tone is None:  # A tone's anchor names a syllable, not a word.
            row.setdefault("word", anchor.word)
        row["anchor_time"] = None if anchor.kind == "unanchored" else anchor.time
    if command.certainty is not None:
        row |= asdict(command.certainty) | {"doubtful": bool(_doubts(command)), "doubts": "; ".join(_doubts(command))}
    return row


def _method(entry: Entry) -> str | None:
    return entry.result.method if entry.result else None


def _recording_row(entry: Entry, commands: Sequence[Phrase | Accent]) -> Row:
    model = entry.model
    row: Row = {name: getattr(model, name) for name in ("fb", "alpha", "beta", "gamma")}
    row |= {"method": _method(entry), "phrases": len(model.phrases), "accents": len(model.accents)}
    row["negative_accents"] = sum(accent.aa < 0 for accent in model.accents)
    row["doubtful_commands"] = sum(bool(_doubts(command)) for command in commands)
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


def _word_rows(model: Model, words: Sequence[Word]) -> list[Row]:
    rows = _unit_rows(model, words)
    for number, (row, word) in enumerate(zip(rows, words, strict=True), 1):
        row |= {"word_number": number, "word": word.text, "stress_time": word.stress_time}
        row["word_class"] = "content" if word.is_content else "function"
    return rows


def _syllable_rows(model: Model, annotation: Annotation) -> list[Row]:
    syllables = tone_columns.syllables_of(annotation)
    rows, tones = _unit_rows(model, syllables), tone_columns.syllable_columns(model, annotation, syllables)
    knows_stress = any(syllable.is_stressed for syllable in annotation.syllables)
    for number, (row, syllable) in enumerate(zip(rows, syllables, strict=True), 1):
        row |= {"syllable_number": number, "syllable": syllable.label} | tones.get(number - 1, {})
        row["stressed"] = syllable.is_stressed if knows_stress else None
        if (index := most_covered(syllable.start, syllable.end, annotation.words)) is not None:
            row |= {"word_number": index + 1, "word": annotation.words[index].text}
    return rows


def _unit_rows(model: Model, units: Sequence[Unit]) -> list[Row]:
    """For each unit, how many commands belong to it, and the values of the largest of each kind."""
    phrases, accents = defaultdict(list), defaultdict(list)
    for phrase in model.phrases:
        phrases[place(phrase, units)].append(phrase)
    for accent in model.accents:
        accents[place(accent, units)].append(accent)
    rows = []
    for index, (unit, share) in enumerate(zip(units, covered_shares(model.accents, units), strict=True)):
        row: Row = {"start": unit.start, "end": unit.end, "covered": share}
        row |= {"phrases": len(phrases[index]), "accents": len(accents[index])}
        row["negative_accents"] = sum(accent.aa < 0 for accent in accents[index])
        own: list[Phrase | Accent] = [*phrases[index], *accents[index]]
        row["doubtful"] = any(map(_doubts, own)) if any(command.certainty for command in own) else None
        if phrases[index]:
            phrase = max(phrases[index], key=lambda phrase: abs(phrase.ap))
            row |= {"t0": phrase.t0, "ap": phrase.ap}
        if accents[index]:
            accent = max(accents[index], key=lambda accent: abs(accent.aa))
            row |= {"t1": accent.t1, "t2": accent.t2, "aa": accent.aa, "relative_time": accent.relative_time}
        rows.append(row)
    return rows


def _speaker_row(speaker: str, recordings: Sequence[Row]) -> Row:
    row: Row = {
        "speaker": speaker,
        "files": len(recordings),
        "checked": sum(bool(each["checked"]) for each in recordings),
    }
    for name in ("alpha", "beta", "fb", "rmse_st"):
        values = [recording[name] for recording in recordings if recording[name] is not None]
        row |= {name: fmean(values) if values else None, f"{name}_sd": stdev(values) if len(values) > 1 else None}
    return row | {name: sum(each[name] for each in recordings) for name in ("phrases", "accents", "negative_accents")}
