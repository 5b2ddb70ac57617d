"""The page of a contrast. It has no script, and every text from a user passes through `escape`."""

from __future__ import annotations

import base64
import math
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path
from string import Template
from typing import NamedTuple
from urllib.parse import quote

from praat_fujisaki.core.types import Row
from praat_fujisaki.study import outliers, wording
from praat_fujisaki.study.contrasts import has_effect
from praat_fujisaki.study.observations import MEASURES, Observations
from praat_fujisaki.study.outliers import Outlier
from praat_fujisaki.version import __version__

_MOST_DOTS = 1500  # in one chart, besides the outliers
_WIDTH, _LEFT, _RIGHT, _TOP, _ROW = 480, 120, 460, 22, 26  # pixels
_LABEL_LETTERS = 18
_GOLDEN = 0.618  # Its multiples spread the dots evenly over their row.


class Picture(NamedTuple):
    """A figure's files, and what it shows."""

    paths: Sequence[Path]
    caption: str


class Shown(NamedTuple):
    """A recording on the page: its figure as SVG, and the addresses of its sound and its TextGrid."""

    drawing: str
    sound: str | None
    textgrid: str


def page(
    observed: Observations,
    contrasts: Sequence[Row],
    cautions: Sequence[str],
    pictures: Sequence[Picture],
    far: Sequence[Outlier],
    shown: Mapping[str, Shown],
) -> str:
    question = observed.question
    anchors = {file: f"recording-{number}" for number, file in enumerate(shown, 1)}
    listed = "".join(f"<li>{escape(text)}</li>" for text in cautions)
    charts = (_chart(observed, name, far, anchors) for name in outliers.CHECKED if name in observed.measures)
    return Template(Path(__file__).with_suffix(".html").read_text(encoding="utf-8")).substitute(
        title=escape(f"Intonation by {question.by}" + (f" and {question.cross}" if question.cross else "")),
        extent=escape(wording.extent(observed)),
        cautions=f'<h2>Read this first</h2><ul id="cautions">{listed}</ul>' if cautions else "",
        differences="\n".join(_comparison(*each) for each in wording.by_heading(contrasts, observed).items()),
        figures="\n".join(map(_figure, pictures)),
        thinned=" Of the other utterances, only a sample is drawn." * (len(observed.rows) > _MOST_DOTS),
        values="\n".join(charts),
        recordings="\n".join(_recording(file, anchors[file], each, far) for file, each in shown.items()),
        measures="".join(
            f"<tr><td>{MEASURES[name].heading}</td><td>{MEASURES[name].meaning}</td></tr>" for name in observed.measures
        ),
        version=__version__,
    )


def _comparison(heading: str, rows: Sequence[Row]) -> str:
    notes = {row["note"] for row in rows}
    common = notes.pop() if len(notes) == 1 else None
    lines = []
    for row in rows:
        name = row["measure"]
        means = ["" if row[key] is None else wording.number(row[key], name) for key in ("reference_mean", "level_mean")]
        size = "" if row["difference"] is None else wording.number(row["difference"], name, signed=True)
        numbers = "".join(f'<td class="number">{text}</td>' for text in (*means, size, wording.interval(row)))
        kind = "unsound" if not row["sound"] else "clear" * has_effect(row)
        note = "" if common else escape(row["note"] or "")
        lines.append(
            f'<tr class="{kind}"><td title="{MEASURES[name].meaning}">{MEASURES[name].heading}</td>{numbers}'
            f'<td class="key">{note}</td></tr>'
        )
    means = [f"Mean of {rows[0][key]}" * (rows[0]["kind"] == "difference") for key in ("reference", "level")]
    head = "".join(f'<th class="number">{escape(text)}</th>' for text in (*means, "Difference", "95 % interval"))
    return (
        f"<h3>{escape(heading)}</h3><p>{escape(wording.sentence(rows))} {escape(common or '')}</p>"
        f"<table><thead><tr><th>Measure</th>{head}<th></th></tr></thead><tbody>{''.join(lines)}</tbody></table>"
    )


