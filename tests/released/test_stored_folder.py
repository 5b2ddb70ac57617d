"""A whole results folder of 0.2.0, with each kind of work that a person can leave in one, opens with all of it."""

import csv
import shutil

import pytest

import praat_fujisaki
from praat_fujisaki.editor.open_recording import OpenRecording
from praat_fujisaki.editor.stores import FileStore
from tests.support import ROOT

NAMES = ["anna/checked", "anna/corrected", "ben/f0", "ben/unsaved"]


@pytest.fixture
def results(tmp_path):
    return shutil.copytree(ROOT / "tests" / "stored" / "folder-2", tmp_path / "study") / "results"


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_corrected_commands_and_corrected_f0_open(results):
    corrected = praat_fujisaki.reopen(results / "anna" / "corrected.fujisaki.json")
    assert (corrected.method, corrected.model.accents[0].aa) == ("manual", 0.55)
    recording = praat_fujisaki.reopen(results / "ben" / "f0.fujisaki.json").recording
    assert [(c.start, c.end, c.hertz) for c in recording.f0_corrections] == [(0.5, 0.6, None), (1.0, 1.2, 293)]


def test_the_editor_recovers_the_unsaved_edit(results):
    current = OpenRecording(FileStore(results, "ben/unsaved"))
    assert (current.saved.model().accents[0].aa, current.state.model().accents[0].aa) == (0.323, 0.66)


def test_new_tables_say_what_the_stored_ones_said(results):
    columns = {
        "commands": ("file", "speaker", "kind", "onset", "offset", "amplitude", "word", "checked"),
        "recordings": ("file", "speaker", "method", "fb", "rmse_st", "checked", "version"),
        "words": ("file", "word", "start", "aa"),
    }

    def content():
        return {
            table: [[row[name] for name in names] for row in rows(results / f"{table}.fujisaki.csv")]
            for table, names in columns.items()
        }

    stored = content()
    for table in columns:
        (results / f"{table}.fujisaki.csv").unlink()
    praat_fujisaki.write_tables(results)
    assert content() == stored
    assert [row[0] for row in stored["recordings"]] == NAMES


@pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")
def test_fitting_the_folder_again_keeps_what_a_person_did(results):
    run = praat_fujisaki.fit_folder(results.parent / "recordings", results, language="en", jobs=1)
    assert set(NAMES[:3]) <= set(run.edited)
    assert sorted(path.name for path in results.rglob("*.fujisaki.json")) == sorted(
        f"{name.partition('/')[2]}.fujisaki.json" for name in NAMES
    )
    assert praat_fujisaki.read_model(results / "anna" / "corrected.fujisaki.json").accents[0].aa == 0.55
