from pathlib import Path

import openpyxl
import pytest

from praat_fujisaki.batch.discovery import Input
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.study.design import factors_of, overview
from tests.corpus_support import document, fit, results, write_contour


def inputs(*names):
    return [Input(Path("corpus", f"{name}.wav"), name) for name in names]


@pytest.mark.parametrize(
    ("pattern", "name", "factors"),
    [
        ("{speaker:2}{item:3}{emotion:1}*", "03a01Fa", {"speaker": "03", "item": "a01", "emotion": "F"}),
        ("{Speaker}_{item}", "day1/anna_01.v2", {"speaker": "anna", "item": "01.v2"}),
        ("{speaker}_*", "anna_x_y", {"speaker": "anna"}),
        ("*_{take}.wav", "anna_x_2", {"take": "2"}),
        ("{speaker}_{word}", "anna_ice cream-2", {"speaker": "anna", "word": "ice cream-2"}),
        ("{speaker}-{item}_{focus}", "a-1_very-late", {"speaker": "a", "item": "1", "focus": "very-late"}),
        ("{group}\\{speaker}/*", "L2/anna/day1/01", {"group": "L2", "speaker": "anna"}),
        ("{study}/{speaker}/?{item}", "anna/s01", {"study": "corpus", "speaker": "anna", "item": "01"}),
    ],
)
def test_a_pattern_splits_names_and_folders(pattern, name, factors):
    assert factors_of(inputs(name), pattern) == [factors]


def test_a_name_that_does_not_match_or_matches_twice_is_reported():
    good, short, long = factors_of(inputs("a_1_x", "a_1", "a_b_1_x"), "{speaker}_{item}_{condition}")
    assert good == {"speaker": "a", "item": "1", "condition": "x"}
    assert isinstance(short, Failure) and "does not match" in short.cause
    assert isinstance(long, Failure) and "its speaker could be 'a' or 'a_b'" in long.cause


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ("desing.csv", "neither a table"),
        ("{a}{b}", r"\{b:2\}"),
        ("{a}*", r"\{a:2\}"),
        ("{a}_{a}", "twice"),
        ("{a_{b}", "where a field should be"),
        ("x-{a}", "fits none"),
    ],
)
def test_a_pattern_that_tells_nothing_is_refused(pattern, message):
    with pytest.raises(UsageError, match=message):
        factors_of(inputs("a_1"), pattern)


def test_every_column_of_a_table_is_a_factor(tmp_path):
    rows = [["Our study"], ["Participant", "File name", "Focus", "age"], ["Zoë", "1.wav", "broad", 31], [7, 2, "late"]]
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "d.xlsx")
    (tmp_path / "d.csv").write_bytes("\r\n".join(";".join(map(str, row)) for row in rows).encode("cp1252"))
    for name in ("d.xlsx", "d.csv"):
        first, second, third = factors_of(inputs("1", "002", "3"), str(tmp_path / name))
        assert first == {"speaker": "Zoë", "Focus": "broad", "age": "31"}
        assert second == {"speaker": "7", "Focus": "late"} and "no row" in third.cause


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("file,focus\n1,a\n1.wav,b\n", "line 3.*two levels of focus"),
        ("file,focus,focus\n1,a,b\n", "two columns"),
        ("file,text,focus\n1,yes, please,a\n", "line 2.*more cells"),
        ("take,focus\n1,a\n", "no column 'file'"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(tmp_path, text, message):
    (tmp_path / "d.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        factors_of(inputs("1"), str(tmp_path / "d.csv"))


def test_the_overview_shows_levels_counts_and_empty_cells():
    cells = ["a f early", "a f late", "b m early", "b m Late", "c m early"]
    text = overview([dict(zip(("speaker", "sex", "focus"), cell.split(), strict=True)) for cell in cells])
    assert "speaker, 3 levels: a (2), b (2), c (1)" in text and "Are 'Late' and 'late' one level?" in text
    assert "speaker × focus has 4 empty cells: a × Late, b × late, c × Late, c × late" in text
    assert "speaker × sex" not in text


def test_the_overview_points_out_a_name_that_fits_by_chance():
    names = [f"{speaker}{item}{mood}" for speaker in ("03", "08") for item in "ab" for mood in "NW"] + ["3aWa"]
    designs = [{"speaker": name[:2], "item": name[2], "mood": name[3]} for name in names]
    assert "Only one utterance has speaker '3a', item 'W', mood 'a'." in overview(designs)
    assert "Only one" not in overview(designs[:-1])


def test_the_design_is_stored_changed_without_a_fit_and_kept(tmp_path, capsys):
    source, out = tmp_path / "in", tmp_path / "out"
    for name in ("anna_1_loud", "ben_1_soft", "notes"):
        write_contour(source / f"{name}.f0_ascii")

    def labels():
        provenance = document(out, "ben_1_soft")["provenance"]
        return provenance["speaker"], provenance["factors"]

    assert fit(source, out, "--design", "{speaker}_{item}_*") == 1
    assert results(out) == ["anna_1_loud", "ben_1_soft"] and labels() == ("ben", {"item": "1"})
    (source / "notes.f0_ascii").unlink()
    assert fit(source, out, "--design", "{speaker}_?_{voice}") == 0
    assert "0 fitted, 2 already done" in capsys.readouterr().out and labels() == ("ben", {"voice": "soft"})
    assert fit(source, out, "--beta", 25) == 0
    assert document(out, "ben_1_soft")["beta"] == 25 and labels() == ("ben", {"voice": "soft"})
    assert fit(source, out, "--speaker-constants", "--base-by", "vioce") == 2
    assert "Did you mean 'voice'" in capsys.readouterr().err
