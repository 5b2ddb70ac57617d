"""How quickly the live editor answers, in headless Chromium, on a sentence of about 10 s and on an hour.

    python -m benchmarks.editor [SOUND] [--minutes 60]

The hour is the sentence, with its words, F0 and commands, repeated. Times are taken in the page:

- drag: from a pointer event until the canvas has been drawn and rasterised, without a GPU;
- sound: from the key until the first sample is due at the sound device, each time after an edit;
- refine: from the key until the refined commands have been drawn.
"""

from __future__ import annotations

import argparse
import math
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np
import soundfile
from selenium.webdriver import Keys

from praat_fujisaki import analysis, fit, save
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.result import Recording, Result
from praat_fujisaki.editor.open_recording import OpenRecording
from praat_fujisaki.editor.stores import FileStore
from praat_fujisaki.formats.sources import read_source
from tests.editor_support import Page, chromium, wait_for
from tests.support import SHARED

_TRIALS = 10
_TARGETS = {"drag": 16, "sound": 300, "refine": 500}  # milliseconds
_WATCH = """
const { editListeners } = await import("./app.js");
let pressed;
window.times = { sound: [], refine: [] };
addEventListener("keydown", (event) => (pressed = { key: event.key, at: event.timeStamp }), true);
const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (when) {
  if (pressed) times.sound.push(performance.now() - pressed.at + 1000 * (when - this.context.currentTime));
  pressed = null;
  start.call(this, when);
};
editListeners.push(() => {
  if (pressed?.key !== "r") return;
  paint();
  times.refine.push(performance.now() - pressed.at);
  pressed = null;
});
"""
_DRAG = """
const [x, y] = arguments, canvas = document.getElementById("canvas"), times = [];
for (let step = 0; step < 200; step++) {
  await new Promise(requestAnimationFrame);
  const began = performance.now();
  const to = { clientX: x + 30 * Math.sin(step / 9), clientY: y + 20 * Math.cos(step / 7) };
  canvas.dispatchEvent(new PointerEvent("pointermove", to));
  paint();
  canvas.getContext("2d").getImageData(0, 0, 1, 1);
  times.push(performance.now() - began);
}
if (app.state === app.history.steps[app.history.at].state) throw new Error("Nothing was dragged.");
return times;
"""


def repeated(result: Result, minutes: float, path: Path) -> Result:
    recording, model = result.recording, result.model
    assert recording.path is not None and recording.annotation is not None
    samples, rate = soundfile.read(recording.path, dtype="int16")
    period = math.ceil(len(samples) / rate)
    starts = range(0, round(60 * minutes), period)
    soundfile.write(path, np.tile(np.pad(samples, (0, period * rate - len(samples))), len(starts)), rate)
    contour = recording.contour
    padding = (0, round(period / STEP) - contour.f0.size)
    frames = [np.tile(np.pad(values, padding), len(starts)) for values in (contour.f0, contour.weight, contour.energy)]
    words = [Item(w.start + at, w.end + at, w.text) for at in starts for w in recording.annotation.words]
    end = period * len(starts)
    grid = Grid(0, end, (Tier("words", tuple(words)),))
    long = Recording(path.stem, Contour(contour.first, *frames, 0, end), read_source(path), grid, path=path)

    def later(command: Any, at: float, *names: str) -> Any:
        anchor = command.anchor and replace(command.anchor, time=command.anchor.time + at)
        return replace(command, anchor=anchor, **{name: getattr(command, name) + at for name in names})

    phrases = tuple(later(phrase, at, "t0") for at in starts for phrase in model.phrases)
    accents = tuple(later(accent, at, "t1", "t2") for at in starts for accent in model.accents)
    return analysis.assess(long, replace(model, phrases=phrases, accents=accents), result.settings, result.method)


def measured(page: Page) -> dict[str, list[float]]:
    page.run(_WATCH)
    page.run("""const { look, length } = await import("./view.js");
        look((app.domain.end - length(app.view)) / 2, length(app.view));""")
    for trial in range(1, _TRIALS + 1):
        page.keys("a", *[Keys.UP] * 5, Keys.RIGHT).keys(" ")
        wait_for(lambda count=trial: page.run("return times.sound.length;") == count)
        page.keys(" ").keys("r")
    onset, offset, amplitude = page.run("""const command = app.state.commands.find(({ id }) => id === app.chosen);
        return [command.onset, command.offset, command.amplitude];""")
    grip = ((onset + offset) / 2, amplitude / 2)
    page.drag("accent", grip, grip, release=False)
    page.driver.execute_cdp_cmd("Performance.enable", {})
    began = cpu_time(page)
    drags = page.run(_DRAG, *page.point("accent", *grip))
    cpu = 1000 * (cpu_time(page) - began) / len(drags)
    page.release()
    return {"drag": drags, "drag_cpu": [cpu], **page.run("return times;")}


def cpu_time(page: Page) -> float:
    """Of the page's thread. On a busy machine, it tells more than the clock."""
    metrics = page.driver.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
    return next(metric["value"] for metric in metrics if metric["name"] == "ThreadTime")


def refining_cpu(folder: Path, name: str) -> float:
    """The server's share, for the first 10 s."""
    current, times = OpenRecording(FileStore(folder, name)), []
    for _ in range(_TRIALS):
        began = time.process_time()
        current.refine((-1, 10))
        times.append(1000 * (time.process_time() - began))
    return median(times)


def report(title: str, result: Result, folder: Path) -> None:
    save(result, folder)
    command = [sys.executable, "-m", "praat_fujisaki", "edit", "--out", str(folder), "--no-browser"]
    with chromium() as driver:
        driver.set_script_timeout(300)
        began = time.monotonic()
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as editor:
            try:
                page = Page(driver, editor.stdout.readline().strip())
                opening = time.monotonic() - began
                times = measured(page)
                began = time.monotonic()
                page.keys("s", holding=[Keys.CONTROL])
                saving = time.monotonic() - began
            finally:
                editor.terminate()
    commands = len(result.model.phrases) + len(result.model.accents)
    print(f"{title}, {commands} commands: opens in {opening:.1f} s, saves in {saving:.1f} s")
    for name, target in _TARGETS.items():
        each = times[name]
        figures = f"first {each[0]:.0f}, median {median(each):.1f}, 95th percentile {np.percentile(each, 95):.1f}"
        print(f"  {name}: {figures} ms (target {target}; n = {len(each)})")
    drag, refine = times["drag_cpu"][0], refining_cpu(folder, result.recording.name)
    print(f"  CPU time: a whole frame of a drag {drag:.1f} ms, a refinement {refine:.0f} ms", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    sentence = next((SHARED / "data" / "en-read").glob("LJ001-0001.[fw]*"), None)
    parser.add_argument("sound", nargs="?", type=Path, default=sentence, help="mono English, with a TextGrid beside it")
    parser.add_argument("--minutes", type=float, default=60, help="the long recording's length; 0 leaves it out")
    args = parser.parse_args()
    if args.sound is None:
        parser.error("give a sound")
    result = fit(args.sound, language="en")
    with tempfile.TemporaryDirectory() as folder:
        report(f"{result.recording.contour.end:.1f} s", result, Path(folder, "short"))
        if args.minutes:
            long = repeated(result, args.minutes, Path(folder, "long.wav"))
            report(f"{args.minutes:g} min", long, Path(folder, "long"))


if __name__ == "__main__":
    main()
