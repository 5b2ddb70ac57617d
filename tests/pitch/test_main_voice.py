"""Other voices, echo, whisper and very deep voices, made from recordings that the network was not trained on."""

from dataclasses import replace

import numpy as np
import pytest
import soundfile
from scipy.linalg import solve_toeplitz
from scipy.signal import fftconvolve, lfilter

from praat_fujisaki.analysis import assess, load
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.pitch.tracking import track
from tests.support import SHARED, require

RATE = 16000


def speech(name):
    path = SHARED / "data" / "heard-de" / f"{name}.flac"
    require(path.exists(), "needs the shared recordings")
    return soundfile.read(path)[0]


def mixed(sound, names, decibels):
    others = [speech(name) for name in names]
    noise = sum(np.resize(np.roll(other, 7000 * i), sound.size) / other.std() for i, other in enumerate(others, 1))
    return sound + noise * sound.std() / noise.std() * 10 ** (-decibels / 20)


def read(samples, rate=RATE):
    return load((samples, rate), Settings())


def right_and_wrong(contour, truth):
    """The frames that have the true F0, and those that have another, as shares of the truly voiced ones."""
    true = truth.f0[np.clip(np.round((contour.times - truth.first) / 0.01).astype(int), 0, truth.f0.size - 1)]
    is_near = np.abs(contour.f0 - true) < 0.1 * true
    return is_near.sum() / truth.voiced.sum(), np.sum(contour.voiced & (true > 0) & ~is_near) / truth.voiced.sum()


@pytest.mark.parametrize(
    ("name", "others", "decibels"),
    [("03a05Nd", ["08b02Nb"], 8), ("08a02Na", ["03a05Nd", "10b02Na", "11b03Nb", "13b02Nb", "09b01Na"], 4)],
)
def test_the_main_voice_is_followed(name, others, decibels):
    clean, recording = read(speech(name)), read(mixed(speech(name), others, decibels))
    assert not clean.contour.crowded and clean.warnings == ()
    assert recording.contour.crowded and "Other voices" in recording.warnings[0]
    right, wrong = right_and_wrong(recording.contour, clean.contour)
    plain = track(recording.audio, (0, recording.audio.end), None, None, among_others=False)
    assert right > 0.65 and wrong < 0.04 and wrong < right_and_wrong(plain, clean.contour)[1] / 2


def test_a_long_stretch_without_f0_is_doubted_only_among_other_voices():
    f0 = np.where(np.arange(300) // 100 == 1, 0.0, 120.0)
    recording = load(Contour.from_frames(f0, corrected=True), Settings())
    model = Model(fb=120.0)

    def doubts(**changes):
        return assess(replace(recording, contour=replace(recording.contour, **changes)), model, Settings()).doubts

    assert doubts() == () == doubts(crowded=True, energy=f0 / 120)
    assert "lost among other sound from 1.00 to 2.00 s" in doubts(crowded=True)[0]


@pytest.mark.parametrize("name", ["03a01Nc", "03a04Nc", "10a01Nb", "11a01Nd"])
def test_echo_is_no_hum(name):
    sound, times = speech(name), np.arange(int(0.6 * RATE)) / RATE
    for seed in range(4):
        tail = np.random.default_rng(seed).standard_normal(times.size) * 10 ** (-5 * times)
        echoing = sound + fftconvolve(sound, tail / np.linalg.norm(tail))[: sound.size]
        assert not any("hum" in warning for warning in read(echoing).warnings)


def whispered(sound, emphasis):
    """Noise through the same formants."""
    size, order, rng = 480, 18, np.random.default_rng(0)
    window, sound, whisper = np.hanning(size), lfilter([1, -emphasis], 1, sound), np.zeros(sound.size)
    for start in range(0, sound.size - size, size // 2):
        frame = sound[start : start + size] * window
        lags = np.correlate(frame, frame, "full")[size - 1 : size + order]
        noise = lfilter([1], [1, *-solve_toeplitz(lags[:-1], lags[1:])], rng.standard_normal(2 * size))[size:]
        whisper[start : start + size] += noise / noise.std() * frame.std() * np.sqrt(window)
    return whisper


@pytest.mark.parametrize("emphasis", [0, 0.97])
@pytest.mark.parametrize("name", ["03a01Nc", "08a01Na", "09a04Nb", "10b02Na"])
def test_whisper_is_refused_or_doubted(name, emphasis):
    try:
        recording = read(whispered(speech(name), emphasis))
    except InputError as error:
        assert "whisper" in str(error)
    else:
        assert np.median(recording.contour.f0[recording.contour.voiced]) <= 350
        assert any("whisper" in doubt for doubt in assess(recording, Model(fb=100.0), Settings()).doubts)


def test_speech_that_is_all_creak_is_still_fitted():
    path = SHARED / "data" / "heard-en-focus" / "contour_15_4_1.flac"
    require(path.exists(), "needs the shared recordings")
    assert load(path, Settings()).contour.voiced.sum() >= 10


@pytest.mark.parametrize("middle", [42, 52])
def test_a_voice_near_50_hz_is_tracked(middle):
    times = np.arange(3 * RATE) / RATE
    hertz = middle * 2 ** (np.sin(2 * times) / 4)
    phase = 2 * np.pi * np.cumsum(hertz) / RATE
    contour = read(sum(np.sin(k * phase) / k for k in range(1, 30)) * (abs(times - 1.5) < 1.2)).contour
    inside = abs(contour.times - 1.5) < 1.1
    assert contour.f0[inside] == pytest.approx(np.interp(contour.times, times, hertz)[inside], rel=0.02)


def test_a_barely_periodic_contour_is_doubted():
    recording = load(Contour.from_frames(np.full(200, 490.0), corrected=True), Settings())
    feeble = replace(recording.contour, weight=np.full(200, 0.12), pitch_range=(50, 800))
    assert "hardly periodic" in assess(replace(recording, contour=feeble), Model(fb=490.0), Settings()).doubts[0]
