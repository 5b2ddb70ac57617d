"""Tables and lists that a run was given: they are found again from anywhere, and a change to one is told."""

import shutil

import pytest

import praat_fujisaki as fujisaki
from praat_fujisaki import example
from praat_fujisaki.corpus.exports import export_folder
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.formats.result_json import document_text
from praat_fujisaki.results.reviewing import Marks
from tests import corpus_support as corpus

pytestmark = pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")
TONES = "tone,early,late\n1,+,+\n2,-,+\n"
SAID = "Marianna made the marmalade, and Emily will bring a lemon in the morning."


@pytest.fixture
def study(tmp_path, monkeypatch):
    """The working folder, with two contours and their words."""
    top = tmp_path / "study"
    (top / "in").mkdir(parents=True)
    for seed, name in enumerate("ab"):
        corpus.write_contour(top / "in" / f"{name}.f0_ascii", seed=seed)
        corpus.write_words(top / "in" / f"{name}.TextGrid")
    (top / "list.txt").write_text("garden\n")
    monkeypatch.chdir(top)
    return top


def fit(**options):
    return fujisaki.fit_folder("in", "out", jobs=1, **{"language": "en"} | options)


def exported(top, **options):
    return export_folder(top / "out", None, RunOptions(jobs=1, tables=True, **options))


def stale(top):
    return [row["stale"] for row in exported(top).tables["recordings"]]


@pytest.mark.parametrize("is_old", [False, True], ids=["recorded", "as 0.2.0 stored it"])
def test_a_word_list_is_found_from_another_working_folder_in_a_project_that_moved(study, monkeypatch, is_old):
    fit(function_words="list.txt")
    words = exported(study).tables["words"]
    for name in "ab" if is_old else "":
        document = {key: value for key, value in corpus.document(study / "out", name).items() if key != "files"}
        (study / "out" / f"{name}.fujisaki.json").write_text(document_text(document))
    monkeypatch.chdir(study.parent)
    made = exported(study.rename(study.with_name("moved")))
    assert len(words) == 8 and made.tables["words"] == words and made.warnings == []


def test_a_list_that_is_gone_is_told_and_its_new_place_repeats_no_fit(study):
    fit(function_words="list.txt")
    (study / "list.txt").rename("other.txt")
    assert all("was not found" in reason for reason in stale(study))
    assert fit(function_words="other.txt").fitted == []
    assert stale(study) == [None, None] and len(exported(study).tables["words"]) == 8


def test_a_changed_tone_table_makes_its_results_stale_even_if_they_are_reviewed_later(study):
    for name in "ab":
        path = study / "in" / f"{name}.TextGrid"
        corpus.write_words(path, ("ma1", "ma2", "ma1", "ma2"))
        path.write_text(path.read_text().replace('"words"', '"syllables"'))
    (study / "tones.csv").write_text(TONES)
    fit(tone_table="tones.csv")
    assert stale(study) == [None, None]
    (study / "tones.csv").write_text(TONES.replace("2,-,+", "2,-,-"))
    corpus.review(study / "out", "a", Marks(note="creak"))
    assert all("has changed" in reason for reason in stale(study))
    assert fit(tone_table="tones.csv").fitted == ["b"]
    assert [bool(reason) for reason in stale(study)] == [True, False]


def test_a_changed_row_of_a_table_of_transcripts_makes_that_result_stale(study):
    shutil.rmtree("in")
    (study / "in").mkdir()
    shutil.copy(example.SOUND, "in/a.wav")
    rows = f'file,text\na,"{SAID}"\nb,Another.\n'
    (study / "said.csv").write_text(rows)
    fit(transcript="said.csv")
    (study / "said.csv").write_text(rows.replace("Another", "A third"))
    assert stale(study) == [None]
    (study / "said.csv").write_text(rows.replace("lemon", "melon"))
    assert stale(study) == ["Its text has changed since the fit."]


@pytest.mark.parametrize("option, column", [("speaker_from", "speaker"), ("design", "focus")])
def test_a_changed_row_of_speakers_or_factors_makes_that_result_stale(study, option, column):
    (study / "labels.csv").write_text(f"file,{column}\na,x\nb,y\n")
    fit(**{option: "labels.csv"})
    (study / "labels.csv").write_text(f"file,{column}\na,x\nb,z\nc,x\n")
    assert [bool(reason) for reason in stale(study)] == [False, True]
    assert "labels.csv has changed" in exported(study).warnings[0]
    assert exported(study, **{option: "labels.csv"}).warnings == []
    assert fit(**{option: "labels.csv"}).fitted == []
    assert stale(study) == [None, None] and exported(study).tables["recordings"][1][column] == "z"
