"""Other programs' tables and tracks give the same F0 in Hz, or a message."""

import numpy as np
import openpyxl
import pytest

from praat_fujisaki.core.errors import InputError, UsageError
from praat_fujisaki.core.settings import OF_READING, Settings
from praat_fujisaki.flags import more_options
from praat_fujisaki.formats.sources import read_source

TIMES = np.round(0.01 * np.arange(80), 2)
VOICED = (TIMES >= 0.1) & (abs(TIMES - 0.4) > 0.06) & (TIMES <= 0.7)
HERTZ = 80 + 100 * TIMES  # It passes through 100 Hz, which is 0 semitones.
F0 = HERTZ * VOICED


def semitones(reference):
    return 12 * np.log2(HERTZ / reference)


def marked(values, mark=0):
    return [f"{value:.6f}" if voiced else mark for value, voiced in zip(values, VOICED, strict=True)]


def table(header, *columns, separator=","):
    return header + "\n" + "".join(separator.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


def read(tmp_path, content, name="a.csv", **settings):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_source(tmp_path / name, Settings(**settings))


def assert_right(contour):
    assert contour.first == pytest.approx(0, abs=1e-6)
    assert contour.f0[:80] == pytest.approx(F0, abs=0.01)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (table("time,frequency,confidence", TIMES, HERTZ, 0.1 + 0.8 * VOICED), "according to the column 'confidence'"),
        (table("time,f0,voiced_prob,voiced_flag", TIMES, HERTZ, 0.2 + 0 * TIMES, VOICED), "column 'voiced_flag'"),
        (table("time,f0,voiced_prob", TIMES, marked(HERTZ, ""), 0.2 + TIMES), "from the column 'f0' as Hz"),
        (table("norm_time,time,f0", TIMES / 0.8, TIMES, F0), "time from the column 'time'"),
        (table("word_start_time,time_ms,f0", 0 * TIMES, 1000 * TIMES, F0), "'time_ms' as milliseconds"),
        (table("time,F1_Hz,F0_Hz,intensity", TIMES, 5 * HERTZ, F0, HERTZ / 2), "column 'F0_Hz'"),
        (table("frameTime,F0semitoneFrom27.5Hz_sma3nz", TIMES, marked(semitones(27.5))), "re 27.5 Hz"),
        (table("time,F0 (st re 100 Hz)", TIMES, marked(semitones(100))), "re 100 Hz"),
        (table("Time_s F0_st re 100 Hz", TIMES, marked(semitones(100), "--undefined--"), separator=" "), "re 100 Hz"),
        (table("time,semitones", TIMES, marked(semitones(1))), "semitones re 1 Hz"),
        (table("time,midi", TIMES, marked(69 + semitones(440), "nan")), "MIDI"),
        (table("time,pitch_midi", TIMES, marked(69 + semitones(440), -1)), "MIDI"),
        (table("time,lf0", TIMES, marked(np.log(HERTZ), -1e10)), "natural logarithm"),
        (table("time,log_f0", TIMES, marked(np.log10(HERTZ))), "log10"),
        (table("time,f0_midi,voiced\n-,-,", TIMES, 69 + semitones(440), VOICED), "MIDI"),
        (table("time,f0,confidence\nms,st re 1 Hz,%", 1000 * TIMES, semitones(1), 90 * VOICED), "re 1 Hz"),
        (table("time,tono", TIMES, F0), "from the column 'tono' as Hz"),
    ],
    ids=lambda text: text.split("\n")[0],
)
def test_known_layouts_are_read_and_explained(tmp_path, text, said):
    contour = read(tmp_path, text)
    assert_right(contour)
    assert said in contour.warnings[0]


def test_a_plain_table_needs_no_explanation(tmp_path):
    assert read(tmp_path, table("time,f0", TIMES, F0)).warnings == ()


