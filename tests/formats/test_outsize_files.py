"""Small files that would take gigabytes or overflow the stack are read or refused with their cause."""

import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font

from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.corpus.run_settings import read_settings_file
from praat_fujisaki.formats.prototype import read_prototype
from praat_fujisaki.formats.result_json import read_document
from praat_fujisaki.formats.trained import read_trained
from praat_fujisaki.formats.workbook import read_sheets


def table():
    book = openpyxl.Workbook()
    book.active.append(["time", "f0"])
    book.active.append([0.5, 120])
    return book


@pytest.mark.parametrize(("cell", "named"), [("Z1048576",) * 2, ("XFD1048576",) * 2, ("A900000", "B900000")])
def test_a_stray_cell_is_named(tmp_path, cell, named):
    book = table()
    book.active[cell] = "x"
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match=f"a.xlsx: a sheet reaches as far as cell {named}"):
        read_sheets(tmp_path / "a.xlsx")


def test_a_far_cell_with_only_a_style_does_no_harm(tmp_path):
    book = table()
    book.active["Z1048576"].font = Font(bold=True)
    book.save(tmp_path / "a.xlsx")
    assert read_sheets(tmp_path / "a.xlsx") == {"Sheet": [["time", "f0"], ["0.5", "120"]]}


def ods(path, far_cell):
    one = '<table:table-cell office:value-type="float" office:value="1"/>'
    far = f'<table:table-cell table:number-columns-repeated="39" {far_cell}/>'
    rows = f"<table:table-row>{one}</table:table-row>"
    rows += f'<table:table-row table:number-rows-repeated="1048575">{far}</table:table-row>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", f'<office:body><table:table table:name="a">{rows}</table:table></office:body>')
    return path


def test_repeated_cells_count_only_if_they_are_filled(tmp_path):
    assert read_sheets(ods(tmp_path / "a.ods", "")) == {"a": [["1"]]}
    with pytest.raises(InputError, match="as far as cell AM1048576"):
        read_sheets(ods(tmp_path / "a.ods", 'office:value-type="float" office:value="2"'))


def test_a_workbook_is_measured_unpacked(tmp_path, monkeypatch):
    table().save(tmp_path / "a.xlsx")
    monkeypatch.setattr("praat_fujisaki.formats.limits.WORKBOOK_BYTES", (tmp_path / "a.xlsx").stat().st_size)
    with pytest.raises(InputError, match="unpacked, this workbook has"):
        read_sheets(tmp_path / "a.xlsx")


@pytest.mark.parametrize("read", [read_document, read_prototype, read_trained])
@pytest.mark.parametrize("text", ["[" * 200_000, '{"fb":' * 200_000], ids=["lists", "objects"])
def test_deep_json(tmp_path, read, text):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(InputError, match="nested too deeply"):
        read(tmp_path / "a.json")


@pytest.mark.parametrize("text", ["a = " + "[" * 5000, "a = " + "{b = " * 5000, "a." * 50_000 + "b = 1"], ids=range(3))
def test_deep_toml(tmp_path, text):
    (tmp_path / "a.toml").write_text(text)
    with pytest.raises(UsageError, match="a.toml: this is not valid TOML: it is nested too deeply"):
        read_settings_file(tmp_path / "a.toml")
