"""Finished sounds for a test, answers as the page saves them, and listeners who take the test in a real browser."""

import json

import numpy as np
import parselmouth
from selenium.webdriver.common.by import By

from praat_fujisaki.listening.design import read_design
from praat_fujisaki.render.resynthesis import write_wav
from tests.editor_support import wait_for

# It hears what the page really plays, and with `hurry` need not wait for the end.
_EARS = """
const [hurry] = arguments;
window.heard = [];
const start = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (when) {
  heard.push({ buffer: this.buffer, when });
  start.call(this, when);
};
if (hurry) ConstantSourceNode.prototype.stop = function () { setTimeout(() => this.onended()); };
window.hertz = (buffer, time) => {
  const rate = buffer.sampleRate, from = Math.round(time * rate);
  const samples = buffer.getChannelData(0).subarray(from, from + 0.05 * rate), width = Math.round(0.03 * rate);
  let best = { lag: 0, error: Infinity };
  for (let lag = Math.round(rate / 200); lag < rate / 85; lag++) {
    let error = 0;
    for (let n = 0; n < width; n++) error += (samples[n] - samples[n + lag]) ** 2;
    if (error * (1 + lag / 1000) < best.error) best = { lag, error: error * (1 + lag / 1000) };
  }
  return rate / best.lag;
};
"""
# She says the second label if F0 at `time` lies above her boundary, with logistic noise from a list.
_LISTENER = """
const [time, boundary, slope, noise, done] = arguments;
const step = () => {
  const answers = document.querySelectorAll(".answer:enabled");
  if (answers.length) {
    const semitones = 12 * Math.log2(hertz(heard.pop().buffer, time) / 100);
    answers[Number(slope * (semitones - boundary) + noise.pop() > 0)].click();
  } else if (document.querySelector("progress").value === 1) return done();
  else document.querySelector(".main")?.click();
  setTimeout(step);
};
step();
"""


def tone(hertz, seconds=0.1, rate=16000, amplitude=0.2):
    return parselmouth.Sound(amplitude * np.sin(2 * np.pi * hertz * np.arange(round(seconds * rate)) / rate), rate)


def finished_sounds(folder, items=("cat", "dog"), heights=(0, 2, 4)):
    """Tones so many semitones above 100 Hz, named after their conditions; gives their table."""
    lines = ["file,item,height"]
    for number, item in enumerate(items):
        for height in heights:
            write_wav(tone(100 * 2 ** (height / 12), amplitude=0.2 + number / 50), folder / f"{item}_h{height}.wav")
            lines.append(f"{item}_h{height}.wav,{item},{height}")
    (folder / "conditions.csv").write_text("\n".join(lines))
    return folder / "conditions.csv"


def page_rows(test, listener, respond, *, run=None, number=1, answered=None, headphones=()):
    """What the page would save; `respond` gives the number of the button for a `Trial`."""
    design = read_design(test)
    rows = [{"phase": "headphone check", "correct": correct} for correct in headphones]
    for trial in (design.trials_in(number) * design.repetitions)[:answered]:
        rows.append({"phase": "test", "stimulus": trial.code, "response": int(respond(trial)), "rt": 900})
    head = {"fujisaki_test": design.code, "format_version": 1, "time_elapsed": 60000, "stimulus_duration": 200}
    return json.dumps([head | row | {"subject_id": listener, "run": run or listener, "list": number} for row in rows])


class Seat:
    """A test's page in a browser."""

    def __init__(self, driver, page, query="", hurry=True):
        self.driver, self.hurry = driver, hurry
        driver.get((page if isinstance(page, str) else page.as_uri()) + query)
        self._listen()

    def reload(self):
        self.driver.refresh()
        self._listen()

    def _listen(self):
        self.driver.execute_script(_EARS, self.hurry)
        self.find("button, .code")

    def find(self, selector):
        return wait_for(lambda: self.driver.find_elements(By.CSS_SELECTOR, selector), 30)

    @property
    def text(self):
        return self.driver.find_element(By.TAG_NAME, "body").text

    def press(self, label):
        next(button for button in self.find("button:enabled") if button.text == label).click()

    def keys(self, *keys):
        self.driver.switch_to.active_element.send_keys(*keys)

    def answer(self, number, times=1):
        for _ in range(times):
            self.find(".answer:enabled")[number].click()

    def judge(self, time, boundary, slope, seed):
        """Go through the rest of the test, after one real click that lets the page sound."""
        self.find(".main")[0].click()
        noise = np.random.default_rng(seed).logistic(size=1000).tolist()
        self.driver.set_script_timeout(600)
        self.driver.execute_async_script(_LISTENER, time, boundary, slope, noise)
