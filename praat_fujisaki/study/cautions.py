"""What a reader must know before trusting a contrast."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from praat_fujisaki.core.errors import first_few
from praat_fujisaki.core.types import Row
from praat_fujisaki.study.contrasts import FEW_SPEAKERS
from praat_fujisaki.study.design import empty_cells
from praat_fujisaki.study.observations import Observations

_NAMED = 6
_MANY = 0.25  # of the utterances
_BUILT_ON_FB = ("fb_st", "ap", "aa", "rise_st")


class Constants(NamedTuple):
    """How one result got its Fb: `given` by the user, or `shared` by the speaker within each level of `base_by`."""

    given: bool = False
    shared: bool = False
    base_by: str | None = None


class Caution(NamedTuple):
    """`unsound` are the measures that should not be reported."""

    text: str
    unsound: tuple[str, ...] = ()


def cautions(observed: Observations, recordings: Sequence[Row], constants: Mapping[str, Constants]) -> list[Caution]:
    """`constants` are by file."""
    files = {row["file"] for row in observed.rows}
    used = [row for row in recordings if row["file"] in files]
    texts = [*_speakers(observed), *_cells(observed), *_fits(used)]
    return [*_constants(observed, used, {constants[file] for file in files}), *map(Caution, texts)]


def mark_unsound(contrasts: Sequence[Row], found: Sequence[Caution]) -> None:
    unsound = {measure for caution in found for measure in caution.unsound}
    for row in contrasts:
        if row["measure"] in unsound:
            row |= {"sound": False, "note": "Unsound: Fb was not free to differ between the levels."}


def _constants(observed: Observations, used: Sequence[Row], kinds: set[Constants]) -> Iterator[Caution]:
    question = observed.question
    if "fb_st" not in observed.measures:  # The levels lie within utterances, which have one Fb each.
        return
    advice = f"Fit again with --speaker-constants --base-by {question.by}."
    levels, bases = defaultdict(set), defaultdict(set)
    for row in observed.rows:
        levels[row["speaker"], row["within"]].add(row["level"])
        bases[row["speaker"], row["fb_st"]].add(row["level"])
    is_within_speakers = any(len(own) > 1 for own in levels.values())
    # --base-by may name another factor that divides the recordings just as well, so the values themselves decide.
    is_held = any(len(own) > 1 for own in bases.values()) and any(
        kind.shared and (kind.base_by or "").casefold() != question.by.casefold() for kind in kinds
    )
    if any(kind.given and not kind.shared for kind in kinds) or is_held:
        yield Caution(
            f"The comparison of Fb, Ap, Aa and the realised rise is unsound: Fb was held the same in different levels "
            f"of {question.by}, so a change of register shows as larger or smaller commands. {advice}",
            _BUILT_ON_FB,
        )
    elif is_within_speakers and not any(kind.shared for kind in kinds):
        yield Caution(
            "Each recording has its own Fb, alpha and beta. One sentence tells them poorly, so a change of Ap may "
            f"partly show as one of Fb, and the other way round. {advice}"
        )
    elif not is_within_speakers:
        yield Caution(
            "The levels have different speakers. A difference of Fb is then also one of their voices, and Ap and Aa "
            "rest on each speaker's own alpha and beta. The realised rise is the safer measure of accents."
        )
    if len({kind.shared for kind in kinds}) > 1:
        yield Caution(f"Only some of the recordings were fitted with their speaker's constants. {advice}")
    if (count := sum(row["fb_determined"] is False for row in used)) > _MANY * len(used):
        yield Caution(
            f"In {count} of {len(used)} utterances the speech did not determine Fb, so Fb and Ap partly repeat what "
            "the method assumes."
        )


def _speakers(observed: Observations) -> Iterator[str]:
    speakers = defaultdict(set)
    for row in observed.rows:
        speakers[row["level"]].add(row["speaker"])
    if len(everyone := set().union(*speakers.values())) == 1:
        yield (
            f"There is only one speaker, '{everyone.pop()}', so the intervals say nothing of others. If there are "
            "more, name them with {speaker} in the design."
        )
    elif few := [f"{level} ({len(own)})" for level, own in speakers.items() if len(own) < FEW_SPEAKERS]:
        yield (
            f"There are too few speakers in {first_few(few, _NAMED)}. With fewer than {FEW_SPEAKERS}, it is hardly "
            "known how much speakers differ, so look at each one's own effect."
        )
    if not observed.item_source:
        yield "No items are known. If speakers read the same sentences, name their factor by --item."


def _cells(observed: Observations) -> Iterator[str]:
    question = observed.question
    rows = [{key: row[key] for key in ("speaker", "item", "level", "within") if row[key]} for row in observed.rows]
    for key in ("speaker", "item"):
        if empty := [" × ".join(cell) for cell in empty_cells(rows, key, "level")]:
            yield f"Empty cells of {key} × {question.by} ({len(empty)}): {first_few(empty, _NAMED)}."
    filled = {(row["level"], row["within"]) for row in observed.rows}
    cells = [(level, within) for level in observed.levels for within in observed.withins]
    if empty := [f"{level} × {within}" for level, within in cells if (level, within) not in filled]:
        yield f"Empty cells of {question.by} × {question.cross} ({len(empty)}): {first_few(empty, _NAMED)}."
    if observed.left_out:
        yield f"Left out: {'; '.join(f'{count} {reason}' for reason, count in observed.left_out.items())}."
    if "accented" in observed.measures and (count := sum(row["aa"] is None for row in observed.rows)):
        yield (
            f"In {count} of {len(observed.rows)} cases no target has a measurable accent. They do not count in Aa, the "
            "rise and the timing, so read those beside the share accented."
        )


def _fits(used: Sequence[Row]) -> Iterator[str]:
    methods = Counter(row["method"] for row in used if row["method"] not in (None, "manual", "refine"))
    if len(methods) > 1:
        listed = ", ".join(f"{count} by {method}" for method, count in methods.most_common())
        yield f"The utterances were fitted by different methods ({listed}), whose commands differ."
    if doubtful := [row["file"] for row in used if row["doubtful"] and not row["checked"]]:
        yield f"{len(doubtful)} of {len(used)} fits are doubtful and not yet checked: {first_few(doubtful, _NAMED)}."
