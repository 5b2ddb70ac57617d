"""A whole results folder of 0.2.0, with each kind of work that a person can leave in one, opens with all of it."""

import csv
import shutil

import pytest

import praat_fujisaki
from praat_fujisaki.editor.open_recording import OpenRecording
from praat_fujisaki.editor.stores import FileStore
from praat_fujisaki.results.folder import ResultsFolder
from praat_fujisaki.results.reviewing import Marks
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


def test_a_moved_project_finds_the_sounds_of_its_subfolders(results):
    """0.2.0 counted their relative paths from the top of the results folder."""
    for name in NAMES:
        recording = praat_fujisaki.reopen(results / f"{name}.fujisaki.json").recording
        assert recording.audio is not None
        assert (recording.path, recording.textgrid_path) == tuple(
            results.parent / "recordings" / f"{name}{suffix}" for suffix in (".flac", ".TextGrid")
        )
    assert [row["stale"] for row in praat_fujisaki.tables(results)["recordings"]] == [None] * 4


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
def test_fitting_the_folder_again_keeps_what_a_person_did(results, monkeypatch):
    monkeypatch.setattr("praat_fujisaki.corpus.fitting.__version__", "9.0.0")
    run = praat_fujisaki.fit_folder(results.parent / "recordings", results, language="en", jobs=1)
    assert run.edited == NAMES
    assert sorted(path.name for path in results.rglob("*.fujisaki.json")) == sorted(
        f"{name.partition('/')[2]}.fujisaki.json" for name in NAMES
    )
    assert praat_fujisaki.read_model(results / "anna" / "corrected.fujisaki.json").accents[0].aa == 0.55
    assert [row["checked"] for row in praat_fujisaki.tables(results)["recordings"]] == [True, False, False, False]
    test_corrected_commands_and_corrected_f0_open(results)
    test_the_editor_recovers_the_unsaved_edit(results)


def test_the_marks_and_backups_of_0_3_0_open(tmp_path):
    results = shutil.copytree(ROOT / "tests" / "stored" / "folder-3", tmp_path / "study") / "results"
    [stored] = ResultsFolder(results).results
    assert stored.marks == Marks(rejected=True, reason="cough", note="Ask Zoë", fb_locked=True)
    assert stored.is_in_place and not stored.stale
    with pytest.warns(praat_fujisaki.FujisakiWarning, match="the rejection, a note"):
        praat_fujisaki.restore(results, ["anna/take"])
    assert praat_fujisaki.reopen(stored.path).model.accents[0].aa == 0.77
