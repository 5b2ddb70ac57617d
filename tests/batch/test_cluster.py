"""A Dask cluster on 127.0.0.1, started with the commands that docs/corpus.md gives."""

import json
import socket
import subprocess
import sys
from contextlib import ExitStack
from dataclasses import replace

import pytest

from praat_fujisaki.batch import cluster
from praat_fujisaki.core.grid import Item, Tier
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from tests import corpus_support as corpus
from tests.corpus_support import contents, fit, results, wait_until
from tests.study_support import write_dialogue, write_session


@pytest.fixture
def dask(tmp_path):
    """The scheduler's address and two worker processes."""
    with ExitStack() as stack:

        def launch(*arguments):
            command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
            command += ["--dashboard-address", "127.0.0.1:0", "--scheduler-file", str(tmp_path / "scheduler.json")]
            process = stack.enter_context(subprocess.Popen(command, cwd=tmp_path.parent, stderr=subprocess.DEVNULL))
            stack.callback(process.kill)
            return process

        launch("scheduler", "--port", "0")
        workers = [launch("worker", "--nthreads", "1", "--no-nanny", "--local-directory", tmp_path) for _ in range(2)]
        file = tmp_path / "scheduler.json"
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        yield json.loads(file.read_text())["address"], workers


def test_a_run_survives_a_lost_worker_and_equals_a_local_one(dask, tmp_path):
    from distributed import Client

    address, workers = dask
    with Client(address) as client:
        client.wait_for_workers(2, timeout=120)
    corpus.write_corpus(tmp_path / "in", 30)
    (tmp_path / "in" / "bad.wav").touch()
    with corpus.start("fit", "in", "--out", "far", "--scheduler", address, cwd=tmp_path) as process:
        wait_until(lambda: results(tmp_path / "far") or process.poll() is not None)
        workers[0].kill()
        assert len(results(tmp_path / "far")) < 30
        shown, error = process.communicate(timeout=180)
    assert process.returncode == 1 and "30 fitted" in shown and "bad.wav" in error and "Traceback" not in error, error
    assert fit(tmp_path / "in", tmp_path / "near") == 1
    far = {path: data for path, data in contents(tmp_path / "far").items() if not path.name.startswith(".")}
    assert far == contents(tmp_path / "near")


def test_no_scheduler_and_no_dask_are_explained(tmp_path, monkeypatch, capsys):
    corpus.write_corpus(tmp_path / "in", 2)
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{unused.getsockname()[1]}"
        assert fit(tmp_path / "in", tmp_path / "out", "--scheduler", address) == 1
        assert "no Dask scheduler answers" in capsys.readouterr().err
        monkeypatch.setitem(sys.modules, "distributed", None)
        assert fit(tmp_path / "in", tmp_path / "out", "--scheduler", address) == 2
        assert "[cluster]" in capsys.readouterr().err


@pytest.mark.slow
def test_items_and_speakers_are_fitted_as_they_are_locally(dask, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_session(tmp_path / "in" / "anna.wav", ["a_soft", "a_loud"])
    grid = write_dialogue(tmp_path / "in" / "talk.wav", "tiers", stereo=True)
    tiers = read_grid(grid)
    write_grid(replace(tiers, tiers=(*tiers.tiers, Tier("item", (Item(0, 4, "b_soft"),)))), grid)
    flags = ("--items", "item", "--design", "{item}_{voice}", "--tables")
    assert fit("in", "far", *flags, "--scheduler", dask[0]) == 0 and fit("in", "near", *flags) == 0
    assert results(tmp_path / "far") == ["anna_a_loud", "anna_a_soft", "talk_b_soft_Ann", "talk_b_soft_Bo"]
    assert [row["speaker"] for row in corpus.table(tmp_path / "far", "recordings")] == ["anna", "anna", "Ann", "Bo"]
    for name in ("words", "contours"):
        assert corpus.table(tmp_path / "far", name) == corpus.table(tmp_path / "near", name)
