"""`inspect`, and "Show text anchors" in Praat."""

import json
import shutil

import pytest

from praat_fujisaki.cli.main import main
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from tests.praat_harness import read
from tests.text.grids import grid_of, tier

DIALOGUE = grid_of(tier("Ann - words", "hello/6|/6"), tier("Bo - words", "/6|good\x1b[2Jbye/6"))


def inspect(capsys, *arguments):
    status = main(["inspect", *map(str, arguments)])
    return status, *capsys.readouterr()


def test_json_gives_every_label_or_the_file_is_refused(shared, capsys):
    folder = shared / "inputs" / "textgrids"
    for name, expected in json.loads((folder / "expected.json").read_text(encoding="utf-8")).items():
        status, out, err = inspect(capsys, folder / f"{name}.TextGrid", "--json")
        if name in ("bad_truncated", "reversed_interval"):
            assert (status, out) == (1, "") and f"{name}.TextGrid, line " in err
        else:
            assert [[t["name"], t["items"]] for t in json.loads(out)["tiers"]] == [t[1:] for t in expected["tiers"]]


def test_a_sound_is_shown_with_its_grid(shared, capsys):
    status, out, err = inspect(capsys, shared / "data/de-read/03a01Nc.flac", "--language", "de")
    lines = [" ".join(line.split()) for line in out.splitlines()]
    assert (status, err) == (0, "")
    assert "16000 samples a second, 1 channel" in lines[0]
    assert {"1 words 6 labelled intervals words", "5 stress_marks 3 points -"} <= set(lines)
    assert "Stress: predicted from German spelling" in lines
    assert lines[-1].startswith("Eisschrank content aI 0.877")


def test_a_contour_and_a_model(shared, tmp_path, capsys):
    values = json.loads(inspect(capsys, shared / "inputs/pitch/commas.PitchTier", "--json")[1])
    assert (values["kind"], values["corrected"], values["f0"]["voiced_frames"]) == ("pitch", True, 156)
    model = {
        "fb": 82.5,
        "alpha": 2.7,
        "beta": 20.2,
        "gamma": 0.9,
        "phrases": [{"t0": -0.21, "ap": 0.42}],
        "accents": [],
    }
    (tmp_path / "a.json").write_text(json.dumps(model))
    assert json.loads(inspect(capsys, tmp_path / "a.json", "--json")[1]).items() >= model.items()
    assert "0.42" in inspect(capsys, tmp_path / "a.json")[1]


def test_speakers_are_listed(tmp_path, capsys):
    write_grid(DIALOGUE, path := tmp_path / "a.TextGrid")
    assert json.loads(inspect(capsys, path, "--json")[1])["speakers"] == ["Ann", "Bo"]
    assert "2 speakers: 'Ann', 'Bo'. Choose one with --speaker" in inspect(capsys, path)[1]
    status, out, _ = inspect(capsys, path, "--speaker", "Bo", "--language", "en", "--anchors", tmp_path / "b.TextGrid")
    assert status == 0 and "good [2Jbye" in out
    assert "the tier 'Bo - anchors'" in inspect(capsys, tmp_path / "b.TextGrid", "--speaker", "Bo")[1]
    assert "anchors'" not in inspect(capsys, tmp_path / "b.TextGrid", "--speaker", "Ann", "--language", "en")[1]
    assert inspect(capsys, path, "--speaker", "Cy")[0] == 1


def test_anchors_never_replace_a_file(shared, tmp_path, capsys):
    path = shutil.copy(shared / "inputs/textgrids/reference.TextGrid", tmp_path)
    status, _, err = inspect(capsys, path, "--anchors", path)
    assert status == 1 and "exists already" in err
    assert len(read_grid(path).tiers) == 3


@pytest.mark.parametrize("engine", ["praat", "parselmouth"])
def test_anchors_are_shown_and_corrected_in_praat(plugin, shared, engine):
    script = f"""
        sound = {read(shared / "data/de-read/03a01Nc.flac")}
        {read(shared / "data/de-read/03a01Nc.TextGrid")}
        plusObject: sound
        runScript: plugin$ + "/scripts/show_anchors.praat", "de", ""
        interval = Get interval at time: 7, 0.25
        label$ = Get label of interval: 7, interval
        assert label$ = "Lappen"
        Set interval text: 7, interval, "(Lappen)"
        runScript: plugin$ + "/scripts/show_anchors.praat", "unknown", ""
    """
    out = plugin.run(script, engine=engine)
    lines = [" ".join(line.split()) for line in out.info.splitlines()]
    assert out.selected == ["TextGrid 03a01Nc_anchors"]
    assert "Stress: the tier 'anchors'" in lines
    assert any(line.startswith("Lappen function a 0.2") for line in lines)


def test_praat_asks_for_the_speaker(plugin):
    write_grid(DIALOGUE, plugin.work / "two.TextGrid")
    script = read(plugin.work / "two.TextGrid") + '\nrunScript: plugin$ + "/scripts/show_anchors.praat", "en", "{}"'
    assert "'Ann', 'Bo'" in plugin.run(script.format(""), fails=True).error
    assert plugin.run(script.format("--speaker Ann")).selected == ["TextGrid two_anchors"]
