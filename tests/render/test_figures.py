"""The layout, the image files, and the commands `draw` and `demo`."""

import math
import shutil
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import parselmouth
import pytest

from praat_fujisaki import analysis, example
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.model import Accent, Certainty, Model, Phrase
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.render.drawing import fonts, panels
from praat_fujisaki.render.drawing.figures import figure_of
from praat_fujisaki.render.drawing.files import write_comparison, write_figure
from praat_fujisaki.render.drawing.scene import Box, Curve, Dots, Line, Text
from praat_fujisaki.results.reopening import reopen
from tests.support import contour_of, require

DOUBT = Certainty(0.1, 0.1, 1.0, doubts=("an edge lies in a gap",))
MODEL = Model(
    100,
    phrases=(Phrase(-0.3, 0.5),),
    accents=(
        Accent(0.2, 0.4, -0.2),
        Accent(1.0, 1.6, 0.4),
        Accent(1.3, 1.5, 0.2),
        Accent(2, 2.4, 0.3, certainty=DOUBT),
    ),
)
WORDS = (Word(0, 1, "$a_b$ <i>"), Word(1, 2, "ʃəʊ"), Word(2, 3, "last"))


def result_of(model=MODEL, seconds=3, words=WORDS):
    recording = Recording("name", contour_of(model, seconds), annotation=Annotation(words=words))
    return analysis.assess(recording, model, Settings(), "joint")


def marks_of(kind, figure):
    return [mark for mark in figure.marks(6.5, 4.5, 8) if isinstance(mark, kind)]


def svg_texts(path):
    return [element.text for element in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def test_pulses_stand_at_their_times_with_their_sign():
    figure = figure_of(result_of())
    ticks = {mark.text: mark.x for mark in marks_of(Text, figure) if mark.align == "centre"}
    negative, outer, inner = marks_of(Box, figure)
    assert (outer.left, outer.right) == pytest.approx((ticks["1"], ticks["1"] + 0.6 * (ticks["2"] - ticks["1"])))
    assert negative.top == outer.bottom == inner.bottom
    assert negative.top - negative.bottom == pytest.approx((outer.top - outer.bottom) / 2)
    assert outer.left < inner.left < inner.right < outer.right
    assert figure.span[0] < -0.3


def test_measured_f0_lies_on_the_model_curve_of_an_exact_fit():
    figure = figure_of(result_of())
    dots, (base, _, model) = marks_of(Dots, figure)[-1], marks_of(Curve, figure)
    curve = np.interp(dots.x, np.linspace(model.left, model.right, model.y.size), model.y)
    assert dots.y == pytest.approx(curve, abs=0.005)
    ticks = {mark.text: mark.y for mark in marks_of(Text, figure) if mark.align == "right"}
    assert base.y[0] == pytest.approx(ticks["100"])
    assert (ticks["140"] - ticks["100"]) / (ticks["120"] - ticks["100"]) == pytest.approx(math.log(1.4, 1.2))


def test_only_doubtful_commands_are_marked():
    figure = figure_of(result_of())
    assert [mark.text for mark in marks_of(Text, figure) if "?" in mark.text] == ["? doubtful", "?"]
    assert [len(mark.points) for mark in marks_of(Line, figure) if mark.pen == panels.DOUBTFUL] == [2, 4]
    assert not [mark for mark in marks_of(Text, figure_of(result_of(), 0, 1.9)) if "?" in mark.text]


@pytest.mark.parametrize(("kind", "magic"), [("png", b"\x89PNG"), ("PDF", b"%PDF"), ("svg", b"<?xml")])
def test_each_format_is_written_the_same_twice(tmp_path, kind, magic):
    for name in "ab":
        assert write_figure(result_of(), tmp_path / f"{name}.{kind}") == ()
    assert (tmp_path / f"a.{kind}").read_bytes().startswith(magic)
    assert (tmp_path / f"a.{kind}").read_bytes() == (tmp_path / f"b.{kind}").read_bytes()


def test_labels_stay_text_and_each_method_has_its_error_and_rate(tmp_path):
    write_comparison([result_of(), replace(result_of(), method="mixdorff")], tmp_path / "a.svg")
    texts = svg_texts(tmp_path / "a.svg")
    assert {word.text for word in WORDS} <= set(texts)
    assert "mixdorff: RMSE 0.00 semitones at 1.7 commands/s" in texts


def test_an_hour_is_drawn_and_says_that_the_words_had_no_room(tmp_path):
    words = tuple(Word(time, time + 1, "word") for time in range(3600))
    (note,) = write_figure(result_of(seconds=3600, words=words), tmp_path / "a.svg")
    assert note.startswith("3600 of 3600 words had no room")
    assert (tmp_path / "a.svg").stat().st_size < 2_000_000


def test_a_model_without_commands_can_be_drawn(tmp_path):
    write_figure(result_of(Model(100)), tmp_path / "a.svg")
    assert "100" in svg_texts(tmp_path / "a.svg")


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.jpg", {}, "must end in"),
        ("a.png", {"start": 2, "end": 1}, "nothing to draw"),
        ("a.png", {"width": 800}, "inches"),
    ],
)
def test_wrong_choices_are_refused(tmp_path, name, options, message):
    with pytest.raises(UsageError, match=message):
        write_figure(result_of(), tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_demo_writes_everything_and_draw_mirrors_folders(tmp_path, capsys):
    folder = tmp_path / "results" / "one"
    assert main(["demo", "--out", str(folder)]) == 0
    assert capsys.readouterr().out.count("Aa=") == 5
    assert (folder / "example.fujisaki.png").read_bytes().startswith(b"\x89PNG")
    assert parselmouth.Sound(str(folder / "example.fujisaki.wav")).duration == pytest.approx(4)
    assert reopen(folder / "example.fujisaki.json").statistics.rmse_st < 0.4

    shutil.copytree(folder, folder.with_name("two"))
    (folder / "bad.fujisaki.json").write_text("{")
    assert main(["draw", str(folder.parent), "--out", str(tmp_path / "figures"), "--format", "svg"]) == 1
    assert "bad.fujisaki.json" in capsys.readouterr().err
    for name in ("one", "two"):
        assert "marmalade" in svg_texts(tmp_path / "figures" / name / "example.fujisaki.svg")


def test_demo_keeps_a_users_file(tmp_path, capsys):
    (tmp_path / example.SOUND.name).write_text("mine")
    assert main(["demo", "--out", str(tmp_path)]) == 1
    assert "is kept" in capsys.readouterr().err
    assert (tmp_path / example.SOUND.name).read_text() == "mine"


@pytest.mark.parametrize("word", ["市场需求", "ひらがな漢字"])
def test_chinese_and_japanese_are_drawn_with_a_font_of_the_system(word, tmp_path):
    require(not fonts.missing_in_praat(word), "no font has Chinese characters (Debian: fonts-noto-cjk)")
    pictures = []
    for text in (word, word[::-1]):  # The boxes of a missing font would look the same in any order.
        assert write_figure(result_of(words=(Word(0, 3, text),)), tmp_path / "a.png", dpi=60) == ()
        pictures.append((tmp_path / "a.png").read_bytes())
    assert pictures[0] != pictures[1]
    assert fonts.fonts_for(word).missing == ""


def test_without_a_font_the_note_says_which_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "_system_fonts", list)
    (note,) = write_figure(result_of(words=(Word(0, 3, "市场"),)), tmp_path / "a.pdf")
    assert "场 市" in note and "fonts-noto-cjk" in note


