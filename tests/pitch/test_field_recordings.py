"""Hum, clicks, creak, very high voices and two speakers, on a synthetic voice whose F0 is known."""

import re

import numpy as np
import pytest
import soundfile

from praat_fujisaki.analysis import load
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.settings import Settings
from tests.support import SHARED, require

RATE = 16000
TIMES = np.arange(3 * RATE) / RATE


def true_f0(times):
    return 130 + 50 * np.sin(np.pi * (times - 0.6) / 1.8) ** 2 + 8 * times


def voice(scale=1.0, span=(0.6, 2.4), creak_from=np.inf, depth=0.4, f0=true_f0):
    hertz = scale * f0(TIMES)
    phase = 2 * np.pi * np.cumsum(hertz) / RATE
    wave = sum(np.sin(k * phase) / k for k in range(1, min(12, int(RATE / 2 / hertz.max()))))
    wave *= np.where(creak_from < TIMES, 1 + depth * np.cos(phase / 2), 1)
    return 0.1 * wave * np.clip(np.minimum(TIMES - span[0], span[1] - TIMES) / 0.02, 0, 1)


def buzz(hertz, below, harmonics=8):
    wave = sum(np.sin(2 * np.pi * k * hertz * TIMES + k) / k for k in range(1, harmonics + 1))
    return wave / wave.std() * voice()[RATE : 2 * RATE].std() * 10 ** (-below / 20)


def knock(at, decay):
    since = np.maximum(TIMES - at, 0)
    return 0.9 * (at <= TIMES) * np.exp(-since / decay) * np.cos(2 * np.pi * 200 * since)


def read(samples, rate=RATE, **settings):
    return load((samples, rate), Settings(**settings))


def assert_is_voice(contour, scale=1.0):
    inside = (contour.times > 0.63) & (contour.times < 2.37)
    assert np.mean(np.abs(contour.f0[inside] / (scale * true_f0(contour.times[inside])) - 1) < 0.02) > 0.95
    assert not contour.voiced[(contour.times < 0.55) | (contour.times > 2.45)].any()


def test_a_clean_voice_gets_no_warning():
    recording = read(voice())
    assert_is_voice(recording.contour)
    assert recording.warnings == ()


@pytest.mark.parametrize(("hertz", "below"), [(50, 10), (59.9, 15), (100, 25), (120, 15), (163.4, 15), (190, 10)])
def test_hum_is_removed_from_pitch_and_level(hertz, below):
    recording = read(voice() + buzz(hertz, below))
    assert_is_voice(recording.contour)
    said = re.search(r"hum or buzz \(strongest at (\d+) Hz, (\d+) dB below", recording.warnings[0])
    assert (int(said[1]), int(said[2])) == pytest.approx((hertz, below), abs=1)
    assert np.abs(recording.contour.energy - read(voice()).contour.energy).max() < 0.03


def test_hum_is_removed_when_the_range_is_given():
    assert_is_voice(read(voice() + buzz(100, 15), pitch_floor=75, pitch_ceiling=400).contour)


def test_a_hum_is_followed_as_it_drifts():
    speech = np.tile(voice()[round(0.4 * RATE) : round(2.6 * RATE)], 8)
    phase = 2 * np.pi * np.cumsum(100 + 0.08 * np.sin(np.arange(speech.size) / RATE / 4)) / RATE
    clean, noisy = read(speech), read(speech + 0.02 * np.sin(phase) + 0.01 * np.sin(3 * phase))
    assert np.mean(np.abs(noisy.contour.f0 - clean.contour.f0) > 1) < 0.01
    assert len(noisy.warnings) == 1


def test_a_hum_that_stops_is_left_out():
    recording = read(voice() + buzz(100, 18) * (TIMES < 1) + np.random.default_rng(0).normal(0, 3e-4, TIMES.size))
    assert_is_voice(recording.contour)
    assert "100 Hz" in recording.warnings[0]


@pytest.mark.parametrize("span", [(0.6, 2.4), (0, 3)])
def test_a_level_voice_is_not_taken_for_hum(span):
    recording = read(voice(span=span, f0=lambda times: np.full(times.size, 100.0)))
    assert recording.warnings == ()
    assert recording.contour.f0[70:230] == pytest.approx(100, abs=0.1)


@pytest.mark.parametrize(("at", "decay"), [(0.2, 0.001), (0.1, 0.04), (1.5, 0.001), (2.9, 0.002)])
def test_a_click_neither_silences_quiet_speech_nor_counts_as_its_level(at, decay):
    recording = read(voice() / 8 + knock(at, decay))
    assert_is_voice(recording.contour)
    assert recording.warnings == (f"A loud click or knock at {at:.2f} s was muted before pitch was tracked.",)
    assert np.abs(recording.contour.energy - read(voice()).contour.energy).max() < 0.15


def test_a_cough_does_not_silence_quiet_speech():
    cough = np.random.default_rng(0).uniform(-1, 1, TIMES.size) * (TIMES < 0.3)
    assert_is_voice(read(voice() / 10 + cough).contour)


