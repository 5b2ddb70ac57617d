"""The test's page in real Chromium, opened from a folder."""

import json
import zipfile

import numpy as np
import pytest
from selenium.webdriver.common.keys import Keys

from praat_fujisaki import FujisakiWarning, build_abx, build_identification, build_rating, collect_answers
from praat_fujisaki.core.model import Model
from praat_fujisaki.listening.design import read_design
from tests.editor_support import chromium, wait_for
from tests.listening_support import Seat, finished_sounds
from tests.stimuli_support import result_of, spoken, table

MARKUP = '</script><img src=x onerror="document.title=1"> $test "é"'
# It stands in for JATOS's own script, and keeps what a server would.
JATOS = """
window.jatos = {
  onLoad: (callback) => setTimeout(callback),
  urlQueryParameters: { PROLIFIC_PID: "5f1e", STUDY_ID: "s1", SESSION_ID: "x9" },
  workerId: "2",
  studyResultId: "7",
  submitResultData: async (text) => { if (window.isDown) throw Error("down"); window.submitted = text; },
  endStudyAjax: async () => { window.hasEnded = true; },
};
"""


@pytest.fixture(scope="module")
def driver():
    with chromium() as driver:
        yield driver


@pytest.fixture
def browser(driver, tmp_path):
    """It saves downloads among the results of the test in the folder `test`. A fault in a script fails the test."""
    saving = {"behavior": "allow", "downloadPath": str(tmp_path / "test" / "results")}
    driver.execute_cdp_cmd("Browser.setDownloadBehavior", saving)
    driver.get_log("browser")
    yield driver
    assert driver.get_log("browser") == []
    assert driver.execute_script("return document.querySelector('#notice').textContent") == ""
    driver.execute_script("localStorage.clear()")


def built(tmp_path, build=build_identification, **options):
    conditions = finished_sounds(tmp_path / "sounds")
    options = {"repetitions": 1, "practice": 0, **options}
    return build(tmp_path / "sounds", tmp_path / "test", conditions=conditions, **options).with_name("index.html")


def saved(page, count=1):
    files = wait_for(lambda: len(found := sorted(page.parent.glob("results/answers-*.json"))) >= count and found, 30)
    return [json.loads(path.read_text(encoding="utf-8")) for path in files]


def test_a_whole_test_by_keyboard_with_a_reload_and_texts_that_stay_text(browser, tmp_path):
    options = {"consent": MARKUP, "ask": ["Age", "Hearing | good | poor"], "break_every": 4, "practice": 1}
    page = built(tmp_path, labels=["低", MARKUP], completion_code="C0DE", **options)
    seat = Seat(browser, page)
    assert seat.find("p[dir]:not([hidden])")[0].text == MARKUP
    seat.keys(Keys.ENTER, Keys.TAB, Keys.ENTER)  # The first Enter agrees to nothing.
    seat.find("input")
    seat.keys("=zoë", Keys.ENTER)
    seat.find("fieldset")
    seat.keys("=1+1", Keys.TAB, Keys.ARROW_DOWN, Keys.ENTER)
    seat.keys(Keys.ENTER)
    seat.keys(Keys.ENTER)
    seat.answer(0)
    seat.keys(Keys.ENTER)
    for key in "21":
        assert seat.find(".answer:enabled")[1].text == MARKUP
        seat.keys(key)
    seat.reload()
    assert "=zoë" in seat.text and 0 < seat.find("progress")[0].get_property("value") < 1
    seat.keys(Keys.ENTER)
    seat.answer(1, times=2)
    assert "break" in seat.text
    seat.keys(Keys.ENTER)
    seat.answer(0, times=2)
    assert seat.find("a")[0].get_attribute("href") == "https://app.prolific.com/submissions/complete?cc=C0DE"
    assert browser.title == "Listening test"
    (rows,) = saved(page)
    assert [row["trial_index"] for row in rows] == list(range(len(rows)))
    assert {"trial_type", "time_elapsed", "rt", "stimulus", "response", "subject_id"} <= rows[-1].keys()
    collect_answers(page)
    responses = table(page.parent / "scores/responses.csv")
    assert [row["response"] for row in responses] == [MARKUP, "低", MARKUP, MARKUP, "低", "低"]
    assert len({row["source"] for row in responses}) == 6
    (listener,) = table(page.parent / "scores/listeners.csv")
    assert [listener[name] for name in ("listener", "Q: Age", "Q: Hearing")] == ["'=zoë", "'=1+1", "poor"]