def _figure(picture: Picture) -> str:
    addresses = {path.suffix[1:].upper(): quote(path.name) for path in picture.paths}
    links = ", ".join(f'<a href="{address}">{kind}</a>' for kind, address in addresses.items())
    caption = escape(picture.caption)
    return f'<figure><img src="{addresses["PNG"]}" alt="{caption}"><figcaption>{caption} {links}</figcaption></figure>'


def _chart(observed: Observations, measure: str, far: Sequence[Outlier], anchors: Mapping[str, str]) -> str:
    rows = [row for row in observed.rows if row[measure] is not None]
    cells = [(level, within) for within in observed.withins for level in observed.levels]
    heights = {cell: _TOP + _ROW * (number + 0.5) for number, cell in enumerate(cells)}
    low, high = min(row[measure] for row in rows), max(row[measure] for row in rows)
    linked = {each.file for each in far if each.measure == measure and each.file in anchors}
    every = math.ceil(len(rows) / _MOST_DOTS)
    dots, links = [], []
    for index, row in enumerate(rows):
        x = _LEFT + (_RIGHT - _LEFT) * (row[measure] - low) / (high - low or 1)
        y = heights[row["level"], row["within"]] + 0.6 * _ROW * (index * _GOLDEN % 1 - 0.5)
        place, name = f'cx="{x:.0f}" cy="{y:.0f}"', escape(f"{row['file']}: {wording.number(row[measure], measure)}")
        if row["file"] in linked:
            links.append(f'<a href="#{anchors[row["file"]]}"><circle {place} r="5"><title>{name}</title></circle></a>')
        elif index * _GOLDEN**0.5 % 1 < 1 / every:
            dots.append(f'<circle {place} r="2.5"><title>{name}</title></circle>')
    bottom = _TOP + _ROW * len(cells) + 12
    marks = [*_axes(heights, measure, (low, high), bottom), *dots, *links]
    return f'<svg width="{_WIDTH}" viewBox="0 0 {_WIDTH} {bottom + 6}">{"".join(marks)}</svg>'


def _axes(
    heights: Mapping[tuple[str, str | None], float], measure: str, span: tuple[float, float], bottom: float
) -> Iterator[str]:
    origin = ", from 100 Hz" if measure == "fb_st" else ""
    yield f'<text x="{_LEFT}" y="14" font-weight="bold">{MEASURES[measure].heading}{origin}</text>'
    for cell, y in heights.items():
        label = ", ".join(filter(None, cell))
        short = label if len(label) <= _LABEL_LETTERS else f"{label[: _LABEL_LETTERS - 1]}…"
        yield f'<line x1="{_LEFT}" x2="{_RIGHT}" y1="{y}" y2="{y}"/>'
        text = f"<title>{escape(label)}</title>{escape(short)}"
        yield f'<text x="{_LEFT - 10}" y="{y + 4}" text-anchor="end">{text}</text>'
    for x, value in zip((_LEFT, (_LEFT + _RIGHT) / 2, _RIGHT), (span[0], sum(span) / 2, span[1]), strict=True):
        yield f'<text x="{x}" y="{bottom}" text-anchor="middle">{wording.number(value, measure)}</text>'


def _recording(file: str, anchor: str, shown: Shown, far: Sequence[Outlier]) -> str:
    reasons = "; ".join(
        f"{MEASURES[each.measure].title} is {abs(each.distance):.1f} standard deviations "
        f"{'above' if each.distance > 0 else 'below'} what is expected"
        for each in far
        if each.file == file
    )
    player = f'<audio controls preload="none" src="{escape(shown.sound)}"></audio>' if shown.sound else ""
    drawing = base64.b64encode(shown.drawing.encode(errors="replace")).decode()
    return (
        f'<section class="recording" id="{anchor}"><h3>{escape(file)}</h3><p>{reasons}.</p>'
        f'<img src="data:image/svg+xml;base64,{drawing}" alt="F0, model and commands">'
        f'<p>{player} <a href="{escape(shown.textgrid)}">TextGrid</a> · <a href="#utterances">Back</a> '
        '<span class="key">If the fit is wrong, correct or reject it in the editor, and compare again.</span>'
        "</p></section>"
    )
