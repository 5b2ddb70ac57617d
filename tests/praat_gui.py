"""Real Praat on a virtual screen, worked with mouse and keyboard."""

import os
import re
import signal
import subprocess
import time
from contextlib import suppress

from tests.support import require_program

OBJECTS, TRUST = "^Praat Objects$", "^Praat Trust"


def wait_until(condition, what, timeout=90):
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.1)
    return value


class Gui:
    """Windows are named by regular expressions. There is no window manager, so a window is raised before use."""

    def __init__(self, plugin, script, trusted):
        self.plugin = plugin
        self._script = script
        if plugin.is_praat_7 and trusted:  # A script inherits its caller's trust, and keeps it.
            self._script = f'runScript: plugin$ + "/procedures/exchange.praat", "take", "", ""\n{script}'
        self._processes = []
        self.environment = dict(plugin.environment)

    def __enter__(self):
        require_program("xdotool")
        ready = self.plugin.work / "ready"
        ready.unlink(missing_ok=True)
        (self.plugin.preferences / ("pid.txt" if self.plugin.is_praat_7 else "pid")).unlink(missing_ok=True)
        try:
            xvfb = [require_program("Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"]
            xvfb.append("-noreset")  # Else it resets when xdotool leaves, and may turn Praat away.
            self.environment["DISPLAY"] = ":" + self._start(xvfb, subprocess.PIPE).stdout.readline().decode().strip()
            script = self.plugin.script(self._script + '\nwriteFile: work$ + "/ready", "yes"')
            trust = ["--FULL-TRUST"] * self.plugin.is_praat_7
            self.praat = self._start([self.plugin.praat, *trust, "--new-send", str(script)], subprocess.DEVNULL)
            self.window(OBJECTS)
            wait_until(ready.exists, "the opening script")
            time.sleep(1)
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, kind=None, *_):
        if kind is not None:
            self.screenshot(self.plugin.work / "failure.png")
        for process in reversed(self._processes):
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM)
            process.communicate()

    def _start(self, command, stdout):
        process = subprocess.Popen(
            command, env=self.environment, stdout=stdout, stderr=subprocess.DEVNULL, start_new_session=True
        )
        self._processes.append(process)
        return process

    def open(self, path):
        """Have the running Praat open a file, as a double click would."""
        subprocess.run([self.plugin.praat, "--open", str(path)], env=self.environment, capture_output=True, timeout=60)

    def xdotool(self, *arguments):
        command = ["xdotool", *map(str, arguments)]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True, timeout=60).stdout

    def windows(self, name):
        """xdotool's own search cannot match a title with curly quotes, as a script editor has."""
        visible = self.xdotool("search", "--onlyvisible", "--name", ".").split()
        return [window for window in visible if re.search(name, self.xdotool("getwindowname", window), re.IGNORECASE)]

    def window(self, name):
        """Wait for a window, and bring it to the front with the keyboard's focus."""
        window = wait_until(lambda: self.windows(name), f"a window named {name}")[-1]
        self.xdotool("windowraise", window, "windowfocus", window)
        time.sleep(0.4)
        return window

    def click(self, name, x, y):
        """Click at a place in a window, in pixels from its top left corner."""
        self.xdotool("mousemove", "--window", self.window(name), x, y, "sleep", 0.2, "click", 1, "sleep", 0.6)

    def keys(self, *keys):
        self.xdotool("key", "--delay", 80, *keys)

    def type(self, text):
        self.xdotool("type", "--", text)

    def open_fujisaki_menu(self):
        """It is the lowest button of the Objects window; how low depends on Praat's version and the selection."""
        self._click_lowest(OBJECTS, 300, 580)

    def trust(self):
        """Answer Praat 7's question with its last button, full trust."""
        self._click_lowest(TRUST, 30, self.size(self.window(TRUST))[1])

    def _click_lowest(self, name, x, above):
        shades = self._shades(self.window(name), f"1x{above}+{x}+0")
        self.click(name, x, len(shades.rstrip(shades[-1:])) - 15)

    def _shades(self, window, part):
        """One byte of grey for each pixel."""
        command = [require_program("import"), "-window", window, "-crop", part, "-depth", "8", "gray:-"]
        return subprocess.check_output(command, env=self.environment)

    def choose(self, item):
        """Choose from the open menu; 1 is the first command and -1 the last."""
        self.keys(*["Down" if item > 0 else "Up"] * abs(item), "Return")

    def submit(self, title):
        """Press OK in a script's form."""
        self.press_last_button(f"^Run script: {title}")

    def answer(self, title, *keys, button=0):
        """Press `keys` in one of the menu's dialogs, then a button, counting leftwards from the last."""
        name = f"^Pause: {title}"
        window = self.window(name)
        if keys:
            self.keys(*keys)
        place = wait_until(lambda: self._buttons(window), "the dialog to be drawn")[-1 - button :][0]
        self.xdotool("mousemove", "--window", window, *place, "click", 1)
        wait_until(lambda: window not in self.windows(name), "the dialog to close")

    def wait_for_python(self):
        """Wait for the end of a command that writes to the Info window."""
        self.window("^Praat Info$")
        wait_until(lambda: not self.plugin.leftovers(), "the temporary files to go")

    def start(self, script, *, trusted=True):
        """Have the running Praat start a script file, much as a menu command would."""
        message = self.plugin.preferences / ("Message.txt" if self.plugin.is_praat_7 else "message")
        message.write_text("\n# --FULL-TRUST\n" * trusted + f'runScript: "{script}"\n', encoding="utf-8")
        os.kill(self.praat.pid, signal.SIGUSR1)  # This is how sendpraat talks to Praat.

    def _buttons(self, window):
        """The middle of each button in a dialog's bottom row, less Praat's own Undo; none until the last is drawn."""
        width, height = self.size(window)
        shades = self._shades(window, f"{width}x6+0+{height - 23}")  # Their lower edges, which no pointer lightens.
        filled = bytes(min(shades[x::width], default=255) < shades[2] - 25 for x in range(width))
        middles = [sum(run.span()) // 2 for run in re.finditer(b"\x01{30,}", filled)]
        return [(x, height - 35) for x in middles if x > 100] if all(filled[470:490]) else []

    def size(self, window):
        size = dict(line.split("=") for line in self.xdotool("getwindowgeometry", "--shell", window).split())
        return int(size["WIDTH"]), int(size["HEIGHT"])

    def press_last_button(self, name):
        width, height = self.size(self.window(name))
        self.click(name, width - 55, height - 35)  # Return would open an option menu.

    def run(self, script):
        """Have the running Praat run another script, and wait for its end."""
        # A job in the background needs Praat's one message file.
        wait_until(lambda: not any(name.endswith("background") for name in self.plugin.leftovers()), "the job's end")
        done = self.plugin.work / "done"
        done.unlink(missing_ok=True)
        self.start(self.plugin.script(script + '\nwriteFile: work$ + "/done", "yes"'))
        wait_until(done.exists, "the script's end")

    def selected(self):
        """The selected objects, as "Class name"."""
        self.run(
            'writeFile: work$ + "/selected", ""\nfor i to numberOfSelected ()\n'
            'appendFileLine: work$ + "/selected", selected$ (i)\nendfor'
        )
        data = (self.plugin.work / "selected").read_bytes()
        return data.decode("utf-16" if data.startswith(b"\xfe\xff") else "utf-8").splitlines()

    def screenshot(self, path, name=None):
        """Save the screen, or one window, with ImageMagick."""
        window = self.window(name) if name else "root"
        subprocess.run([require_program("import"), "-window", window, str(path)], env=self.environment, check=True)
