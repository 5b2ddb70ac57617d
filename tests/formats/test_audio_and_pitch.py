"""Sounds, Pitch and PitchTier files and .f0_ascii. The shared files all hold one tone with a known F0."""

import pickle
import unicodedata

import numpy as np
import parselmouth
import pytest
import soundfile
from parselmouth.praat import call

from praat_fujisaki import analysis
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.f0_ascii import write_f0_ascii
from praat_fujisaki.formats.sources import kind_of, read_source, textgrid_beside

RATE = 16000


def true_f0(times):
    return 120 + 60 * np.sin(np.pi * times / 2) ** 2 + 10 * times


def tone(hertz, seconds=1.0):
    return 0.3 * np.sin(2 * np.pi * hertz * np.arange(round(seconds * RATE)) / RATE)


def test_every_shared_file_gives_the_right_contour_at_the_right_times(shared):
    paths = [*(shared / "inputs" / "audio").iterdir(), *(shared / "inputs" / "pitch").iterdir()]
    assert len(paths) > 30
    for path in paths:
        if path.stem == "empty":
            with pytest.raises(InputError, match=f"{path.name}: .*empty"):
                analysis.load(path, Settings())
            continue
        recording = analysis.load(path, Settings())
        times, f0 = (values[recording.contour.voiced] for values in (recording.contour.times, recording.contour.f0))
        assert times[[0, -1]] == pytest.approx([0.2, 0.98 if path.stem == "truncated" else 1.75], abs=0.025), path
        # The tone glides by up to 100 Hz a second, so this also holds the times to within a few milliseconds.
        assert np.median(np.abs(f0 - true_f0(times))) < 0.15, path
        assert len(recording.warnings) == (path.stem == "truncated" or "mp3" in path.name), path


@pytest.mark.parametrize("suffix", ["wav", "flac", "aiff", "au", "nist", "mp3", "ogg", "w64", "rf64", "caf"])
def test_a_cut_off_sound_gets_a_message(tmp_path, suffix):
    path = tmp_path / f"a.{suffix}"
    soundfile.write(path, tone(150, 8) + np.random.default_rng(0).normal(0, 0.02, 8 * RATE), RATE)
    assert not any("cut off" in warning for warning in read_source(path).warnings)
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    try:
        audio = read_source(path)
    except InputError as error:
        assert suffix == "caf" and "damaged" in str(error)
        return
    assert "cut off" in audio.warnings[0]
    assert 2.5 < audio.end < 4.1
    assert audio.part(0, 8).xmax == pytest.approx(audio.end)


@pytest.mark.parametrize("size", [0, 0xFFFFFFFF, 0x7FFFFFFF])
def test_a_wav_whose_recorder_never_wrote_its_length(tmp_path, size):
    path = tmp_path / "a.wav"
    soundfile.write(path, tone(150), RATE)
    data = bytearray(path.read_bytes())
    data[4:8] = data[40:44] = size.to_bytes(4, "little")
    path.write_bytes(data)
    audio = read_source(path)
    assert np.allclose(audio.part(0, 1).values[0], tone(150), atol=1e-4)
    assert not any("cut off" in warning for warning in audio.warnings)


@pytest.mark.parametrize("suffix", ["wav", "flac", "mp3", "ogg"])
def test_a_part_has_the_samples_and_times_of_the_whole(tmp_path, suffix):
    soundfile.write(tmp_path / f"a.{suffix}", tone(137, 5), RATE)
    audio = pickle.loads(pickle.dumps(read_source(tmp_path / f"a.{suffix}")))
    part = audio.part(3.25, 4.0)
    assert (part.xmin, part.xmax) == pytest.approx((3.25, 4.0))
    assert np.allclose(part.values, audio.part(-1, 9).values[:, 52000:64000], atol=1e-6)
    assert np.abs(part.values[0] - tone(137, 5)[52000:64000]).max() < 0.03


def test_the_user_chooses_a_channel(tmp_path):
    samples = np.stack([tone(120), tone(210)], axis=1)
    soundfile.write(tmp_path / "a.wav", samples, RATE)
    for source in (tmp_path / "a.wav", (samples, RATE), (samples.T, RATE), parselmouth.Sound(samples.T, RATE)):
        for channel, hertz in ((1, 120), (2, 210)):
            contour = analysis.load(source, Settings(channel=channel)).contour
            assert np.median(contour.f0) == pytest.approx(hertz, abs=0.5)
        with pytest.raises(InputError, match="no channel 3: the sound has only 2"):
            read_source(source, channel=3)


def test_praat_objects_keep_their_times(tmp_path):
    sound = parselmouth.Sound(tone(150), RATE, start_time=7.0)
    sound.save_as_binary_file(str(tmp_path / "a.Sound"))
    pitch = sound.to_pitch(0.005)
    for source in (sound, tmp_path / "a.Sound", pitch, call(pitch, "Down to PitchTier")):
        contour = analysis.load(source, Settings()).contour
        assert contour.times[contour.voiced][[0, -1]] == pytest.approx([7.02, 7.98], abs=0.015)
        assert contour.f0[contour.voiced] == pytest.approx(150, abs=0.5)


