"""Tone commands in stored results, the tables, the report and the editor, on four made-up syllables."""

import shutil
from dataclasses import replace

import pytest

from praat_fujisaki import read_model, reopen, tables, write_report
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Anchor, Model, Phrase
from praat_fujisaki.editor.open_recording import OpenRecording
from praat_fujisaki.editor.page_data import description
from praat_fujisaki.editor.state import difference
from praat_fujisaki.editor.stores import FileStore
from tests.stimuli_support import result_of
from tests.support import ROOT, contour_of

STORED = ROOT / "tests" / "stored" / "tones-1"
EDGES = (0.2, 0.3, 0.5, 0.8, 0.9, 1.1, 1.2, 1.4)
PHONES = Tier("phones", tuple(map(Item, EDGES, EDGES[1:], ("m", "a1", "an2", "m", "a3", "m", "a4"))))
WORDS = Tier("words", (Item(0.2, 0.5, "妈"), Item(0.5, 0.8, "安"), Item(0.8, 1.4, "马骂")))
# Each syllable's label, rhyme and commands. The fourth tone has lost its early half.
SYLLABLES = (
    ("ma1", 0.3, 0.5, [(0.22, 0.42, 0.2)]),
    ("an2", 0.5, 0.8, [(0.44, 0.56, -0.2), (0.58, 0.74, 0.2)]),
    ("ma3", 0.9, 1.1, [(0.84, 1.04, -0.25)]),
    ("ma4", 1.2, 1.4, [(1.24, 1.36, -0.15)]),
)
ACCENTS = tuple(
    Accent(*values, anchor=Anchor("tone", label, start, end=end, tone=label[-1]))
    for label, start, end, commands in SYLLABLES
    for values in commands
)
MODEL = Model(160, 3, 20, 0.9, (Phrase(0.0, 0.3),), ACCENTS)


def tone_result(*tiers):
    contour = contour_of(MODEL, 1.6, gaps=[(0, 0.2), (1.4, 1.6)])
    return result_of((contour.times, contour.f0), MODEL, Grid(0, 1.6, tiers), language="zh")


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(STORED, tmp_path / "copy")


def test_the_stored_sample_opens_whole():
    result = reopen(STORED / "take.fujisaki.json")
    assert result.model == read_model(STORED / "take.fujisaki.TextGrid") == MODEL
    assert [syllable.written for syllable in result.recording.annotation.tone_syllables] == list("1234")


def test_commands_have_their_word_syllable_tone_and_timing_in_the_rhyme():
    rows = tables(STORED)["commands"][1:]
    assert [row["word"] for row in rows] == ["妈", "安", "安", "马骂", "马骂"]
    expected = {"syllable": "an2", "tone": "2", "sign": "negative", "onset_in_rhyme": -0.06, "offset_share": 0.2}
    assert {column: rows[1][column] for column in expected} == expected


@pytest.mark.parametrize("tiers", [(WORDS, PHONES), (PHONES,)], ids=["with words", "phones alone"])
def test_syllables_have_their_tones_and_their_early_and_late_commands(tiers):
    rows = tables(tone_result(*tiers))["syllables"]
    assert [(row["written_tone"], row["rhyme_start"], row["early_aa"], row["late_aa"]) for row in rows] == [
        ("1", 0.3, 0.2, None),
        ("2", 0.5, -0.2, 0.2),
        ("3", 0.9, -0.25, None),
        ("4", 1.2, None, -0.15),
    ]


def test_the_report_pictures_each_tone_and_cites_the_scheme(folder):
    page = write_report(folder).read_text(encoding="utf-8")
    assert page.count('alt="Mean commands of tone') == 4 and "<b>Tone 2</b> 1 positive, 1 negative" in page
    assert "Fujisaki, H., &amp; Gu, W. (2006)" in page and "tone of a syllable" in page


def test_in_the_editor_a_tone_command_keeps_its_syllable_until_it_is_moved_to_another(folder):
    current = OpenRecording(FileStore(folder, "take"))
    assert [label.split()[1] for *_, label in description(current)["tiers"][1]["items"][:2]] == ["1", "2"]
    for onset, tone in ((0.23, "1"), (1.1, "4")):
        moved = replace(current.state.commands["1"], t1=onset, t2=onset + 0.13)
        patch = difference(current.state, replace(current.state, commands={**current.state.commands, "1": moved}))
        patch["put"][0]["moved"] = True
        assert current.change(patch)["1"]["tone"] == tone
