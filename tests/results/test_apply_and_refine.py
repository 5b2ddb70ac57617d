"""`apply`, `refine` and `blank` on the command line."""

import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import parselmouth
import pytest
from parselmouth.praat import call

import praat_fujisaki as api
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.draft import Draft
from praat_fujisaki.core.errors import FujisakiWarning, InputError
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.estimators import amplitudes
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.formats.command_tiers import with_commands, without_commands
from praat_fujisaki.formats.pac import write_pac
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from praat_fujisaki.render.resynthesis import write_wav
from praat_fujisaki.results import correcting
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import result_grid, save
from praat_fujisaki.results.summary import misfits
from tests.editing_support import END, PLAIN, WORDS, contour_file, numbers, relabelled, result_of, retype
from tests.stimuli_support import cents_off, spoken
from tests.support import contour_of

ROUGH = replace(
    PLAIN,
    phrases=(Phrase(-0.25, 0.5), Phrase(1.45, 0.2)),
    accents=(Accent(0.22, 0.44, 0.25), Accent(0.75, 1.15, 0.24), Accent(1.95, 2.26, 0.3)),
)


@pytest.fixture
def run(tmp_path):
    """Run a command on PLAIN's contour, with ROUGH's tiers as the model unless another is given."""
    contour = contour_file(tmp_path / "a.f0_ascii")
    write_grid(with_commands(WORDS, ROUGH, 0, END), tmp_path / "rough.TextGrid")

    def run(command, *flags, model=tmp_path / "rough.TextGrid", status=0):
        assert main([command, str(contour), "--model", str(model), "--out", str(tmp_path / "out"), *flags]) == status
        return read_model(tmp_path / "out" / "a.fujisaki.json") if status == 0 else None

    return run


def test_apply_changes_nothing_and_keeps_the_users_tiers(run, tmp_path, capsys):
    assert run("apply") == ROUGH
    again = reopen(tmp_path / "out" / "a.fujisaki.json")
    assert again.method == "manual"
    assert [tier.items[-4:] for tier in again.recording.grid.tiers] == [WORDS.tiers[0].items]
    times = np.arange(300) / 100
    error = np.sqrt(np.mean((12 * np.log2(ROUGH.f0(times) / PLAIN.f0(times))) ** 2))
    assert f"RMSE: {error:.2f} semitones" in capsys.readouterr().out


@pytest.mark.parametrize("kind", ["TextGrid", "json", "PAC"])
def test_refine_finds_the_true_commands_from_each_kind_of_file(run, tmp_path, kind):
    write_pac(ROUGH, END, tmp_path / "b.fujisaki.PAC")
    save(result_of(ROUGH), tmp_path, name="b")
    refined = run("refine", model=tmp_path / f"b.fujisaki.{kind}")
    assert numbers(refined) == pytest.approx(numbers(PLAIN), abs=0.02, rel=0.03)


def test_refine_leaves_a_locked_command_alone(run, tmp_path):
    retype(tmp_path / "rough.TextGrid", "Aa=0.24", "0,24 locked")
    refined = run("refine")
    assert refined.accents[1] == replace(ROUGH.accents[1], locked=True)
    assert refined.accents[2].t1 == pytest.approx(1.9, abs=0.02)
    assert read_model(tmp_path / "out" / "a.fujisaki.TextGrid").accents[1].locked


def test_refine_amplitudes_only(run):
    refined = run("refine", "--amplitudes-only")
    assert [p.t0 for p in refined.phrases] == [p.t0 for p in ROUGH.phrases]
    assert [(a.t1, a.t2) for a in refined.accents] == [(a.t1, a.t2) for a in ROUGH.accents]
    assert refined.accents[2].aa > 0.32


def test_refine_a_time_range(run, capsys):
    refined = run("refine", "--range", "1,8", "2.5")
    assert numbers(refined)[:-4] == numbers(ROUGH)[:-4]
    assert refined.accents[2].t2 == pytest.approx(2.3, abs=0.02)
    run("refine", "--range", "2.7", "2.9", status=1)
    assert "no command to refine" in capsys.readouterr().err


def test_refine_never_replaces_its_own_starting_point(run, tmp_path, capsys):
    run("apply")
    grid = tmp_path / "out" / "a.fujisaki.TextGrid"
    retype(grid, "Aa=0.24", "0.1")
    before = grid.read_bytes()
    run("refine", "--overwrite", model=grid, status=1)
    assert "is an input" in capsys.readouterr().err
    run("refine", status=1)
    assert "was edited" in capsys.readouterr().err
    run("refine", "--name", "second", model=grid)
    assert grid.read_bytes() == before
    assert read_model(tmp_path / "out" / "second.fujisaki.json").accents[1].aa == pytest.approx(0.2, abs=0.02)


def test_a_bad_label_names_file_tier_and_time(run, tmp_path, capsys):
    retype(tmp_path / "rough.TextGrid", "Ap=0.2", "Ap=o.2")
    run("refine", status=1)
    assert "rough.TextGrid: the label 'Ap=o.2' on the tier 'phrase' at 1.450 s" in capsys.readouterr().err


def test_commands_of_another_recording_are_refused(tmp_path):
    with pytest.raises(InputError, match="its commands lie from 10.00"):
        correcting.apply(contour_file(tmp_path / "a.f0_ascii"), Model(90, accents=(Accent(10, 11, 0.3),)))


