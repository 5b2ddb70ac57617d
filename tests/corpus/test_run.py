import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from praat_fujisaki import analysis, fit_folder
from praat_fujisaki.batch.progress import Progress
from praat_fujisaki.core.errors import FujisakiWarning
from tests import corpus_support as corpus
from tests.corpus_support import document, fit, model_of, redone, results, stamps, write_contour
from tests.stimuli_support import spoken


@pytest.fixture
def done(tmp_path):
    """A corpus of three, and its results."""
    corpus.write_corpus(tmp_path / "in", 3)
    assert fit(tmp_path / "in", tmp_path / "out") == 0
    return tmp_path / "in", tmp_path / "out"


def test_one_file_prints_its_commands_and_writes_three_files(tmp_path, capsys):
    source = write_contour(tmp_path / "one.f0_ascii")
    for _ in range(2):
        assert fit(source, tmp_path / "out") == 0
        assert capsys.readouterr().out.count("Aa=") == 2
    assert sorted(os.listdir(tmp_path / "out")) == [f"one.fujisaki.{k}" for k in ("PitchTier", "TextGrid", "json")]


def test_bad_files_are_listed_and_the_rest_go_on(tmp_path, capsys):
    source, out = tmp_path / "in", tmp_path / "out"
    write_contour(source / "sub" / "good.f0_ascii")
    (source / "bad.wav").write_bytes(b"RIFF\0\0")
    assert corpus.run("fit", source, tmp_path / "gone.wav", "--out", out, "--jobs", 1) == 1
    shown = capsys.readouterr()
    assert results(out) == ["sub/good"]
    assert "1 fitted" in shown.out and "2 failed" in shown.out and "bad.wav" in shown.err and "gone.wav" in shown.err
    assert sorted(Path(row["file"]).name for row in corpus.table(out, "failures")) == ["bad.wav", "gone.wav"]
    (source / "bad.wav").unlink()
    assert fit(source, out) == 0
    assert not (out / "failures.fujisaki.csv").exists()


@pytest.mark.parametrize(
    ("flags", "status", "message"),
    [
        (["--jobs", "0"], 2, "1 or more"),
        (["--method", "jiont"], 2, "Did you mean 'joint'"),
        (["--set", "nonsense=1"], 2, "nonsense"),
        (["--no-text", "--textgrid", "."], 2, "contradict"),
        (["--pitch", "a.Pitch"], 2, "cannot belong to 2"),
        (["--out", "in/take00.f0_ascii"], 1, "it is a file"),
    ],
)
def test_wrong_usage_fits_nothing(tmp_path, monkeypatch, capsys, flags, status, message):
    monkeypatch.chdir(tmp_path)
    corpus.write_corpus(tmp_path / "in", 2)
    assert fit("in", "out", *flags) == status
    assert message in capsys.readouterr().err
    assert not results(tmp_path)


def test_an_empty_folder_is_an_error(tmp_path, capsys):
    assert fit(tmp_path, tmp_path / "out") == 1
    assert "no recordings" in capsys.readouterr().err


def test_only_a_changed_input_textgrid_or_setting_is_fitted_again(done):
    source, out = done
    before = stamps(out)
    os.utime(source / "take00.f0_ascii", (1, 1))
    assert fit(source, out) == 0 and redone(before, out) == []
    write_contour(source / "take01.f0_ascii", model_of(150))
    corpus.write_words(source / "take02.TextGrid", end=2.2)
    assert fit(source, out) == 0 and redone(before, out) == ["take01", "take02"]
    assert document(out, "take01")["fb"] == pytest.approx(150, rel=0.05)
    assert fit(source, out, "--alpha", 2.5) == 0
    assert [document(out, name)["alpha"] for name in results(out)] == [2.5] * 3


def test_a_missing_or_damaged_result_is_made_again(done):
    source, out = done
    whole = corpus.contents(out)
    (out / "take00.fujisaki.PitchTier").unlink()
    (out / "take01.fujisaki.json").write_bytes(whole[Path("take01.fujisaki.json")][:200])
    (out / "take02.fujisaki.TextGrid").write_bytes(b"")
    (out / ".fujisaki-partial-1-ab.json").touch()
    os.utime(out / ".fujisaki-partial-1-ab.json", (1, 1))
    assert fit(source, out) == 0
    assert corpus.contents(out) == whole


