"""Put one reading's commands on another of the same text.

Writes the recipient's new result and its sound as RECIPIENT_from_DONOR, and a table of what it holds. She keeps her
own Fb. Both need words, from a TextGrid or a transcript. Folders are paired by the design's items, else by file name,
else by their words.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.progress import Progress
from praat_fujisaki.core.errors import InputError, UsageError, first_few
from praat_fujisaki.core.parameters import REQUIRED, included, parameter
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import OF_READING
from praat_fujisaki.core.types import Row
from praat_fujisaki.core.utterance import path_of
from praat_fujisaki.formats.table import write_table
from praat_fujisaki.operations import Audience, Form, Outcome
from praat_fujisaki.operations._stimuli import OF_PLAIN_FITTING, Finish
from praat_fujisaki.stimuli import files, readings
from praat_fujisaki.stimuli.changed_result import Changed
from praat_fujisaki.stimuli.originals import FROM
from praat_fujisaki.stimuli.readings import Reading
from praat_fujisaki.stimuli.rendering import columns_of
from praat_fujisaki.stimuli.transferred_result import apply_transfer
from praat_fujisaki.stimuli.transferring import Transfer

FORM = Form(
    "Transfer between folders",
    ("donor", "recipient", "out", "commands", "take", "durations", "share", "language", "design"),
    menus=("New > More",),
    comment="Each recipient gets the intonation of every donor who reads the same item.",
)
FUNCTION = "transfer"
TABLE = "transfers.fujisaki.csv"
_FOLDERS = "folders"


@dataclass(frozen=True, kw_only=True)
class Parameters(Transfer, Finish):
    donor: Any = parameter(
        REQUIRED,
        "whose commands: a recording, a saved result or a folder",
        unit="DONOR",
        names="folder",
        positional=True,
    )
    recipient: Any = parameter(
        REQUIRED, "whose voice: the same kinds", unit="RECIPIENT", names="folder", positional=True
    )
    out: Path | None = parameter(REQUIRED, "the folder for the new files", names="new folder", label="New folder")
    name: str | None = parameter(None, "the name of the new files, for a single pair")
    overwrite: bool = parameter(False, "replace files of the same names")
    design: str | None = parameter(
        None, "a pattern such as '{speaker}_{item}', or a table, that tells each file's item",
        unit="PATTERN|TABLE", names="file or text", group=_FOLDERS,
    )  # fmt: skip
    donors: Mapping[str, str] = parameter(
        {}, "take only the donors of this level, as in speaker=anna", unit="FACTOR=LEVEL", group=_FOLDERS
    )
    chosen: dict[str, Any] = included(OF_READING, OF_PLAIN_FITTING)


def run(parameters: Parameters, audience: Audience) -> Outcome[list[Result]]:
    """
    Returns
    -------
    list of Result
        The recipient's new result for each pair, which `resynthesize` plays. With `durations`, it belongs to the new
        sound.

    Raises
    ------
    InputError
        If a reading has no words, the two texts are not the same, or a file exists. In a folder, a pair that fails
        is a warning.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki.example import SOUND
    >>> hers = fujisaki.fit(SOUND)
    >>> his = fujisaki.apply(SOUND, fujisaki.change(hers, scale=2, fb=80))
    >>> (new,) = fujisaki.transfer(his, hers, share=0.5)
    >>> new.model.fb == hers.model.fb, round(new.model.phrases[0].ap / hers.model.phrases[0].ap, 1)
    (True, 1.5)
    """
    if readings.is_folder(parameters.donor) or readings.is_folder(parameters.recipient):
        return _of_folders(parameters, audience)
    (donor,), (recipient,) = (
        readings.readings_in(s, parameters.chosen) for s in (parameters.donor, parameters.recipient)
    )
    changed, paths, warnings = transferred(parameters, donor, recipient, parameters.name, with_table=True)
    return Outcome([changed.result], changed.report, paths, warnings)


def transferred(
    parameters: Parameters, donor: Reading, recipient: Reading, name: str | None, *, with_table: bool
) -> tuple[Changed, list[Path], list[str]]:
    """One pair, with the files that were written and the warnings."""
    subfolder, _, own = recipient.name.rpartition("/")
    name = name or own + FROM + donor.name.replace("/", "_")
    changed = apply_transfer(
        donor.result, recipient.result, parameters, name, parameters.microprosody, parameters.loudness
    )
    warnings = [f"{donor.name}: {text}" for text in (*donor.result.warnings, *donor.result.doubts)]
    warnings += [f"{recipient.name}: {text}" for text in changed.result.warnings]
    warnings += changed.rendered.warnings if changed.rendered else []
    if parameters.out is None:
        return changed, [], warnings
    inputs = [path_of(donor.source), path_of(recipient.source), donor.result.recording.path]
    changed, paths = files.write_changed(
        changed, parameters.out / subfolder, name, inputs, parameters.overwrite, warnings.extend, with_table=with_table
    )
    return changed, paths, warnings


def _of_folders(parameters: Parameters, audience: Audience) -> Outcome[list[Result]]:
    if parameters.out is None:
        raise UsageError("Give a new folder for the results and their sounds.")
    table = parameters.out / TABLE
    if parameters.name:
        raise UsageError("--name is for a single pair. In a folder, each is named after its recipient and donor.")
    if table.exists() and not parameters.overwrite:
        raise InputError("this file exists", "Choose another folder, or give --overwrite.", table)
    donors = readings.readings_in(parameters.donor, parameters.chosen)
    is_one_folder = path_of(parameters.donor) is not None and path_of(parameters.donor) == path_of(parameters.recipient)
    recipients = donors if is_one_folder else readings.readings_in(parameters.recipient, parameters.chosen)
    unfit = (
        readings.with_design(list(dict.fromkeys([*donors, *recipients])), parameters.design)
        if parameters.design
        else []
    )
    if parameters.donors:
        donors = readings.of_level(donors, parameters.donors)
        recipients = [each for each in recipients if each not in donors]
    pairs, way = readings.paired(donors, recipients)
    results, errors, warnings = [], [], []
    rows: list[Row] = []
    for done, (donor, recipient) in enumerate(pairs):
        if audience.progress is not None:
            audience.progress(Progress("Transferring", done, len(pairs), None))
        try:
            changed, _, notes = transferred(parameters, donor, recipient, None, with_table=False)
        except InputError as error:
            errors.append(f"Left out: {error}")
            continue
        results.append(changed.result)
        warnings += notes
        rows += [_listed(row, donor, recipient) for row in (changed.rendered.rows if changed.rendered else ())]
    if alone := [each.name for each in recipients if each not in {recipient for _, recipient in pairs}]:
        warnings.append(f"These have no donor, and are left out: {first_few(alone, 8)}.")
    if rows:
        write_table(table, columns_of(rows), rows)
    text = f"{len(results)} of {len(pairs)} pairs were made; they were paired by {way}. Taken: {parameters}."
    outcome = Outcome(results, text, [table] if rows else [], list(dict.fromkeys(warnings)), unfit, errors)
    return replace(outcome, tables={"transfers": rows} if rows else {})


def _listed(row: Row, donor: Reading, recipient: Reading) -> Row:
    """With what makes the table serve as the conditions of a listening test."""
    subfolder = recipient.name.rpartition("/")[0]
    levels = [level for name, level in donor.factors.items() if name != readings.ITEM]
    columns = {"file": f"{subfolder}/{row['file']}".lstrip("/"), "recording": recipient.name, "donor": donor.name}
    return row | columns | {"condition": " ".join(levels) or donor.name}