def test_from_empty_tiers_to_a_model(run, tmp_path):
    write_grid(WORDS, tmp_path / "a.TextGrid")
    blank = ["blank", str(tmp_path / "a.f0_ascii"), "--out", str(tmp_path), "--alpha", "2.7", "--beta", "20.2"]
    assert main(blank) == 0
    path = tmp_path / "a.fujisaki.TextGrid"
    grid = parselmouth.read(str(path))
    for phrase in PLAIN.phrases:
        call(grid, "Insert point", 2, phrase.t0, "")
    for accent, label in zip(PLAIN.accents, ("?", "Aa=", "0,35"), strict=True):
        call(grid, "Insert boundary", 3, accent.t1)
        call(grid, "Insert boundary", 3, accent.t2)
        call(grid, "Set interval text", 3, call(grid, "Get interval at time", 3, accent.t1 + 0.01), label)
    grid.save(str(path))
    assert main(blank) == 1
    assert numbers(run("apply", model=path)) == pytest.approx(numbers(PLAIN), abs=0.011)
    assert [tier.name for tier in without_commands(read_grid(path)).tiers] == ["words"]


@pytest.mark.parametrize("dense_limit", [1500, 0])
def test_open_amplitudes_withstand_wild_frames(monkeypatch, dense_limit):
    monkeypatch.setattr(amplitudes, "_DENSE", dense_limit)
    true = replace(PLAIN, accents=(*PLAIN.accents, Accent(2.2, 2.6, -0.15)))
    contour = contour_of(true, END, gaps=[(0.5, 0.7)], noise=0.01)
    contour = replace(contour, f0=contour.f0 * np.where((contour.times > 0.9) & (contour.times < 0.95), 0.5, 1))
    blank = replace(
        true,
        fb=100,
        phrases=tuple(replace(p, ap=0) for p in true.phrases),
        accents=tuple(replace(a, aa=0) for a in true.accents),
    )
    found = amplitudes.complete(Draft(blank, (0, 1), (0, 1, 2, 3), True), contour)
    assert numbers(found) == pytest.approx(numbers(true), abs=0.01, rel=0.01)


def test_an_amplitude_that_nothing_determines_is_refused():
    grid = relabelled(with_commands(None, PLAIN, 0, END), "Aa=0.2", "?")
    with pytest.raises(InputError, match="'accent' at 0.800 s cannot be estimated"):
        correcting.apply(contour_of(PLAIN, END, gaps=[(0.7, 1.5)]), grid)


def test_python_estimates_open_amplitudes_and_warns_of_a_negative_one():
    grid = relabelled(with_commands(None, PLAIN, 0, END), "Aa=0.2", "?")
    true = replace(PLAIN, accents=(PLAIN.accents[0], Accent(0.8, 1.1, -0.1), PLAIN.accents[2]))
    with pytest.warns(FujisakiWarning, match=r"accent command at 0.800 s was estimated as negative \(-0.1\)"):
        assert api.apply(contour_of(true, END), grid).model == true
    assert api.refine(contour_of(PLAIN, END), grid).statistics.rmse_st < 0.02


def test_the_textgrid_remembers_how_the_recording_was_read(tmp_path):
    source = contour_file(tmp_path / "a.f0_ascii")
    first = correcting.apply(source, ROUGH, {"start": 1.5, "pitch_floor": 60})
    assert first.statistics.voiced_frames == 150
    again = correcting.apply(source, result_grid(first))
    assert (again.statistics, again.settings) == (first.statistics, first.settings)
    assert correcting.apply(source, result_grid(first), {"start": 1.0}).statistics.voiced_frames == 200


def test_leaving_out_the_corrected_pitch_is_noticed(tmp_path):
    sound = spoken(PLAIN, seconds=END)
    pitch = sound.to_pitch()
    paths = save(correcting.apply(sound, PLAIN, pitch=pitch), tmp_path)
    for commands in (paths[0], paths[-1]):
        assert correcting.apply(sound, commands, pitch=pitch).warnings == ()
        assert "fitted to a corrected pitch" in correcting.apply(sound, commands).warnings[0]


def test_the_worst_stretch_is_named():
    missing = result_of(replace(PLAIN, accents=PLAIN.accents[:2]))
    lines = misfits(missing, (0.0, 1.0)).splitlines()
    assert lines[0] == "In the selection (0.000 to 1.000 s): RMSE 0.00 semitones"
    assert lines[2].startswith("  1.94 to 2.4") and lines[2].endswith("too low")
    assert misfits(result_of()) == ""


def test_apply_resynthesises_and_loads_nothing_slow(tmp_path):
    write_wav(spoken(PLAIN, seconds=END), tmp_path / "a.wav")
    write_grid(relabelled(with_commands(WORDS, ROUGH, 0, END), "Aa=0.3", "?"), tmp_path / "b.TextGrid")
    code = "import sys; from praat_fujisaki.cli.main import main; assert not main(sys.argv[1:]); print(*sys.modules)"
    flags = ["a.wav", "--model", "b.TextGrid", "--out", ".", "--manipulation", "--wav", "b.wav", "--language", "en"]
    done = subprocess.run([sys.executable, "-c", code, "apply", *flags], cwd=tmp_path, capture_output=True, check=True)
    assert not {b"numba", b"scipy", b"matplotlib", b"espeakng_loader"} & set(done.stdout.split())
    assert json.loads((tmp_path / "a.fujisaki.json").read_text())["accents"][0]["aa"] == 0.25
    model = read_model(tmp_path / "a.fujisaki.json")
    assert cents_off(tmp_path / "b.wav", model, 50) < 15
