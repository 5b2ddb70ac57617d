"""What is made from the declarations is current."""

from tests.support import ROOT
from tools import generate
from tools.declarations import NOTICE


def test_no_generated_file_is_stale_or_left_over():
    made = dict(generate.files())
    stale = [place for place, text in made.items() if (ROOT / place).read_text(encoding="utf-8") != text]
    assert not stale, "run: python tools/generate.py"
    scripts = (ROOT / "praat_plugin").rglob("*.pr*")
    marked = {path.relative_to(ROOT).as_posix() for path in scripts if NOTICE in path.read_text(encoding="utf-8")}
    assert marked and marked <= set(made)
