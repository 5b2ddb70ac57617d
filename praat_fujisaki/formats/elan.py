"""ELAN's annotation files (.eaf), read as the tiers of a TextGrid."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path, PureWindowsPath
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from praat_fujisaki.core.errors import InputError, first_few
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.types import Span
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.encodings import read_text

_AGAIN = "Open it in ELAN and save it again, or export it there as a Praat TextGrid."


def read_eaf(path: Path, recording: Path | None = None) -> Grid:
    """The tiers from 0 to the last annotation's end, at the times of `recording` if ELAN shifts that file."""
    text, warnings = read_text(path)
    try:
        root = ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        raise InputError("this ELAN file is damaged or cut off", _AGAIN, line=error.position[0]) from None
    limits.check_tiers(len(root.findall("TIER")))
    try:
        shift = _origin(root, recording or path)
        spans, estimated = _spans(root)
        tiers = [_tier(tier, spans, shift) for tier in root.iter("TIER")]
    except (KeyError, ValueError):
        raise InputError("this ELAN file is damaged: its annotations do not fit together", _AGAIN) from None
    end = max((item.end for tier in tiers for item in tier.items), default=0.0)
    if not end > 0:
        raise InputError("this ELAN file has no annotations with times", "Annotate the recording, or give --no-text.")
    notes = []
    if shift:
        notes.append(f"ELAN plays the recording from {shift:g} s on, so that much was added to the annotations' times.")
    if estimated:
        names = first_few([f"'{name}'" for name in estimated], 5)
        notes.append(f"some annotations on {names} have no times of their own, and were spread evenly, as ELAN does.")
    if untimed := _untimed(root, spans):
        notes.append(f"annotations without times were left out: {first_few(untimed, 5)}. Align them in ELAN.")
    return Grid(0.0, end, tuple(tiers), warnings + tuple(f"{path.name}: {note}" for note in notes))


def _origin(root: Element, recording: Path) -> float:
    """The offset of the linked file of that name, or else of the first sound."""

    def rank(media: Element) -> tuple[bool, bool, bool]:
        file = PureWindowsPath(unquote(media.get("MEDIA_URL", "")))
        return file.name != recording.name, file.stem != recording.stem, "audio" not in media.get("MIME_TYPE", "")

    linked = sorted(root.iter("MEDIA_DESCRIPTOR"), key=rank)
    return int(linked[0].get("TIME_ORIGIN", 0)) / 1000 if linked else 0.0


def _spans(root: Element) -> tuple[dict[str, Span], list[str]]:
    """Each annotation's times by its ID, and the names of the tiers on which some had to be estimated."""
    slots = [slot.attrib for slot in root.iter("TIME_SLOT")]
    times = {slot["TIME_SLOT_ID"]: int(slot["TIME_VALUE"]) / 1000 for slot in slots if "TIME_VALUE" in slot}
    declared = {slot["TIME_SLOT_ID"] for slot in slots}
    spans: dict[str, Span] = {}
    estimated = []
    for tier in _parents_first(root.findall("TIER")):
        aligned = [each.attrib for each in tier.iter("ALIGNABLE_ANNOTATION")]
        added = _unaligned_times({each["TIME_SLOT_REF1"]: each["TIME_SLOT_REF2"] for each in aligned}, times)
        times |= added
        for each in aligned:
            first, last = each["TIME_SLOT_REF1"], each["TIME_SLOT_REF2"]
            if not (first in declared and last in declared):
                raise ValueError
            if first in times and last in times:
                spans[each["ANNOTATION_ID"]] = times[first], times[last]
        families = {parent: children for parent, children in _families(tier).items() if parent in spans}
        for parent, children in families.items():
            edges = _evenly(*spans[parent], len(children))
            spans |= {child: (edges[index], edges[index + 1]) for index, child in enumerate(children)}
        if added or any(len(children) > 1 for children in families.values()):
            estimated.append(tier.get("TIER_ID", ""))
    return spans, estimated


def _parents_first(tiers: list[Element]) -> Iterator[Element]:
    done: set[str | None] = {None}
    while tiers:
        ready = [tier for tier in tiers if tier.get("PARENT_REF") in done] or tiers
        yield from ready
        done.update(tier.get("TIER_ID") for tier in ready)
        taken = set(ready)
        tiers = [tier for tier in tiers if tier not in taken]


def _unaligned_times(following: Mapping[str, str], times: Mapping[str, float]) -> dict[str, float]:
    """Times for the slots that have none, in each chain of annotations between two slots that do."""
    added: dict[str, float] = {}
    for first in following.keys() & times.keys():
        chain = [following[first]]
        while chain[-1] not in times and chain[-1] in following and len(chain) <= len(following):
            chain.append(following[chain[-1]])
        if chain[-1] not in times:
            continue
        added.update(zip(chain[:-1], _evenly(times[first], times[chain[-1]], len(chain))[1:], strict=False))
    return added


def _families(tier: Element) -> dict[str, list[str]]:
    """The IDs of the annotations that refer to each parent annotation, in their order."""
    referring = [each.attrib for each in tier.iter("REF_ANNOTATION")]
    after = {each["PREVIOUS_ANNOTATION"]: each["ANNOTATION_ID"] for each in referring if "PREVIOUS_ANNOTATION" in each}
    families: dict[str, list[str]] = defaultdict(list)
    for first in (each for each in referring if "PREVIOUS_ANNOTATION" not in each):
        children = families[first["ANNOTATION_REF"]]
        children.append(first["ANNOTATION_ID"])
        while children[-1] in after:
            children.append(after.pop(children[-1]))
    if sum(len(children) for children in families.values()) != len(referring):
        raise ValueError
    return families


def _evenly(start: float, end: float, parts: int) -> list[float]:
    return [round(start + (end - start) * index / parts, 6) for index in range(parts + 1)]


def _untimed(root: Element, spans: Mapping[str, Span]) -> list[str]:
    return [
        f"'{annotation.findtext('ANNOTATION_VALUE', '')[:30]}' on '{tier.get('TIER_ID', '')}'"
        for tier in root.iter("TIER")
        for annotation in tier.findall("ANNOTATION/*")
        if annotation.get("ANNOTATION_ID") not in spans
    ]


def _tier(tier: Element, spans: Mapping[str, Span], shift: float) -> Tier:
    items = []
    for annotation in tier.findall("ANNOTATION/*"):
        if annotation.attrib["ANNOTATION_ID"] not in spans:
            continue
        start, end = spans[annotation.attrib["ANNOTATION_ID"]]
        items.append(Item(round(start + shift, 6), round(end + shift, 6), annotation.findtext("ANNOTATION_VALUE", "")))
    return Tier(tier.get("TIER_ID", ""), tuple(sorted(items)))
