"""Starting Python, and what crosses between it and Praat."""

import os
import sys

import pytest
from parselmouth.praat import run

from praat_fujisaki import example
from praat_fujisaki.formats.praat_script import command, quoted
from praat_fujisaki.plugin import installation
from praat_fujisaki.plugin.request import read_request
from tests.praat_harness import read

FIT = read(example.SOUND) + '\nrunScript: plugin$ + "/scripts/fit.praat", "joint", "unknown", 0, 0, "no", '


@pytest.mark.parametrize("text", ['say "a"', "'e' 'pi:2' 'tab$'", "ə 日本 𝛼", "a\\b ; # c", "“curly” ‘quotes’"])
def test_text_stays_text_in_a_script(text):
    assert run(command("writeInfo", text), capture_output=True)[1] == text


def test_a_line_break_cannot_start_a_command():
    assert run(command("writeInfo", 'a\nexitScript: "b"'), capture_output=True)[1] == 'a exitScript: "b"'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "latin-1"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_request_is_read_however_praat_wrote_it(tmp_path, encoding, newline):
    lines = [
        "handler\tfit",
        "field\ta\tC:\\\\new\\né\tx",
        "plugin\t/p/procedures",
        "folder\t/",
        "object\t7\tSound é\t/f",
    ]
    (tmp_path / "request").write_bytes(newline.join([*lines, ""]).encode(encoding))
    request = read_request(tmp_path / "request")
    assert request.text("a") == "C:\\new\né\tx"
    assert [(item.id, item.kind, item.name) for item in request.objects] == [(7, "Sound", "é")]


def shell_line(windows, version):
    procedures = (installation.source_folder() / "procedures" / "launch.proc").read_text()
    paths = quoted("C:\\Users\\Zoë & Al\\python.exe"), quoted("C:\\Users\\Zoë & Al/.fujisaki-1-request")
    script = f"@shellLine: {windows}, {version}, {paths[0]}, {paths[1]}\nwriteInfo: shellLine.line$\n{procedures}"
    return run(script, capture_output=True)[1]


@pytest.mark.parametrize("version", [6138, 6316, 6317, 6439, 6445])
def test_praat_6_on_windows_gets_a_quoted_line_for_cmd(version):
    expected = '""C:\\Users\\Zoë & Al\\python.exe" -m praat_fujisaki.plugin "C:\\Users\\Zoë & Al\\.fujisaki-1-request""'
    assert shell_line(1, version) == expected


@pytest.mark.parametrize(("windows", "version"), [(1, 6444), (1, 7000), (0, 6138), (0, 7002)])
def test_other_praats_use_no_shell(windows, version):
    assert shell_line(windows, version) == ""


def test_only_one_script_needs_the_trust_of_praat_7_for_all_analyses():
    needing = ("writeFile", "appendFile", "deleteFile", "runSubprocess", "runSystem", "createDirectory", "Save as")
    found = set()
    for file in installation.shipped_files():
        if file.suffix in (".praat", ".proc"):
            lines = (installation.source_folder() / file).read_text(encoding="utf-8").splitlines()
            if any(line.strip().removeprefix("nocheck ").startswith(needing) for line in lines):
                found.add(file.name)
    # The first includes the next two. The last must work without Python.
    assert found == {"exchange.praat", "launch.proc", "background.proc", "repair_installation.praat"}


def test_a_moved_python_is_named(plugin):
    (plugin.folder / "python.txt").write_text("/moved away/python")
    error = plugin.run(FIT + '""', fails=True).error
    assert "no longer at /moved away/python" in error
    assert "Repair Fujisaki installation" in error


def test_a_plugin_copied_by_hand_asks_to_be_installed(plugin):
    (plugin.folder / "python.txt").unlink()
    assert "does not know where Python is" in plugin.run(FIT + '""', fails=True).error


@pytest.mark.skipif(sys.platform == "win32", reason="the Python that dies is a shell script")
def test_a_python_that_dies_is_reported(plugin):
    python = plugin.work / "python"
    python.write_text("#!/bin/sh\nexit 1\n")
    python.chmod(0o755)
    (plugin.folder / "python.txt").write_text(str(python))
    assert "did not answer" in plugin.run(FIT + '""', fails=True).error


@pytest.mark.parametrize("library", ["numpy", "numba", "parselmouth"])
def test_a_broken_library_is_named(plugin, library):
    if plugin.praat is None and library != "numba":
        pytest.skip("the Praat inside parselmouth needs that library itself")
    (plugin.work / f"{library}.py").write_text(f"raise ImportError('{library} is damaged')")
    plugin.environment["PYTHONPATH"] = os.pathsep.join(filter(None, [str(plugin.work), os.environ.get("PYTHONPATH")]))
    error = plugin.run(FIT + '""', fails=True).error
    assert f"Python ({sys.executable}) is incomplete or broken: {library} is damaged" in error
    assert "Repair Fujisaki installation" in error


def test_praats_own_commands_are_not_replaced(plugin):
    script = f"""
        sound = {read(example.SOUND)}
        Draw: 0, 0, 0, 0, "yes", "Curve"
        To Pitch: 0, 75, 600
        Draw: 0, 0, 0, 500, "yes"
        {read(example.TEXTGRID)}
        plusObject: sound
        Draw: 0, 0, "yes", "yes", "yes"
    """
    assert plugin.run(script).selected == ["Sound example", "TextGrid example"]
