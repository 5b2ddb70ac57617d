"""What Praat 7 would ask about, and how Praat waits for a long job."""

import os
import re
import signal
import subprocess
import sys
import time

import psutil
import pytest

from praat_fujisaki import example
from praat_fujisaki.formats.praat_script import quoted
from tests.praat_gui import wait_until
from tests.praat_harness import read
from tests.support import require_program

REMOVE_BUTTON = (50, 675)
_GUARDED = re.compile(r"^ *(?:nocheck )?(writeFile|appendFile|deleteFile|run(?=Subprocess|System)|Save as).*", re.M)
# Python loads this at its start. It adds a handler that lists what it got, and one that works until it is told to stop.
_HANDLERS = """
import os, pathlib, sys, time, types
work = pathlib.Path(__file__).parent

def echo(request, reply):
    for item in request.objects:
        if item.kind != "LongSound":
            reply.add(item.read(), item.name + "_back")
    reply.warn([request.text("note")])

def wait(request, reply):
    (work / "pid").write_text(str(os.getpid()))
    for text in ("first \\U0001d6fc\\n\\tlonger", "second"):
        reply.progress(text)
        time.sleep(1.6)
    (work / "steady").touch()
    while (work / "hold").exists():
        time.sleep(0.05)
    reply.info("done")

for name, slow in (("echo", False), ("wait", True)):
    module = sys.modules["praat_fujisaki.plugin.handlers." + name] = types.ModuleType(name)
    module.handle, module.SHOWS_PROGRESS = globals()[name], slow
"""


@pytest.fixture
def plugin(plugin):
    (plugin.work / "sitecustomize.py").write_text(_HANDLERS)
    plugin.environment["PYTHONPATH"] = os.pathsep.join(filter(None, [str(plugin.work), os.environ.get("PYTHONPATH")]))
    for name in ("echo", "wait"):
        script = f'include ../procedures/bridge.proc\n@text: "note", "ə"\n@python: "{name}"\n'
        (plugin.folder / "scripts" / f"{name}.praat").write_text(script, encoding="utf-8")
    return plugin


def call(name):
    return f'runScript: plugin$ + "/scripts/{name}.praat"\n'


def as_praat_7(plugin):
    """Take the branches for Praat 7, and note each call that it would ask about. Gives a function that lists them."""
    notes = plugin.work / "asked"
    for path in (plugin.folder / "procedures").iterdir():
        text = path.read_text(encoding="utf-8").replace("praatVersion >= 7000", "1")
        text = _GUARDED.sub(lambda call: f'appendFileLine: {quoted(str(notes))}, "{call[1]}"\n{call[0]}', text)
        path.write_text(text, encoding="utf-8")
    return lambda: notes.read_text().splitlines()


@pytest.mark.parametrize("engine", ["praat", "parselmouth"])
def test_praat_7_asks_four_times_however_many_objects_cross(plugin, engine):
    asked = as_praat_7(plugin)
    script = f"""
        sound = {read(example.SOUND)}
        long = Open long sound file: {quoted(str(example.SOUND))}
        grid = {read(example.TEXTGRID)}
        Set interval text: 1, 1, "ɡɑːdn 山 𝛼"
        selectObject: sound
        pitch = To Pitch: 0, 75, 600
        selectObject: sound, long, grid, pitch
        {call("echo")}
        back# = selected# ()
        assert objectsAreIdentical (sound, back# [1])
        assert objectsAreIdentical (grid, back# [2])
        assert objectsAreIdentical (pitch, back# [3])
    """
    done = plugin.run(script, engine=engine)
    assert done.selected == ["Sound example_back", "TextGrid example_back", "Pitch example_back"]
    assert asked() == ["writeFile", "Save as", "run", "run"]


def test_waiting_shows_the_progress_asks_nothing_and_leaves_nothing(plugin):
    asked = as_praat_7(plugin)
    done = plugin.run(f"{read(example.TEXTGRID)}\n{call('wait')}\nassert numberOfSelected () = 1\nselect all")
    assert "first 𝛼\n\tlonger\nsecond\ndone\n" in done.info
    assert done.selected == ["TextGrid example"]
    assert asked() == ["writeFile", "Save as", "run", "run"]


def test_a_reply_that_breaks_off_is_reported(plugin):
    broken = _HANDLERS.replace('reply.warn([request.text("note")])', 'reply.run(["No such command"])')
    (plugin.work / "sitecustomize.py").write_text(broken)
    assert "could not take over" in plugin.run(call("echo"), fails=True).error


@pytest.mark.parametrize("interrupt", [signal.SIG_DFL, signal.SIG_IGN], ids=["plainly", "with &"])
def test_a_job_ends_and_tidies_up_when_praat_quits(plugin, interrupt):
    (plugin.work / "hold").touch()
    command = plugin.command(plugin.script(call("wait")))
    starting = {} if sys.platform == "win32" else {"preexec_fn": lambda: signal.signal(signal.SIGINT, interrupt)}
    with subprocess.Popen(command, env=plugin.environment, stdout=subprocess.DEVNULL, **starting) as praat:
        try:
            pid = plugin.work / "pid"
            job = psutil.Process(int(wait_until(lambda: pid.exists() and pid.read_text(), "the job")))
        finally:
            praat.kill()
    wait_until(lambda: not plugin.leftovers(), "the temporary files to go", timeout=30)
    wait_until(lambda: not job.is_running() or job.status() == psutil.STATUS_ZOMBIE, "the job's end", timeout=30)


@pytest.mark.slow
def test_a_waiting_praat_handles_events_and_opens_no_window(plugin):
    if plugin.is_praat_7:
        pytest.skip("there a waiting script lets no event through; see test_menus_meanwhile.py")
    (plugin.work / "hold").touch()
    with plugin.gui(read(example.SOUND) + "\nView & Edit") as gui:
        gui.open(plugin.script(call("wait")))
        gui.window("test script")
        gui.keys("ctrl+r")
        gui.window("^Praat Info$")
        wait_until((plugin.work / "steady").exists, "the last change of the progress text")
        watch = [require_program("xev"), "-root", "-event", "substructure"]
        with subprocess.Popen(watch, env=gui.environment, stdout=subprocess.PIPE, text=True) as watcher:
            time.sleep(4)
            watcher.terminate()
            assert "MapNotify" not in watcher.stdout.read()
        # Only a Praat that handles events can close a window.
        gui.window("Sound example")
        gui.keys("ctrl+w")
        wait_until(lambda: not gui.windows("Sound example"), "the Sound's window to close", timeout=20)
        gui.click("^Praat Objects$", *REMOVE_BUTTON)
        (plugin.work / "hold").unlink()
        wait_until(lambda: not plugin.leftovers(), "the temporary files to go")
        assert gui.selected() == ["Sound example"]
