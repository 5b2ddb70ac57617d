"""Which result in a folder belongs to each utterance of a run, and what each is to be called. Nothing is written."""

from __future__ import annotations

import math
import os
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import chain
from pathlib import Path, PurePosixPath

from praat_fujisaki.batch.discovery import folded, other_names
from praat_fujisaki.core.utterance import Utterance
from praat_fujisaki.results.backups import files_of
from praat_fujisaki.results.digests import file_digest
from praat_fujisaki.results.folder import ResultsFolder, Stored
from praat_fujisaki.results.names import as_file_name
from praat_fujisaki.results.whereabouts import holds_recording, mirrored, places, stored_digest, stored_path

_SAME_SPAN = 0.5  # Two excerpts are one utterance if they share more than this part of the time that they cover.


@dataclass(eq=False)
class Match:
    """An utterance of a run. `name` begins as the name that it would have in an empty folder.

    `earlier` is its result, and `is_replaced` tells that this was made from another take.
    """

    path: Path
    name: str
    part: Utterance
    earlier: Stored | None = None
    is_replaced: bool = False


@dataclass
class Plan:
    """`moves` are the new names of results, and `surplus` those whose place another has taken."""

    moves: dict[Stored, str] = field(default_factory=dict)
    surplus: list[Stored] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def match(folder: ResultsFolder, matches: Sequence[Match], *, overwrite: bool = False) -> Plan:
    """Fill in each match's earlier result and final name, and say which results must move for that."""
    roots = roots_of(folder)
    for each in matches:
        each.name = _under_root(each, roots)
    plan = Plan()
    pairing = _Pairing(folder, matches)
    pairing.pair()
    plan.surplus = [stored for stored in pairing.superseded() if overwrite or not stored.work]
    _Naming(folder, matches, plan).name()
    return plan


def roots_of(folder: ResultsFolder) -> set[Path]:
    """The folders of recordings whose subfolders the results mirror."""
    roots = set()
    for stored in folder.results:
        depth, recording = stored.name.count("/"), stored.found.recording or stored.found.replacement
        if depth and stored.branch == () and recording is not None and depth < len(recording.parents):
            roots.add(recording.parents[depth])
    return roots


def _under_root(each: Match, roots: set[Path]) -> str:
    """A file that is given alone gets the name that it would get in a run over its whole corpus."""
    name, path = PurePosixPath(each.name), Path(os.path.abspath(each.path))
    root = next((folder for folder in list(path.parents)[len(name.parts) - 1 :] if folder in roots), None)
    return each.name if root is None else PurePosixPath(*path.parent.relative_to(root).parts, name.name).as_posix()


