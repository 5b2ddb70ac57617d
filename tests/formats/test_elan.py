"""ELAN's files give the tiers that ELAN shows."""

import numpy as np
import pytest
import soundfile

from praat_fujisaki.analysis import load
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.textgrid import read_grid


def aligned(name, first, last, text):
    return (
        f'<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="{name}" TIME_SLOT_REF1="t{first}" TIME_SLOT_REF2="t{last}">'
        f"<ANNOTATION_VALUE>{text}</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>"
    )


def referring(name, parent, text, previous=""):
    order = previous and f'PREVIOUS_ANNOTATION="{previous}"'
    return (
        f'<ANNOTATION><REF_ANNOTATION ANNOTATION_ID="{name}" ANNOTATION_REF="{parent}" {order}>'
        f"<ANNOTATION_VALUE>{text}</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>"
    )


WORDS = f'<TIER TIER_ID="words">{aligned("b", 2, 3, "Zoë")}{aligned("a", 1, 2, "R&amp;B")}</TIER>'


def eaf(path, tiers=WORDS, media="", encoding="utf-8"):
    slots = "".join(f'<TIME_SLOT TIME_SLOT_ID="t{i}" TIME_VALUE="{ms}"/>' for i, ms in enumerate((200, 600, 1000), 1))
    path.write_text(
        f'<?xml version="1.0" encoding="{encoding}"?>\n<ANNOTATION_DOCUMENT><HEADER>{media}</HEADER>'
        f'<TIME_ORDER>{slots}<TIME_SLOT TIME_SLOT_ID="t9"/></TIME_ORDER>{tiers}</ANNOTATION_DOCUMENT>',
        encoding=encoding,
    )
    return path


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_aligned_annotations(tmp_path, encoding):
    grid = read_grid(eaf(tmp_path / "a.eaf", encoding=encoding))
    assert grid.tiers[0].items == (Item(0.2, 0.6, "R&B"), Item(0.6, 1.0, "Zoë"))
    assert (grid.start, grid.end, grid.warnings) == (0, 1, ())


def test_dependent_tiers_take_their_parents_times(tmp_path):
    tiers = (
        f'<TIER TIER_ID="gloss" PARENT_REF="parts">{referring("g", "p2", "two")}</TIER>'
        f'<TIER TIER_ID="parts" PARENT_REF="words">{referring("p2", "b", "ë", "p1")}{referring("p1", "b", "Zo")}</TIER>'
        f'{WORDS}<TIER TIER_ID="sounds" PARENT_REF="words">{aligned("s", 1, 9, "R")}{aligned("t", 9, 2, "B")}</TIER>'
    )
    grid = read_grid(eaf(tmp_path / "a.eaf", tiers))
    gloss, parts, _, sounds = (tier.items for tier in grid.tiers)
    assert gloss == (Item(0.8, 1.0, "two"),)
    assert parts == (Item(0.6, 0.8, "Zo"), Item(0.8, 1.0, "ë"))
    assert sounds == (Item(0.2, 0.4, "R"), Item(0.4, 0.6, "B"))
    assert "'parts', 'sounds' have no times of their own" in grid.warnings[0]


def test_a_file_beside_a_recording_is_used_at_that_recordings_times(tmp_path):
    times = np.arange(24000) / 8000
    soundfile.write(tmp_path / "a.wav", 0.3 * np.sin(900 * times) * (abs(times - 1.1) < 0.4), 8000)
    media = (
        '<MEDIA_DESCRIPTOR MEDIA_URL="file:///C:/x/a.mp4" MIME_TYPE="video/mp4"/>'
        '<MEDIA_DESCRIPTOR MEDIA_URL="file:///C:/x/a.wav" MIME_TYPE="audio/x-wav" TIME_ORIGIN="500"/>'
    )
    eaf(tmp_path / "A.eaf", media=media)
    recording = load(tmp_path / "a.wav", Settings())
    assert [(word.start, word.end) for word in recording.annotation.words] == [(0.7, 1.1), (1.1, 1.5)]
    assert len(recording.warnings) == 1 and "from 0.5 s on" in recording.warnings[0]
    assert read_grid(tmp_path / "A.eaf", recording=tmp_path / "a.mp4").tiers[0].items[0].start == 0.2


@pytest.mark.parametrize(
    ("tiers", "cause"),
    [
        ("<TIER>", "line 2: .*damaged"),
        ("", "no annotations"),
        (f"<TIER>{aligned('a', 1, 7, 'x')}</TIER>", "do not fit together"),
    ],
)
def test_a_damaged_or_empty_file_is_refused(tmp_path, tiers, cause):
    with pytest.raises(InputError, match=f"a.eaf.*{cause}"):
        read_grid(eaf(tmp_path / "a.eaf", tiers))


@pytest.mark.parametrize("slots", [(9, 9), (3, 9), (9, 1)])
def test_an_annotation_without_times_costs_only_itself(tmp_path, slots):
    tiers = f'{WORDS}<TIER TIER_ID="notes">{aligned("n", *slots, "later")}{aligned("m", 1, 2, "loud")}</TIER>'
    tiers += f'<TIER TIER_ID="gloss" PARENT_REF="notes">{referring("g", "n", "afterwards")}</TIER>'
    grid = read_grid(eaf(tmp_path / "a.eaf", tiers))
    assert [[item.label for item in tier.items] for tier in grid.tiers] == [["R&B", "Zoë"], ["loud"], []]
    assert "left out: 'later' on 'notes', 'afterwards' on 'gloss'" in grid.warnings[0]


def test_too_many_tiers_are_refused(tmp_path):
    tiers = "".join(f'<TIER TIER_ID="t{i + 1}" PARENT_REF="t{i}"/>' for i in range(40_000))
    with pytest.raises(InputError, match="more than 1000 tiers"):
        read_grid(eaf(tmp_path / "a.eaf", WORDS + tiers))
