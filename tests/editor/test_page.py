"""Real drags and keys in Chromium."""

import math
from dataclasses import replace

import numpy as np
import parselmouth
import pytest
from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

from praat_fujisaki import reopen, save
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Certainty, Model, Phrase
from praat_fujisaki.core.result import measure
from praat_fujisaki.editor.state import State, commands_of, difference, without_commands
from tests import corpus_support as corpus
from tests.editor_support import Page, saved_take, served, values_of, wait_for
from tests.stimuli_support import MODEL, cents_off, result_of, spoken, table

slow = pytest.mark.slow
CONTROL, SHIFT = [Keys.CONTROL], [Keys.SHIFT]
PHRASES, ACCENTS = values_of(MODEL)


def near(*values):
    """Within about two pixels."""
    return pytest.approx(values, abs=0.012)


def saved(page, out):
    page.keys("s", holding=CONTROL)
    return reopen(out / "take.fujisaki.json")


def test_the_contour_is_pythons_to_a_cent(page):
    random = np.random.default_rng(1).uniform
    phrases = [Phrase(random(-1, 9), random(-0.5, 1), random(0.3, 6) if n % 2 else None) for n in range(8)]
    starts = random(-1, 9, 40)
    accents = [Accent(t, t + random(0.01, 1), random(-1, 1), random(5, 60) if t % 1 < 0.3 else None) for t in starts]
    for gamma in (0.6, 0.9, 1.0):
        model = Model(87.3, 2.7, 21.5, gamma, tuple(phrases), tuple(accents))
        state = State(without_commands(model), {str(n): c for n, c in enumerate(commands_of(model))}, "manual")
        theirs = page.run(
            """const { patched } = await import("./patches.js"), { logF0 } = await import("./contour.js");
            return [...logF0(patched(null, arguments[0]), { first: -1.234, step: 0.007 }, 3000)];""",
            difference(None, state),
        )
        cents = (np.array(theirs) - model.log_f0(-1.234 + 0.007 * np.arange(3000))) * 1200 / math.log(2)
        assert np.abs(cents).max() < 0.01


def test_the_keys_of_the_contract_edit_and_save(page, out):
    page.keys("a", Keys.RIGHT, Keys.RIGHT, Keys.UP, "a", Keys.DOWN).keys(Keys.LEFT, holding=SHIFT)
    page.keys("a", holding=SHIFT).keys("l", Keys.ESCAPE, "p", Keys.LEFT, "p", Keys.DELETE)
    result = saved(page, out)
    assert values_of(result.model) == ([(-0.11, -0.11, 0.4)], [(0.32, 0.57, 0.31), (1.2, 1.49, 0.39)])
    assert [accent.locked for accent in result.model.accents] == [True, False]
    assert result.method == "manual" and page.text("saved") == "Saved"
    assert page.run("return app.meter.whole;") == pytest.approx(result.statistics.rmse_st, abs=1e-4)
    page.keys(*"z" * 9, holding=CONTROL)
    assert (page.commands("phrase"), page.commands("accent")) == (PHRASES, ACCENTS)
    page.keys(*"z" * 2, holding=CONTROL + SHIFT)
    assert values_of(saved(page, out).model)[1] == [(0.32, 0.57, 0.3), ACCENTS[1]]


def test_a_command_its_edges_its_height_and_fb_are_dragged(page, out):
    page.drag("accent", (0.42, 0.15), (0.52, 0.15))
    assert page.commands("accent")[0] == near(0.4, 0.65, 0.3) and page.commands("accent")[0][2] == 0.3
    page.drag("accent", (1.2, 0.2), (1.1, 0.25)).drag("accent", (1.5, 0.2), (1.7, 0.2))
    page.drag("accent", (1.4, 0.4), (1.45, -0.1))
    page.drag("phrase", (0.95, 0.2), (0.8, 0.4)).drag("f0", (1, math.log(100)), (1, math.log(104)))
    model = saved(page, out).model
    assert values_of(model)[1][1] == near(1.1, 1.7, -0.1)
    assert values_of(model)[0][1] == pytest.approx((0.8, 0.8, 0.4), abs=0.02)
    assert model.fb == pytest.approx(104, abs=0.6)


@slow
def test_the_error_follows_the_pointer_and_escape_gives_the_drag_up(page):
    before = page.text("error")
    page.drag("accent", (0.42, 0.15), (0.8, 0.15), release=False)
    assert float(page.text("error")) > float(before) + 1 and page.text("error-before") == f"(was {before})"
    page.keys(Keys.ESCAPE).release()
    assert page.commands("accent") == ACCENTS and page.text("error") == before


