"""The design, the plain measures, targets and contours in the tables."""

import math
from dataclasses import replace

import numpy as np
import pandas
import pytest

from praat_fujisaki import analysis
from praat_fujisaki.core.annotation import Annotation, Word
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import SEMITONES_PER_NEPER, Accent, Estimate, Model, Phrase
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.corpus.exports import export_folder
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.corpus.tables import Entry, joined, rows_of
from praat_fujisaki.results.reviewing import Marks
from praat_fujisaki.study.columns import tidy
from praat_fujisaki.study.marked import Marking
from praat_fujisaki.study.measures import realised_rise
from tests.corpus_support import document, model_of, table
from tests.study_support import save_utterance


def tables_of(folder, **options):
    return export_folder(folder, None, RunOptions(tables=True, jobs=1, **options))


def test_a_misspelt_column_is_an_error():
    assert tidy("words", {"word": "a"}, {})["word"] == "a"
    with pytest.raises(KeyError, match="no column wrod"):
        tidy("words", {"wrod": "a"}, {})


def test_speakers_have_sample_deviations_and_leave_out_what_was_rejected():
    known = (("alpha", Estimate(2, 1.5, 2.5, False)),)
    entries = [
        Entry(str(fb), "anna", Model(fb, estimates=known), marks=Marks(rejected=fb > 200), factors={"sex": "f", "n": n})
        for n, fb in zip("abcd", (100, 110, 120, 400), strict=True)
    ]
    [row] = joined(map(rows_of, entries))["speakers"]
    assert (row["files"], row["rejected"], row["fb"], row["fb_sd"]) == (4, 1, 110, 10)
    assert (row["alpha_low"], row["alpha_determined"], row["fb_determined"]) == (1.5, False, None)
    assert (row["sex"], row["n"]) == ("f", None)


@pytest.mark.parametrize("gamma", [0.5, 0.9, 1.0])
@pytest.mark.parametrize("length", [0.02, 0.12, 0.19, 0.6])
def test_the_realised_rise_is_the_peak_of_the_response(length, gamma):
    model = Model(100, beta=18, gamma=gamma, accents=(Accent(0, length, 0.7),))
    peak = model.accent_component(np.linspace(0, 1, 20001)).max()
    assert realised_rise(model.accents[0], model) == pytest.approx(SEMITONES_PER_NEPER * peak, abs=0.005)


def test_words_tell_no_accent_from_not_measurable_and_have_plain_measures():
    f0 = np.r_[np.linspace(100, 200, 50), np.full(25, 200.0), np.zeros(25), np.full(3, 90.0), np.zeros(47)]
    words = (Word(0, 0.5, "up", vowel=(0.15, 0.3)), Word(0.5, 1, "level"), Word(1, 1.5, "creak"))
    recording = Recording("f", Contour.from_frames(f0), annotation=Annotation(words=words))
    model = Model(100, phrases=(Phrase(-30, 0.4), Phrase(1.2, 0.1)), accents=(Accent(0.1, 0.2, 0.3),))
    made = rows_of(Entry.of(analysis.assess(recording, model, Settings())))
    up, level, creak = made["words"]
    assert [row["accent_status"] for row in made["words"]] == ["accent", "no accent", "not measurable"]
    assert [row["voiced_share"] for row in made["words"]] == [1, 0.5, 0.06]
    names = ("f0_mean", "f0_min", "f0_max", "excursion_st", "peak_time", "duration", "t1_from_vowel")
    assert [up[name] for name in names] == [150, 100, 200, 12, 0.49, 0.5, -0.05]
    assert level["rmse_st"] == pytest.approx(12, abs=0.05) and creak["rmse_st"] == pytest.approx(1.82, abs=0.01)
    assert [made["recordings"][0][name] for name in ("fb_st", "ap", "aa", "duration")] == [0, 0.4, 0.3, 1.5]


