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
    return Template((_HERE / "page.html").read_text(encoding="utf-8")).substitute(
        title=escape(title),
        style=palette() + (_HERE / "page.css").read_text(encoding="utf-8"),
        script=(_HERE / "page.js").read_text(encoding="utf-8"),
        layout=escape(json.dumps({"folder": FOLDER, "left": LEFT, "right": RIGHT})),
        counts=_counts(tables, failures),
        warnings="".join(f'<p class="warning">{escape(text)}</p>' for text in warnings),
        files=_files(files),
        failures=_failures(failures),
        histograms=charts.histograms(tables["commands"]),
        tones=charts.tones(tables["commands"]),
        origins=_origins(tables["commands"], files),
        speakers=_speakers(tables),
        methods=_methods(files),
    )


def _counts(tables: Tables, failures: Sequence[Failure]) -> str:
    rows = tables["recordings"]
    fits, checked = (sum(bool(row[column]) for row in rows) for column in ("doubtful", "checked"))
    commands = sum(row["doubtful_commands"] for row in rows)
    return (
        f"Recordings: {len(rows)} ({fits} with a doubtful fit, {checked} checked). "
        f"Commands: {len(tables['commands'])} ({commands} doubtful). Failed files: {len(failures)}."
    )


def _notes(file: Described) -> str:
    row = file.recording
    notes = {
        row["stale"]: row["stale"],
        "Corrected by hand.": row["method"] == "manual",
        "F0 corrected by hand.": row["f0_corrections"],
        "Has edits that are not saved, and not shown here.": file.unsaved,
        row["warnings"]: row["warnings"],
    }
    return " ".join(note for note, applies in notes.items() if applies)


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
    for file in sorted(files, key=lambda file: (not file.recording["doubtful"], -(file.recording["rmse_st"] or 0))):
        row = file.recording
        cells = [_cell(row["file"]), _cell(row["speaker"]), *(_cell(row[k], how[1]) for k, how in numbers.items())]
        cells += [_cell("yes" if row["checked"] else ""), _cell(row["doubts"]), _cell(_notes(file))]
        parts = escape(json.dumps([asdict(part) for part in file.parts]))
        rows.append(f'<tr class="{"doubtful" if row["doubtful"] else ""}" data-parts="{parts}">{"".join(cells)}</tr>')
    headings = [
        "File",
        "Speaker",
        *(f"#{how[0]}" for how in numbers.values()),
        "Checked",
        "Why the fit is doubtful",
        "Notes",
    ]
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
        bases[row["speaker"]].append(row["fb"])
    low, high = min(map(min, bases.values())), max(map(max, bases.values()))
    rows = []
    for row in tables["speakers"]:
        cells = [_cell(row["speaker"]), _cell(row["files"], 0)]
        cells += [_cell(row[name], 1) for name in ("alpha", "beta", "fb", "fb_sd")]
        cells += [_cell(row["rmse_st"], 2), f"<td>{charts.spread_of(bases[row['speaker']], low, high)}</td>"]
        rows.append(f"<tr>{''.join(cells)}</tr>")
    headings = ["Speaker", "#Files", "#α (1/s)", "#β (1/s)", "#Fb (Hz)", "#SD of Fb", "#RMSE (ST)"]
    return _table("speakers", [*headings, f"Fb of each file, from {low:.0f} to {high:.0f} Hz"], rows)


def _methods(files: Sequence[Described]) -> str:
    text = methods_paragraph.paragraph(files)
    works = "".join(f"<li>{escape(reference)}</li>" for reference in methods_paragraph.references(text))
    constants = "".join(
        f"<details><summary>All constants of ‘{escape(method)}’</summary><p>{escape(listed)}</p></details>"
        for method, listed in methods_paragraph.own_constants(files).items()
    )
    return f'<p id="paragraph">{escape(text)}</p><ul>{works}</ul>{constants}'