@slow
def test_commands_are_added_and_anchors_follow_the_edits(page, out):
    page.drag("accent", (0.42, 0.15), (0.87, 0.15))
    page.double_click("accent", 0.3, -0.1).double_click("phrase", 0.5, 0.3)
    page.double_click("f0", 1.8, float(MODEL.log_f0(1.8)) + 0.2)
    model = saved(page, out).model
    assert values_of(model)[1][0] == near(0.2, 0.4, -0.1) and model.phrases[1].t0 == pytest.approx(0.5, abs=0.01)
    assert [accent.anchor.word for accent in model.accents[1:]] == ["mundo", "", "olá"]  # "olá" has final stress.
    assert model.log_f0(1.8) - MODEL.log_f0(1.8) == pytest.approx(0.2, abs=0.02)
    page.keys(*"z" * 4, holding=CONTROL)
    assert saved(page, out).model.accents[0].anchor.word == "Olá,"


@slow
def test_exact_values_are_typed_and_wrong_ones_refused(page, out):
    page.keys("a", Keys.ENTER, "0,251", Keys.TAB, "0.6", Keys.TAB, "-.125", Keys.TAB, "25", Keys.ENTER)
    page.keys("b", Keys.ENTER, "95.5", Keys.TAB, "2.25", Keys.TAB, "fast", Keys.ENTER)
    assert "“fast” is not a number from 2 to 200" in page.text("status")
    page.keys(Keys.ENTER, "300", Keys.ESCAPE, Keys.ENTER, Keys.TAB, Keys.TAB, "18")
    model = saved(page, out).model
    assert replace(model.accents[0], anchor=None) == Accent(0.251, 0.6, -0.125, 25)
    assert (model.fb, model.alpha, model.beta) == (95.5, 2.25, 18)


@slow
def test_refining_holds_what_is_locked_or_outside_the_selection(page, out):
    page.keys("a", *[Keys.UP] * 10, "a", *[Keys.UP] * 10, "w", "r")
    assert page.commands("accent") == [near(*ACCENTS[0]), (1.2, 1.5, 0.5)] and "the selection" in page.text("status")
    page.keys(Keys.ESCAPE, "a", Keys.RIGHT, "l")
    locked = page.commands("accent")[0]
    page.keys("r")
    assert page.commands("accent") == [locked, pytest.approx(ACCENTS[1], abs=0.02)]
    assert saved(page, out).method == "manual"


@slow
def test_another_method_is_chosen_by_keyboard_and_undone(page, out):
    page.keys("m").keys(Keys.DOWN, Keys.ENTER)
    result = saved(page, out)
    assert result.method == result.settings.method == "mixdorff" and result.method_settings
    page.keys("z", holding=CONTROL)
    assert page.commands("accent") == ACCENTS and saved(page, out).settings.method == "joint"
    assert "Fitted everything with joint" in page.keys("f").text("status")


@slow
def test_a_language_that_was_asked_for_is_used_by_the_next_fit_and_another_is_chosen_in_the_page(browser, out):
    with served(out, "take", language="es", pitch_floor=60) as server:
        page = Page(browser, server.address)
        assert "You asked for language es" in page.text("warnings") and "of pitch floor" in page.text("warnings")
        assert saved(page, out).settings.language == "pt"
        assert saved(page.keys("f"), out).settings.language == "es" and "You asked" not in page.text("warnings")
        Select(page.keys("m").driver.find_element("id", "language")).select_by_value("zh")
        result = saved(page.click("Fit").said("Fitted"), out)
        assert result.settings.language == "zh" and any(accent.anchor.tone for accent in result.model.accents)
        assert page.text("origin").endswith("Mandarin") and "tones" in page.text("tier")
        result = saved(page.keys("z", holding=CONTROL), out)
        assert result.settings.language == "es" and "tones" not in page.text("tier")


@slow
def test_messages_and_numbers_are_neither_stale_nor_hidden(page, out):
    page.keys("a", Keys.ENTER, "0.7", Keys.TAB)
    assert page.driver.find_element("id", "offset").get_property("value") == "0.95"
    assert saved(page.keys("1e9"), out).model.accents[0].t2 == 0.95
    assert "T2 stays as it was" in page.text("status") and page.text("status").endswith("Saved take.")
    assert "T2 stays as it was" in page.click("Done").text("dialog-body")
    page.click("Keep editing").keys(Keys.UP)
    assert page.text("status").startswith("Drag a command")
    assert page.keys("l").text("status").startswith("Locked")
    assert page.drag("accent", (1.35, 0.2), (1.4, 0.2)).text("status").startswith("Drag a command")