def test_every_target_has_a_row_and_the_commands_of_its_own_words():
    words = (Word(0.1, 0.4, "a"), Word(0.4, 1.0, "garden"), Word(1.0, 1.2, "was"), Word(1.2, 1.9, "yellow"))
    regions = Tier("Region", (Item(0.1, 0.41, "before"), Item(0.41, 1.2, "focus"), Item(1.25, 1.5, "syllable")))
    grid = Grid(0, 2, (regions, Tier("points", (Item(1.1, 1.1, "x"),), is_points=True)))
    entry = Entry("f", "s", model_of(), Annotation(words=words), grid=grid)

    def targets(marking, *columns):
        return [tuple(row[name] for name in columns) for row in rows_of(replace(entry, marking=marking))["targets"]]

    expected = [("before", "a", None), ("focus", "garden was", 0.3), ("syllable", "yellow", 0.4)]
    assert targets(Marking("region"), "target_label", "word", "aa") == expected
    assert targets(Marking("points"), "start", "end", "accents") == [(1.0, 1.2, 0)]
    assert targets(Marking(None, ("Region",), ("Garden",)), "aa", "Region") == [(0.3, "focus")]


@pytest.fixture
def out(tmp_path):
    for name, fb in (("anna_+F_1", 100), ("anna_-F_2", 200)):
        save_utterance(tmp_path, name, model_of(fb), tiers={"focus": [(0.35, 0.85, name[5:7])]}, unvoiced=(0.8, 1.0))
    return tmp_path


def test_a_design_that_is_added_later_reaches_every_table_and_stays(out):
    tables_of(out, design="{speaker}_*_{tone}", factor_tiers="focus", targets="focus")
    for path in out.glob("*.csv"):
        path.unlink()
    tables_of(out)
    for name in ("commands", "recordings", "words", "targets", "contours", "speakers"):
        assert [key for key in table(out, name)[0] if key != "file"][:3] == ["speaker", "design_tone", "focus"]
    assert [(row["design_tone"], row["focus"]) for row in table(out, "recordings")] == [("1", "'+F"), ("2", "'-F")]
    assert [row["focus"] for row in table(out, "words")[:4]] == ["", "'+F", "", ""]
    with pytest.raises(UsageError, match="No result has a tier 'fokus'"):
        tables_of(out, targets="fokus")
    assert document(out, "anna_+F_1")["provenance"]["targets"] == "focus"


def test_a_design_that_the_constants_depend_on_is_not_changed(tmp_path):
    stored = {"speaker": "a", "speaker_constants": True, "base_by": "mood", "factors": {"mood": "x"}}
    save_utterance(tmp_path, "a_x_y", model_of(), provenance=stored)
    for design, message in (("*_{speaker}_*", "speaker 'a'"), ("{speaker}_?_{mood}", "level 'x'")):
        with pytest.raises(UsageError, match=message):
            tables_of(tmp_path, design=design)
    assert document(tmp_path, "a_x_y")["provenance"] == stored
    tables_of(tmp_path, design="{speaker}_{mood}_{take}")
    assert document(tmp_path, "a_x_y")["provenance"]["factors"] == {"mood": "x", "take": "y"}


@pytest.mark.parametrize("decimal_comma", [False, True])
def test_contours_are_a_long_table_in_semitones_from_the_speakers_fb(out, decimal_comma):
    tables_of(out, design="{speaker}_*_?", points=4, decimal_comma=decimal_comma)
    rows = pandas.read_csv(out / "contours.fujisaki.csv", **({"sep": ";", "decimal": ","} if decimal_comma else {}))
    assert len(rows) == 2 * 4 * 4 and list(rows.index[rows["curve_start"]]) == [0, 16]
    first = rows[:16]
    assert list(first["time"][4:8]) == [0.4125, 0.5375, 0.6625, 0.7875] and set(first["unit"][4:8]) == {"garden"}
    assert list(first["unit_time"]) == list(np.arange(0.125, 4, 0.25))
    assert list(first["model_hz"]) == pytest.approx(model_of().f0(first["time"]), abs=0.02)
    assert list(first.index[first["f0_hz"].isna()]) == [8, 9] and rows["filled_st"].notna().all()
    assert list(first["f0_hz"].dropna()) == pytest.approx(list(first["model_hz"].drop([8, 9])), rel=0.01)
    assert list(rows["model_st"]) == pytest.approx(list(12 * np.log2(rows["model_hz"] / 150)), abs=0.002)
    assert list(rows["model_st"]) == pytest.approx(list(rows.eval("base_st + phrase_st + accent_st")), abs=0.002)
    assert rows["base_st"][16] == pytest.approx(12 * math.log2(200 / 150), abs=0.001)
    assert "without a syllable" in tables_of(out, per="syllable").warnings[0] and table(out, "contours") == []
