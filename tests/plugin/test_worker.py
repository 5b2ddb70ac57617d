"""The resident worker: one for each Praat, and no click depends on it."""

import os
import platform
import subprocess
import sys
from contextlib import contextmanager

import psutil
import pytest

from praat_fujisaki import example
from praat_fujisaki.plugin import installation
from praat_fujisaki.plugin.praat_process import find, is_alive
from tests.praat_gui import wait_until
from tests.praat_harness import read

# Python loads this at its start. It adds a handler that tells which process it runs in.
_HANDLER = """
import os, pathlib, sys, time, types
work = pathlib.Path(__file__).parent

def handle(request, reply):
    if "worker" in sys.argv and (work / "crash").exists():
        os._exit(1)
    while "worker" in sys.argv and (work / "hang").exists():
        time.sleep(1)
    reply.info(f"process {os.getpid()}")

module = sys.modules["praat_fujisaki.plugin.handlers.who"] = types.ModuleType("who")
module.handle = handle
"""
# A Praat that clicks whenever the next of the files go1, go2, ... appears.
_CLICKING = """
for click to 100
    while not fileReadable (work$ + "/go" + string$ (click))
        sleep (0.02)
    endwhile
    runScript: plugin$ + "/scripts/who.praat"
    writeFile: work$ + "/done" + string$ (click), info$ ()
endfor
"""
WHO = 'runScript: plugin$ + "/scripts/who.praat"\n'


@pytest.fixture
def plugin(plugin):
    (plugin.work / "sitecustomize.py").write_text(_HANDLER)
    plugin.environment["PYTHONPATH"] = os.pathsep.join(filter(None, [str(plugin.work), os.environ.get("PYTHONPATH")]))
    add_script(plugin)
    return plugin


def add_script(plugin):
    (plugin.folder / "scripts" / "who.praat").write_text('include ../procedures/bridge.proc\n@python: "who"\n')


def shorten(plugin, module, name, seconds):
    setting = f"from praat_fujisaki.plugin import {module}\n{module}.{name} = {seconds}\n"
    (plugin.work / "sitecustomize.py").write_text(_HANDLER + setting)


def folders(plugin):
    return list(plugin.folder.parent.glob("Fujisaki-worker-*"))


@contextmanager
def clicking(plugin):
    """Gives a function that clicks once, and returns the ID of the process that answered."""
    numbers = iter(range(1, 100))

    def click():
        number = next(numbers)
        (plugin.work / f"go{number}").touch()
        done = plugin.work / f"done{number}"
        return int(wait_until(lambda: done.exists() and done.read_text(), "the click").split()[-1])

    command = plugin.command(plugin.script(_CLICKING))
    with subprocess.Popen(command, env=plugin.environment, stdout=subprocess.DEVNULL) as praat:
        try:
            yield click
        finally:
            for child in psutil.Process(praat.pid).children() if sys.platform == "win32" else ():
                child.kill()  # There `praat` is only Python's launcher.
            praat.kill()


def has_ended(process_id):
    return wait_until(lambda: not is_alive(find(process_id)), "the worker's end", timeout=30)


def test_each_praat_has_one_private_worker_that_ends_with_it(plugin):
    with clicking(plugin) as click:
        worker = click()
        assert click() == worker
        (folder,) = folders(plugin)
        assert sys.platform == "win32" or folder.stat().st_mode & 0o777 == 0o700
        assert not psutil.Process(worker).net_connections()
        first, second = plugin.run(WHO + WHO).info.split()[1::2]
        assert first == second != str(worker)
        assert click() == worker
    assert has_ended(worker) and has_ended(int(first))
    assert not folders(plugin)


def test_a_folder_that_was_left_by_logging_out_is_removed(plugin):
    left = plugin.folder.parent / f"Fujisaki-worker-{platform.node()}-99999999"
    left.mkdir()
    plugin.run(WHO)
    assert not left.exists()


def test_an_idle_worker_ends(plugin):
    shorten(plugin, "worker", "IDLE_SECONDS", 0.3)
    with clicking(plugin) as click:
        worker = click()
        assert has_ended(worker) and not folders(plugin)
        assert click() != worker


@pytest.mark.parametrize("mishap", ["killed", "stopped", "older", "crash", "hang"])
def test_the_click_works_whatever_befalls_the_worker(plugin, mishap):
    if mishap == "hang" and "WINEPREFIX" in os.environ:
        pytest.skip("Wine gives a process its own CPU time when it asks for another's")
    shorten(plugin, "handing_over", "_LONGEST_SILENCE = handing_over._LONGEST_STALL", 1)
    with clicking(plugin) as click:
        worker = click()
        if mishap == "killed":
            psutil.Process(worker).kill()
        elif mishap == "stopped":
            psutil.Process(worker).suspend()
        elif mishap == "older":
            (folders(plugin)[0] / "identity").write_text(f"{worker}\nversion 0.1")
        else:
            (plugin.work / mishap).touch()
        assert click() != worker and has_ended(worker)
        (plugin.work / mishap).unlink(missing_ok=True)
        assert click() == click()


@pytest.mark.skipif(sys.platform == "win32", reason="a folder there has no such permissions")
def test_a_folder_that_others_can_enter_is_not_used(plugin):
    with clicking(plugin) as click:
        worker = click()
        folders(plugin)[0].chmod(0o777)
        assert click() != worker


@pytest.mark.parametrize("change", [installation.install, installation.uninstall])
def test_updating_and_uninstalling_stop_it(plugin, change):
    with clicking(plugin) as click:
        worker = click()
        change(plugin.folder.parent)
        assert not is_alive(find(worker)) and not folders(plugin)


def test_it_gives_what_a_fresh_process_gives_whatever_came_before(plugin):
    fit = 'selectObject: 1, 2\nrunScript: plugin$ + "/scripts/fit.praat", '
    opening = f"{read(example.SOUND)}\n{read(example.TEXTGRID)}\n"
    others = f'{fit}"joint", "de", 100, 300, "yes", "--alpha 3"\n'
    last = f'{fit}"joint", "en", 0, 0, "no", ""\nminusObject: selected (-1)\nSave as text file: work$ + "/result"'
    plugin.run(opening + others + last)
    resident = (plugin.work / "result").read_bytes()
    plugin.environment["PRAAT_FUJISAKI_DEBUG"] = "1"  # No worker is used.
    plugin.run(opening + last)
    assert (plugin.work / "result").read_bytes() == resident
