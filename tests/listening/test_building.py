import shutil
from dataclasses import replace

import numpy as np
import parselmouth
import pytest

from praat_fujisaki import build_identification, build_same_different, change
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.errors import FujisakiWarning, InputError, UsageError
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.listening.fall_rises import has_fall_rise, without_fall_rises
from praat_fujisaki.results.saving import save
from tests.stimuli_support import MODEL, cents_off, measured, recording_in, result_of, spoken, table, trials_of
from tests.support import contour_of

DIPPING = Model(110, 3, 20, 0.9, (Phrase(-0.2, 0.45),), (Accent(0.2, 0.35, -0.3), Accent(1.2, 1.5, 0.4)))


def sound_of(test, member):
    (path,) = (test / "stimuli").glob(f"*_{member}_*.wav")
    return parselmouth.Sound(str(path))


def test_original_against_model(tmp_path):
    recording = spoken(ripple=0.03)
    experiment = build_same_different(result_of(recording), tmp_path / "test")
    assert parselmouth.read(str(experiment)).class_name == "ExperimentMFC"
    pairs = {(trial["first"], trial["second"]) for trial in trials_of(experiment.parent)}
    assert pairs == {("original", "model"), ("model", "original"), ("original", "original"), ("model", "model")}
    original = sound_of(experiment.parent, "original")
    assert cents_off(sound_of(experiment.parent, "model"), MODEL) < 12
    times, f0 = measured(original)
    assert np.median(np.abs(np.log(f0 / np.interp(times, *measured(recording))))) < 0.004
    # The same F0, but not the same samples: the original has been through overlap-add too.
    assert np.std(original.values - recording.values) > 0.1 * recording.values.std()


@pytest.mark.slow
def test_each_pair_of_methods_is_a_condition_with_its_own_catch_pairs(tmp_path):
    given = result_of(spoken(ripple=0.02), change(MODEL, scale=0.8))
    build_same_different(given, tmp_path, compare="methods", methods=["manual", "mixdorff", "joint"])
    trials = trials_of(tmp_path)
    conditions = ["manual vs mixdorff", "manual vs joint", "mixdorff vs joint"]
    assert [trial["condition"] for trial in trials] == np.repeat(conditions, 4).tolist()
    assert len({trial["stimulus"] for trial in trials}) == 12
    assert cents_off(sound_of(tmp_path, "2_manual"), given.model) < 12
    assert cents_off(sound_of(tmp_path, "2_joint"), MODEL) < 50


def test_without_negative_accents_the_dip_is_gone_and_the_rest_is_kept(tmp_path):
    with pytest.warns(FujisakiWarning, match="no negative accent .* left out"):
        sources = [result_of(spoken(DIPPING), DIPPING), result_of(spoken())]
        build_same_different(sources, tmp_path, compare="negative-accents")
    assert cents_off(sound_of(tmp_path, "with-negative"), DIPPING) < 15
    times, f0 = measured(sound_of(tmp_path, "without-negative"))
    raised = 12 * np.log2(f0 / DIPPING.f0(times))
    assert np.interp(0.36, times, raised) > 3
    assert np.abs(raised[(times > 0.8) & (times < 1.85)]).max() < 0.6
    with_negative, without = table(tmp_path / "stimuli.csv")
    assert "Aa=-" in with_negative["accents"]
    assert "Aa=-" not in without["accents"]


def test_a_fall_rise_is_bridged_by_a_straight_line_and_voicing_is_kept():
    contour = contour_of(DIPPING, 2, gaps=[(0.3, 0.34)])
    bridged = without_fall_rises(contour, DIPPING)
    dip = contour.voiced & (contour.times > 0.22) & (contour.times < 0.52)
    line = np.polyfit(contour.times[dip], bridged.log_f0[dip], 1)
    assert np.polyval(line, contour.times[dip]) == pytest.approx(bridged.log_f0[dip])
    assert np.polyval(line, [0.19, 0.55]) == pytest.approx(DIPPING.log_f0([0.19, 0.55]))
    assert (bridged.voiced == contour.voiced).all()
    assert (bridged.f0[contour.times > 0.56] == contour.f0[contour.times > 0.56]).all()


