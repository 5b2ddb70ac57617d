from dataclasses import replace

import numpy as np
import parselmouth
import pytest
from parselmouth.praat import call

from praat_fujisaki.core.errors import FujisakiWarning, InputError
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.render.resynthesis import manipulation, resynthesize, write_wav
from tests.stimuli_support import MODEL, cents_off, measured, result_of, spoken

OTHER = Model(130, 2, 20, 0.9, (Phrase(-0.2, 0.2),), (Accent(0.7, 1.0, 0.35),))


def later(model, seconds):
    phrases = [replace(p, t0=p.t0 + seconds) for p in model.phrases]
    accents = [replace(a, t1=a.t1 + seconds, t2=a.t2 + seconds) for a in model.accents]
    return replace(model, phrases=phrases, accents=accents)


def test_the_resynthesis_carries_the_given_model():
    sound = resynthesize(result_of(spoken()), OTHER)
    assert cents_off(sound, OTHER) < 10
    assert cents_off(sound, MODEL, 50) > 100


@pytest.mark.parametrize("start", [7.3217, -1.0])
def test_a_sound_keeps_its_own_times(start):
    original = spoken()
    original.shift_times_by(start)
    sound = resynthesize(result_of(original, later(MODEL, start)), later(OTHER, start))
    assert (sound.xmin, sound.xmax, sound.n_samples) == pytest.approx((start, start + 2, original.n_samples))
    assert cents_off(sound, later(OTHER, start)) < 10


def test_only_the_analysed_part_is_resynthesised():
    sound = resynthesize(result_of(spoken(), start=0.5, end=1.7), OTHER)
    assert (sound.xmin, sound.xmax) == pytest.approx((0.5, 1.7), abs=1e-3)
    assert cents_off(sound, OTHER) < 10


@pytest.mark.parametrize("right", [1.0, 0.0, -1.0], ids=["equal", "one silent", "opposite phase"])
def test_stereo_gives_an_audible_mono_sound(right):
    left = spoken().values[0]
    sound = resynthesize(result_of(parselmouth.Sound([left, right * left], 16000)), OTHER)
    assert sound.n_channels == 1
    assert sound.values.std() > 0.4 * left.std()
    assert cents_off(sound, OTHER) < 10


def test_microprosody_is_laid_over_the_new_model():
    result = result_of(spoken(ripple=0.03))
    times, f0 = measured(resynthesize(result, OTHER, microprosody=True))
    left_over = np.log(f0) - OTHER.log_f0(times)
    assert np.median(np.abs(left_over - 0.03 * np.sin(2 * np.pi * 6 * times))) < 0.005
    assert cents_off(resynthesize(result, OTHER), OTHER) < 10


def test_the_manipulation_holds_the_model():
    tier = call(manipulation(result_of(spoken(), OTHER)), "Extract pitch tier")
    times = [0.05, 0.4, 0.85, 1.9]
    assert [call(tier, "Get value at time", time) for time in times] == pytest.approx(OTHER.f0(times), rel=2e-3)


@pytest.mark.parametrize("name", ["de-read/03a01Nc", "de-read/08a01Na", "pt-read/portuguese_m001_0001"])
def test_real_speech_follows_the_model(shared, name):
    model = replace(OTHER, fb=170) if "08a" in name else OTHER
    sound = resynthesize(result_of(shared / "data" / f"{name}.flac", model, no_text=True))
    assert cents_off(sound, model, 50) < 6
    assert cents_off(sound, model, 85) < 20


def test_an_f0_too_low_for_overlap_add_is_reported():
    with pytest.warns(FujisakiWarning, match="held at the limit"):
        sound = resynthesize(result_of(spoken()), Model(40))
    assert np.median(sound.to_pitch_ac(pitch_floor=35).selected_array["frequency"]) == pytest.approx(50, abs=0.2)


def test_a_pitch_alone_cannot_be_resynthesised():
    with pytest.raises(InputError, match="no sound"):
        resynthesize(result_of(spoken().to_pitch()))


@pytest.mark.parametrize(("peak", "written"), [(0.5, 0.5), (1.7, 0.99)])
def test_a_wav_file_is_never_clipped(tmp_path, peak, written):
    sound = spoken(peak=peak)
    write_wav(sound, tmp_path / "zoë.wav")
    read = parselmouth.Sound(str(tmp_path / "zoë.wav"))
    assert read.sampling_frequency == 16000
    assert read.values == pytest.approx(sound.values * written / peak, abs=1e-4)
