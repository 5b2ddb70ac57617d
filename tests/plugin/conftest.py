"""Windows has no Praat program to test with, so there the Windows Praat inside parselmouth runs the plugin."""

import sys

import pytest

from tests.praat_harness import Plugin

if sys.platform == "win32":

    @pytest.fixture
    def plugin(tmp_path):
        return Plugin(tmp_path, None)