def test_a_short_loud_syllable_is_not_a_click():
    recording = read(voice() * (1 + 4 * np.exp(-(((TIMES - 1.5) / 0.03) ** 2))))
    assert_is_voice(recording.contour)
    assert recording.warnings == ()


@pytest.mark.parametrize("scale", [4.5, 6, 8])
def test_a_very_high_voice_is_not_halved(scale):
    assert_is_voice(read(voice(scale)).contour, scale)


@pytest.mark.parametrize(
    ("scale", "creak_from", "depth"), [(1, 1.2, 0.4), (1.6, 1.0, 0.4), (1, 1.7, 0.4), (1, 1.2, 0.9)]
)
def test_long_creak_is_not_halved(scale, creak_from, depth):
    recording = read(voice(scale, creak_from=creak_from, depth=depth))
    assert_is_voice(recording.contour, scale)
    assert "creaky" in recording.warnings[0]


def telephone(samples, rate=RATE, lowest=300):
    hertz = np.fft.rfftfreq(samples.size, 1 / rate)
    band = np.interp(hertz, [lowest - 60, lowest + 60, 3300, 3500], [0, 1, 1, 0])
    return np.fft.irfft(np.fft.rfft(samples) * band, samples.size)


def test_creak_on_the_telephone_is_still_not_halved():
    assert_is_voice(read(telephone(voice(1.6, creak_from=1.0))).contour, 1.6)


def octave_errors_on_the_telephone(name, lowest):
    """The share of frames whose F0 is far from that in the whole sound."""
    require(SHARED.is_dir(), "the folder ../shared is missing")
    samples, rate = soundfile.read(SHARED / "data" / f"{name}.flac")
    whole, narrow = read(samples, rate).contour, read(telephone(samples, rate, lowest), rate).contour
    true = whole.f0[[min(whole.frame_at(time - 0.005), whole.f0.size - 1) for time in narrow.times]]
    both = narrow.voiced & (true > 0)
    assert both.sum() > 0.5 * whole.voiced.sum() and not any("creak" in text for text in narrow.warnings)
    return np.mean(np.abs(np.log2(narrow.f0[both] / true[both])) > 0.25)


@pytest.mark.parametrize("name", ["heard-de/08b10Nc", "heard-de/13a05Nb", "en-tobi/msajc003", "en-read/LJ001-0011"])
def test_a_voice_on_the_telephone_keeps_its_octave(name):
    assert octave_errors_on_the_telephone(name, 300) < 0.05


def test_a_voice_without_bass_is_not_doubled_as_creak():
    assert octave_errors_on_the_telephone("heard-de-acted/09b03Ta", 220) < 0.25


@pytest.mark.parametrize(("level", "is_kept"), [(0.12, False), (0.6, True)])
def test_a_voice_in_the_textgrids_pause_is_left_out_only_if_it_is_faint(level, is_kept):
    grid = Grid(0, 3, (Tier("words", (Item(0.2, 0.8, "hello"), Item(0.8, 1.5, "there"))),))
    samples = voice(span=(0.2, 1.5)) + level * voice(1.3, (1.9, 2.7))
    recording = load((samples, RATE), Settings(), textgrid=grid)
    assert recording.contour.voiced[30:140].all() and recording.contour.voiced[200:260].any() == is_kept
    assert any("faint voice" in text for text in recording.warnings) != is_kept


def test_a_low_voice_after_a_high_one_is_not_creak():
    contour = read(voice(1.6, (0.2, 1.0)) + voice(0.7, (1.5, 2.8))).contour
    assert contour.f0[200] == pytest.approx(0.7 * true_f0(contour.times[200]), rel=0.02)


@pytest.mark.parametrize("spans", [((0.6, 2.4), (0.6, 2.4)), ((0.2, 1.4), (1.6, 2.8))])
def test_two_speakers_on_two_channels_are_pointed_out(spans):
    one, other = voice(1, spans[0]), voice(1.4, spans[1])
    both = np.array([one + 0.2 * other, other + 0.2 * one])
    assert "--channel 1 and --channel 2" in read(both).warnings[0]
    assert read(both, channel=1).warnings == ()


def test_one_speaker_on_two_channels_is_not():
    noise = np.random.default_rng(0).normal(0, 1e-3, TIMES.size)
    for second in (voice(), 0.3 * np.roll(voice(), 40) + noise, noise, 0 * noise):
        assert read(np.array([voice(), second])).warnings == ()


@pytest.mark.parametrize(
    "name", ["heard-de-acted/03a01Fa", "heard-de-acted/11b03Wa", "heard-en-focus/contour_1323_9_1"]
)
def test_loud_short_vowels_of_real_speech_are_not_muted(name):
    path = SHARED / "data" / f"{name}.flac"
    require(path.is_file(), "the folder ../shared is missing")
    assert not any("click" in warning for warning in read(*soundfile.read(path)).warnings)
