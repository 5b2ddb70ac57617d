"""The report, opened from disk in headless Chromium."""

import shutil
from dataclasses import replace
from itertools import combinations

import pytest
import soundfile
from selenium.webdriver.common.keys import Keys

from praat_fujisaki import write_report
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent
from praat_fujisaki.corpus.report.media import write_media
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.results.reviewing import Marks
from praat_fujisaki.results.saving import save
from tests import corpus_support as corpus
from tests.editor_support import chromium
from tests.stimuli_support import MODEL, cents_off, result_of, spoken

MARKUP = "<img src=x onerror=alert(1)>&amp;'$x"
DOUBTFUL_COMMANDS = """
const table = document.getElementById("files");
const column = [...table.tHead.rows[0].cells].findIndex((cell) => cell.textContent === "Doubtful commands");
return column < 0 ? [] : [...table.tBodies[0].rows].map((row) => row.cells[column].textContent);
"""
TEXT_BOXES = """
return [...document.querySelectorAll("text")].map((text) => text.getBBox()).map((b) => [b.x, b.y, b.x + b.width]);
"""


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """Moved after it was written, and with its recordings gone."""
    folder = tmp_path_factory.mktemp("report")
    source, out = folder / "in", folder / "out"
    for number, fb in enumerate((95, 180, 120)):
        corpus.write_contour(source / "anna" / f"{number}.f0_ascii", corpus.model_of(fb))
    (source / MARKUP).mkdir()
    spoken().save(str(source / MARKUP / "a #1.wav"), "WAV")
    corpus.write_words(source / MARKUP / "a #1.TextGrid", ("the", "a</text><b>&", "ɡɑːdn", "yellow"))
    (source / "<b>bad.wav").touch()
    assert corpus.fit(source, out, "--language", "en", "--detail", 1.25) == 1
    corpus.retype_first_accent(out, "anna/2")
    write_report(out, folder / "made")
    shutil.rmtree(source)
    return (folder / "made").rename(folder / "moved é") / "report.fujisaki.html"


@pytest.fixture(scope="module")
def browser(report):
    with chromium(1300, 850) as driver:
        yield driver


@pytest.fixture
def page(browser, report):
    browser.get(report.as_uri())
    yield browser
    assert browser.get_log("browser") == []


def texts(page, selector):
    return [element.text for element in page.find_elements("css selector", selector) if element.is_displayed()]


def test_doubtful_fits_come_first_with_their_reason(page):
    assert texts(page, "#files tr.doubtful td:first-child") == texts(page, "#name") == ["anna/2"]
    assert "error is large" in texts(page, "#files tbody tr")[0]
    assert "Corrected by hand" in texts(page, "#files tbody tr")[0]


def test_the_header_says_what_it_counts(page):
    flagged = sum(map(int, page.execute_script(DOUBTFUL_COMMANDS)))
    [header] = texts(page, "header span")
    assert header.startswith("Recordings: 4 (1 with a doubtful fit, 0 checked). Commands: ")
    assert header.endswith(f"({flagged} doubtful). Failed files: 1.")


def test_the_list_sorts_filters_and_steps(page):
    heading = page.find_element("xpath", "//table[@id='files']//th[.='Fb (Hz)']")
    heading.click()
    rising = ["anna/0", f"{MARKUP}/a #1", "anna/2", "anna/1"]
    assert texts(page, "#files td:first-child") == rising
    heading.click()
    assert texts(page, "#files td:first-child") == rising[::-1]
    page.find_element("id", "filter").send_keys("ANNA")
    assert len(texts(page, "#files tbody tr")) == 3
    page.find_element("id", "list").send_keys(Keys.DOWN)
    assert texts(page, "#name") == ["anna/0"] and texts(page, "#silent")


def test_labels_stay_text_and_the_figure_and_both_sounds_load(page):
    page.find_element("xpath", "//table[@id='files']//td[contains(., '#1')]").click()
    loaded = "return players.every((player) => player.readyState) && byId('figure').naturalWidth"
    corpus.wait_until(lambda: page.execute_script(loaded), 60)
    assert page.execute_script("return players.map((player) => player.duration)") == pytest.approx([2, 2], abs=0.01)
    assert MARKUP in texts(page, "#speakers td:first-child") and "<b>bad.wav" in texts(page, "#failures td")[0]
    assert not page.find_elements("css selector", "td img, td b")
    page.get(page.find_element("id", "figure").get_attribute("src"))
    assert {"a</text><b>&", "ɡɑːdn"} <= set(texts(page, "text"))


