"""Fixtures for what lies outside the checkout."""

import os

import pytest

from tests.support import SHARED, require, require_program


@pytest.fixture(scope="session")
def shared():
    """The folder of recordings, awkward inputs and the independent scorer."""
    require(SHARED.is_dir(), "the folder ../shared is missing")
    return SHARED


@pytest.fixture(scope="session")
def praat():
    """The path of the real Praat program: the one that the environment variable PRAAT names, or that on the PATH."""
    return require_program(os.environ.get("PRAAT", "praat"))


@pytest.fixture
def plugin(tmp_path, praat):
    """The plugin, installed in a home folder of its own."""
    from tests.praat_harness import Plugin

    return Plugin(tmp_path, praat)
