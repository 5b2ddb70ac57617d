"""What .ci/windows does with the product that the installer left. The steps run in order, and the last removes it."""

import json
import os
import re
import shutil
import subprocess
import urllib.request
from contextlib import closing
from pathlib import Path

import pytest

from praat_fujisaki import example
from praat_fujisaki.formats.praat_script import command
from tests.praat_harness import run_in_parselmouth

HOME = Path.home()
APPLICATION = Path(os.environ["LOCALAPPDATA"], "praat-fujisaki")
PLUGIN = HOME / "Praat" / "plugin_Fujisaki"
CORPUS = HOME / "OneDrive - Uni & Co" / "Korpus 山田"
RESULTS = CORPUS / "fujisaki-results"
FIT_FOLDER = (str(CORPUS), "", "", "joint", "en", 0, 0, "no", "folder", "no", "yes", "--jobs 2")


def in_praat(script: str, *fields: str | float, first: str = "") -> str:
    """Run one of the plugin's commands; gives the Info window, the selection and any error."""
    path = CORPUS.parent / "script.praat"
    path.write_text(f"{first}\n{command('runScript', str(PLUGIN / 'scripts' / script), *fields)}\n", encoding="utf-8")
    output = run_in_parselmouth(path)
    assert not list(HOME.glob(".fujisaki*"))
    return output


@pytest.fixture(scope="module", autouse=True)
def corpus() -> None:
    CORPUS.mkdir(parents=True, exist_ok=True)
    for name in ("Zoë 1", "話者 2"):
        shutil.copy(example.SOUND, CORPUS / f"{name}.wav")
        shutil.copy(example.TEXTGRID, CORPUS / f"{name}.TextGrid")


def test_a_fit_from_praat() -> None:
    reading = [command("Read from file", str(CORPUS / f"Zoë 1.{kind}")) for kind in ("wav", "TextGrid")]
    output = in_praat("fit.praat", "joint", "en", 0, 0, "no", "", first="\n".join([*reading, "select all"]))
    assert re.findall(r"selected: (\w+)", output) == ["TextGrid", "PitchTier", "Manipulation"], output
    assert "eSpeak" not in output


def test_the_doctor_names_a_missing_cpp_runtime() -> None:
    (setting,) = APPLICATION.glob("env-*/Lib/site-packages/cpp_runtime.pth")
    aside = setting.rename(setting.with_suffix(".aside"))
    try:
        done = subprocess.run([APPLICATION / "praat-fujisaki.exe", "doctor"], input=b"", capture_output=True)
    finally:
        aside.rename(setting)
    assert done.returncode == 1 and b"Visual C++ runtime" in done.stdout + done.stderr, done


def test_fit_folder() -> None:
    output = in_praat("fit_folder.praat", *FIT_FOLDER)
    assert "2 fitted" in output and "selected: Table commands" in output, output
    assert (RESULTS / "report.fujisaki.html").is_file()


def test_fit_folder_while_a_table_is_open() -> None:
    table, words = RESULTS / "commands.fujisaki.csv", RESULTS / "words.fujisaki.csv"
    words.unlink()
    with table.open("rb"):
        output = in_praat("fit_folder.praat", *FIT_FOLDER)
    assert "open in another program, such as Excel" in output, output
    assert (RESULTS / "commands (new).fujisaki.csv").read_bytes() == table.read_bytes()
    assert words.is_file()


def test_the_editors_server() -> None:
    edit = [APPLICATION / "praat-fujisaki.exe", "edit", CORPUS / "話者 2.wav", "--out", HOME / "édits", "--no-browser"]
    with subprocess.Popen(edit, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as server:
        try:
            address = server.stdout.readline().decode().strip()
            headers = {"Origin": re.match(r"http://127\.0\.0\.1:\d+", address)[0], "X-Tab": "tab"}
            browser = urllib.request.build_opener(urllib.request.ProxyHandler({}))

            def post(action: str, **body: object) -> bytes:
                request = urllib.request.Request(address + action, json.dumps(body).encode(), headers)
                return browser.open(request, timeout=120).read()

            assert "javascript" in browser.open(address + "main.js", timeout=120).headers["Content-Type"]
            with closing(browser.open(address + "presence/tab", timeout=120)) as presence:
                presence.readline()
                assert b"accents" in post("open", index=0)
                assert post("sound", model=True, start=0, end=1).startswith(b"RIFF")
                for action in ("refine", "save", "done"):
                    post(action)
            assert server.wait(timeout=120) == 0
        finally:
            server.kill()
    assert json.loads((HOME / "édits" / "話者 2.fujisaki.json").read_bytes())["accents"]


def test_the_check_in_praats_menu() -> None:
    output = in_praat("check_installation.praat")
    assert "No problem found." in output, output


def test_uninstalling_from_praats_menu() -> None:
    output = in_praat("uninstall.praat")
    assert not APPLICATION.exists(), output
    assert not [path for path in PLUGIN.rglob("*") if path.is_file()]
    assert (RESULTS / "Zoë 1.fujisaki.json").is_file()