@pytest.mark.parametrize(
    ("text", "cause", "way_out"),
    [
        (table("Time_s,Intensity_dB", TIMES, F0), "'Intensity_dB' is another measure", "--f0-column 2"),
        (table("Time_s,F1_Hz,F2_Hz", TIMES, F0, F0), "'F1_Hz' is another measure", "--f0-column f1_hz"),
        (table("time,strF0,sF0", TIMES, HERTZ, F0), "not clear which.*'strF0', 'sF0'", "--f0-column sF0"),
        (table("Normtime,F0", TIMES, F0), "normalised time", "--time-column Normtime"),
        (table("time,f0", 1000 * TIMES, F0), "cannot be seconds", "--time-unit ms"),
        (table("time,f0_st", TIMES, marked(semitones(100), "NA")), "st100 for semitones re 100", "--f0-unit st100"),
        (table("time,mel", TIMES, 2595 * np.log10(1 + F0 / 700)), "mel-praat for", "--f0-unit mel"),
        (table("time,F0_mel", TIMES, 550 * np.log1p(F0 / 550)), "mel-praat for", "--f0-unit mel-praat"),
        (table("time,f0,confidence", TIMES, F0, 0 * F0), "no row is voiced", "--voicing-column none"),
        (
            table("", 1 * VOICED, HERTZ, TIMES, 0 * F0),
            "not clear which",
            "--time-column 3 --f0-column 2 --voicing-column 1",
        ),
    ],
    ids=lambda text: text.split("\n")[0],
)
def test_what_is_unclear_is_refused_until_the_user_says(tmp_path, text, cause, way_out):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, text)
    assert_right(read_source(tmp_path / "a.csv", Settings(**more_options(way_out, OF_READING))))


def test_a_wrong_column_or_unit_is_answered_with_the_choices(tmp_path):
    with pytest.raises(InputError, match="no column 'pitch'.*1 time, 2 f0"):
        read(tmp_path, table("time,f0", TIMES, F0), f0_column="pitch")
    with pytest.raises(UsageError, match="Unknown F0 unit 'st'.*st100"):
        Settings(f0_unit="st")


def test_a_workbook_is_read(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Speaker 3"], [], ["Time (s)", "F0 (Hz)"], *zip(TIMES, np.where(VOICED, HERTZ, None), strict=True)]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert_right(read_source(tmp_path / "a.xlsx"))


def est(fields, body):
    header = f"EST_File Track\nNumFrames 80\n{fields}\nEST_Header_End \n".replace(", ", "\n")
    return header.encode() + (body if isinstance(body, bytes) else body.lstrip().encode())


FRAMES = np.column_stack([TIMES, VOICED, HERTZ])
TRACKS = {
    "reaper": est(
        "DataType ascii, NumChannels 1, VoicingEnabled true",
        table("", TIMES, 1 * VOICED, marked(HERTZ, -1), separator=" "),
    ),
    "reaper-binary": est(
        "DataType binary2, NumChannels 1, VoicingEnabled true",
        TIMES.astype("<f4").tobytes() + VOICED.tobytes() + HERTZ.astype("<f4").tobytes(),
    ),
    "big-endian": est(
        "DataType binary, ByteOrder 10, NumChannels 1, BreaksPresent true", FRAMES.astype(">f4").tobytes()
    ),
    "two-channels": est(
        "DataType ascii, NumChannels 2, BreaksPresent true, Channel_0 power, Channel_1 F0",
        table("", TIMES, 1 * VOICED, HERTZ / 2, HERTZ, separator="\t"),
    ),
    "no-flags": est("DataType ascii, NumChannels 1", table("", TIMES, F0, separator=" ")),
}


@pytest.mark.parametrize("kind", TRACKS)
def test_est_tracks_are_read_whole_or_not_at_all(tmp_path, kind):
    assert_right(read(tmp_path, TRACKS[kind], "a.f0"))
    with pytest.raises(InputError, match="cut off|expected"):
        read(tmp_path, TRACKS[kind][:-100], "a.f0")


def test_f0_ascii_may_have_a_title_and_empty_rows(tmp_path):
    rows = [f"{value} {int(value > 0)} 1 {int(value > 0)}" for value in F0]
    titled = read(tmp_path, "\n".join(["Take 2", "", "F0 voiced energy voiced", *rows, "  "]), "a.f0_ascii")
    spaced = read(tmp_path, "\n".join([*rows[:20], "", *rows[20:30], "   ", *rows[30:]]), "a.f0_ascii")
    assert_right(titled)
    assert_right(spaced)
    assert titled.warnings == ()
    assert "line 21" in spaced.warnings[0]