@pytest.mark.slow
def test_a_second_tab_takes_over_without_losing_an_answer(browser, tmp_path):
    page, first = built(tmp_path, build_rating), browser.current_window_handle
    seat = Seat(browser, page, "?listener=a")
    seat.press("Continue")
    seat.answer(0, times=2)
    browser.switch_to.new_window("tab")
    seat = Seat(browser, page)
    seat.press("Continue")
    seat.answer(1, times=2)
    browser.close()
    browser.switch_to.window(first)
    wait_for(lambda: "goes on where it stopped" in browser.page_source.partition("<main")[2].partition("</main")[0], 30)
    seat.reload()
    seat.press("Continue")
    seat.answer(2, times=2)
    assert [row["response"] for row in saved(page)[0] if row["phase"] == "test"] == [0, 0, 1, 1, 2, 2]


@pytest.mark.slow
def test_declining_stores_nothing(browser, tmp_path):
    seat = Seat(browser, built(tmp_path, build_rating, consent="May we?"))
    seat.press("I do not agree")
    assert "nothing was saved" in seat.text
    assert browser.execute_script("return localStorage.length") == 0


@pytest.mark.slow
def test_a_listener_gets_her_list_and_her_order_again(browser, tmp_path):
    conditions = finished_sounds(tmp_path / "sounds", items="abcdef")
    options = {"conditions": conditions, "latin_square": True, "repetitions": 2, "practice": 0}
    page = build_rating(tmp_path / "sounds", tmp_path / "test", **options).with_name("index.html")
    for count, query in enumerate(("?listener=P05", "?listener=P05", "?listener=Q1&list=2"), 1):
        Seat(browser, page, query).judge(0, 2, 9, seed=0)
        runs = saved(page, count)
        browser.execute_script("localStorage.clear()")
    first, again, other = ([row["stimulus"] for row in rows if row["phase"] == "test"] for rows in runs)
    assert first == again != other
    assert set(first[:6]) == set(other[6:]) == {trial.code for trial in read_design(page.parent).trials_in(2)}
    with pytest.warns(FujisakiWarning) as caught:
        collect_answers(page)
    assert "P05-2 is a second run under the name 'P05'" in str(caught[0].message)


@pytest.mark.slow
def test_abx_plays_three_sounds_in_time_and_takes_no_early_answer(browser, tmp_path):
    seat = Seat(browser, built(tmp_path, build_abx, gap=0.3, practice=1, replays=1), "?listener=a", hurry=False)
    seat.press("Continue")
    seat.press("Continue")
    browser.execute_script("dispatchEvent(new KeyboardEvent('keydown', { key: '1', code: 'Digit1' }))")
    seat.find(".answer:enabled")
    a, b, x = browser.execute_script("return heard.map(({ buffer, when }) => [hertz(buffer, 0), when])")
    assert [b[1] - a[1], x[1] - b[1]] == pytest.approx([0.4, 0.4], abs=1e-3)
    assert abs(12 * np.log2(a[0] / b[0])) == pytest.approx(4, abs=0.1)
    seat.keys(" ")
    seat.find(".answer:enabled")
    assert browser.execute_script("return [heard.length, document.querySelector('.quiet').disabled]") == [6, True]
    feedback = "arguments[0].click(); setTimeout(() => arguments[1](document.body.innerText.trim()))"
    assert browser.execute_async_script(feedback, seat.find(".answer")[int(x[0] == b[0])]) == "Right."


