"""Add a design to saved results, or change it, without a new fit."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import FujisakiError, UsageError
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.formats.result_json import document_text, table_in
from praat_fujisaki.results import named_files
from praat_fujisaki.results.digests import file_digest
from praat_fujisaki.results.folder import Stored
from praat_fujisaki.results.reviewing import readable_document
from praat_fujisaki.study.design import Source
from praat_fujisaki.study.labelling import Labels, labels_of, stored_factors

_TABLES = "label_tables"


def store_design(paths: Sequence[Path], sources: Sequence[Source], design: str) -> list[Labels | Failure]:
    """The labels of each result, which its JSON then holds. If any constants depend on the old ones, none changes."""
    labels = labels_of(sources, design, None)
    changes = {}
    for path, label in zip(paths, labels, strict=True):
        if isinstance(label, Labels) and path.suffix.lower() == ".json":
            stored = readable_document(path).get("provenance") or {}
            change = {"factors": label.factors} | ({"speaker": label.speaker} if label.is_of_design else {})
            change |= label_tables(stored, path.parent, design=design)
            if any(stored.get(key) != value for key, value in change.items()):
                _protect_constants(path, stored, stored | change)
                changes[path] = change
    for path, change in changes.items():
        store(path, change)
    return labels


def label_tables(provenance: Mapping[str, Any], folder: Path, **given: str | None) -> dict[str, Any]:
    """The entry by which a result in `folder` knows the tables that its labels came from, once these are `given`."""
    tables = dict(table_in(provenance, _TABLES))
    tables |= {option: named_files.entry(value, folder) for option, value in given.items() if value}
    tables = {option: known for option, known in tables.items() if known}
    return {_TABLES: tables} if tables or _TABLES in provenance else {}


def relabelled(results: Mapping[Stored, Source], option: str) -> dict[Path, list[str]]:
    """By table that was given as `option`, "design" or "speaker_from": the results that it now labels otherwise."""
    groups = defaultdict(list)
    for stored in results:
        known = table_in(table_in(stored.provenance, _TABLES), option)
        if (table := named_files.place_of(known, stored.path.parent)) and file_digest(table) != known.get("digest"):
            groups[table].append(stored)
    names = {}
    for table, group in groups.items():
        design, speaker_from = (str(table), None) if option == "design" else (None, str(table))
        try:
            labels = labels_of([results[stored] for stored in group], design, speaker_from)
            names[table] = [each.name for each, new in zip(group, labels, strict=True) if _differs(each, new, option)]
        except FujisakiError:
            names[table] = [stored.name for stored in group]
    return {table: found for table, found in names.items() if found}


def _differs(stored: Stored, new: Labels | Failure, option: str) -> bool:
    if isinstance(new, Failure) or (option == "design" and new.factors != stored_factors(stored.provenance)):
        return True
    return (option == "speaker_from" or new.is_of_design) and new.speaker != stored.provenance.get("speaker")


def store(path: Path, change: Mapping[str, Any]) -> None:
    """Record these entries in a result's provenance. A damaged result is left to whoever reads it next."""
    if path.suffix.lower() == ".json" and (document := readable_document(path)):
        provenance = document.get("provenance") or {}
        if any(provenance.get(key) != value for key, value in change.items()):
            write_text(path, document_text(document | {"provenance": provenance | dict(change)}))


def _protect_constants(path: Path, old: Mapping[str, Any], new: Mapping[str, Any]) -> None:
    if not old.get("speaker_constants"):
        return
    factor = old.get("base_by") or ""
    if old.get("speaker") != new.get("speaker"):
        fault = f"those of the speaker '{old.get('speaker')}', whom this design calls '{new.get('speaker')}'"
    elif stored_factors(old).get(factor) != stored_factors(new).get(factor):
        fault = f"those of the level '{stored_factors(old).get(factor)}' of {factor}, which this design changes"
    else:
        return
    raise UsageError(f"{path}: its constants are {fault}. Give the new design to 'fit', which estimates them again.")
