"""Phone recordings and videos keep the times of the sound that went into them."""

import pickle
from fractions import Fraction

import av
import numpy as np
import pytest

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.sources import read_source

RATE = 48000
TIMES = np.arange(RATE) / RATE
CHIRP = (0.3 * np.sin(2 * np.pi * (200 + 400 * TIMES) * TIMES)).astype(np.float32)


def write(path, codec, *, picture=False, sound_from=0.0, options=None):
    with av.open(str(path), "w", options=options or {}) as container:
        film = container.add_stream("mpeg4", rate=5, width=16, height=16) if picture else None
        sound = container.add_stream(codec, rate=RATE, layout="stereo") if codec else None
        if film:
            for _ in range(7):
                container.mux(film.encode(av.VideoFrame.from_ndarray(np.zeros((16, 16, 3), np.uint8), "rgb24")))
            container.mux(film.encode())
        if sound:
            frame = av.AudioFrame.from_ndarray(np.array([CHIRP, CHIRP / 2]), "fltp", "stereo")
            frame.rate, frame.time_base, frame.pts = RATE, Fraction(1, RATE), round(sound_from * RATE)
            container.mux([*sound.encode(frame), *sound.encode()])
    return path


def delay(audio):
    samples = audio.part(0, 2).values[0]
    match = np.fft.irfft(np.fft.rfft(samples, 4 * RATE) * np.fft.rfft(CHIRP, 4 * RATE).conj())
    return (np.argmax(np.roll(match, RATE)) - RATE) / RATE


@pytest.mark.parametrize(
    ("name", "codec", "picture"),
    [("a.m4a", "aac", False), ("a.m4a", "alac", False), ("a.webm", "libopus", False), ("zoë.mp4", "aac", True)]
    + [("a.MOV", "aac", True), ("a.mov", "pcm_s16le", True), ("a.mkv", "libopus", True)],
)
def test_the_encoders_delay_is_taken_off(tmp_path, name, codec, picture):
    audio = read_source(write(tmp_path / name, codec, picture=picture))
    assert delay(audio) == pytest.approx(0, abs=0.001)
    assert (audio.end, audio.channels, audio.warnings) == (pytest.approx(1, abs=0.03), 2, ())


def test_a_tag_in_another_encoding_does_no_harm(tmp_path):
    path = write(tmp_path / "a.m4a", "aac")
    data = path.read_bytes()
    assert b"Lavf" in data
    path.write_bytes(data.replace(b"Lavf", "Zoë!".encode("latin-1")))
    assert delay(read_source(path)) == pytest.approx(0, abs=0.001)


def test_a_sound_that_starts_after_the_picture_keeps_the_videos_times(tmp_path):
    audio = read_source(write(tmp_path / "a.mp4", "aac", picture=True, sound_from=0.3))
    assert delay(audio) == pytest.approx(0.3, abs=0.002)
    assert "starts after the picture" in audio.warnings[0]


def test_a_channel_can_be_chosen_and_the_sound_sent_to_a_worker(tmp_path):
    audio = pickle.loads(pickle.dumps(read_source(write(tmp_path / "a.m4a", "alac"), channel=2)))
    assert audio.part(0, 1).values[0] == pytest.approx(CHIRP / 2, abs=1e-4)


@pytest.mark.parametrize(("name", "options"), [("a.aac", {}), ("a.m4a", {"use_editlist": "0"})])
def test_a_file_that_does_not_state_its_delay_gets_a_warning(tmp_path, name, options):
    assert "when the sound starts" in read_source(write(tmp_path / name, "aac", options=options)).warnings[0]


@pytest.mark.parametrize(("name", "codec"), [("a.m4a", "aac"), ("a.webm", "libopus")])
def test_a_cut_off_file_gets_a_warning(tmp_path, name, codec):
    path = write(tmp_path / name, codec, options={"movflags": "faststart"} if codec == "aac" else None)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    assert "cut off" in read_source(path).warnings[-1]


def test_a_silent_film_is_refused(tmp_path):
    with pytest.raises(InputError, match="a.mp4: this video has no sound track"):
        read_source(write(tmp_path / "a.mp4", None, picture=True))