def test_an_edited_result_is_replaced_only_on_request(done, capsys):
    source, out = done
    grid = corpus.retype_first_accent(out, "take01")
    edited = grid.read_bytes()
    assert fit(source, out, "--alpha", 2.5) == 0
    shown = capsys.readouterr()
    assert "1 kept because edited" in shown.out and "--overwrite" in shown.err and "other settings" in shown.err
    (out / "take01.fujisaki.json").unlink()
    assert fit(source, out, "--alpha", 2.5) == 0
    assert grid.read_bytes() == edited
    assert fit(source, out, "--alpha", 2.5, "--overwrite") == 0
    assert b"Aa=0.77" not in grid.read_bytes()


def test_a_namesake_in_a_later_run_leaves_the_first_result_alone(done, tmp_path, capsys):
    _, out = done
    other = write_contour(tmp_path / "ben" / "take00.f0_ascii", model_of(200))
    before = stamps(out)
    assert fit(other, out) == 0
    assert redone(before, out) == ["take00_ben"] and "belongs to" in capsys.readouterr().err
    before = stamps(out)
    assert fit(other, out) == 0 and redone(before, out) == []


def test_a_sound_added_beside_a_contour_does_not_take_its_result(done):
    source, out = done
    spoken().save(str(source / "take00.wav"), "WAV")
    before = stamps(out)
    for _ in range(2):
        assert fit(source, out, "--manipulation") == 0
        assert redone(before, out) == ["take00_wav"]
    assert [path.name for path in out.glob("*.Manipulation")] == ["take00_wav.fujisaki.Manipulation"]


def test_results_inside_the_corpus_are_no_inputs(tmp_path):
    spoken().save(str(tmp_path / "a.wav"), "WAV")
    for _ in range(2):
        assert fit(tmp_path, tmp_path, "--tables", "--report") == 0
    assert results(tmp_path) == ["a"]


def test_a_full_disk_stops_the_run_at_once(done, monkeypatch, capsys):
    source, out = done
    shutil.rmtree(out)
    tries = []

    def full(path, data):
        tries.append(path)
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full)
    assert fit(source, out) == 1
    assert "the disk is full" in capsys.readouterr().err and len(tries) == 1
    assert os.listdir(out) == []


def test_python_gives_counts_progress_and_warnings(done):
    source, out = done
    corpus.write_corpus(source, 7)
    (source / "bad.wav").touch()
    seen = []
    with pytest.warns(FujisakiWarning, match="bad.wav"):
        run = fit_folder(source, out, jobs=1, progress=seen.append)
    assert (len(run.fitted), len(run.unchanged), len(run.failures)) == (4, 3, 1)
    assert [step.done for step in seen] == list(range(6))
    assert seen[-2].seconds_left > seen[-1].seconds_left == 0
    assert str(Progress("Fitting", 3, 9, 3725.0, 1)) == "Fitting: 3 of 9 files (1 failed), about 1 h 2 min left"


def test_a_script_needs_no_main_guard_and_any_jobs_give_the_same_bytes(done, tmp_path):
    source, out = done
    script = tmp_path / "script.py"
    script.write_text(
        "import sys\nfrom praat_fujisaki import fit_folder\nfit_folder('in', 'two', jobs=2)\n"
        "assert not {'numba', 'matplotlib'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, script], cwd=tmp_path, check=True)
    assert corpus.contents(tmp_path / "two") == corpus.contents(out)


def test_a_textgrid_that_does_not_match_is_reported_once_and_before_the_fit(tmp_path, monkeypatch, capsys):
    source = write_contour(tmp_path / "a.f0_ascii")
    corpus.write_words(tmp_path / "a.TextGrid", end=30)
    real, early = analysis.fit, []
    monkeypatch.setattr(analysis, "fit", lambda *given: early.append(capsys.readouterr().err) or real(*given))
    assert fit(source, tmp_path / "out") == 0
    assert "TextGrid" in early[0] and capsys.readouterr().err == ""