class _Pairing:
    """The surest signs come first, so that two recordings which swapped names keep their own results."""

    def __init__(self, folder: ResultsFolder, matches: Sequence[Match]) -> None:
        self._folder, self._matches = folder, matches
        names = {folded(each.name) for each in matches}
        self._free = dict.fromkeys(each for each in folder.all if each.branch == () or folded(each.name) in names)
        self._real = cache(os.path.realpath)

    def pair(self) -> None:
        self._by(lambda each: self._key(each.path), lambda s: [self._key(s.found.recording)] if s.is_in_place else [])
        self._by_content()
        self._by(lambda each: folded(each.name), lambda s: [folded(s.name)], self._is_copy)
        self._by_place()
        nameless = {folded(stored.name): stored for stored in self._free if stored_path(stored.header) is None}
        for each in self._matches:  # Damaged, or saved from Praat's objects: only its name tells whose it is.
            each.earlier = each.earlier or nameless.pop(folded(each.name), None)
        self._prefer_work()

    def superseded(self) -> list[Stored]:
        """Results that were left over although they stand for an utterance of the run."""
        utterances = {(self._key(each.path), each.part) for each in self._matches if each.earlier is not None}
        places = {stored: self._key(stored.found.recording or stored.found.replacement) for stored in self._free}
        return [
            stored for stored, place in places.items() if stored.branch == () and (place, stored.part) in utterances
        ]

    def _by(
        self,
        key: Callable[[Match], Hashable],
        keys: Callable[[Stored], Iterable[Hashable]],
        agrees: Callable[[Match, Stored], bool] = lambda each, stored: True,
    ) -> list[Match]:
        """Pair what is still single and has a key in common. Gives the new pairs."""
        single = [each for each in self._matches if each.earlier is None]
        index = defaultdict(list)
        for stored in self._free if single else ():
            for each_key in set(keys(stored)):
                index[each_key].append(stored)
        paired = []
        for each in single if index else ():
            likeness = {s: _likeness(each.part, s.part) for s in index.get(key(each), ())}
            offers = [s for s in likeness if likeness[s] > _SAME_SPAN and s in self._free and agrees(each, s)]
            if offers:
                each.earlier = max(offers, key=lambda s: (likeness[s], s not in self._folder.twins))
                del self._free[each.earlier]
                paired.append(each)
        return paired

    def _by_content(self) -> None:
        """Recordings that were renamed or moved. Among copies of one sound, their paths decide."""

        def content(stored: Stored) -> list[Hashable]:
            return [] if stored.is_in_place or not stored_digest(stored.header) else [stored_digest(stored.header)]

        def by_ending(depth: int) -> None:
            self._by(
                lambda each: (file_digest(each.path), Path(os.path.abspath(each.path)).parts[-depth:]),
                lambda s: [(key, (stored_path(s.header) or Path()).parts[-depth:]) for key in content(s)],
            )

        by_ending(2)
        by_ending(1)
        self._by(lambda each: self._key(each.path), lambda s: [self._key(s.found.recording)])
        self._by(lambda each: file_digest(each.path), content)

    def _is_copy(self, each: Match, stored: Stored) -> bool:
        return holds_recording(each.path, stored.header)

    def _by_place(self) -> None:
        """A new take under the old name, also in another format or in a folder that was renamed meanwhile."""
        renamed = {
            place.parent: Path(os.path.abspath(each.path)).parent
            for each in self._matches
            if each.earlier is not None and not each.earlier.is_in_place
            for place in places(each.earlier.header, each.earlier.path.parent)
        }
        renamed = {old: new for old, new in renamed.items() if not os.path.isdir(old)}

        def old_places(stored: Stored) -> list[Hashable]:
            old = places(stored.header, stored.path.parent)
            if stored.is_in_place or stored.found.recording not in (None, *old[-1:]):
                return []
            return [self._key(renamed.get(path.parent, path.parent) / path.stem) for path in old]

        replaced = self._by(lambda each: self._key(each.path), lambda s: [self._key(s.found.replacement)])
        replaced += self._by(lambda each: self._key(each.path.with_suffix("")), old_places)
        for each in replaced:
            each.is_replaced = each.earlier is not None and not holds_recording(each.path, each.earlier.header)

    def _prefer_work(self) -> None:
        """Before 0.3.0, a renamed recording got a second result, and the correction stayed behind in the first."""
        for each in self._matches:
            better = self._folder.twins.get(each.earlier) if each.earlier else None
            if each.earlier is not None and not each.earlier.work and better in self._free and better.work:
                self._free[each.earlier] = None
                each.earlier = better
                del self._free[better]

    def _key(self, path: Path | None) -> tuple[str, str] | None:
        """The same for every way to spell a path. Two links to one file stay two recordings."""
        return None if path is None else (self._real(path.parent), path.name)


