import pytest

from tests.editor_support import Page, chromium, saved_take, served


@pytest.fixture(scope="package")
def browser():
    with chromium() as driver:
        yield driver


@pytest.fixture
def out(tmp_path):
    return saved_take(tmp_path)


@pytest.fixture
def page(browser, out):
    """The editor on one result. A fault in its scripts fails the test."""
    browser.get_log("browser")
    with served(out, "take") as server:
        yield Page(browser, server.address)
        assert [entry for entry in browser.get_log("browser") if entry["source"] != "network"] == []
        browser.get("about:blank")
