"""eSpeak NG finds its data wherever Python is installed."""

import shutil
import subprocess
import sys

import espeakng_loader
import pytest

_PROGRAM = """
import os, sys, espeakng_loader
espeakng_loader.get_data_path = lambda: sys.argv[1]
from praat_fujisaki.text.espeak import phonemes
before = os.getcwd()
print(ascii(["".join(phonemes(*word)) for word in (("yellow", "en"), ("Garten", "de"))]))
assert os.getcwd() == before
"""


def pronounced(data):
    return subprocess.run([sys.executable, "-c", _PROGRAM, data], input=b"", capture_output=True, check=True).stdout


@pytest.mark.parametrize("name", ["Łucja 山田", "long" * 20])
def test_the_name_of_its_folder_does_not_matter(tmp_path, name):
    def unneeded(folder, names):
        return [name for name in names if name.endswith("_dict") and name[:2] not in ("en", "de")]

    copy = shutil.copytree(espeakng_loader.get_data_path(), tmp_path / name / "espeak-ng-data", ignore=unneeded)
    assert pronounced(str(copy)) == pronounced(espeakng_loader.get_data_path())
