"""A cached kernel follows every file that is compiled into it, and no other."""

import re
import subprocess
import sys

import pytest

from tests.support import ROOT

IMPORT = "from praat_fujisaki.core.compiling import kernel\n"
PAIR = "from typing import NamedTuple\nclass Pair(NamedTuple):\n    first: int\n    second: int\n"
FILES = {
    "__init__": "",
    "constants": "SCALE = 10\n",
    "pairs": PAIR,
    "inner": IMPORT + "@kernel()\ndef offset():\n    return 1\n",
    "outer": IMPORT
    + "from sums.constants import SCALE\nfrom sums.inner import offset\nfrom sums.pairs import Pair\n"
    + "@kernel()\ndef total(pair):\n    return SCALE * pair.first + offset()\n",
}
PROGRAM = "from sums.outer import *; print(total(Pair(2, 0)), 'cached' if total.stats.cache_hits else 'compiled')"


@pytest.mark.slow
def test_an_upgrade_leaves_no_stale_kernel(tmp_path):
    package = tmp_path / "sums"
    package.mkdir()

    def run(**files):
        for name, text in files.items():
            (package / f"{name}.py").write_text(text)
        return subprocess.check_output([sys.executable, "-B", "-c", PROGRAM], cwd=tmp_path, text=True).strip()

    assert run(**FILES) == "21 compiled"
    assert run(constants="SCALE = 10\nUNUSED = 3\n") == "21 cached"
    assert run(constants="SCALE = 100\n") == "201 compiled"
    assert run(inner=FILES["inner"].replace("1", "5")) == "205 compiled"
    (package / "pairs.py").unlink()
    assert run(tuples=PAIR, outer=FILES["outer"].replace("pairs", "tuples")) == "205 compiled"
    assert len(list(package.glob("__pycache__/*.nbi"))) == 2


def test_no_kernel_is_cached_in_another_way():
    sources = (ROOT / "praat_fujisaki").rglob("*.py")
    direct = [path.name for path in sources if re.search(r"jit\(.*cache=True", path.read_text(encoding="utf-8"))]
    assert direct == ["compiling.py"]
