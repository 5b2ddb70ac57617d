"""Windows replaces no file that Excel has open. There the file is really held; elsewhere the refusal is imitated."""

import errno
import os
import sys
from contextlib import contextmanager

import pytest

from praat_fujisaki.core.errors import FujisakiError, InputError
from praat_fujisaki.formats import atomic
from praat_fujisaki.formats.table import write_table


@pytest.fixture
def in_excel(monkeypatch):
    monkeypatch.setattr(atomic, "_PAUSES", (0.0,))
    replace = os.replace

    @contextmanager
    def holding(path):
        def refuse(source, target):
            if target == path:
                raise PermissionError(errno.EACCES, "Access is denied", str(source), None, str(target))
            replace(source, target)

        with path.open("rb"), monkeypatch.context() as patch:
            if sys.platform != "win32":
                patch.setattr(os, "replace", refuse)
            yield

    return holding


def contents(folder):
    return {path.name: path.read_text(encoding="utf-8-sig").split()[-1] for path in folder.iterdir()}


def test_an_open_table_is_kept_and_the_new_one_saved_beside_it(tmp_path, in_excel):
    path = tmp_path / "commands.fujisaki.csv"
    write_table(path, ["a"], [[1]])
    with in_excel(path):
        for value in (2, 2, 3):
            with pytest.raises(InputError, match=r"open in another program.*Excel.*\(new.*Close the old one"):
                write_table(path, ["a"], [[value]])
    assert contents(tmp_path) == {
        "commands.fujisaki.csv": "1",
        "commands (new).fujisaki.csv": "2",
        "commands (new 2).fujisaki.csv": "3",
    }


def test_an_open_table_does_not_hold_up_the_others(tmp_path, in_excel):
    write_table(tmp_path / "a.csv", ["a"], [[1]])
    with (
        in_excel(tmp_path / "a.csv"),
        pytest.raises(FujisakiError, match="a.csv: it is open"),
        atomic.finishing_first(),
    ):
        write_table(tmp_path / "a.csv", ["a"], [[2]])
        write_table(tmp_path / "b.csv", ["b"], [[3]])
    assert contents(tmp_path) == {"a.csv": "1", "a (new).csv": "2", "b.csv": "3"}


def test_any_other_open_file_is_named_at_once(tmp_path, in_excel):
    path = tmp_path / "figure.pdf"
    path.write_text("old")
    with in_excel(path), atomic.finishing_first(), pytest.raises(InputError, match="figure.pdf: it is open.*Close it"):
        atomic.write_text(path, "new")
    assert contents(tmp_path) == {"figure.pdf": "old"}


def test_only_a_file_that_could_be_written_is_said_to_be_open(tmp_path):
    (tmp_path / "held").touch()
    held, absent = (PermissionError(errno.EACCES, "Denied", str(tmp_path / name)) for name in ("held", "absent"))
    assert "Close it" in atomic.explain_os_error(held)
    assert "permissions" in atomic.explain_os_error(absent)
    assert "free space" in atomic.explain_os_error(OSError(errno.ENOSPC, "Full", str(tmp_path / "held")))