def test_f0_above_a_lowered_ceiling_is_unvoiced(shared, tmp_path):
    text = (shared / "inputs/pitch/text.Pitch").read_text().replace("ceiling = 600", "ceiling = 160")
    (tmp_path / "a.Pitch").write_text(text.replace(".", ","))
    (tmp_path / "b.Pitch").write_text(text)
    ours, praats = read_source(tmp_path / "a.Pitch"), read_source(parselmouth.read(str(tmp_path / "b.Pitch")))
    assert ours.corrected and 155 < ours.f0.max() < 160
    assert np.array_equal(ours.f0, praats.f0)


@pytest.mark.parametrize(
    "name", ["text.Pitch", "binary.Pitch", "text.PitchTier", "short.PitchTier", "binary.PitchTier"]
)
def test_a_cut_off_pitch_file_is_refused(shared, tmp_path, name):
    data = (shared / "inputs/pitch" / name).read_bytes()
    (tmp_path / name).write_bytes(data[: len(data) // 2])
    with pytest.raises(InputError, match="cut off"):
        read_source(tmp_path / name)


def test_a_stylised_pitch_tier_is_joined_by_lines_but_not_across_a_pause():
    tier = call("Create PitchTier", "a", 0, 4)
    for time, hertz in ((0.2, 100), (0.6, 140), (0.9, 110), (3.0, 120), (3.4, 100)):
        call(tier, "Add point", time, hertz)
    contour = read_source(tier)
    assert contour.f0[[10, 40, 200, 320]] == pytest.approx([0, 120, 0, 110])
    assert "straight lines" in contour.warnings[0]


def test_f0_ascii_needs_both_flag_and_f0(tmp_path):
    (tmp_path / "a.f0_ascii").write_text("0 0 1 0\r\n101.5 1.0 1 1\r\n102 0 1 0\r\n0 1 1 1\r\n103,5\t1\t1\t1\r\n\r\n")
    contour = read_source(tmp_path / "a.f0_ascii")
    assert (contour.first, contour.f0.tolist(), contour.corrected) == (0, [0, 101.5, 0, 0, 103.5], False)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("100\n101\n", "line 1: expected four numbers"),
        ("1o0 1 1 1\n100 1 1 1\n", "line 1: expected four numbers"),
        ("100 1 1 1\n100 1", "line 2: expected four numbers"),
        ("0.01 120 1 1\n", "no voicing flag"),
        ("4.7 1 1 1\n", "cannot be in Hz"),
    ],
)
def test_other_f0_ascii_layouts_are_refused(tmp_path, text, cause):
    (tmp_path / "a.f0_ascii").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_source(tmp_path / "a.f0_ascii")


def test_f0_ascii_is_written_on_its_own_time_axis(tmp_path):
    times = 0.304 + 0.01 * np.arange(100)
    write_f0_ascii(Contour.from_frames(true_f0(times), 0.304), tmp_path / "a.f0_ascii")
    contour = read_source(tmp_path / "a.f0_ascii")
    assert np.flatnonzero(contour.voiced).tolist() == list(range(30, 130))
    assert contour.f0[31:130] == pytest.approx(true_f0(contour.times[31:130]), abs=0.01)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.wav", b"", "the file is empty"),
        ("a.wav", bytes(range(256)) * 9, "not a sound or pitch file"),
        ("a.wav", b"<html>Not found</html>", "holds text"),
        ("a.m4a", b"\0\0\0\x20ftypM4A " + bytes(99), "Convert it to WAV"),
        ("a.xlsx", b"PK\x03\x04" + bytes(99), "save the sheet as CSV"),
        ("a.TextGrid", b'File type = "ooTextFile"\nObject class = "TextGrid"\n', "holds no F0"),
    ],
)
def test_other_files_get_a_message(tmp_path, name, content, cause):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        read_source(tmp_path / name)


def test_wrong_arguments():
    for source in (3, (RATE, tone(100)), ([0, 1], [100])):
        with pytest.raises(UsageError, match=r"\(samples, rate\)"):
            read_source(source)


def test_a_recording_over_the_limit_is_refused(tmp_path, monkeypatch):
    soundfile.write(tmp_path / "a.wav", tone(150, 2), RATE)
    monkeypatch.setattr(limits, "SECONDS", 1.0)
    with pytest.raises(InputError, match="over the limit"):
        read_source(tmp_path / "a.wav")


def test_kinds_and_the_grid_beside(tmp_path):
    assert [kind_of(f"a.{s}") for s in ("WAV", "PitchTier", "csv", "textgrid", "pdf")] == [
        "audio",
        "pitch",
        "table",
        "textgrid",
        None,
    ]
    (tmp_path / unicodedata.normalize("NFD", "ZOË.1.textgrid")).touch()
    assert textgrid_beside(tmp_path / "zoë.1.wav").is_file()
    assert textgrid_beside("elsewhere/zoë.1.wav", tmp_path).is_file()
    assert textgrid_beside(tmp_path / "zoë.2.wav") is None
