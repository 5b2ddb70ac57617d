"""A table that spans a day costs little more than its voice."""

import subprocess
import sys

import numpy as np
import pytest

from praat_fujisaki.core.contour import Contour

LOAD = """
import re, sys
from praat_fujisaki import analysis
from praat_fujisaki.core.settings import Settings
contour = analysis.load(sys.argv[1], Settings()).contour
print(contour.voiced.sum(), int(re.search(r"VmHWM:(.*)kB", open("/proc/self/status").read())[1]) // 1024)
"""


def test_a_long_contour_is_a_faithful_copy():
    f0 = np.zeros(100_000)
    f0[[0, 70_000, -1]] = 100, 110, 120
    contour = Contour.from_frames(f0, 0.005)
    assert np.array_equal(contour.f0, f0) and np.array_equal(contour.energy, np.ones(f0.size))
    f0[0] = 0
    assert contour.voiced_times.tolist() == contour.times[[0, 70_000, -1]].tolist()
    assert contour.part(699, 701).energy.flags.c_contiguous  # as the kernels were compiled for


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="peak memory is read in Linux's way")
def test_silence_takes_next_to_no_memory(tmp_path):
    peaks = []
    for later in (10, 86_000):
        table = tmp_path / f"{later}.csv"
        rows = (f"{start + index / 100:.2f},{120 + index / 5}\n" for start in (1, later) for index in range(100))
        table.write_text("time,f0\n" + "".join(rows))
        voiced, megabytes = map(int, subprocess.check_output([sys.executable, "-c", LOAD, table]).split())
        assert voiced == 200
        peaks.append(megabytes)
    assert peaks[1] - peaks[0] < 69  # one array of all frames