@slow
def test_every_doubt_and_button_is_whole_at_1280_by_720(browser, tmp_path):
    doubts = ("no accent expected here", "barely needed", "onset in a voiceless gap", "offset uncertain") * 2
    accent = replace(MODEL.accents[0], certainty=Certainty(0.1, 0.1, 1, doubts=doubts))
    out = [saved_take(tmp_path, name, replace(MODEL, accents=(accent,))) for name in "ab"][0]
    with served(out, *"ab") as server:
        page = Page(browser, server.address).keys("w", "a", Keys.ENTER, Keys.ESCAPE)
        assert page.text("remark").endswith("; ".join(doubts) + ".")
        assert page.is_whole("#remark, footer, header, #tools, #legend, #values")


@slow
@pytest.mark.parametrize("key", "rf")
def test_after_removing_f0_the_hint_leads_to_commands_that_follow(page, key):
    page.keys("aa", *[Keys.UP] * 10).drag("f0", (0.38, math.log(105)), (0.46, math.log(105))).keys("x")
    assert "refine (r) or fit again (f)" in page.text("status")
    assert "everything" in page.keys(key).text("status") and page.run("return app.meter.whole;") < 0.4
    before = page.commands("accent")
    page.drag("f0", (0.39, math.log(105)), (0.45, math.log(105))).keys(key)
    assert "no F0 in the selection" in page.text("status") and page.commands("accent") == before


@slow
def test_the_spectrogram_is_switched_on_and_off(page):
    def shade():
        """At twice F0, where only the second harmonic can darken the canvas."""
        return page.run(
            """const { x, f0 } = currentLayout(), context = document.getElementById("canvas").getContext("2d");
            return context.getImageData(x.pixel(1.05), f0.y.pixel(arguments[0]), 1, 1).data[0];""",
            float(MODEL.log_f0(1.05)) + math.log(2),
        )

    page.keys("g")
    wait_for(lambda: page.settle() and shade() < 200)
    assert page.click("Spectrogram").run("return app.hasSpectrogram;") is False


@slow
def test_what_is_played_is_saved_as_a_stimulus(page, out):
    page.keys("a", *[Keys.UP] * 10).drag("f0", (0.2, math.log(105)), (1.0, math.log(105)))
    page.keys("s").keys("higher", Keys.ENTER).said("Wrote")
    (row,) = table(out / "stimuli" / "higher.fujisaki.csv")
    sound = parselmouth.Sound(str(out / "stimuli" / row["file"]))
    higher = replace(MODEL, accents=(replace(MODEL.accents[0], aa=0.4), MODEL.accents[1]))
    assert sound.duration == pytest.approx(0.8, abs=0.01) and "Aa=0.4" in row["accents"]
    assert cents_off(sound, higher, offset=float(row["start_s"])) < 30
    page.keys("s").keys("higher", Keys.ENTER)
    wait_for(lambda: page.text("dialog-title") == "Replace that stimulus?")


@slow
def test_f0_is_corrected_saved_and_restored_in_a_later_session(browser, page, out):
    measured = reopen(out / "take.fujisaki.json").recording.contour
    page.drag("f0", (0.6, math.log(105)), (0.9, math.log(105))).click("Octave ↓")
    page.keys(Keys.ESCAPE, *[Keys.RIGHT] * 20).keys(*[Keys.RIGHT] * 10, holding=SHIFT).keys("x")
    result = saved(page, out)
    contour = result.recording.contour
    assert contour.part(0.62, 0.88).f0 == pytest.approx(measured.part(0.62, 0.88).f0 / 2, abs=1e-3)
    assert measured.part(0.2, 0.3).voiced.all() and not contour.part(0.2, 0.3).voiced.any()
    assert contour.voiced.sum() == measured.voiced.sum() - 10
    assert page.text("error") == f"{measure(result.model, contour).rmse_st:.2f}"
    with served(out, "take") as server:
        later = Page(browser, server.address).keys("a", holding=CONTROL).keys("x")
        assert "too little" in later.text("status")
        assert saved(later.keys("o"), out).recording.contour.f0 == pytest.approx(measured.f0)


