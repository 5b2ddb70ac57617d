"""The owner of a results folder. It knows each result by its recording's content, channel, speaker and span.

Every command that works on a folder asks here what it holds and what in it is stale. Nothing here changes a result.
"""

from __future__ import annotations

import os
from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Real
from pathlib import Path, PurePosixPath
from typing import Any

from praat_fujisaki.core.errors import FujisakiError, InputError, first_few
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.core.utterance import Utterance
from praat_fujisaki.formats.command_tiers import without_commands
from praat_fujisaki.formats.folders import is_hidden
from praat_fujisaki.formats.result_json import read_header, table_in
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.results import backups, digests, named_files, new_words, whereabouts
from praat_fujisaki.results.checksums import labels_checksum
from praat_fujisaki.results.names import result_name, result_path
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.reviewing import Marks, fitted_with, marks_in
from praat_fujisaki.results.whereabouts import Whereabouts, stored_path

_JSON = ".fujisaki.json"
_NAMED = 5
_PART = (("channel", int), ("speaker", str), ("start", Real), ("end", Real))
REPLACED = "Its recording has been replaced since the fit."
MISSING = "Its recording was not found."
TEXT_CHANGED = "Its text has changed since the fit."
FILE_CHANGED = "A file that its settings name has changed since the fit."
FILE_MISSING = "Its tone table or list of function words was not found, so it has no words."
_WAY_OUT = {
    REPLACED: "Their recordings were replaced since the fit, so they still describe the old ones: {}. "
    "Fit those again; a result that you worked on needs --overwrite.",
    MISSING: "Their recordings were not found: {}. If those have moved, fit them into this folder from their new "
    "place, which repeats no fit. If they have left the study, delete their results.",
    TEXT_CHANGED: "Their text has changed since the fit: {}. Fit those again; commands that you corrected will stay. "
    "Where you have corrected a result's own words too, make its TextGrid agree with the input.",
    FILE_CHANGED: "A tone table, word list, prototype or trained model has changed since they were fitted with it: {}. "
    "Fit those again; a result that you worked on needs --overwrite.",
    FILE_MISSING: "Their tone table or list of function words was not found, so their words cannot be read: {}. "
    "Put it back, or give its new place to 'fit', which repeats no fit.",
}


@dataclass(eq=False)
class Stored:
    """One result. `header` is its JSON less the bulk, and empty if that is damaged."""

    root: Path
    name: str
    header: dict[str, Any]
    found: Whereabouts = field(default_factory=Whereabouts)
    is_in_place: bool = False

    @property
    def path(self) -> Path:
        return result_path(self.root, self.name)

    @property
    def provenance(self) -> dict[str, Any]:
        return dict(table_in(self.header, "provenance"))

    @property
    def marks(self) -> Marks:
        return marks_in(self.header)

    @property
    def version(self) -> str | None:
        return fitted_with(self.header)

    @cached_property
    def part(self) -> Utterance:
        """Which part of its recording it describes."""
        settings = table_in(self.header, "settings")
        return Utterance(None, **{name: settings[name] for name, kind in _PART if isinstance(settings.get(name), kind)})

    @cached_property
    def work(self) -> list[str]:
        """What a person has put into it, in words."""
        return backups.work_in(self.root, self.name, self.header)

    @cached_property
    def branch(self) -> tuple[str, ...] | None:
        """The subfolders that it lies in beyond its recording's own, as in "mixdorff/anna/story".

        Each branch is an analysis of its own. None stands for a variant under a name of the user's, like a stimulus.
        """
        recording, name = stored_path(self.header), PurePosixPath(self.name)
        if recording is None or (recording.stem != name.name and "fingerprint" not in self.provenance):
            return None
        folders = name.parent.parts
        return folders[: len(folders) - whereabouts.mirrored(folders, recording.parent.parts)]

    @cached_property
    def stale(self) -> str:
        """Why it does not describe its inputs as they are now; empty if it does."""
        if self.found.replacement is not None:
            return REPLACED
        if self.found.recording is None and stored_path(self.header) is not None:
            return MISSING
        files = named_files.found(self.header, self.path.parent)
        if named_files.lacks_one(files):
            return FILE_MISSING
        if named_files.any_has_changed(self.header, files):
            return FILE_CHANGED
        if named_files.transcript_has_changed(self.header, files.get("transcript"), self.found.recording):
            return TEXT_CHANGED
        if not self.found.text_has_changed:
            return TEXT_CHANGED if self._has_gained_text() else ""
        with suppress(FujisakiError):
            grid = read_grid(result_path(self.root, self.name, "TextGrid"))
            new = new_words.to_take(grid, self.header, self.found)
            # Commands that a person has worked on take the new words as they are. Others should be fitted to them.
            if new is not None and (self.work or labels_checksum(new) == labels_checksum(without_commands(grid))):
                return ""
        return TEXT_CHANGED

    def _has_gained_text(self) -> bool:
        """Whether a run found no text, where a TextGrid now lies beside the recording."""
        if "text" in self.header or table_in(self.header, "settings").get("no_text") or not self.found.recording:
            return False
        return "fingerprint" in self.provenance and self.found.recording.with_suffix(".TextGrid").is_file()

    def open(self) -> Result:
        return reopen(self.path, self.found)