@pytest.mark.slow
def test_the_headphone_check_hides_one_turned_band_at_600_hz(browser, tmp_path):
    page = built(tmp_path, build_rating, headphone_check=True)
    seat = Seat(browser, page, "?listener=a")
    seat.press("Continue")
    differing = """return heard.splice(0).map(({ buffer }) => {
        const right = buffer.getChannelData(1);
        return buffer.getChannelData(0).some((value, n) => value !== right[n]);
    })"""
    seat.find(".answer:enabled")
    channels = "return heard.map(({ buffer }) => [0, 1].map((channel) => [...buffer.getChannelData(channel)]))"
    left, right = np.fft.rfft(browser.execute_script(channels)).transpose(1, 0, 2)
    hiding = np.abs(left - right).sum(axis=1).argmax()
    turned = np.flatnonzero((right[hiding] / left[hiding]).real[:2000] < -0.5)
    assert len(turned) > 68 and np.percentile(turned, [5, 95]) == pytest.approx([568, 632], abs=4)
    for trial in range(6):
        seat.find(".answer:enabled")
        hides = browser.execute_script(differing)
        assert sum(hides) == 1
        seat.answer(hides.index(trial > 0))
    seat.judge(0, 2, 9, seed=0)
    saved(page)
    with pytest.warns(FujisakiWarning) as caught:
        collect_answers(page)
    assert "a had 5 of 6 right in the headphone check" in str(caught[0].message)


@pytest.mark.slow
def test_the_jatos_archive_sends_each_answer_and_recovers_from_a_lost_connection(browser, tmp_path):
    test = built(tmp_path, build_rating, completion_code="C0DE").parent
    zipfile.ZipFile(test / "jatos.jzip").extractall(tmp_path / "server")
    (description,) = (tmp_path / "server").glob("*.jas")
    study = json.loads(description.read_text())["data"]
    page = tmp_path / "server" / study["dirName"] / study["componentList"][0]["htmlFilePath"]
    page.with_name("jatos.js").write_text(JATOS)
    seat = Seat(browser, page)
    seat.press("Continue")
    seat.answer(3, times=2)
    seat.find(".answer:enabled")
    early = browser.execute_script("return submitted")
    seat.reload()
    browser.execute_script("window.isDown = true")
    seat.press("Continue")
    seat.answer(5, times=4)
    wait_for(lambda: "could not be sent" in seat.text, 30)
    assert not browser.execute_script("window.isDown = false; return window.hasEnded")
    seat.press("Try again")
    seat.find("a")
    with zipfile.ZipFile(test / "results/jatos_results.jrzip", "w") as export:
        export.writestr("metadata.json", "{}")
        export.writestr("study_result_7/comp-result_1/data.txt", early)
        export.writestr("study_result_7/comp-result_2/data.txt", browser.execute_script("return hasEnded && submitted"))
    with pytest.warns(FujisakiWarning, match="comp-result_1/data.txt is an earlier part"):
        collect_answers(test)
    assert [row["response"] for row in table(test / "scores/responses.csv")] == list("446666")
    (row,) = table(test / "scores/listeners.csv")
    assert [row[name] for name in ("listener", "study_id", "session_id", "flags")] == ["5f1e", "s1", "x9", ""]


def test_a_scale_of_nine_fits_a_small_phone(browser, tmp_path):
    phone = {"width": 320, "height": 568, "deviceScaleFactor": 2, "mobile": True}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    try:
        seat = Seat(browser, built(tmp_path, build_rating, points=9, ends=["very unnatural", "natural"]), "?listener=a")
        seat.press("Continue")
        boxes = [button.rect for button in seat.find(".answer:enabled")]
        assert browser.execute_script("return document.documentElement.scrollWidth") == 320
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert len({box["y"] for box in boxes}) == 1 and min(box["width"] for box in boxes) >= 24


@pytest.mark.slow
def test_collect_finds_the_boundary_of_listeners_who_hear_a_final_rise(browser, tmp_path):
    level = result_of(spoken(Model(100), seconds=0.8), Model(100))
    vary = {"add": "accent", "time_range": (0.1, 0.7), "height": (0, 9)}
    test = build_identification(level, tmp_path / "test", labels=["statement", "question"], vary=vary, repetitions=8)
    page = test.with_name("index.html")
    boundaries = np.linspace(2.5, 4.5, 8)
    for number, boundary in enumerate(boundaries):
        Seat(browser, page, f"?listener=L{number}").judge(0.5, boundary, 1.5, seed=number)
    saved(page, 8)
    collect_answers(test)
    *single, everyone = table(test.parent / "scores/curves.csv")
    assert float(everyone["boundary_low"]) < 3.5 < float(everyone["boundary_high"])
    assert float(everyone["boundary"]) == pytest.approx(3.5, abs=0.3)
    assert float(everyone["slope"]) == pytest.approx(1.5, abs=0.4)
    assert [float(row["boundary"]) for row in single] == pytest.approx(boundaries, abs=1)
