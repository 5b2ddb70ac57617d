"""The manual's examples run, its links lead somewhere, and what it takes from the code is current."""

import re
import shutil

import pytest

from praat_fujisaki import example
from tests.support import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]


def test_every_flag_has_a_meaning():
    assert not re.findall(r"^.*\|  \|$", (DOCS / "reference-flags.md").read_text(encoding="utf-8"), re.M)


def test_the_architecture_names_every_package_and_top_module():
    text = (DOCS / "architecture.md").read_text(encoding="utf-8")
    package = ROOT / "praat_fujisaki"
    names = [path.name for path in package.glob("*.py")] + [f"{p.parent.name}/" for p in package.glob("*/__init__.py")]
    assert "core/" in names and [name for name in names if f"`{name}`" not in text] == []


def test_the_python_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "recordings").mkdir()
    for folder in (tmp_path, tmp_path / "recordings"):
        shutil.copy(example.SOUND, folder / "anna.wav")
        shutil.copy(example.TEXTGRID, folder / "anna.TextGrid")
    names = {}
    exec("".join(re.findall(r"```python\n(.*?)```", (DOCS / "python.md").read_text(encoding="utf-8"), re.S)), names)
    assert (tmp_path / "louder.wav").is_file() and names["commands"]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_in_the_docs_lead_somewhere(page):
    for target, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if heading:
            titles = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
            assert heading in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
