"""Every spelling of a table of time and F0 gives the contour of the clean file."""

import itertools

import numpy as np
import pytest

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.model import Model, Phrase
from praat_fujisaki.formats.pitch_tier import pitch_tier_text
from praat_fujisaki.formats.sources import read_source

TIMES = np.round(0.01 * np.arange(80), 2)
F0 = np.round(np.where((TIMES < 0.1) | (abs(TIMES - 0.4) < 0.06) | (TIMES > 0.7), 0, 120.25 + 50 * TIMES), 2)


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "a.csv").write_bytes(text.encode(encoding))
    return read_source(tmp_path / "a.csv")


def rows(pattern, unvoiced="0"):
    cells = [(i, time, f"{f0:g}" if f0 else unvoiced) for i, (time, f0) in enumerate(zip(TIMES, F0, strict=True))]
    return "".join(pattern.format(i=i, t=f"{time:g}", ms=10 * i, f=f0) + "\n" for i, time, f0 in cells)


def assert_clean(contour, note=""):
    assert (contour.first, contour.end, contour.corrected) == (0, pytest.approx(0.8), False), note
    assert contour.f0[:80].tolist() == F0.tolist(), note


def test_spellings(tmp_path):
    choices = itertools.product(
        ["\t", ",", ";", "   ", ", ", "; "],
        ".,",
        ["0", "NaN", "--undefined--", "", "NA"],
        ["", "Time_s|F0_Hz\n", "Time (s)|Pitch (Hz)\n", "x|y\n", "Speaker 3, take 2\n\nZeit|F0\n", "Pitch of 2024\n"],
    )
    for separator, point, unvoiced, head in choices:
        cell = '"{}"' if point == "," and separator == "," else "{}"
        body = rows(cell.format("{t}") + "|" + cell.format("{f}"), unvoiced).replace(".", point)
        assert_clean(read(tmp_path, (head + body).replace("|", separator)), (separator, point, unvoiced, head))


@pytest.mark.parametrize(
    "text",
    [
        "f0,time\n" + rows("{f},{t}"),
        '"","time","f0"\n' + rows('"{i}",{t},{f}', "NA"),
        "time f0\n" + rows('"{i}" {t} {f}', "NA"),
        "rowLabel\tTime\tF0\n" + rows("?\t{t}\t{f}"),
        "file;time (ms);intensity;f0 (st);f0 (Hz)\n" + rows("a;{ms};70;3;{f}"),
        "Time\tPitch\nms\tHz\n" + rows("{ms}\t{f}"),
        "Time (ms) F0 (Hz)\n" + rows("{ms} {f}"),
        "time,frequency,confidence\n" + rows("{t},{f},0.9"),
        "sep=;\nSpeaker 1;;\n;;\ntime;f0;\n" + rows("{t};{f};") + ";;\n;;\n",
        "Recording,12\nTake,3\ntime,f0\n" + rows("{t},{f}"),
        "# time f0\n" + rows("{t} {f}", "-1") + "# end\n",
        ",time,f0\n" + rows(",{t},{f}\n"),
        rows("{i},{t},{f}"),
        "time,f0\n" + rows("{t},{f}").replace(".", "．").replace("1", "１"),
        "Speaker 3 take 2\n" + rows("{t} {f}"),
    ],
    ids=lambda text: text[:20],
)
def test_layouts(tmp_path, text):
    assert_clean(read(tmp_path, text))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(tmp_path, encoding):
    assert_clean(read(tmp_path, ("Tonhöhe\nZeit\tF0\n" + rows("{t}\t{f}")).replace("\n", "\r\n"), encoding))


def test_rows_that_are_left_out_are_unvoiced(tmp_path):
    contour = read(tmp_path, "".join(f"{time},{f0}\n" for time, f0 in zip(TIMES, F0, strict=True) if f0))
    assert contour.f0.tolist() == F0[: contour.f0.size].tolist()


def test_another_frame_step_is_resampled():
    times = 0.1 + 0.00625 * np.arange(100)
    contour = read_source((times, 100 + 100 * times))
    assert contour.f0[contour.voiced] == pytest.approx(100 + 100 * contour.times[contour.voiced], abs=0.2)
    assert contour.voiced.sum() == 63


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("time,f0\n", "no rows of time and F0"),
        (rows("{f}"), "no rows of time and F0"),
        (rows("{ms},{f}"), "cannot be seconds"),
        ("time,f0 (semitones)\n" + rows("{t},{f}"), "is not in Hz.*--f0-unit"),
        (rows("{t},{f},70,500"), "not clear which"),
        (rows("{t},{f}").replace(".", ","), "not clear which|more numbers"),
        ("time,f0\n" + rows("{t},{f}").replace(".", ","), "not clear which|more numbers"),
        (rows("{t},{f}") + "0.8,12o\n", "line 81: '12o' is not an F0 value"),
        (rows("{t},{f}") + "mean,130\n", "line 81: 'mean' is not a time"),
        (rows("{t},{f}") + rows("{t},99"), "different F0 values for the same time"),
        ("time,f0\n#DIV/0!,120\n" + rows("{t},{f}"), "line 2: '#DIV/0!' is not a time"),
        (rows("{t},0"), "holds no F0 values"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_ambiguous_or_wrong_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, text)


def test_hours_without_voice_take_no_room_in_the_pitch_tier():
    model = Model(100, phrases=(Phrase(0, 0.4), Phrase(7000, 0.4)))
    times, hertz = np.array(pitch_tier_text(model, 0, 7002).split("\n")[6:-1], dtype=float).reshape(-1, 2).T
    probes = np.array([0.5, 3000, 6999.99, 7000.5])
    assert times.size < 2000
    assert np.interp(probes, times, hertz) == pytest.approx(model.f0(probes), abs=1e-4)


@pytest.mark.parametrize("header", ["", "time, f0\n"])
@pytest.mark.parametrize(
    "row", ["{:.3f}, {:.1f}", "{:.3f}, {:.0f}", "{:.3f},\t{:.3f}", "{:.3f} ,{:.0f}", "{:.3f}, {:.1f},"]
)
def test_a_comma_beside_a_space_separates_columns(tmp_path, header, row):
    (tmp_path / "a.csv").write_text(header + "\n".join(row.format(0.305 + i / 100, 140 + i) for i in range(100)))
    contour = read_source(tmp_path / "a.csv")
    assert contour.voiced_times[[0, -1]] == pytest.approx([0.305, 1.295], abs=0.006)
    assert contour.f0[contour.voiced][[0, -1]] == pytest.approx([140, 239], abs=0.6)