class ResultsFolder:
    """The results in a folder and its subfolders, as they are when this is made.

    `results` holds each utterance once, in the order of their names. `twins` gives, for each result that is left out
    of those, the one that stands for its utterance. `backups` has the numbers of each name's backups.
    """

    def __init__(self, root: Path, only: str | None = None) -> None:
        self.root = root
        self.backups: dict[str, set[int]] = defaultdict(set)
        names = self._walk() if only is None else [only]
        self.all = [Stored(root, name, read_header(result_path(root, name))) for name in names]
        digests.load_index(root)
        self._locate()
        if only is None:
            self.remember(())
        self.twins = self._twins()
        self.results = [stored for stored in self.all if stored not in self.twins]

    @classmethod
    def at(cls, place: Place) -> ResultsFolder:
        """A folder that must exist, or the one result that a file belongs to."""
        path = Path(place)
        if path.is_file():
            return cls(path.parent, result_name(path))
        if not path.is_dir():
            raise InputError("there is no such folder", "Give the folder that the results were written to.", path)
        return cls(path)

    def remember(self, inputs: Iterable[Path | None]) -> None:
        """Keep the digests of the results' inputs, and of these others, for the next command."""
        own = (path for each in self.all for path in (each.found.recording, each.found.replacement, each.found.text))
        digests.save_index(self.root, filter(None, [*own, *inputs]))

    def warnings(self) -> list[str]:
        """What someone who takes numbers from the whole folder must know."""
        return [*self.faults(), *mixed_versions(self.root, self.results)]

    def faults(self, *, by_method: bool = False) -> list[str]:
        """What is stale or doubled. Where results are taken `by_method`, an utterance may well have several."""
        return [*self._stale(), *self._doubled(by_method=by_method), *self._copies(), *self._unequal_constants()]

    def _walk(self) -> list[str]:
        names = []
        for folder, subfolders, files in os.walk(self.root):
            subfolders[:] = [name for name in subfolders if not is_hidden(name)]
            prefix = "".join(f"{part}/" for part in Path(folder).relative_to(self.root).parts)
            for file in (file for file in files if not is_hidden(file)):
                if file.endswith(_JSON):
                    names.append(prefix + file.removesuffix(_JSON))
                elif backup := backups.backup_of(file):
                    self.backups[prefix + backup[0]].add(backup[1])
        return sorted(names)

    def _locate(self) -> None:
        """Those that are in place come first, so that a copy of a recording is not mistaken for its new name."""
        taken: dict[object, set[Path]] = defaultdict(set)
        for stored in self.all:
            stored.found = whereabouts.in_place(stored.header, stored.path.parent)
            if stored.found.recording is not None:
                stored.is_in_place = True
                taken[stored.branch, stored.part].add(stored.found.recording)
        search = whereabouts.Search()
        for stored in self.all:
            if not stored.is_in_place:
                others = taken[stored.branch, stored.part]
                stored.found = search.further(stored.found, stored.header, stored.path.parent, others)
                others.update(filter(None, [stored.found.recording]))
            stored.found = whereabouts.with_text(stored.found, stored.header, stored.path.parent)

    def _twins(self) -> dict[Stored, Stored]:
        """Of several results of one utterance, the one that a person has worked on counts, and then the newest."""
        groups = defaultdict(list)
        for stored in self.all:
            if stored.branch is not None and stored.found.recording is not None:
                groups[stored.branch, stored.found.recording, stored.part].append(stored)
        twins: dict[Stored, Stored] = {}
        for group in (group for group in groups.values() if len(group) > 1):
            best = max(group, key=lambda each: (bool(each.work), each.is_in_place, written(each.path)))
            twins |= {stored: best for stored in group if stored is not best}
        return twins

    def _stale(self) -> list[str]:
        names = defaultdict(list)
        for stored in self.results:
            names[stored.stale].append(stored.name)
        return [
            f"{self.root}: {len(names[reason])} of {len(self.results)} results are stale. "
            + text.format(first_few(names[reason], _NAMED))
            for reason, text in _WAY_OUT.items()
            if names[reason]
        ]

    def _unequal_constants(self) -> list[str]:
        """As after one recording was fitted again alone, or kept while the others got new constants."""
        held, constants = set(), defaultdict(set)
        for stored in (stored for stored in self.results if not stored.marks.rejected):
            speaker, settings = (
                (stored.branch, str(stored.provenance.get("speaker"))),
                stored.header.get("settings", {}),
            )
            constants[speaker].add(str((settings.get("alpha"), settings.get("beta"))))
            if stored.provenance.get("speaker_constants"):
                held.add(speaker)
        if names := sorted({speaker[1] for speaker in held if len(constants[speaker]) > 1}):
            return [
                f"{self.root}: alpha and beta are not the same in all results of {first_few(names, _NAMED)}, although "
                "some were fitted with --speaker-constants. Fit all of the speaker's recordings in one such run."
            ]
        return []

    def _copies(self) -> list[str]:
        """Files of one content, as after "Duplicate". Which speaker or condition is the true one cannot be told."""
        groups: dict[object, dict[Path, str]] = defaultdict(dict)
        for stored in self.results:
            content = table_in(stored.header, "input").get("samples") or whereabouts.stored_digest(stored.header)
            if content and stored.found.recording and not stored.marks.rejected:
                groups[stored.branch, str(content), stored.part].setdefault(stored.found.recording, stored.name)
        if copies := [" = ".join(names.values()) for names in groups.values() if len(names) > 1]:
            return [
                f"{self.root}: some recordings are copies of each other, and each of them counts: "
                f"{first_few(copies, _NAMED)}. Reject one in the editor, or delete it and its result."
            ]
        return []

    def _doubled(self, *, by_method: bool) -> list[str]:
        warnings = []
        if pairs := [f"{twin.name} (for {kept.name})" for twin, kept in self.twins.items()]:
            warnings.append(
                f"{self.root}: left out as a second result of one utterance: {first_few(pairs, _NAMED)}. "
                "Delete the one that you do not want."
            )
        keys = {each.name: (each.found.recording, each.part) for each in self.results if each.found.recording}
        counts = Counter(keys.values())
        if several := [name for name, key in keys.items() if counts[key] > 1 and not by_method]:
            warnings.append(
                f"{self.root}: some utterances have several results, under other names or in other subfolders, and "
                f"each of them counts: {first_few(several, _NAMED)}. To count an utterance once, give one subfolder, "
                "or move the other results away."
            )
        return warnings


