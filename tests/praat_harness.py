"""The installed plugin in a home folder of its own, run by real Praat, by parselmouth's Praat, or by mouse."""

import os
import re
import subprocess
import sys
from dataclasses import dataclass
from functools import cache

from praat_fujisaki.formats.praat_script import quoted
from praat_fujisaki.plugin import installation

# Ends a script by printing the selected objects, one "selected: Class name" a line.
_LIST_SELECTION = """
for harness_i to numberOfSelected ()
    appendInfoLine: "selected: ", selected$ (harness_i)
endfor
"""
_IN_PARSELMOUTH = """
import sys, parselmouth
try:
    parselmouth.praat.run_file(sys.argv[1])
except parselmouth.PraatError as error:
    sys.exit(f"Error: {error}")
"""


@cache
def major_version(praat):
    return int(re.search(r"Praat (\d+)", subprocess.check_output([praat, "--version"], text=True))[1])


@dataclass
class Outcome:
    """`info` is all that was written to the Info window; `error` is the dialog's text, or ""."""

    info: str
    error: str

    @property
    def selected(self):
        return [line.removeprefix("selected: ") for line in self.info.splitlines() if line.startswith("selected: ")]


class Plugin:
    """In scripts, `plugin$` is the plugin's folder and `work$` a folder for the test's own files."""

    def __init__(self, folder, praat):
        self.praat = praat
        self.is_praat_7 = bool(praat) and major_version(praat) >= 7
        self.home = folder / "home of Zoë's"
        self.work = folder / "work"
        self.work.mkdir(parents=True)
        self.folder = installation.install(self.home / ".praat-dir")
        self.environment = {k: v for k, v in os.environ.items() if k not in ("XDG_CONFIG_HOME", "DISPLAY")}
        self.environment |= dict.fromkeys(("HOME", "USERPROFILE"), str(self.home))
        self.environment |= {"PYTHONIOENCODING": "utf-8", "NO_AT_BRIDGE": "1"}
        # Without a sound device, playing would hang.
        (self.home / ".asoundrc").write_text("pcm.!default { type null }\nctl.!default { type null }\n")
        self.preferences = self.home / (".config/praat" if self.is_praat_7 else ".praat-dir")
        self.preferences.mkdir(parents=True, exist_ok=True)
        self.settings = self.preferences / ("Preferences.txt" if self.is_praat_7 else "prefs5")
        self.settings.write_text("Audio.outputSoundSystem: ALSA via PortAudio\n")

    def script(self, text):
        path = self.work / "test script.praat"
        head = f"plugin$ = {quoted(str(self.folder))}\nwork$ = {quoted(str(self.work))}\n"
        path.write_text(head + text + "\n", encoding="utf-8")
        return path

    def command(self, script, engine="praat"):
        """The command line that runs a script file. Without a Praat program, parselmouth's stands in."""
        if engine == "praat" and self.praat:
            return [self.praat, *["--FULL-TRUST"] * self.is_praat_7, "--utf8", "--run", str(script)]
        return [sys.executable, "-c", _IN_PARSELMOUTH, str(script)]

    def run(self, text, *, engine="praat", fails=False, timeout=300):
        """Run a script without a GUI, in "praat" or "parselmouth". It must succeed, or fail if `fails`."""
        done = subprocess.run(
            self.command(self.script(text + _LIST_SELECTION), engine),
            input="",
            env=self.environment,
            cwd=self.work,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=timeout,
        )
        assert (done.returncode != 0) == fails, done.stdout + done.stderr
        assert "Traceback" not in done.stdout + done.stderr, done.stderr
        assert not self.leftovers()
        return Outcome(done.stdout, done.stderr.partition("Error: ")[2] if fails else "")

    def leftovers(self):
        return sorted(path.name for path in self.home.glob(".fujisaki*"))

    def gui(self, text, *, trusted=True):
        """A context manager: Praat on a virtual screen, after it has run the script. See praat_gui.py.

        Unless `trusted`, Praat 7 asks before the plugin writes a file or starts Python, as it does for a user.
        """
        from tests.praat_gui import Gui

        return Gui(self, text, trusted)


def run_in_parselmouth(script, environment=os.environ):
    """All that a script file shows: the Info window, then the selection or the error."""
    lines = f"runScript: {quoted(str(script))}\n{_LIST_SELECTION}"
    program = _IN_PARSELMOUTH.replace("run_file", "run")
    variables = {**environment, "PYTHONIOENCODING": "utf-8"}
    done = subprocess.run([sys.executable, "-c", program, lines], env=variables, input=b"", capture_output=True)
    return (done.stdout + done.stderr).decode(errors="replace")


def read(path):
    """The script line that opens a file."""
    return f"Read from file: {quoted(str(path))}"