def test_histograms_origins_and_methods_describe_the_run(page):
    captions = texts(page, "#histograms figcaption")
    assert [caption.split()[0] for caption in captions] == ["Ap", "Aa", "T0r", "T1r", "T2−T1"]
    accents = [row for row in texts(page, "#origins tbody tr") if row.startswith("accent")]
    assert "n = 8," in captions[1] and sum(int(row.split()[-2]) for row in accents) == 8
    [paragraph] = texts(page, "#paragraph")
    versions = "praat-fujisaki 0.", "Praat 6.", "numba"
    for fact in ("4 recordings", "3 recordings were estimated with the method ‘joint’", "detail = 1.25", *versions):
        assert fact in paragraph
    assert [work.split(",")[0] for work in texts(page, "li")] == ["Boersma", "Fujisaki", "Jadoul"]


def test_enter_opens_a_match_and_so_does_a_link(page, report):
    page.find_element("id", "filter").send_keys("a/1", Keys.ENTER)
    assert texts(page, "#name") == ["anna/1"]
    page.get(f"{report.as_uri()}#file=anna%2F0")
    corpus.wait_until(lambda: texts(page, "#name") == ["anna/0"], 30)


def test_reasons_have_room(page):
    assert page.find_element("css selector", "#files .doubt").size["width"] > 300


def test_checked_fits_are_not_yellow_and_rejected_ones_are_left_out(browser, tmp_path):
    out = tmp_path / "out"
    corpus.write_corpus(tmp_path / "in", 3)
    assert corpus.fit(tmp_path / "in", out) == 0
    for name, marks in enumerate([Marks(checked=True, note=MARKUP), Marks(rejected=True, reason="cough"), Marks()]):
        corpus.retype_first_accent(out, f"take0{name}", f"Aa={0.9 + name % 2}")
        corpus.review(out, f"take0{name}", marks)
    browser.get(write_report(out).as_uri())
    assert texts(browser, "#files td:first-child") == ["take02", "take00", "take01"]
    assert texts(browser, "#files tr.doubtful td:first-child") == ["take02"]
    assert texts(browser, ".note, .reason") == [f"Note: {MARKUP}", "Rejected: cough"]
    assert "n = 4, mean 0.6" in texts(browser, "#histograms figcaption")[1]
    assert texts(browser, "#speakers td")[1] == "2"
    assert "1 was rejected on review (cough: 1); what follows describes the other 2." in texts(browser, "#paragraph")[0]
    for name in ("take00", "take02"):
        corpus.review(out, name, Marks(rejected=True))
    assert "3 were rejected" in write_report(out).read_text(encoding="utf-8")


def test_a_tone_language_shows_its_syllables_and_no_label_overprints_another(browser, tmp_path):
    syllables = ["ni3", "hao3", "ma1", "ma4", "de5", "shu1", "bu4", "lai2"]
    tier = Tier("syllables", tuple(Item(0.2 + n / 5, 0.4 + n / 5, label) for n, label in enumerate(syllables)))
    write_grid(Grid(0, 2.2, (tier,)), tmp_path / "a.TextGrid")
    accents = tuple(Accent(0.2 + n / 25, 0.24 + n / 25, -0.11 if n % 3 == 2 else 0.12) for n in range(20))
    result = result_of(corpus.write_contour(tmp_path / "a.f0_ascii"), replace(MODEL, accents=accents), language="zh")
    [part] = write_media(result, tmp_path, None, players=False)
    browser.get((tmp_path / f"{part.figure}.svg").as_uri())
    assert {"ni3\N{RIGHTWARDS ARROW}2", "hao3", "lai2"} <= set(texts(browser, "text"))
    boxes = browser.execute_script(TEXT_BOXES)
    for a, b in combinations(boxes, 2):
        assert min(a[2], b[2]) <= max(a[0], b[0]) or abs(a[1] - b[1]) > 10


def test_the_model_player_plays_the_model_and_follows_a_correction(tmp_path):
    spoken().save(str(tmp_path / "a.wav"), "WAV")
    for model in (MODEL, replace(MODEL, accents=(Accent(0.6, 1.0, 0.5),))):
        save(result_of(tmp_path / "a.wav", model), tmp_path / "out")
        write_report(tmp_path / "out")
        [sound] = (tmp_path / "out" / "report.fujisaki").glob("*-model.flac")
        assert cents_off(sound, model) < 30
    [original] = (tmp_path / "out" / "report.fujisaki").glob("*-original.flac")
    assert cents_off(original, MODEL) < 30


def test_a_long_recording_comes_in_parts(tmp_path):
    spoken(seconds=45, rate=8000).save(str(tmp_path / "long.wav"), "WAV")
    parts = write_media(result_of(tmp_path / "long.wav"), tmp_path, None, players=True)
    assert len(parts) == 2 and parts[0].end == parts[1].start
    for part in parts:
        played = soundfile.info(tmp_path / f"{part.sounds}-model.flac").duration
        assert played == pytest.approx(part.end - part.start, abs=0.01)
