"""The report's one page. Every text from a user passes through `_cell` or `escape`."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, astuple
from html import escape
from pathlib import Path
from string import Template

from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus.report import charts, methods_paragraph
from praat_fujisaki.corpus.report.media import FOLDER
from praat_fujisaki.corpus.report.palette import palette
from praat_fujisaki.corpus.report.strip import LEFT, RIGHT
from praat_fujisaki.corpus.table_input import Described
from praat_fujisaki.corpus.tables import Tables
from praat_fujisaki.results.reviewing import Marks, review_rank

_HERE = Path(__file__).parent
# column of the recordings table: (heading, decimals)
_NUMBERS = {
    "rmse_st": ("RMSE (ST)", 2),
    "commands_per_s": ("Commands/s", 2),
    "fb": ("Fb (Hz)", 1),
    "phrases": ("Phrases", 0),
    "accents": ("Accents", 0),
    "negative_accents": ("Negative", 0),
    "doubtful_commands": ("Doubtful commands", 0),
}
_ORIGINS = {
    "pause": "after a pause",
    "inserted-phrase": "inserted between pauses",
    "content-stress": "stress of a content word",
    "function-stress": "stress of a function word",
    "word-final": "last full syllable of a word",
    "word": "a word whose stress is unknown",
    "phrase-end": "end of a phrase",
    "pitch-accent": "labelled pitch accent",
    "accent-phrase": "accent phrase",
    "tone": "tone of a syllable",
    "unanchored": "not predicted by the text",
    None: "no anchor given",
}


def page(
    title: str, files: Sequence[Described], tables: Tables, failures: Sequence[Failure], warnings: Sequence[str]
) -> str:
    """Rejected recordings are listed and counted, but are no part of any mean or histogram."""
    kept = [file for file in files if not file.recording["rejected"]]
    commands = [row for row in tables["commands"] if not row["rejected"]]
    return Template((_HERE / "page.html").read_text(encoding="utf-8")).substitute(
        title=escape(title),
        style=palette() + (_HERE / "page.css").read_text(encoding="utf-8"),
        script=(_HERE / "page.js").read_text(encoding="utf-8"),
        layout=escape(json.dumps({"folder": FOLDER, "left": LEFT, "right": RIGHT})),
        counts=_counts(tables, failures),
        warnings="".join(f'<p class="warning">{escape(text)}</p>' for text in warnings),
        files=_files(files),
        failures=_failures(failures),
        histograms=charts.histograms(commands),
        tones=charts.tones(commands),
        origins=_origins(commands, kept),
        speakers=_speakers(tables),
        methods=_methods(files, kept),
    )


def _counts(tables: Tables, failures: Sequence[Failure]) -> str:
    rows = tables["recordings"]
    fits, checked, rejected = (sum(bool(row[name]) for row in rows) for name in ("doubtful", "checked", "rejected"))
    commands = [row for row in tables["commands"] if not row["rejected"]]
    left_out = f", {rejected} rejected and left out below" if rejected else ""
    return (
        f"Recordings: {len(rows)} ({fits} with a doubtful fit, {checked} checked{left_out}). "
        f"Commands: {len(commands)} ({sum(bool(row['doubtful']) for row in commands)} doubtful). "
        f"Failed files: {len(failures)}."
    )


def _marks(row: Row) -> Marks:
    return Marks(checked=bool(row["checked"]), rejected=bool(row["rejected"]))


def _rank(file: Described) -> tuple[bool, float, str]:
    row = file.recording
    return review_rank(row["file"], [row["doubts"]] if row["doubtful"] else [], row["rmse_st"], _marks(row))


def _remarks(file: Described) -> str:
    """One wide cell for all that is said in sentences: what a person said, the doubts, and then the lesser notes."""
    row = file.recording
    notes = {
        "Corrected by hand.": row["method"] == "manual",
        "F0 corrected by hand.": row["f0_corrections"],
        "Has edits that are not saved, and not shown here.": file.unsaved,
        row["warnings"]: row["warnings"],
    }
    remarks = {
        "stale": row["stale"],
        "reason": row["rejected"] and row["reject_reason"] and f"Rejected: {row['reject_reason']}",
        "note": row["note"] and f"Note: {row['note']}",
        "doubt": row["doubts"],
        "key": " ".join(note for note, applies in notes.items() if applies),
    }
    lines = "".join(f'<div class="{kind}">{escape(text)}</div>' for kind, text in remarks.items() if text)
    return f'<td class="remarks">{lines}</td>'


def _cell(value: object, decimals: int | None = None) -> str:
    if decimals is None:
        return f"<td>{escape(str(value or ''))}</td>"
    return f'<td class="number">{"" if value is None else format(value, f".{decimals}f")}</td>'


def _table(name: str, headings: Iterable[str], rows: Iterable[str]) -> str:
    """Headings that begin with # stand over numbers."""
    head = "".join(
        f'<th scope="col" class="{"number" if text.startswith("#") else ""}">{text.lstrip("#")}</th>'
        for text in headings
    )
    return f'<table id="{name}"><thead><tr>{head}</tr></thead><tbody>\n' + "\n".join(rows) + "\n</tbody></table>"


