"""The editor in real Chromium, at the size of a small laptop's screen."""

import json
import secrets
import time
from contextlib import closing, contextmanager
from dataclasses import replace
from http.client import HTTPConnection

from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.common.actions.action_builder import ActionBuilder

from praat_fujisaki.editor.server import serving
from praat_fujisaki.editor.session import Session
from praat_fujisaki.editor.stores import FileStore
from praat_fujisaki.estimators.joint.anchoring import anchored
from praat_fujisaki.results.saving import save
from tests.stimuli_support import MODEL, recording_in, result_of
from tests.support import require_program

_IN_PAGE = """
const finish = arguments[arguments.length - 1];
(async () => {
  const { app, paint } = await import("./app.js");
  const { currentLayout } = await import("./draw.js");
  const { flush } = await import("./sync.js");
  %s
})().then((value) => finish({ value }), (error) => finish({ error: String(error.stack) }));
"""


def chromium(width=1280, height=720):
    """A driver whose pages have this size."""
    options = webdriver.ChromeOptions()
    options.binary_location = require_program("chromium")
    for flag in ("headless=new", "no-sandbox", "disable-dev-shm-usage", "disable-gpu", "mute-audio"):
        options.add_argument(f"--{flag}")
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    driver = webdriver.Chrome(options, webdriver.ChromeService(require_program("chromedriver")))
    frame = driver.execute_script("return [outerWidth - innerWidth, outerHeight - innerHeight]")
    driver.set_window_size(width + frame[0], height + frame[1])
    return driver


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return value


@contextmanager
def served(folder, *names, **asked):
    """The server, in this process, on these results."""
    with closing(Session([FileStore(folder, name) for name in names], asked)) as session, serving(session) as server:
        yield server


class Client:
    """Does what the page does, and lets each header be replaced."""

    def __init__(self, address):
        self.host, self.token = address.split("/")[2:4]
        self.tab = secrets.token_hex(4)
        self.presence = self.response("GET", f"/{self.token}/presence/{self.tab}")
        assert self.presence.readline() == b"data: ready\n"

    def response(self, method, path, body=None, **headers):
        connection = HTTPConnection(self.host, timeout=120)
        headers = {"Origin": f"http://{self.host}", "X-Tab": self.tab} | headers
        connection.request(method, path, body, {name: value for name, value in headers.items() if value})
        return connection.getresponse()

    def post(self, action, given=None, **headers):
        with self.response("POST", f"/{self.token}/{action}", json.dumps(given or {}), **headers) as response:
            return response.status, response.read()

    def ask(self, action, **given):
        status, body = self.post(action, given)
        assert status == 200, body
        return json.loads(body)

    def change(self, **values):
        known = self.ask("open", index=self.ask("start")["index"])["saved"]["values"]
        return self.ask("change", values=known | values, put=[], drop=[])


class Page:
    """Positions are a lane ("f0", "words", "phrase" or "accent"), a time, and a value on that lane's scale."""

    def __init__(self, driver, address):
        self.driver = driver
        driver.get(address)
        self.settle()

    def run(self, script, *arguments):
        """Run statements that may use the page's `app`, and `await`."""
        outcome = self.driver.execute_async_script(_IN_PAGE % script, *arguments)
        assert "error" not in outcome, outcome["error"]
        return outcome.get("value")

    def settle(self):
        """Wait until the page has done all that it was asked, or has a question."""
        wait_for(
            lambda: self.run("""
            if (document.querySelector("dialog[open]")) return true;
            if (!app.recording || app.busy) return false;
            await flush();
            paint();
            return true;""")
        )
        return self

    def keys(self, *keys, holding=()):
        chain = ActionChains(self.driver)
        for modifier in holding:
            chain.key_down(modifier)
        chain.send_keys(*keys)
        for modifier in holding:
            chain.key_up(modifier)
        chain.perform()
        return self.settle()

    def click(self, label):
        """Press the button that bears this text."""
        scope = "//dialog[@open]" if self.driver.find_elements("css selector", "dialog[open]") else ""
        self.driver.find_element("xpath", f"{scope}//button[normalize-space()='{label}']").click()
        return self.settle()

    def point(self, lane, time, value):
        return self.run(
            """const [lane, time, value] = arguments, layout = currentLayout();
            const box = document.getElementById("canvas").getBoundingClientRect();
            const y = lane === "words" ? layout.tiers[0].top + 10 : layout[lane].y.pixel(value);
            return [box.x + layout.x.pixel(time), box.y + y].map(Math.round);""",
            lane,
            time,
            value,
        )

    def drag(self, lane, start, end, *, release=True):
        mouse = ActionBuilder(self.driver, duration=0)
        mouse.pointer_action.move_to_location(*self.point(lane, *start)).pointer_down()
        mouse.pointer_action.move_to_location(*self.point(lane, *end))
        if release:
            mouse.pointer_action.pointer_up()
        mouse.perform()
        return self.settle()

    def release(self):
        ActionChains(self.driver).release().perform()
        return self.settle()

    def double_click(self, lane, time, value):
        mouse = ActionBuilder(self.driver, duration=0)
        mouse.pointer_action.move_to_location(*self.point(lane, time, value)).double_click()
        mouse.perform()
        return self.settle()

    def text(self, name):
        return self.driver.find_element("id", name).text

    def said(self, text):
        """Wait for this message at the foot of the page."""
        wait_for(lambda: text in self.text("status"))
        return self.settle()

    def is_whole(self, selector):
        """Whether all the text of these elements can be read, with nothing cut off or outside the window."""
        return self.run(
            """const found = [...document.querySelectorAll(arguments[0])];
            return found.length > 0 && found.every((element) => {
              const box = element.getBoundingClientRect();
              const { scrollWidth, clientWidth, scrollHeight, clientHeight } = element;
              const fits = scrollWidth <= clientWidth && scrollHeight <= clientHeight + 1;
              return fits && box.width > 0 && box.right <= innerWidth && box.bottom <= innerHeight;
            });""",
            selector,
        )

    def commands(self, kind):
        """(onset, offset, amplitude) of each."""
        found = self.run("return app.state.commands.filter(({ kind }) => kind === arguments[0]);", kind)
        return [(command["onset"], command["offset"], command["amplitude"]) for command in found]


def saved_take(folder, name="take", model=MODEL):
    """A result in `folder / "out"` for a vowel that follows `MODEL`, with words; gives that folder."""
    sound = recording_in(folder, name)
    result = result_of(sound, model, language="pt")
    save(replace(result, model=anchored(model, result.recording.annotation, result.recording.contour)), folder / "out")
    return folder / "out"


def values_of(model):
    """As `Page.commands` gives them: the phrase commands, and the accent commands."""
    return [(p.t0, p.t0, p.ap) for p in model.phrases], [(a.t1, a.t2, a.aa) for a in model.accents]
