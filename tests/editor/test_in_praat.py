"""From real Praat to real Chromium, and back."""

from concurrent.futures import ThreadPoolExecutor

import pytest
import soundfile
from selenium.webdriver import Keys

from praat_fujisaki import read_model
from praat_fujisaki.formats.encodings import read_text
from praat_fujisaki.formats.praat_script import quoted
from tests import corpus_support as corpus
from tests.editor_support import Page, wait_for
from tests.praat_harness import read

pytestmark = pytest.mark.slow
EDIT = 'runScript: plugin$ + "/scripts/edit.praat", "pt", "--method mixdorff"\n'
KEEP = 'new# = selected# ()\nselectObject: selected ("TextGrid")\nSave as text file: "new.TextGrid"\nselectObject: new#'


@pytest.fixture
def sitting(plugin, browser):
    """Runs a script, and `work` on the page that it opens."""
    opener, told = plugin.work / "browser", plugin.work / "address"
    opener.write_text(f"#!/bin/sh\necho \"$1\" > '{told}'\n")
    opener.chmod(0o755)
    plugin.environment["BROWSER"] = str(opener)

    def run(script, work):
        told.write_text("")
        with ThreadPoolExecutor() as pool:
            outcome = pool.submit(plugin.run, script)
            try:
                if wait_for(lambda: told.read_text() or outcome.done()) is not True:
                    work(Page(browser, told.read_text().strip()))
            finally:
                browser.get("about:blank")
            return outcome.result()

    return run


def selecting(out):
    return f"sound = {read(out.parent / 'take.wav')}\n{read(out / 'take.fujisaki.TextGrid')}\nplusObject: sound\n"


def test_done_brings_back_the_commands_and_the_corrections_of_f0(plugin, sitting, out):
    outcome = sitting(selecting(out) + EDIT + KEEP, lambda page: page.keys("a", Keys.UP, "ww", "x").click("Done"))
    assert [name.split()[0] for name in outcome.selected] == ["TextGrid", "PitchTier", "Manipulation"]
    assert [accent.aa for accent in read_model(plugin.work / "new.TextGrid").accents] == [0.31, 0.4]
    refit = 'runScript: plugin$ + "/scripts/fit.praat", "mixdorff", "pt", 0, 0, "no", ""'
    again = f"sound = {read(out.parent / 'take.wav')}\n{read(plugin.work / 'new.TextGrid')}\nplusObject: sound\n{refit}"
    frames = corpus.document(out, "take")["statistics"]["voiced_frames"] - 40
    assert f"over {frames} voiced frames" in outcome.info and f"over {frames} voiced frames" in plugin.run(again).info


def test_a_word_that_is_retyped_comes_back_and_a_stimulus_is_downloaded(plugin, sitting, browser, out):
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(out / "saved")})

    def work(page):
        page.keys("s").keys(Keys.ENTER).said("The browser has saved")
        wait_for((out / "saved" / "take_edited1.fujisaki.wav").exists)
        page.keys("t").keys(Keys.BACKSPACE * 3, "adeus").click("Correct").said("The text is corrected").click("Done")

    sitting(selecting(out) + EDIT + KEEP, work)
    assert '"adeus"' in read_text(plugin.work / "new.TextGrid")[0]
    assert soundfile.info(out / "saved" / "take_edited1.fujisaki.wav").duration == pytest.approx(2, abs=0.01)


def test_a_sound_alone_is_fitted_and_cancel_changes_nothing(plugin, sitting, out):
    def work(page):
        assert page.commands("accent")
        page.keys("a", Keys.DELETE).click("Cancel").click("Discard")
        wait_for(lambda: page.text("cover-title") == "Cancelled")

    outcome = sitting(f"{read(out.parent / 'take.wav')}\n{EDIT}select all", work)
    assert outcome.selected == ["Sound take"] and "Nothing has changed" in outcome.info
    assert not list((plugin.folder.parent / "fujisaki-unsaved").iterdir())


def test_a_closed_tab_still_brings_the_edits_back(plugin, sitting, out):
    outcome = sitting(selecting(out) + EDIT + KEEP, lambda page: page.keys("a", Keys.DOWN))
    assert "closed without Done" in outcome.info and read_model(plugin.work / "new.TextGrid").accents[0].aa == 0.29


def test_a_review_ends_with_the_mark_in_the_tables_and_the_report(sitting, out):
    script = f'runScript: plugin$ + "/scripts/review.praat", {quoted(str(out))}, "yes", "--no-players"'
    outcome = sitting(script, lambda page: page.keys("c").click("Done"))
    assert "Table recordings" in outcome.selected and corpus.table(out, "recordings")[0]["checked"].lower() == "true"
    assert "1 checked" in (out / "report.fujisaki.html").read_text(encoding="utf-8")
