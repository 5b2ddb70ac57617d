"""Runs that are really killed. Each must end, when run again, with the bytes of an undisturbed one."""

import os
import signal
import sys

import psutil
import pytest

from tests import corpus_support as corpus
from tests.corpus_support import contents, fit, results, start, wait_until

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX signals and limits")
COUNT = 30


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("interrupted")
    corpus.write_corpus(folder / "in", COUNT)
    assert fit(folder / "in", folder / "undisturbed") == 0
    return folder / "in"


@pytest.fixture
def out(source, request):
    return source.with_name(request.node.name)


def finishes_what_is_missing(source, out):
    before = corpus.stamps(out)
    assert fit(source, out) == 0
    assert not set(corpus.redone(before, out)) & set(before)
    visible = {path: data for path, data in contents(out).items() if not path.name.startswith(".fujisaki-pending")}
    assert visible == contents(source.with_name("undisturbed"))


def ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("how", ["ctrl-c", "kill"])
def test_a_stopped_run_leaves_no_worker_and_resumes(source, out, how):
    with start("fit", source, "--out", out, "--jobs", 2, start_new_session=True, preexec_fn=_hear_ctrl_c) as process:
        wait_until(lambda: results(out))
        workers = psutil.Process(process.pid).children()
        if how == "kill":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGINT)
        error = process.communicate()[1]
    assert len(workers) == 2
    wait_until(lambda: all(map(ended, workers)), 30)
    if how == "ctrl-c":
        assert process.returncode == 130 and "Run the same command again" in error and "Traceback" not in error
    assert 0 < len(results(out)) < COUNT
    finishes_what_is_missing(source, out)


def _hear_ctrl_c():
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # A shell makes background jobs ignore it.


def test_a_killed_worker_is_replaced(source, out):
    with start("fit", source, "--out", out, "--jobs", 2) as process:
        wait_until(lambda: results(out))
        psutil.Process(process.pid).children()[0].kill()
        assert len(results(out)) < COUNT
        assert f"{COUNT} fitted" in process.communicate()[0]
    finishes_what_is_missing(source, out)


def test_writes_that_fail_half_way_leave_no_part_of_a_result(source, out):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}  # Python would keep a cut-off .pyc file.
    with start("fit", source / "take00.f0_ascii", "--out", out, preexec_fn=limit, env=environment) as process:
        error = process.communicate()[1]
    assert process.returncode == 1 and "cannot be written" in error and "Traceback" not in error
    assert os.listdir(out) == []
    finishes_what_is_missing(source, out)


class Crashing:
    """A task that takes its process with it."""

    size = 1

    def __init__(self, path):
        self.path = path

    def prepare(self):
        pass

    def run(self):
        return os._exit(9) if self.path == "bad" else self.path


def test_a_file_that_always_crashes_fails_alone(monkeypatch):
    from praat_fujisaki.batch.pool import Workers
    from praat_fujisaki.batch.progress import run_stage

    workers = Workers(2)
    first, bad, last = run_stage("Trying", [Crashing(name) for name in ("a", "bad", "c")], workers, None)
    workers.close()
    assert (first, bad.file, last) == ("a", "bad", "c") and "exit status 9" in bad.cause
