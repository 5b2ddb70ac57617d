from pathlib import Path

import openpyxl
import pytest

from praat_fujisaki.batch.discovery import Input
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.study.speakers import speakers_of
from tests import corpus_support as corpus
from tests.corpus_support import document, fit, model_of, redone, results, stamps, table, write_contour

INPUTS = [Input(Path("corpus", f"{name}.wav"), name) for name in ("anna/day1/de_03a_1", "ben/day1/de_11b_2.v2")]


@pytest.mark.parametrize(
    ("source", "speakers"),
    [
        (None, ["anna/day1", "ben/day1"]),
        ("{speaker}/*", ["anna", "ben"]),
        ("*_{speaker}_*", ["03a", "11b"]),
        ("de_{speaker:2}*.wav", ["03", "11"]),
        (r"_(\d+)", ["03", "11"]),
        ("de_{speaker}a_?", ["03", None]),
    ],
)
def test_speakers_from_folders_and_patterns(source, speakers):
    assert speakers_of(INPUTS, source) == speakers


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("file,speaker\nde_03a_1,Zoë\nde_11b_2.v2,007\n", "utf-8"),
        (
            "Our corpus;;\r\n\r\nSpeaker ID;Age;File name\r\nZoë;31,5;DE_03A_1.wav\r\n007;40;de_11b_2.v2.wav\r\n",
            "cp1252",
        ),
        ("anna\\day1\\de_03a_1.wav\tZoë\r\nday1/de_11b_2.v2\t007\r\n", "utf-16"),
        ('"","file","speaker"\n"1","de_03a_1","Zoë"\n"2","de_11b_2.v2","007"\n', "utf-8-sig"),
        ("file,speaker\nD:\\old\\anna\\day1\\de_03a_1.wav,Zoë\n/old/ben/day1/de_11b_2.v2.wav,007\n", "utf-8"),
    ],
)
def test_speakers_from_a_table_however_it_was_saved(tmp_path, text, encoding):
    (tmp_path / "s.csv").write_bytes(text.encode(encoding))
    assert speakers_of(INPUTS, str(tmp_path / "s.csv")) == ["Zoë", "007"]


def test_a_source_that_tells_nothing_or_two_things_is_refused(tmp_path):
    with pytest.raises(UsageError, match="neither"):
        speakers_of(INPUTS, "spaekers.csv")
    with pytest.raises(UsageError, match="none of the recordings"):
        speakers_of(INPUTS, "en_{speaker}_*")
    (tmp_path / "s.csv").write_text("file,speaker\nde_03a_1,A\nde_03a_1.wav,B\n")
    with pytest.raises(InputError, match="line 3.*two speakers"):
        speakers_of(INPUTS, str(tmp_path / "s.csv"))


def test_two_passes_fix_each_speakers_constants(tmp_path, capsys):
    source, out = tmp_path / "in", tmp_path / "out"
    for speaker, fb in (("anna", 180), ("ben", 85)):
        for take, scale in enumerate((0.98, 1, 1.02)):
            write_contour(source / speaker / f"{take}.f0_ascii", model_of(fb * scale), seed=take)
    assert fit(source, out, "--speaker-constants", "--beta", 21) == 0
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["Speaker", "anna", "ben"] in lines and ["beta", "[1/s]", "21.0", "21.0"] in lines
    for row, fb in zip(table(out, "speakers"), (180, 85), strict=True):
        fits = [document(out, f"{row['speaker']}/{take}") for take in range(3)]
        assert {(each["alpha"], each["fb"]) for each in fits} == {(float(row["alpha"]), float(row["fb"]))}
        assert float(row["fb"]) == pytest.approx(fb, rel=0.03) and float(row["alpha"]) == pytest.approx(3, abs=0.4)
    before = stamps(out)
    write_contour(source / "ben" / "3.f0_ascii", model_of(70))
    assert fit(source, out, "--speaker-constants", "--beta", 21) == 0
    assert redone(before, out) == [f"ben/{take}" for take in range(4)]
    assert fit(source, out, "--speaker-constants", "--beta", 21) == 0
    assert "Estimating" not in capsys.readouterr().err


def test_a_new_speaker_label_needs_no_new_fit_and_an_unlisted_file_fails(tmp_path, capsys):
    source, out = tmp_path / "in", tmp_path / "out"
    corpus.write_corpus(source, 2)
    assert fit(source, out) == 0
    write_contour(source / "other.f0_ascii")
    assert fit(source, out, "--speaker-from", "take{speaker}") == 1
    assert "0 fitted, 2 already done" in capsys.readouterr().out and results(out) == ["take00", "take01"]
    assert corpus.run("tables", out) == 0
    assert [row["speaker"] for row in table(out, "recordings")] == ["00", "01"]


def test_speakers_from_any_sheet_of_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes", "none", "yet"])
    sheet = book.create_sheet()
    for row in (["Our corpus"], ["Age", "Datei", "Sprecher"], [31, "de_03a_1.wav", "Zoë"], [4, "de_11b_2.v2", 7]):
        sheet.append(row)
    book.save(tmp_path / "s.xlsx")
    assert speakers_of(INPUTS, str(tmp_path / "s.xlsx")) == ["Zoë", "7"]


@pytest.mark.parametrize("header", ["file,age", "Filename,microphone", "take,Gender"])
def test_a_second_column_that_is_no_speaker_is_refused(tmp_path, header):
    (tmp_path / "s.csv").write_text(f"{header}\nde_03a_1,31\nde_11b_2.v2,45\n")
    with pytest.raises(InputError, match=f"no columns 'file' and 'speaker', only .*'{header.split(',')[1]}'"):
        speakers_of(INPUTS, str(tmp_path / "s.csv"))


def test_names_that_lost_their_leading_zeros_are_matched_unless_that_is_ambiguous(tmp_path):
    def speakers(*names):
        return speakers_of([Input(Path(f"{name}.wav"), name) for name in names], str(tmp_path / "s.csv"))

    (tmp_path / "s.csv").write_text("file,speaker\n1,A\n10.0,B\n0,C\n")
    assert speakers("001", "010", "000", "100") == ["A", "B", "C", None]
    assert speakers("1", "01") == ["A", None]
    with pytest.raises(InputError, match="line 2: '1' could be 001 or 01.*leading zeros"):
        speakers("001", "01")


def test_tables_and_report_take_the_speaker_table_that_fit_takes(tmp_path):
    source, out = tmp_path / "anna", tmp_path / "out"
    corpus.write_corpus(source, 2)
    (tmp_path / "s.csv").write_text("file,speaker\nanna/take00.f0_ascii,A\nben/take00,B\ntake01,C\n")
    assert fit(source, out) == 0
    assert corpus.run("tables", out, "--speaker-from", tmp_path / "s.csv") == 0
    assert [row["speaker"] for row in table(out, "recordings")] == ["A", "C"]
    assert corpus.run("report", out, "--speaker-from", tmp_path / "s.csv") == 0