def test_seven_commands_a_second_get_room_and_show_their_sign():
    def tonal(seconds):
        accents = tuple(Accent(i / 7, (i + 0.7) / 7, 0.3 * (-1) ** i) for i in range(7 * seconds))
        return figure_of(result_of(Model(200, accents=accents), seconds, ()))

    figure = tonal(6)
    boxes = [mark for mark in figure.marks(figure.roomy_width, 4.5, 8) if isinstance(mark, Box)]
    assert min(box.right - box.left for box in boxes) > 0.1 and min(box.top - box.bottom for box in boxes) > 0.3
    assert boxes[0].pen != boxes[1].pen
    assert not figure.notes
    long = tonal(40)
    marks_of(Box, long)
    assert "too narrow to read" in long.notes[0]


@pytest.mark.parametrize("family", ["DejaVu Serif", "DejaVu Sans"])
def test_neighbouring_words_keep_a_space_between_them_in_a_wide_font(family):
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import TextPath

    from praat_fujisaki.render.drawing.figures import figure_of
    from praat_fujisaki.render.drawing.scene import Text

    def inches(text, scale):
        return TextPath((0, 0), text, size=8 * scale, prop=FontProperties(family=family)).get_extents().width / 72

    said = ["Marianna", "made", "mum", "WOW", "the", "marmalade"]
    for seconds in (0.15, 0.2, 0.25, 0.3, 0.35):
        words = tuple(Word(seconds * i, seconds * (i + 1), text) for i, text in enumerate(said))
        marks = figure_of(result_of(words=words)).marks(6, 4, 8)
        texts = sorted((m.y, m.x, m.scale, m.text) for m in marks if isinstance(m, Text) and m.text in said)
        assert len(texts) == len(said)
        for (y, x, scale, text), (next_y, next_x, _, next_text) in zip(texts, texts[1:], strict=False):
            gap = next_x - x - (inches(text, scale) + inches(next_text, scale)) / 2
            assert y != next_y or gap > 0.4 * 8 * scale / 72, (text, next_text)