class _Naming:
    def __init__(self, folder: ResultsFolder, matches: Sequence[Match], plan: Plan) -> None:
        self._folder, self._matches, self._plan = folder, matches, plan
        self._owners: dict[str, Stored | Match] = {}
        self._present = {folded(stored.name) for stored in folder.all}

    def name(self) -> None:
        """Results that stay keep their names; then come those that move, and last the new ones."""
        wishes = {each: _wish(each, each.earlier) for each in self._matches if each.earlier is not None}
        paired = {each.earlier for each in wishes}
        wanted = {folded(wishes.get(each, each.name)) for each in self._matches}
        others = [stored for stored in self._folder.all if stored not in paired and stored not in self._plan.surplus]
        in_the_way = {s: name for s in others if folded(s.name) in wanted and (name := _name_after_renaming(s))}
        self._owners = {folded(stored.name): stored for stored in others if stored not in in_the_way}
        staying = {each for each, name in wishes.items() if each.earlier and each.earlier.name == name}
        self._owners |= {folded(wishes[each]): each for each in staying}
        for each, name in wishes.items():
            each.name = name if each in staying else self._take(name, _hint(each, None), each, wanted)
            if each.earlier is not None and each not in staying:
                self._plan.moves[each.earlier] = each.name
        for stored, name in in_the_way.items():
            self._plan.moves[stored] = self._take(name, "old", stored, wanted)
        for each in (each for each in self._matches if each.earlier is None):
            name, owner = each.name, self._owners.get(folded(each.name))
            each.name = self._take(name, _hint(each, owner), each, wanted)
            if owner is not None:
                self._plan.warnings.append(
                    f"{each.path}: the result '{name}' belongs to {_described(owner)}, so this one is '{each.name}'."
                )

    def _take(self, name: str, hint: str, owner: Stored | Match, wanted: set[str]) -> str:
        is_new = isinstance(owner, Match) and owner.earlier is None
        others = (other for other in other_names(name, hint) if folded(other) not in wanted)
        free = (each for each in chain([name], others) if folded(each) not in self._owners)
        name = next(each for each in free if is_new or not self._has_loose_files(each))
        self._owners[folded(name)] = owner
        return name

    def _has_loose_files(self, name: str) -> bool:
        """Such as a TextGrid without its JSON, which no result that moves may replace."""
        paths = files_of(self._folder.root, name).values()
        return folded(name) not in self._present and any(path.exists() for path in paths)


def _likeness(ours: Utterance, theirs: Utterance) -> float:
    """1 for the same part of a recording; for two excerpts of one speaker, the share of their time that is common."""
    if ours == theirs:
        return 1.0
    spans = [(part.start or 0.0, math.inf if part.end is None else part.end) for part in (ours, theirs)]
    starts, ends = zip(*spans, strict=True)
    if (ours.channel, ours.speaker) != (theirs.channel, theirs.speaker) or math.isinf(max(ends)):
        return 0.0
    return (min(ends) - max(starts)) / (max(ends) - min(starts))


def _wish(each: Match, earlier: Stored) -> str:
    """A result keeps its name, except in so far as its recording has been renamed or moved."""
    old, new, was = PurePosixPath(earlier.name), PurePosixPath(each.name), stored_path(earlier.header)
    if was is None:
        return earlier.name
    folders = old.parent.parts
    still_mirrors = mirrored(folders, Path(os.path.abspath(each.path)).parent.parts) == len(folders)
    parent = old.parent if still_mirrors and len(old.parts) >= len(new.parts) else new.parent
    if new.name != each.path.stem and each.part.is_excerpt:  # It is called after its label, which may have changed.
        return (parent / new.name).as_posix()
    if folded(was.stem) == folded(each.path.stem) and each.path.stem in old.name:
        return (parent / old.name).as_posix()
    has_ending = new.name == each.path.stem and each.part != Utterance(None) and old.name.startswith(was.stem)
    return (parent / (new.name + old.name.removeprefix(was.stem) if has_ending else new.name)).as_posix()


def _name_after_renaming(stored: Stored) -> str | None:
    """For a result that is no part of the run, if its recording is known to have another name now."""
    was, now, name = stored_path(stored.header), stored.found.recording, PurePosixPath(stored.name)
    if was is None or now is None or was.stem == now.stem or stored.branch != ():
        return None
    return name.with_name(now.stem + name.name.removeprefix(was.stem)).as_posix()


def _hint(each: Match, owner: Stored | Match | None) -> str:
    """What tells this utterance from the one that has its name."""
    path, part = Path(os.path.abspath(each.path)), each.part
    other = owner.path if isinstance(owner, Match) else owner and (owner.found.recording or owner.found.replacement)
    other = Path(os.path.abspath(other)) if other else None
    if other is None or other.parent != path.parent:
        return path.parent.name or "new"
    return path.suffix[1:] if other != path else as_file_name("_".join(_part_in_words(part)) or "whole")


def _part_in_words(part: Utterance) -> list[str]:
    span = f"{part.start or 0:g}-{'end' if part.end is None else format(part.end, 'g')}s" if part.is_excerpt else None
    return [text for text in (part.speaker, part.channel and f"channel{part.channel}", span) if text]


def _described(owner: Stored | Match) -> str:
    if isinstance(owner, Match):
        path: object = owner.path
    else:
        path = owner.found.recording or owner.header.get("input", {}).get("path") or "another recording"
    words = _part_in_words(owner.part)
    return f"{path} ({', '.join(words)})" if words else str(path)
