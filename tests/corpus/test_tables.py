import math
import shutil
import subprocess
import sys

import pandas
import pytest
from parselmouth.praat import call

from praat_fujisaki import tables, write_tables
from praat_fujisaki.core.annotation import Annotation, Syllable, Word
from praat_fujisaki.core.model import Accent, Anchor, Certainty, Model, Phrase
from praat_fujisaki.corpus.tables import COLUMNS, Entry, rows_of
from praat_fujisaki.formats.table import praat_table, write_table
from praat_fujisaki.results.reopening import reopen
from tests import corpus_support as corpus
from tests.corpus_support import document, fit, table
from tests.support import ROOT

LABELS = ["ˈɡaʁtn̩", 'say "a", b;\nc', "=1+1", "+x", "-5", "@home", " =A1", "\t1"]


@pytest.mark.parametrize("decimal_comma", [False, True])
def test_csv_keeps_labels_and_numbers_and_runs_no_formula(tmp_path, decimal_comma):
    rows = [(label, -0.25, True, None, math.nan) for label in LABELS]
    write_table(tmp_path / "t.csv", ["label", "x", "flag", "none", "nan"], rows, decimal_comma=decimal_comma)
    assert (tmp_path / "t.csv").read_bytes().startswith(b"\xef\xbb\xbf")
    read = pandas.read_csv(tmp_path / "t.csv", **({"sep": ";", "decimal": ","} if decimal_comma else {}))
    assert list(read["label"]) == LABELS[:2] + [f"'{label}" for label in LABELS[2:]]
    assert set(read["x"]) == {-0.25} and read["flag"].dtype == bool and read[["none", "nan"]].isna().all(axis=None)


def test_a_praat_table_holds_labels_as_they_are():
    made = praat_table(["label", "x"], [{"label": label, "x": 0.5 * n or None} for n, label in enumerate(LABELS)])
    assert [call(made, "Get value", row + 1, "label") for row in range(len(LABELS))] == LABELS
    assert [call(made, "Get value", row, "x") for row in (1, 2)] == ["--undefined--", "0.5"]


def test_commands_carry_their_sign_certainty_and_word():
    words = (Word(0.1, 0.4, "a", False), Word(0.4, 1.0, "garden", vowel=(0.5, 0.6)), Word(1.0, 1.4, "is", False))
    syllables = (Syllable(0.4, 0.7, "gar", True), Syllable(0.7, 1.0, "den"))
    unsure = Certainty(0.02, 0.05, 1.5, 0.08, ("offset in a gap", "weak"))
    model = Model(
        100,
        phrases=(Phrase(-0.1, 0.4, anchor=Anchor("pause", "a", 0.1)),),
        accents=(
            Accent(0.1, 0.5, -0.35, anchor=Anchor("content-stress", "garden", 0.55), certainty=unsure),
            Accent(0.7, 1.1, 0.2, beta=25),
            Accent(3.0, 3.2, 0.1, anchor=Anchor("unanchored", "", 3.0)),
        ),
    )
    made = rows_of(Entry("f", "s", model, Annotation(words=words, syllables=syllables)))

    def column(table, name):
        return [row[name] for row in made[table]]

    assert column("commands", "sign") == ["positive", "negative", "positive", "positive"]
    assert column("commands", "word") == ["a", "garden", "garden", None]
    assert column("commands", "relative_time") == [-0.2, -0.45, None, None]
    assert column("commands", "beta") == [None, 20, 25, 20]
    certainty = [made["commands"][1][name] for name in ("onset_se", "offset_se", "amplitude_se", "need", "doubts")]
    assert certainty == [0.02, 0.08, 0.05, 1.5, "offset in a gap; weak"]
    assert column("words", "accents") == [0, 2, 0] and column("words", "aa") == [None, -0.35, None]
    assert column("words", "ap") == [0.4, None, None] and column("words", "doubtful") == [None, True, None]
    assert column("words", "covered") == pytest.approx([1, 0.4 / 0.6, 0.25], abs=1e-5)
    assert column("syllables", "aa") == [-0.35, 0.2] and column("syllables", "word") == ["garden"] * 2
    assert column("recordings", "negative_accents") == column("recordings", "doubtful_commands") == [1]


@pytest.fixture
def out(tmp_path):
    for source in corpus.write_corpus(tmp_path / "anna", 2):
        corpus.write_words(source.with_suffix(".TextGrid"), ("=the", "ɡɑːdn", "was", "yellow"), end=2.2)
    assert fit(tmp_path / "anna", tmp_path / "out", "--tables") == 0
    return tmp_path / "out"


def test_the_tables_agree_with_the_results_in_every_front_end(out):
    commands = pandas.read_csv(out / "commands.fujisaki.csv").query("file == 'take01' and kind == 'accent'")
    stored = document(out, "take01")
    assert commands[["onset", "offset", "amplitude"]].values.tolist() == [
        [accent[name] for name in ("t1", "t2", "aa")] for accent in stored["accents"]
    ]
    assert list(commands["word"]) == ["ɡɑːdn", "yellow"] and set(commands["speaker"]) == {"anna"}
    assert float(table(out, "recordings")[1]["rmse_st"]) == pytest.approx(stored["statistics"]["rmse_st"], abs=1e-6)
    assert [row["word"] for row in table(out, "words")] == ["'=the", "ɡɑːdn", "was", "yellow"] * 2
    alone = tables(reopen(out / "take00.fujisaki.json"))["words"]
    assert [row | {"speaker": "anna", "checked": False, "rejected": False} for row in alone] == tables(out)["words"][:4]


def test_tables_are_rebuilt_from_corrected_textgrids_without_the_recordings(out, capsys):
    shutil.rmtree(out.with_name("anna"))
    corpus.retype_first_accent(out, "take00", "aa = -0,77")
    corpus.retype_first_accent(out, "take01", "Aa=much")
    assert corpus.run("tables", out) == 1
    assert "take01" in capsys.readouterr().err
    [recording] = table(out, "recordings")
    assert recording["method"] == "manual" and float(recording["rmse_st"]) > 3 and recording["doubtful"] == "TRUE"
    assert table(out, "words")[1]["aa"] == "-0.77"


def test_textgrids_alone_give_tables_too(out, tmp_path):
    (tmp_path / "saved").mkdir()
    shutil.copy(corpus.retype_first_accent(out, "take00"), tmp_path / "saved" / "mine.TextGrid")
    corpus.write_words(tmp_path / "saved" / "plain.TextGrid")
    assert len(write_tables(tmp_path / "saved")) == 4
    assert [(row["file"], row["rmse_st"]) for row in table(tmp_path / "saved", "recordings")] == [("mine", "")]
    assert table(tmp_path / "saved", "words")[1]["aa"] == "0.77"


def test_older_tables_are_pointed_out_and_a_speaker_table_is_never_replaced(out, capsys):
    assert fit(out.with_name("anna"), out, "--alpha", 2) == 0
    assert "older than the new fits" in capsys.readouterr().err
    assert corpus.run("tables", out, "--speaker-from", out / "recordings.fujisaki.csv") == 2
    assert "Save it under another name" in capsys.readouterr().err


def test_tables_import_no_estimator(out):
    code = "import sys; from praat_fujisaki.cli.main import main; main(['tables', '.']); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], cwd=out, capture_output=True, text=True).stdout.split()
    assert "praat_fujisaki.corpus.tables" in modules and not {"numba", "matplotlib"} & set(modules)


def test_every_column_is_documented():
    text = (ROOT / "docs" / "tables.md").read_text(encoding="utf-8")
    assert [column for columns in COLUMNS.values() for column in columns if f"`{column}`" not in text] == []
