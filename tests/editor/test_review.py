"""Going through a folder: marks, notes, the list, and where the work goes on."""

from dataclasses import replace

import pytest
from selenium.webdriver import Keys

from praat_fujisaki.corpus.run_settings import split
from praat_fujisaki.editor.folders import edit_folder
from praat_fujisaki.editor.launching import Launch
from praat_fujisaki.results.reviewing import Marks, marks_in
from tests import corpus_support as corpus
from tests.editor_support import Client, Page, saved_take, served, wait_for
from tests.stimuli_support import MODEL

slow = pytest.mark.slow


def marks(out, name="take"):
    return marks_in(corpus.document(out, name))


def sitting(out, work, **options):
    """Open the folder, let `work` use the client, and close the tab. Gives what `work` gave."""
    outcome = []

    def visit(address):
        client = Client(address)
        with client.presence:
            outcome.append(work(client))
            client.ask("leave")

    edit_folder([], out, *split(options), Launch(visit, browser=False, patience=0.05))
    return outcome[0]


def open_name(client):
    start = client.ask("start")
    return start["rows"][start["index"]]["name"]


def test_the_review_goes_on_where_it_stopped(tmp_path):
    out = [saved_take(tmp_path, name) for name in "abcd"][0]
    sitting(out, lambda client: client.ask("open", index=2))
    assert sitting(out, open_name) == "c"
    sitting(out, lambda client: (client.change(rejected=True, reason="noise"), client.ask("save")))
    assert sitting(out, open_name) == "d"
    (out / "d.fujisaki.json").unlink()
    assert sitting(out, open_name) == "a"


def test_the_worst_open_doubt_leads_the_list(tmp_path):
    out = [saved_take(tmp_path, name, replace(MODEL, fb=fb)) for name, fb in (("a", 100), ("b", 120), ("c", 150))][0]

    def names(client):
        return [row["name"] for row in client.ask("start")["rows"]]

    assert sitting(out, names) == ["c", "b", "a"]
    sitting(out, lambda client: (client.change(checked=True), client.ask("save")))
    assert sitting(out, names) == ["b", "a", "c"]


def test_the_tables_follow_a_review_that_is_interrupted_or_left(out):
    def interrupt(client, checked=True):
        client.change(checked=checked)
        client.ask("save")
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sitting(out, interrupt, tables=True, jobs=1)
    assert corpus.table(out, "recordings")[0]["checked"].lower() == "true"
    with pytest.raises(KeyboardInterrupt):
        sitting(out, lambda client: interrupt(client, checked=False))
    assert corpus.table(out, "recordings")[0]["checked"].lower() == "false"


@slow
def test_a_recording_is_rejected_with_a_reason_and_noted(page, out):
    page.keys("j").keys(" ", Keys.ENTER)
    assert page.text("dialog-title") == "Reject take" and not marks(out).rejected
    page.keys(Keys.BACKSPACE, "creak <b>", Keys.ENTER).said("Rejected, and saved.")
    page.keys("k").keys("ask Li", Keys.ENTER, "café").click("Save").said("The note is saved.")
    assert marks(out) == Marks(rejected=True, reason="creak <b>", note="ask Li\ncafé")
    assert page.text("notices") == "Rejected: creak <b>\nNote: ask Li\ncafé"
    assert page.commands("accent")[0][2] == 0.3 and not corpus.document(out, "take")["provenance"]["edited"]
    page.keys("c")
    assert marks(out) == Marks(checked=True, note="ask Li\ncafé")


@slow
def test_typing_in_the_list_searches_and_runs_no_shortcut(browser, tmp_path):
    names = [f"a_long_name_that_all_the_recordings_share_{end}" for end in ("one", "café", "two")]
    out = [saved_take(tmp_path, name) for name in names][0]
    before = corpus.contents(out)
    with served(out, *names) as server:
        page = Page(browser, server.address)
        assert page.is_whole("#list .name") and page.is_whole("#name-file")
        page.keys("/").keys("CAFE")
        assert page.text("list") == names[1]
        assert page.keys(Keys.ENTER).text("name") == names[1]
        page.keys("/").keys(Keys.DOWN, "cx", Keys.ENTER)
        assert page.text("no-match") and page.text("name") == names[1]
        page.keys(Keys.ESCAPE)
        browser.find_elements("css selector", "#list button")[2].click()
        assert page.settle().keys("[").text("name") == names[1]
        browser.find_elements("css selector", "#list button")[2].click()
        page.settle().keys("cordings_share_one", Keys.ENTER)
        assert page.keys("]").text("status") == "This is the last recording." and page.text("name") == names[0]
    assert corpus.contents(out) == before


@slow
def test_a_fit_over_a_saved_correction_shows_in_the_page_and_can_be_undone(browser, tmp_path):
    out = [saved_take(tmp_path, name) for name in "ab"][0]
    with served(out, *"ab") as server:
        page = Page(browser, server.address).keys("c", "]", "a", Keys.UP, "c")
        assert page.text("progress") == "2 of 2 checked"
        with server.session.lock:  # So that the page finds the whole run's work at once.
            assert all(corpus.fit(tmp_path / f"{name}.wav", out, "--overwrite") == 0 for name in "ab")
        wait_for(lambda: page.text("progress") == "0 of 2 checked")
        assert "Undo brings your version back" in page.text("status") and "(1): a." in page.text("status")
        assert page.text("origin").startswith("fitted with")
        page.click("Undo").click("Save")
    assert marks(out, "b").checked and corpus.document(out, "b")["accents"][0]["aa"] == 0.31