@dataclass
class Pool:
    """The results of several folders, for a command that learns from all of them or scores them.

    `left_out` are the files of those that were rejected, or that are second results of an utterance.
    """

    results: list[Stored]
    left_out: set[Path]
    warnings: list[str]


def pool(places: Iterable[Place], *, by_method: bool = False) -> Pool:
    folders = [ResultsFolder.at(place) for place in places]
    unique = {os.path.realpath(each.path): each for folder in folders for each in folder.results}
    results = [stored for stored in unique.values() if not stored.marks.rejected]
    rejected = [stored for stored in unique.values() if stored.marks.rejected]
    warnings = [text for folder in folders for text in folder.faults(by_method=by_method)]
    warnings += mixed_versions(", ".join(str(folder.root) for folder in folders), results)
    if rejected:
        names = first_few([stored.name for stored in rejected], _NAMED)
        warnings.append(f"Left out as rejected ({len(rejected)} in all): {names}.")
    twins = [twin for folder in folders for twin in folder.twins]
    return Pool(results, {stored.path for stored in [*rejected, *twins]}, warnings)


def mixed_versions(place: object, results: Iterable[Stored]) -> list[str]:
    counts = Counter(stored.version for stored in results if stored.version)
    if len(counts) < 2:
        return []
    listed = ", ".join(f"{count} with {version}" for version, count in sorted(counts.items()))
    return [
        f"{place}: these results were fitted with different versions of praat-fujisaki ({listed}), which find "
        "different commands. Fit the older ones again before you compare them."
    ]


def written(path: Path) -> float:
    """When a file was last written; 0 if it is not there, as while another run replaces it."""
    try:
        return path.stat().st_mtime
    except OSError:
        return 0.0