@slow
@pytest.mark.parametrize("has_sound", [True, False])
def test_the_selection_is_played_with_a_moving_cursor(browser, tmp_path, has_sound):
    source = spoken() if has_sound else spoken().to_pitch()
    source.save(str(path := tmp_path / ("take.wav" if has_sound else "take.Pitch")), "WAV" if has_sound else "TEXT")
    save(result_of(path), tmp_path)
    with served(tmp_path, "take") as server:
        page = Page(browser, server.address)
        page.run("""window.played = [];
            const head = document.getElementById("playhead"), box = head.parentNode.getBoundingClientRect();
            const where = () => currentLayout().x.value(head.getBoundingClientRect().x - box.x);
            const start = AudioBufferSourceNode.prototype.start;
            AudioBufferSourceNode.prototype.start = function (when) {
              window.played.push([this.buffer.duration, Math.max(...this.buffer.getChannelData(0))]);
              const watch = () => app.playing && (window.reached = where(), setTimeout(watch, 20));
              watch();
              start.call(this, when);
            };""")
        page.drag("f0", (0.5, math.log(105)), (1.1, math.log(105)))
        for count, holding in enumerate(([], SHIFT), 1):
            page.keys(" ", holding=holding)
            wait_for(lambda: page.run("return !app.playing;"))
            played = page.run("return window.played;")
            assert len(played) == count and played[-1][0] == pytest.approx(0.6, abs=0.01) and played[-1][1] > 0.1
            assert 0.5 < page.run("return window.reached;") < 1.2


@slow
def test_a_long_recording_is_played_in_pieces_that_join_and_refined_where_it_is_in_view(browser, tmp_path):
    model = replace(MODEL, accents=(*MODEL.accents, Accent(35, 35.3, 0.3)))
    spoken(model, seconds=40, rate=8000).save(str(tmp_path / "take.wav"), "WAV")
    raised = tuple(replace(accent, aa=accent.aa + 0.2) for accent in model.accents)
    save(result_of(tmp_path / "take.wav", replace(model, accents=raised)), tmp_path)
    with served(tmp_path, "take") as server:
        page = Page(browser, server.address).keys(Keys.END, "r")
        assert [aa for *_, aa in page.commands("accent")] == near(0.5, 0.6, 0.3)
        page.run("""window.played = [];
            AudioBufferSourceNode.prototype.stop = () => {};
            AudioBufferSourceNode.prototype.start = function (when) { played.push([when, this.buffer.duration]); };""")
        page.keys(Keys.HOME, " ")
        (first, seconds), (second, _) = wait_for(lambda: page.run("return played.length > 1 && played.slice(0, 2);"))
        assert seconds <= 5.01 and second == pytest.approx(first + seconds, abs=1e-3)
        browser.get("about:blank")


@slow
def test_zooming_and_scrolling_stay_within_the_recording(page):
    whole = page.run("return app.view;")
    assert page.keys("aa", "z").run("return app.view;") == pytest.approx({"start": 0.5, "end": 2.0})
    assert page.keys("+++", Keys.HOME).run("return app.view.start;") == whole["start"]
    assert page.keys("a").run("return app.view.start < 0.425 && app.view.end > 0.425;")
    assert page.keys("0").run("return app.view;") == whole
    assert "Shift+Space" in page.keys("?").text("dialog-body")


@slow
def test_names_and_labels_stay_text(browser, tmp_path):
    markup = "<img src=x onerror=alert(1)>"
    words = Tier("words", (Item(0.1, 0.7, markup), Item(0.7, 1.9, "你好")))
    result = result_of(spoken(), textgrid=Grid(0, 2, (words, Tier(markup, (Item(0, 1, markup),)))))
    for name in (markup, "other"):
        save(result, tmp_path, name=name)
    with served(tmp_path, markup, "other") as server:
        page = Page(browser, server.address)
        assert page.text("name") == markup and markup in page.text("list") and markup in page.text("tier")
        assert not browser.find_elements("css selector", "img")
        assert page.keys("ww").run("return document.getElementById('spoken').textContent;") == "你好"


@slow
def test_a_folder_is_stepped_through_saved_and_checked(browser, tmp_path):
    out = [saved_take(tmp_path, name) for name in "abc"][0]
    (out / "b.fujisaki.json").write_text("{")
    with served(out, *"abc") as server:
        page = Page(browser, server.address).keys("a", Keys.UP, "]")
        assert page.text("name") == "c" and "b.fujisaki.json" in page.text("status")
        assert corpus.document(out, "a")["accents"][0]["aa"] == 0.31
        assert page.keys("c").text("progress") == "1 of 3 checked"
        page.keys("[").keys("z", holding=CONTROL).click("Done")
        assert server.session.ending == "done"
    assert values_of(reopen(out / "a.fujisaki.json").model)[1] == ACCENTS
    assert [corpus.document(out, name)["provenance"]["checked"] for name in "ac"] == [False, True]