def _files(files: Sequence[Described]) -> str:
    numbers = {name: how for name, how in _NUMBERS.items() if any(file.recording[name] for file in files)}
    rows = []
    for file in sorted(files, key=_rank):
        row, marks = file.recording, _marks(file.recording)
        review = "rejected" if marks.rejected else "checked" if marks.checked else ""
        cells = [_cell(row["file"]), _cell(row["speaker"]), *(_cell(row[k], how[1]) for k, how in numbers.items())]
        cells += [_cell(review), _remarks(file)]
        parts = escape(json.dumps([asdict(part) for part in file.parts]))
        kind = review or ("doubtful" if row["doubtful"] else "")
        rows.append(f'<tr class="{kind}" data-parts="{parts}">{"".join(cells)}</tr>')
    headings = ["File", "Speaker", *(f"#{how[0]}" for how in numbers.values()), "Review", "Doubts and notes"]
    return _table("files", headings, rows)


def _failures(failures: Sequence[Failure]) -> str:
    rows = [f"<tr>{''.join(map(_cell, astuple(failure)))}</tr>" for failure in failures]
    return "<h2>Failed files</h2>" + _table("failures", ("File", "Cause", "Way out"), rows) if rows else ""


def _origins(commands: Sequence[Row], files: Sequence[Described]) -> str:
    counts = Counter((row["kind"], row["anchor"]) for row in commands)
    totals = Counter(row["kind"] for row in commands)
    rows = []
    for (kind, anchor), count in sorted(counts.items(), key=lambda item: (item[0][0] != "phrase", -item[1])):
        share = 100 * count / totals[kind]
        cells = [_cell(kind), _cell(_ORIGINS.get(anchor, anchor)), _cell(count, 0), _cell(share, 1)]
        rows.append(f'<tr>{"".join(cells)}<td><div class="bar {kind}" style="width:{3 * share:.0f}px"></div></td></tr>')
    dropped: Counter[str] = Counter()
    for file in files:
        dropped.update(file.dropped)
    given_up = ", ".join(f"{count} ({_ORIGINS.get(kind, kind)})" for kind, count in dropped.most_common())
    note = f"<p>Candidates that were tried and given up: {escape(given_up)}.</p>" if dropped else ""
    return _table("origins", ("Command", "Origin", "#Count", "#Per cent", ""), rows) + note


def _speakers(tables: Tables) -> str:
    bases = defaultdict(list)
    for row in tables["recordings"]:
        if not row["rejected"]:
            bases[row["speaker"]].append(row["fb"])
    if not bases:
        return "<p>All recordings were rejected.</p>"
    low, high = min(map(min, bases.values())), max(map(max, bases.values()))
    rows = []
    for row in (row for row in tables["speakers"] if row["speaker"] in bases):
        cells = [_cell(row["speaker"]), _cell(len(bases[row["speaker"]]), 0)]
        cells += [_cell(row[name], 1) for name in ("alpha", "beta", "fb", "fb_sd")]
        cells += [_cell(row["rmse_st"], 2), f"<td>{charts.spread_of(bases[row['speaker']], low, high)}</td>"]
        rows.append(f"<tr>{''.join(cells)}</tr>")
    headings = ["Speaker", "#Files", "#α (1/s)", "#β (1/s)", "#Fb (Hz)", "#SD of Fb", "#RMSE (ST)"]
    return _table("speakers", [*headings, f"Fb of each file, from {low:.0f} to {high:.0f} Hz"], rows)


def _methods(files: Sequence[Described], kept: Sequence[Described]) -> str:
    text = methods_paragraph.paragraph(files)
    works = "".join(f"<li>{escape(reference)}</li>" for reference in methods_paragraph.references(text))
    constants = "".join(
        f"<details><summary>All constants of ‘{escape(method)}’</summary><p>{escape(listed)}</p></details>"
        for method, listed in methods_paragraph.own_constants(kept).items()
    )
    return f'<p id="paragraph">{escape(text)}</p><ul>{works}</ul>{constants}'
