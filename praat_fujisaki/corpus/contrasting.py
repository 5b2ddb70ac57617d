"""From a folder of results to a finding: the contrasts, their figures, the page and the R script."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from urllib.parse import quote

from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus import exports
from praat_fujisaki.corpus.report.strip import strip
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.corpus.table_input import Described
from praat_fujisaki.corpus.tables import joined
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.results.folder import Stored
from praat_fujisaki.results.names import as_file_name, result_path
from praat_fujisaki.study import figures, wording
from praat_fujisaki.study.cautions import Constants, cautions, mark_unsound
from praat_fujisaki.study.columns import Tables
from praat_fujisaki.study.contours import speaker_bases
from praat_fujisaki.study.contrasts import CONTRAST_COLUMNS, EFFECT_COLUMNS, contrast_rows, speaker_effects
from praat_fujisaki.study.marked import Marking, listed, unfound_words
from praat_fujisaki.study.mean_contours import Frame, frames
from praat_fujisaki.study.observations import KEYS, Observations, Question, observe
from praat_fujisaki.study.outliers import outliers
from praat_fujisaki.study.page import Picture, Shown, page
from praat_fujisaki.study.r_script import script_for_contrast

_MOST_FRAMES = 3
_LONGEST_SHOWN = 30.0  # seconds of an outlier
_OUR_MEANS = re.compile(r"means(-\d+)?\.fujisaki\.(pdf|svg|png)")


@dataclass
class Finding:
    """What `contrast` found; `str` gives it as text.

    Attributes
    ----------
    contrasts, effects, observations : list of dict
        The rows of the tables: the differences with their intervals, each speaker's own, and what was compared.
    warnings : list of str
        What a reader must know before trusting them.
    failures : list of Failure
        The results that could not be used.
    written : list of Path
        The tables, the R script, the figures, and last the page.
    summary : str
        The differences as text.
    """

    contrasts: list[Row] = field(repr=False)
    effects: list[Row] = field(repr=False)
    observations: list[Row] = field(repr=False)
    warnings: list[str]
    failures: list[Failure]
    written: list[Path] = field(default_factory=list)
    summary: str = field(default="", repr=False)

    def __str__(self) -> str:
        return self.summary


def contrast_folder(
    folder: Path,
    out: Path | None,
    question: Question,
    options: RunOptions,
    words: Sequence[str] = (),
    listener: Listener | None = None,
) -> Finding:
    """`options.targets` or `words` limit it to targets."""
    question = replace(question, on_targets=bool(options.targets or words))
    contents = exports.contents_of(folder)
    marking = Marking(options.targets, listed(options.factor_tiers), tuple(words))
    wanted = ("words", "targets") if question.on_targets else ("words",)
    files, failures, notes = exports.describe(contents, options, marking, listener, wanted=wanted)
    tables = joined(file.tables for file in files)
    observed = observe(tables, question)
    contrasts = contrast_rows(observed)
    found = cautions(observed, tables["recordings"], {file.recording["file"]: _constants(file) for file in files})
    mark_unsound(contrasts, found)
    rows = [{name: row[name] for name in (*KEYS, *observed.measures)} for row in observed.rows]
    warnings = [*unfound_words(words, tables.get("targets", ())), *(caution.text for caution in found), *notes]
    summary = wording.summary(contrasts, observed)
    finding = Finding(contrasts, speaker_effects(observed), rows, warnings, failures, [], summary)
    out = out or contents.root / as_file_name(f"by-{question.by}")
    _write_tables(finding, observed, out, options.decimal_comma)
    _write_page(finding, observed, _write_figures(finding, observed, files, tables, out), contents, out)
    return finding


def _constants(file: Described) -> Constants:
    return Constants(file.settings.get("fb") is not None, file.speaker_constants, file.base_by)


def _write_tables(finding: Finding, observed: Observations, out: Path, decimal_comma: bool) -> None:
    for name, columns, rows in (
        ("contrasts", CONTRAST_COLUMNS, finding.contrasts),
        ("effects", EFFECT_COLUMNS, finding.effects),
        ("observations", (*KEYS, *observed.measures), finding.observations),
    ):
        finding.written.append(result_path(out, name, "csv"))
        write_table(finding.written[-1], columns, rows, decimal_comma=decimal_comma)
    finding.written.append(result_path(out, "contrasts", "R"))
    write_text(finding.written[-1], script_for_contrast(observed, decimal_comma))


def _write_figures(
    finding: Finding, observed: Observations, files: Sequence[Described], tables: Tables, out: Path
) -> list[Picture]:
    curves = {file.recording["file"]: file.curves for file in files if file.curves is not None}
    every = frames(observed, curves, speaker_bases(tables))
    labels = [*observed.levels, *filter(None, [observed.question.cross, *observed.withins])]
    pictures = []
    for number, frame in enumerate(every[:_MOST_FRAMES], 1):
        name, paint = f"means-{number}" if number > 1 else "means", partial(figures.paint_means, frame, observed)
        paths, notes = figures.write_all(out, name, [*labels, *frame.labels], paint)
        pictures.append(Picture(paths, _caption(frame, len(every) - number if number == _MOST_FRAMES else 0)))
        finding.warnings += [note for note in notes if note not in finding.warnings]
    if not every:
        finding.warnings.append("There are no mean contours: no two levels have utterances with as many words.")
    paths, _ = figures.write_all(
        out, "effects", labels, partial(figures.paint_effects, finding.contrasts, finding.effects)
    )
    caption = "Each ring is one speaker's own difference. The diamond is the estimate, and its line the 95 % interval."
    pictures.append(Picture(paths, caption))
    finding.written += [path for picture in pictures for path in picture.paths]
    for path in out.iterdir():  # Those of an earlier contrast would be taken for this one's.
        if _OUR_MEANS.fullmatch(path.name) and path not in finding.written:
            with suppress(OSError):
                path.unlink()
    return pictures


def _caption(frame: Frame, more: int) -> str:
    item = f" of the item '{frame.item}'" if frame.item else ""
    rest = f" To see one of the {more} other items, choose it by --only." if more else ""
    return (
        f"Mean F0 of {frame.utterances} utterances{item}, in semitones from each speaker's mean Fb, with gaps bridged. "
        "Bands are 95 % intervals over speakers; they show the spread of each mean, and do not test a difference. "
        f"Beneath are the mean phrase command and the mean accent command.{rest}"
    )


def _write_page(
    finding: Finding, observed: Observations, pictures: Sequence[Picture], contents: exports.Contents, out: Path
) -> None:
    far, shown = outliers(observed), {}
    for file in dict.fromkeys(outlier.file for outlier in far):
        if isinstance(stored := contents.items[file], Stored):
            shown[file] = _shown(stored, out)
    lost = (
        [f"{len(finding.failures)} results could not be used, such as {finding.failures[0]}"]
        if finding.failures
        else []
    )
    finding.written.append(result_path(out, "contrasts", "html"))
    write_text(finding.written[-1], page(observed, finding.contrasts, [*finding.warnings, *lost], pictures, far, shown))


def _shown(stored: Stored, out: Path) -> Shown:
    result = stored.open()
    recording, contour = result.recording, result.recording.contour
    sound = None
    if recording.audio is not None and recording.path is not None:
        sound = f"{_address(recording.path, out)}#t={contour.start:.2f},{contour.end:.2f}"
    drawing = strip(result, (contour.start, min(contour.end, contour.start + _LONGEST_SHOWN)))
    return Shown(drawing, sound, _address(result_path(stored.root, stored.name, "TextGrid"), out))


def _address(path: Path, out: Path) -> str:
    try:
        return quote(os.fsencode(Path(os.path.relpath(path, out)).as_posix()))
    except ValueError:  # It lies on another drive.
        return path.absolute().as_uri()