def test_a_fall_that_begins_before_the_voice_counts_but_a_final_fall_does_not():
    late = contour_of(DIPPING, 2, gaps=[(0, 0.36)])
    assert without_fall_rises(late, DIPPING).f0[36] == pytest.approx(replace(DIPPING, accents=()).f0(0.36))
    final = replace(DIPPING, accents=(Accent(1.85, 2.1, -0.3),))
    assert has_fall_rise(late, DIPPING)
    assert not has_fall_rise(contour_of(final, 2), final)


def test_awkward_recordings_make_one_portable_test(tmp_path):
    for folder, name, rate in [("a", "zoë, 1", 16000), ("b", "zoë, 1", 22050), ("b", "日本語" * 20, 8000)]:
        save(result_of(recording_in(tmp_path / "in" / folder, name, rate=rate)), tmp_path / "in" / folder)
    vary = {"scale": (0, 2), "word": "olá#2"}
    build_identification(tmp_path / "in", tmp_path / "test", labels=["não", 'a "b" 5%'], steps=2, vary=vary)
    test = shutil.move(tmp_path / "test", tmp_path / "moved")
    trials = trials_of(test)
    assert len({trial["recording"] for trial in trials}) == 3
    for trial in trials:
        assert trial["stimulus"].isascii()
        sound = parselmouth.Sound(str(test / "stimuli" / f"{trial['stimulus']}.fujisaki.wav"))
        assert sound.sampling_frequency == 22050
        assert cents_off(sound, change(MODEL, scale=trial["value"], time_range=(1.2, 2))) < 15
    assert '"a ""b"" 5\\% " 30 "2" "a ""b"" 5%"' in (test / "test.ExperimentMFC").read_text("utf-16")
    assert not any(tmp_path.name.encode() in path.read_bytes().replace(b"\0", b"") for path in test.glob("*.*"))


def test_a_bad_recording_is_reported_and_the_rest_is_built(tmp_path, capsys):
    recording_in(tmp_path / "in", ripple=0.03)
    (tmp_path / "in" / "broken.wav").write_bytes(b"RIFF")
    assert main(["experiment", "same-different", str(tmp_path / "in"), "--out", str(tmp_path / "test")]) == 1
    assert "broken.wav" in capsys.readouterr().err
    assert {trial["recording"] for trial in trials_of(tmp_path / "test")} == {"take"}


def test_a_test_is_never_built_over_other_files_and_a_failure_leaves_nothing(tmp_path):
    result = result_of(spoken())
    (tmp_path / "anna.ResultsMFC").write_text("answers")
    with pytest.raises(InputError, match="not an empty folder"):
        build_same_different(result, tmp_path)
    with pytest.raises(InputError, match="no recording is left(.|\n)*fall-rise"):
        build_same_different(result, tmp_path / "new", compare="negative-accents")
    assert [path.name for path in tmp_path.iterdir()] == ["anna.ResultsMFC"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"compare": "methods", "methods": ["joint", "joint"]}, "two or more different"),
        ({"compare": "methods", "methods": ["joint", "mixdorf"]}, "Did you mean 'mixdorff'"),
        ({"microprosody": True}, "the original itself"),
        ({"labels": ["a", "b", "c"]}, "two labels"),
        ({"labels": ["a", "a "]}, "different response labels"),
        ({"repetitions": 0}, "between 1 and"),
        ({"repetition": 2}, "Did you mean 'repetitions'"),
    ],
)
def test_wrong_options_are_refused_before_any_work(tmp_path, options, message):
    with pytest.raises(UsageError, match=message):
        build_same_different("absent.wav", tmp_path / "test", **options)
