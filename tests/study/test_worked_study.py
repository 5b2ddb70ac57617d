"""The manual's study, run as it is written."""

import re
import shlex

import pytest

from praat_fujisaki.example.study import EFFECT
from tests.corpus_support import run, table
from tests.support import ROOT

PAGE = (ROOT / "docs" / "worked-study.md").read_text(encoding="utf-8")


@pytest.mark.slow
def test_it_finds_what_was_planted_and_what_the_page_says(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    commands = [shlex.split(line)[1:] for line in re.findall(r"```sh\n(.*)\n```", PAGE)]
    assert [command[0] for command in commands] == ["demo-study", "fit", "contrast"]
    for command in commands:
        assert run(*command, *["--jobs", 1] * (command[0] != "demo-study")) == 0
    assert re.search(r"```text\n(.*?)```", PAGE, re.DOTALL)[1] in "".join(capsys.readouterr())
    rows = table(tmp_path / "finding", "contrasts")
    found = {row["measure"]: [float(row[name] or 0) for name in ("difference", "low", "high")] for row in rows}
    reported = re.search(r"was (\S+) higher .* CI (\S+)\s+> to (\S+);", PAGE).groups()
    assert found["aa"] == pytest.approx(list(map(float, reported)), abs=0.015)
    assert found["aa"][1] < EFFECT < found["aa"][2]
    assert all(found[name][1] < 0 < found[name][2] for name in ("t1_from_vowel", "ap", "fb_st"))
    own = [float(row["difference"]) for row in table(tmp_path / "finding", "effects") if row["measure"] == "aa"]
    assert len(own) == 6 and min(own) > 0.05 and (tmp_path / "finding" / "means.fujisaki.pdf").is_file()
