"""Sessions and dialogues, of synthetic voices whose F0 is known."""

import re
from dataclasses import replace

import numpy as np
import pytest
import soundfile

import praat_fujisaki as fujisaki
from praat_fujisaki.core.errors import SpeakerChoice
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.text.annotate import speakers_in, understand
from tests.corpus_support import document, fit, results, run, table
from tests.study_support import TALK, grid_of, voice, words_at, write_dialogue, write_session

pytestmark = pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")


def columns(out, name, *names):
    return [tuple(row[each] for each in names) for row in table(out, name)]


def f0_of(out, name):
    contour = fujisaki.reopen(out / f"{name}.fujisaki.json").recording.contour
    return contour.voiced_times, contour.f0[contour.voiced]


def test_each_item_is_an_utterance_with_its_label_split_by_the_design(tmp_path, capsys):
    source, out = tmp_path / "in", tmp_path / "out"
    grid = write_session(source / "anna.wav", ["1_soft", "1_loud", "1_soft", "cough"])
    assert fit(source, out, "--items", "item", "--design", "{item}_{voice}", "--tables") == 1
    shown = capsys.readouterr()
    assert "voice, 2 levels: loud (1), soft (2)" in shown.out + shown.err and "'cough' does not match" in shown.err
    assert columns(out, "recordings", "file", "speaker", "item", "voice", "start") == [
        ("anna_1_loud", "anna", "1", "loud", "2.5"),
        ("anna_1_soft", "anna", "1", "soft", "0"),
        ("anna_1_soft_2", "anna", "1", "soft", "5"),
    ]
    assert columns(out, "words", "word", "start")[:2] == [("the", "2.6"), ("garden", "2.85")]
    assert [float(each) for (each,) in columns(out, "words", "f0_max")[1::4]] == pytest.approx([185] * 3, abs=12)
    own = read_grid(out / "anna_1_loud.fujisaki.TextGrid").tiers
    assert [sum(bool(item.label) for item in tier.items) for tier in own[:2]] == [1, 4]

    assert run("tables", out, "--design", "{speaker}/?_{effort}") == 0
    assert columns(out, "recordings", "speaker", "effort")[0] == ("anna", "loud")
    grid.write_text(grid.read_text().replace("garden", "gardens"))
    changed = fujisaki.reopen(out / "anna_1_loud.fujisaki.json").recording
    assert [word.text for word in changed.annotation.words] == ["the", "gardens", "was", "yellow"]
    assert sum(bool(item.label) for item in changed.grid.tiers[1].items) == 4


def test_codes_of_items_are_not_taken_for_words(tmp_path):
    write_session(tmp_path / "s_x.wav", ["a01", "a/2"], with_words=False)
    done = fujisaki.fit_folder(tmp_path, tmp_path / "out", items="item", design="{speaker}_{day}", jobs=1, tables=True)
    assert done.warnings == [] and done.tables["words"] == []
    assert [(row["file"], row["speaker"], row["day"], row["item"]) for row in done.tables["recordings"]] == [
        ("s_x_a01", "s", "x", "a01"),
        ("s_x_a_2", "s", "x", "a/2"),
    ]
    lacking = fujisaki.fit_folder(tmp_path, tmp_path / "out", items="itme", jobs=1)
    assert "no interval tier 'itme'" in str(lacking.failures[0]) and "'item'" in lacking.failures[0].remedy


@pytest.mark.parametrize("told_by", ["tiers", "turns"])
def test_all_speakers_are_fitted_and_overlapped_speech_is_nobodys(tmp_path, told_by):
    out = tmp_path / "out"
    write_dialogue(tmp_path / "talk.wav", told_by)
    assert fit(tmp_path / "talk.wav", out, "--tables") == 0
    assert columns(out, "recordings", "file", "speaker") == [("talk_Ann", "Ann"), ("talk_Bo", "Bo")]
    (ann_times, ann), (bo_times, bo) = f0_of(out, "talk_Ann"), f0_of(out, "talk_Bo")
    assert ann_times.max() < 1.51 and ann.min() > 200 and bo_times.min() > 1.89 and bo.max() < 170
    assert [float(each) for (each,) in columns(out, "recordings", "overlapped")] == pytest.approx([0.22] * 2, abs=0.01)
    assert re.search(
        r"'Bo' speaks at the same time as 'Ann' for 0.4 s", " ".join(document(out, "talk_Ann")["warnings"])
    )
    if told_by == "tiers":
        assert columns(out, "words", "speaker", "word", "overlapped", "accent_status")[4] == (
            ("Bo", "the", "1", "not measurable")
        )


