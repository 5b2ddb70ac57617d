import numpy as np
import parselmouth
import pytest

from praat_fujisaki import change, write_continuum, write_stimuli
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.formats.any_model import read_model
from praat_fujisaki.results.saving import save
from tests.stimuli_support import MODEL, cents_off, recording_in, result_of, spoken, table


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command line in a folder with take.wav, take.TextGrid and take.json; gives what went to stderr."""
    recording_in(tmp_path)
    monkeypatch.chdir(tmp_path)

    def run(line, status=0):
        assert main(line.split()) == status
        return capsys.readouterr().err

    return run


def test_change_writes_the_sound_its_table_and_its_commands(run, tmp_path):
    run("change take.wav --model take.json --out out --scale 1,5 --word olá#2")
    expected = change(MODEL, scale=1.5, time_range=(1.2, 2))
    assert cents_off(tmp_path / "out/take_changed.fujisaki.wav", expected) < 12
    assert read_model(tmp_path / "out/take_changed.fujisaki.TextGrid") == expected
    (row,) = table(tmp_path / "out/take_changed.fujisaki.csv")
    assert (row["file"], row["holds"]) == ("take_changed.fujisaki.wav", "commands on 'olá#2' scaled by 1.5")
    assert row["accents"] == "T1=0.3 T2=0.55 Aa=0.3; T1=1.2 T2=1.5 Aa=0.6"


def test_a_saved_result_is_changed_with_its_corrections(run, tmp_path):
    save(result_of(tmp_path / "take.wav"), "results")
    grid = tmp_path / "results/take.fujisaki.TextGrid"
    grid.write_bytes(
        grid.read_bytes().replace(b"Aa=0.3", b"Aa=0.1").replace(*(t.encode("utf-16-be") for t in ("Aa=0.3", "Aa=0.1")))
    )
    run("change results/take.fujisaki.json --out out --fb 120")
    model = read_model(tmp_path / "out/take_changed.fujisaki.json")
    assert (model.fb, model.accents[0].aa) == (120, 0.1)


def test_no_file_is_replaced_unasked_and_no_input_ever(run, tmp_path):
    run("change take.wav --model take.json --out . --fb 120")
    before = (tmp_path / "take_changed.fujisaki.wav").read_bytes()
    assert "--overwrite" in run("change take.wav --model take.json --out . --fb 140", 1)
    assert "input" in run("change take.wav --model take_changed.fujisaki.TextGrid --out . --fb 140 --overwrite", 1)
    assert (tmp_path / "take_changed.fujisaki.wav").read_bytes() == before
    run("change take.wav --model take.json --out . --fb 140 --overwrite")
    assert cents_off(tmp_path / "take_changed.fujisaki.wav", change(MODEL, fb=140)) < 12


def test_microprosody_from_changed_commands_is_warned_of(run):
    assert not run("change take.wav --model take.json --out a --scale 1.1 --microprosody")
    again = "change take.wav --model a/take_changed.fujisaki.TextGrid --out b --fb 110 --microprosody"
    assert "undoes that earlier change" in run(again)


def test_a_change_beyond_overlap_add_writes_nothing(run, tmp_path):
    assert "overlap-add works from 50" in run("change take.wav --model take.json --out out --fb 25", 1)
    assert not (tmp_path / "out").exists()


def test_each_step_of_a_continuum_holds_what_its_row_says(run, tmp_path):
    run("continuum take.wav --model take.json --out out --steps 3 --shift -0.1 0.1 --commands accent")
    rows = table(tmp_path / "out/take_steps.fujisaki.csv")
    assert [(row["step"], row["value"]) for row in rows] == [("1", "-0.1"), ("2", "0"), ("3", "0.1")]
    for row in rows:
        assert (
            cents_off(tmp_path / "out" / row["file"], change(MODEL, shift=float(row["value"]), commands="accent")) < 12
        )


def test_a_shorter_continuum_leaves_no_steps_of_the_one_it_replaces(run, tmp_path):
    run("change take.wav --model take.json --out . --scale 0.5")
    run("continuum take.wav --model take.json --out out --steps 4 --fb 90 120")
    run("continuum take.wav --model take.json --out out --steps 2 --to take_changed.fujisaki.json --overwrite")
    assert len(list(tmp_path.glob("out/*.wav"))) == 2
    assert cents_off(tmp_path / "out/take_step02.fujisaki.wav", change(MODEL, scale=0.5)) < 12


def test_loud_stimuli_are_all_turned_down_alike(tmp_path):
    def levels(peak):
        *sounds, sheet = write_continuum(result_of(spoken(peak=peak)), 3, tmp_path / str(peak), fb=(80, 200))
        samples = [parselmouth.Sound(str(path)).values for path in sounds]
        assert max(np.abs(values).max() for values in samples) < 0.991
        return np.array([values.std() for values in samples]) / peak, {row["gain_db"] for row in table(sheet)}

    (quiet, no_gain), (loud, (gain,)) = levels(0.2), levels(1.6)
    assert no_gain == {"0"}
    assert float(gain) < -3
    assert 20 * np.log10(loud / quiet) == pytest.approx([float(gain)] * 3, abs=0.02)


def test_stimuli_from_python(tmp_path):
    result = result_of(spoken())
    flat, sheet = write_stimuli(result, {"flat": change(result, remove=True)}, tmp_path, name="a")
    assert cents_off(flat, change(MODEL, scale=0)) < 5
    assert table(sheet)[0]["f0_max_hz"] == "100"
    with pytest.raises(UsageError, match="without '/'"):
        write_stimuli(result, {"1/2": MODEL}, tmp_path)
