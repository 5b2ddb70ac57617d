"""install, uninstall and doctor."""

import sys
from pathlib import Path

import pytest

from praat_fujisaki.cli.main import main
from praat_fujisaki.plugin import diagnosis, installation, warm_up
from tests.praat_gui import wait_until

HELP_MENU = (218, 14)


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    monkeypatch.delenv("XDG_CONFIG_HOME", raising=False)
    return tmp_path


@pytest.fixture
def installed(home):
    assert main(["install", "--no-compile"]) == 0
    return installation.praat_folders()[0] / installation.NAME


@pytest.mark.parametrize(
    ("platform", "environment", "old", "new"),
    [
        ("linux", {}, "/h/.praat-dir", "/h/.config/praat"),
        ("linux", {"XDG_CONFIG_HOME": "/x"}, "/h/.praat-dir", "/x/praat"),
        ("darwin", {}, "/h/Library/Preferences/Praat Prefs", "/h/Library/Application Support/Praat"),
        ("win32", {}, "/h/Praat", "/h/AppData/Roaming/Praat"),
    ],
)
def test_where_praat_looks(platform, environment, old, new):
    assert installation.praat_folders(platform, Path("/h"), environment) == (Path(old), Path(new))


def test_install_replaces_old_copies_and_uninstall_removes_nothing_else(installed):
    others = [installed.parent / "prefs5", installed.parent / "plugin_Other" / "setup.praat"]
    for path in others:
        path.parent.mkdir(exist_ok=True)
        path.write_text("mine")
    (installed / "scripts" / "old.praat").touch()
    hiding = installation.install(installation.praat_folders()[1])
    assert main(["install", "--no-compile"]) == 0
    assert (installed / "python.txt").read_text(encoding="utf-8") == sys.executable
    assert not (installed / "scripts" / "old.praat").exists()
    assert not hiding.exists()
    assert main(["uninstall"]) == main(["uninstall"]) == 0
    assert sorted(path for path in installed.parent.rglob("*") if path.is_file()) == sorted(others)


@pytest.mark.parametrize("command", [["install", "--no-compile"], ["uninstall"]])
def test_someone_elses_plugin_of_that_name_is_kept(home, capsys, command):
    foreign = installation.praat_folders()[0] / installation.NAME / "setup.praat"
    foreign.parent.mkdir(parents=True)
    foreign.write_text("mine")
    assert main(command) == 1
    assert "left alone" in capsys.readouterr().err
    assert foreign.read_text() == "mine"


def test_every_method_can_be_compiled_on_the_example():
    assert [(name, problem) for name, problem in warm_up.compile_all() if problem] == []


def test_doctor_runs_a_fit_in_praat(installed, praat, capsys):
    assert main(["doctor"]) == 0
    out = capsys.readouterr().out
    assert "Trial fit: RMSE" in out
    assert "Praat ran the plugin" in out


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda plugin: installation.uninstall(plugin.parent), "not installed"),
        (lambda plugin: (plugin / "python.txt").write_text("/moved/python"), "Python is gone: /moved/python"),
        (lambda plugin: (plugin / "scripts" / "fit.praat").unlink(), "fit.praat is missing"),
        (lambda plugin: installation.install(installation.praat_folders()[1]), "Praat 7 loads"),
    ],
)
def test_doctor_says_how_to_mend(installed, monkeypatch, capsys, damage, cause):
    monkeypatch.setattr(diagnosis, "find_praat", lambda: None)
    damage(installed)
    capsys.readouterr()
    assert main(["doctor"]) == 1
    assert "-m praat_fujisaki install" in capsys.readouterr().out.partition(cause)[2]


def test_only_praat_7_is_asked_for_trust():
    assert "--FULL-TRUST" in diagnosis.batch_command(Path("praat"), 7, Path("a"))
    assert "--FULL-TRUST" not in diagnosis.batch_command(Path("praat"), 6, Path("a"))


def test_praats_menu_repairs_a_plugin_that_was_installed_by_hand(plugin):
    (plugin.folder / "scripts" / "fit.praat").unlink()
    info = plugin.run('runScript: plugin$ + "/scripts/repair_installation.praat"').info
    assert (plugin.folder / "scripts" / "fit.praat").is_file()
    assert "No problem found." in info


def test_a_plugin_that_cannot_be_moved_is_replaced_file_by_file(installed, monkeypatch):
    def refuse(*_):
        raise PermissionError("in use")

    (installed / "scripts" / "fit.praat").unlink()
    (installed / "scripts" / "old.praat").touch()
    monkeypatch.setattr(Path, "rename", refuse)
    installation.install(installed.parent)
    assert (installed / "scripts" / "fit.praat").is_file() and not (installed / "scripts" / "old.praat").exists()
    assert list(installed.parent.iterdir()) == [installed]


@pytest.mark.slow
def test_praats_menu_asks_before_it_uninstalls(plugin):
    with plugin.gui("") as gui:
        gui.click("^Praat Objects$", *HELP_MENU)
        gui.choose(-1)
        gui.window("^Pause")
        assert plugin.folder.exists()
        gui.press_last_button("^Pause")
        gui.window("^Praat Info$")
        wait_until(lambda: not plugin.folder.exists(), "the plugin to go")
        assert gui.selected() == []  # An error dialog would block this.


def test_praat_uninstalls_the_plugin_that_it_is_running(plugin):
    assert "Removed" in plugin.run('runScript: plugin$ + "/scripts/uninstall.praat"').info
    wait_until(lambda: not plugin.folder.exists(), "the plugin to go")