@pytest.mark.parametrize(
    ("told_by", "flags", "names"), [("tiers", [], "Ann Bo"), (None, ["--speaker-channels"], "2 1")]
)
def test_with_a_channel_each_overlapped_speech_is_measured_and_bleed_is_not(tmp_path, told_by, flags, names):
    out = tmp_path / "out"
    write_dialogue(tmp_path / "talk.wav", told_by, stereo=True)
    assert fit(tmp_path / "talk.wav", out, "--tables", *flags) == 0
    for name, channel, (start, model) in zip(names.split(), (2, 1), TALK.values(), strict=True):
        times, hertz = f0_of(out, f"talk_{name}")
        assert document(out, f"talk_{name}")["settings"]["channel"] == channel
        assert (times.min(), times.max()) == pytest.approx((start + 0.1, start + 1.9), abs=0.08)
        assert np.percentile(np.abs(hertz / model.f0(times - start) - 1), 95) < 0.02
    assert all(0.15 < float(each) < 0.3 for (each,) in columns(out, "recordings", "overlapped"))


def test_channels_with_one_voice_are_not_two_speakers(tmp_path, capsys):
    samples = voice(TALK["Ann"][1], 0, 2.2)
    soundfile.write(tmp_path / "one.wav", np.c_[samples, 0.2 * samples], 8000)
    assert fit(tmp_path / "one.wav", tmp_path / "out", "--speaker-channels") == 1
    assert "do not hold different voices" in capsys.readouterr().err and results(tmp_path / "out") == []


def test_a_letter_names_another_person_in_each_dialogue_unless_a_table_says_who(tmp_path):
    from praat_fujisaki.corpus import planning
    from praat_fujisaki.corpus.run_settings import RunOptions

    for name in ("one", "two"):
        grid = write_dialogue(tmp_path / f"{name}.wav", "tiers")
        grid.write_text(grid.read_text().replace("Bo - ", "B - "))
    (tmp_path / "design.csv").write_text("file,speaker,task\none,,map\ntwo,,chat\none/B,Bert,\n")

    def labels(**options):
        jobs = planning.jobs_for([tmp_path], Settings(), RunOptions(**options), fujisaki.Run(tmp_path))
        return [(job.labels.speaker, *job.labels.factors.values()) for job in jobs]

    assert labels() == [("Ann",), ("one/B",), ("Ann",), ("two/B",)]
    by_table = [("Ann", "map"), ("Bert", "map"), ("Ann", "chat"), ("two/B", "chat")]
    assert labels(design=tmp_path / "design.csv") == by_table


@pytest.mark.parametrize(
    ("name", "labels", "speakers"),
    [
        ("Sprecher", "Anna Ben", ["Anna", "Ben"]),
        ("rttm", "SPEAKER_00 SPEAKER_01", ["SPEAKER_00", "SPEAKER_01"]),
        ("x", "S1 S2 S1 S2", ["S1", "S2"]),
        ("x", "s1 s2 s3", []),
        ("item", "s1 s2 s1 s2", []),
        ("speaker", "Anna Anna", []),
    ],
)
def test_a_tier_of_turns_is_told_from_other_tiers(name, labels, speakers):
    starts = [2.5 * n for n in range(len(labels.split()))]
    turns = [(start, start + 2, label) for start, label in zip(starts, labels.split(), strict=True)]
    grid = grid_of(10, {name: turns, "words": [word for start in starts for word in words_at(start)]})
    assert speakers_in(grid) == speakers
    if speakers:
        with pytest.raises(SpeakerChoice, match=speakers[1]):
            understand(grid, Settings(), 0, 10)
        chosen = Settings(speaker=speakers[1])
        assert understand(grid, chosen, 0, 10).words[0].start == 2.6
        alone = understand(replace(grid, tiers=grid.tiers[:1]), chosen, 0, 10)
        assert alone.words == () and alone.stretches[0] == (2.5, 4.5)
