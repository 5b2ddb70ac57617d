"""Closed tabs, second tabs, killed processes, and files that change meanwhile."""

import threading

import pytest
from selenium.webdriver import ActionChains, Keys

from praat_fujisaki import reopen
from praat_fujisaki.editor.launching import Launch, run_editor
from praat_fujisaki.editor.session import Session
from praat_fujisaki.editor.stores import FileStore
from tests import corpus_support as corpus
from tests.editor_support import Page, wait_for

pytestmark = pytest.mark.slow


def first_amplitude(out):
    return reopen(out / "take.fujisaki.json").model.accents[0].aa


def test_edits_outlive_a_killed_process(browser, out):
    before = corpus.contents(out)
    command = "edit", out.parent / "take.wav", "--out", out, "--no-browser"
    with corpus.start(*command) as process:
        try:
            page = Page(browser, process.stdout.readline().strip()).keys("a", Keys.UP).keys(Keys.UP)
        finally:
            process.kill()
    wait_for(lambda: page.text("cover-title") == "The editor does not answer")
    assert first_amplitude(out) == 0.3 and before.keys() < corpus.contents(out).keys()
    with corpus.start(*command) as process:
        try:
            page = Page(browser, process.stdout.readline().strip())
            assert "edits are back" in page.text("status")
            page.click("Done")
            assert process.wait(60) == 0 and "Saved now: 1." in process.stdout.read()
        finally:
            process.kill()
    assert first_amplitude(out) == 0.32 and corpus.contents(out).keys() == before.keys()


def test_a_second_tab_takes_the_edits_over_and_gives_them_back(browser, page, out):
    page.keys("a", Keys.UP)
    first, address = browser.current_window_handle, browser.current_url
    browser.switch_to.new_window("tab")
    Page(browser, address).keys("a", Keys.UP)
    browser.close()
    browser.switch_to.window(first)
    wait_for(lambda: "another tab" in page.text("cover-title"))
    page.keys(Keys.ESCAPE, Keys.ESCAPE)
    assert "another tab" in page.text("cover-title")
    browser.refresh()
    page.settle().keys("a", Keys.UP).click("Save")
    assert first_amplitude(out) == 0.33


def test_a_file_that_changed_is_replaced_only_on_request(page, out):
    page.keys("a", Keys.UP)
    corpus.retype_first_accent(out, "take", "Aa=0.77")
    page.click("Done")
    assert "changed by another program" in page.text("dialog-body")
    page.click("Decide later")
    assert first_amplitude(out) == 0.77 and page.commands("accent")[0][2] == 0.31
    page.click("Save").click("Load the files")
    assert page.commands("accent")[0][2] == 0.77
    page.click("Undo")
    corpus.retype_first_accent(out, "take", "Aa=0.66")
    page.click("Save").click("Replace the files")
    assert first_amplitude(out) == 0.31


def test_cancel_asks_first_and_leaves_the_folder_as_it_was(page, out):
    before = corpus.contents(out)
    page.keys("a", Keys.DELETE).click("Cancel").click("Keep editing")
    assert len(page.commands("accent")) == 1
    page.click("Cancel").click("Discard")
    wait_for(lambda: page.text("cover-title") == "Cancelled")
    assert corpus.contents(out) == before


def test_the_editor_goes_on_after_the_computer_has_slept(browser, out):
    """Chromium closes its sockets then. Here they stay closed for longer than a closed tab is awaited."""
    session, addresses, ending = Session([FileStore(out, "take")]), [], []
    launch = Launch(addresses.append, browser=False, patience=2)
    threading.Thread(target=lambda: ending.append(run_editor(session, launch)), daemon=True).start()
    page = Page(browser, wait_for(lambda: addresses)[0]).keys("a", Keys.UP)
    browser.set_network_conditions(offline=True, latency=0, throughput=0)
    try:
        browser.execute_cdp_cmd("Page.stopLoading", {})
        ActionChains(browser).send_keys(Keys.UP).perform()
        wait_for(lambda: page.text("cover-title") == "The editor does not answer")
    finally:
        browser.delete_network_conditions()
    wait_for(lambda: not page.text("cover-title"))
    page.settle().click("Save")
    assert first_amplitude(out) == 0.32 and not ending
    browser.get("about:blank")
    assert wait_for(lambda: ending) == ["left"] and session.has_left
