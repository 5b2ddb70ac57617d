"""From the example's sound and its sentence to words and commands."""

import json
import shutil
import warnings

import numpy as np
import pytest
import soundfile

import praat_fujisaki as fujisaki
from praat_fujisaki import analysis, example
from praat_fujisaki.alignment import search
from praat_fujisaki.alignment.window import Heard
from praat_fujisaki.analysis.doubts import BADLY_ALIGNED
from praat_fujisaki.analysis.transcripts import align_text
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.sources import read_source
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from praat_fujisaki.results.reopening import reopen
from tests.support import ROOT, require

TRUE = [item for item in read_grid(example.TEXTGRID).tiers[0].items if item.label]
WORDS = [word.strip(",.") for word in example.SENTENCE.split()]
FIRST, SECOND = example.SENTENCE.split(", ")
OTHER = "Six thick fish swiftly kissed those church steps just outside Paris."
SAMPLES, RATE = soundfile.read(example.SOUND)


def loaded(text, sound=example.SOUND, textgrid=False, **chosen):
    return analysis.load(sound, Settings(**{"language": "en", "text": text} | chosen), textgrid=textgrid)


def texts(recording):
    return [word.text for word in recording.annotation.words]


def starts(recording):
    return [word.start for word in recording.annotation.words]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    shutil.copy(example.SOUND, tmp_path / "in" / "take.wav")
    (tmp_path / "in" / "take.txt").write_text(example.SENTENCE, encoding="utf-16")
    return tmp_path / "in"


def run(command, folder, *more):
    return main([command, str(folder), "--out", str(folder.with_name("out")), "--jobs", "1", *more])


@pytest.mark.parametrize("rate", [8000, 44100])
def test_words_stress_and_punctuation_at_any_rate(rate):
    recording = loaded(example.SENTENCE, read_source(example.SOUND).part(0, 4).resample(rate))
    words = recording.annotation.words
    assert (texts(recording), recording.warnings) == (WORDS, ())
    assert starts(recording) == pytest.approx([word.start for word in TRUE], abs=0.1)
    known = analysis.load(example.SOUND, Settings(language="en")).annotation.words
    assert [w.stress_time for w in words if w.is_content] == pytest.approx(
        [w.stress_time for w in known if w.is_content], abs=0.11
    )
    assert {word.text: word.punctuation for word in words if word.punctuation} == {"marmalade": ",", "morning": "."}


def test_a_folder_is_fitted_from_transcripts_and_again_when_one_changes(folder, capsys):
    assert run("fit", folder, "--language", "en", "--report") == 0
    result = folder.with_name("out") / "take.fujisaki.json"
    assert "warning" not in capsys.readouterr().err
    assert "forced aligner" in json.loads(result.read_text("utf-8"))["text"]["aligner"]
    assert "forced aligner" in next(result.parent.glob("*.html")).read_text("utf-8")
    assert texts(reopen(result).recording) == WORDS
    run("fit", folder, "--language", "en")
    assert "0 fitted" in capsys.readouterr().out
    (folder / "take.txt").write_text(example.SENTENCE.replace("lemon", "melon"))
    run("fit", folder, "--language", "en")
    assert "melon" in texts(reopen(result).recording)


def test_align_writes_a_textgrid_and_keeps_a_corrected_one(folder, capsys):
    path = folder.with_name("out") / "take.TextGrid"
    assert run("align", folder) == 2
    assert "--language" in capsys.readouterr().err
    assert run("align", folder, "--language", "en") == run("align", folder, "--language", "en") == 0
    assert [tier.name for tier in read_grid(path).tiers[:3]] == ["words", "syllables", "phones"]
    shutil.copy(example.TEXTGRID, path)
    assert run("align", folder, "--language", "en") == 1
    assert path.read_bytes() == example.TEXTGRID.read_bytes()


def test_without_a_language_the_fit_goes_on_and_asks_for_it(folder):
    recording = analysis.load(folder / "take.wav", Settings())
    (warning,) = recording.warnings
    assert recording.annotation is None and "transcript" in warning and "--language" in warning


def test_her_own_word_tier_wins():
    recording = loaded(OTHER, textgrid=example.TEXTGRID)
    assert starts(recording) == [word.start for word in TRUE]
    assert "transcript was not used" in recording.warnings[0]


def test_another_sentence_is_noticed():
    recording = loaded(OTHER)
    assert recording.annotation is None and "transcript" in recording.warnings[0]


def test_commands_on_a_wrong_word_are_doubtful():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = fujisaki.fit((SAMPLES, RATE), text=example.SENTENCE.replace("lemon", "λεμόνι"), language="en")
    doubted = [a.anchor.word for a in result.model.accents if BADLY_ALIGNED in a.certainty.doubts]
    assert doubted == ["λεμόνι"]


def test_a_sentence_that_is_only_written_or_only_spoken_harms_no_other():
    recording = loaded(f"{FIRST}.\n{OTHER}\n{SECOND}")
    assert starts(recording) == pytest.approx([word.start for word in TRUE], abs=0.1)
    assert "Six thick fish" in recording.warnings[0] and "line 2" in recording.warnings[0]
    recording = loaded(FIRST)
    assert starts(recording) == pytest.approx([word.start for word in TRUE[:4]], abs=0.1)
    assert "transcript lacks what is said from 1." in recording.warnings[0]
    assert recording.annotation.stretches[-1][1] > 3.6


def test_a_long_text_is_found_window_by_window_though_much_of_it_is_not_spoken(monkeypatch):
    for name, value in (("_WINDOW", 700), ("_LONGEST_WINDOW", 800), ("_CUT_FROM", 400), ("_UNSETTLED", 100)):
        monkeypatch.setattr(search, name, value)
    monkeypatch.setattr(search, "_WORD_FRAMES", 700 * 60)
    text = "\n".join([example.SENTENCE] * 2 + [OTHER] * 7 + [example.SENTENCE] * 3)
    grid = align_text(read_source((np.tile(SAMPLES, 5), RATE)), text, Settings(language="en"))
    expected = [4 * turn + word.start for turn in range(5) for word in TRUE]
    assert [item.start for item in grid.tiers[0].items] == pytest.approx(expected, abs=0.1)


def test_a_long_silence_is_no_unwritten_speech():
    hiss = np.random.default_rng(1).normal(0, 1e-4, 30 * RATE)
    grid = align_text(read_source((np.r_[hiss, SAMPLES], RATE)), example.SENTENCE, Settings(language="en"))
    assert grid.warnings == ()
    assert [item.start - 30 for item in grid.tiers[0].items] == pytest.approx([word.start for word in TRUE], abs=0.15)


@pytest.mark.parametrize(
    ("ann", "bob", "speaker"),
    [
        ("Ann - text", "Bob - text", "Bob"),
        ("Ann", "Bob", "Bob"),
        ("text_Ann", "text_Bob", "Bob"),
        ("Speaker 1", "Speaker 2", "Speaker 2"),
        ("text", "text", "tier 2"),
    ],
)
def test_utterances_of_one_speaker_are_aligned_in_their_places(tmp_path, ann, bob, speaker):
    middle = TRUE[4].start
    tiers = (Tier(ann, (Item(0, middle - 0.1, FIRST),)), Tier(bob, (Item(middle, 4, SECOND),)))
    write_grid(Grid(0, 4, tiers), tmp_path / "turns.TextGrid")
    recording = loaded(None, textgrid=tmp_path / "turns.TextGrid", speaker=speaker)
    assert starts(recording) == pytest.approx([word.start for word in TRUE[4:]], abs=0.1)
    assert recording.annotation.speaker == speaker
    assert recording.contour.times[recording.contour.voiced].min() > middle - 0.2


@pytest.mark.parametrize("in_tier", [False, True])
def test_speakers_names(tmp_path, in_tier):
    lines, middle = (f"Ann: {FIRST}", f"Bob: {SECOND}"), TRUE[4].start
    tier = Tier("text", (Item(0, middle - 0.1, lines[0]), Item(middle, 4, lines[1])))
    write_grid(Grid(0, 4, (tier,)), tmp_path / "talk.TextGrid")
    given = {"text": None, "textgrid": tmp_path / "talk.TextGrid"} if in_tier else {"text": "\n".join(lines)}
    bob = loaded(**given, speaker="bob")
    assert texts(bob) == WORDS[4:] and bob.contour.voiced_times.min() > middle - 0.2
    both = loaded(**given)
    assert texts(both) == WORDS and "--speaker" in both.warnings[0]


@pytest.mark.parametrize("told_by", ["tiers", "turns", "turns beside a transcript"])
def test_align_takes_all_speakers_of_a_dialogue(folder, told_by):
    first, second = Item(0, TRUE[4].start - 0.1, FIRST), Item(TRUE[4].start - 0.05, 4, SECOND)
    turns = Tier("speaker", (first._replace(label="Ann"), second._replace(label="Bob")))
    tiers = {"tiers": (Tier("Ann", (first,)), Tier("Bob", (second,))), "turns": (turns, Tier("text", (first, second)))}
    write_grid(Grid(0, 4, tiers.get(told_by, (turns,))), folder / "take.TextGrid")
    assert run("align", folder, "--language", "en") == 0
    for speaker, words in (("Ann", WORDS[:4]), ("Bob", WORDS[4:])):
        grid = folder.with_name("out") / "take.TextGrid"  # Without a language, nothing can be aligned now.
        assert texts(loaded(None, textgrid=grid, speaker=speaker, language="unknown")) == words


def test_a_transcript_that_fills_in_for_a_textgrid_is_not_called_unused(folder, capsys):
    write_grid(Grid(0, 4, (Tier("silences", (Item(0.1, 3.9, "sounding"),)),)), folder / "take.TextGrid")
    assert run("fit", folder, "--language", "en") == 0
    assert texts(reopen(folder.with_name("out") / "take.fujisaki.json").recording) == WORDS
    assert "Not used" not in capsys.readouterr().err


def test_the_items_of_a_session_get_the_prompts_of_their_labels(folder, capsys):
    (folder / "take.txt").unlink()
    items = (Item(0, TRUE[4].start - 0.1, "b01_plain"), Item(TRUE[4].start - 0.05, 4, "b02_plain"))
    write_grid(Grid(0, 4, (Tier("item", items),)), folder / "take.TextGrid")
    prompts, out = folder.with_name("prompts.txt"), folder.with_name("out")
    prompts.write_text(f"b01 {FIRST}\nb02 {SECOND}\n")
    options = ("--language", "en", "--items", "item", "--transcript", str(prompts))
    assert run("fit", folder, *options) == 0
    results = [out / f"take_{item.label}.fujisaki.json" for item in items]
    assert [texts(reopen(path).recording) for path in results] == [WORDS[:4], WORDS[4:]]
    assert not any(row["stale"] for row in fujisaki.tables(out)["recordings"])
    assert main(["draw", str(results[0]), "--format", "svg"]) == 0
    assert "take_b01_plain" in results[0].with_suffix(".svg").read_text(encoding="utf-8")
    prompts.write_text(f"b01 {FIRST}\nb02 {SECOND.replace('Emily', 'Emilie')}\n")
    capsys.readouterr()
    assert run("fit", folder, *options) == 0
    assert "1 fitted, 1 already done" in capsys.readouterr().out


def test_a_transcript_that_is_not_found_tells_of_its_guessed_encoding(folder, capsys):
    (folder / "take.txt").write_text("Цветы нюхать, шесть часов, пять щук.", encoding="koi8-r")
    assert run("align", folder, "--language", "ru") == 1
    assert "cp1251" in capsys.readouterr().err


def test_a_prompt_list_without_names_is_searched(tmp_path):
    (tmp_path / "prompts.txt").write_text(f"{OTHER}\nMarianna made the lemonade.\n{example.SENTENCE}\n{OTHER}\n")
    recording = loaded(None, transcript=tmp_path / "prompts.txt")
    assert (texts(recording), recording.warnings) == (WORDS, ())


def test_a_word_fills_the_span_that_it_was_dragged_to():
    span = (TRUE[3].start - 0.03, TRUE[3].end + 0.05)
    grid = align_text(read_source(example.SOUND), "marmalade", Settings(language="en"), span, whole=True)
    assert [(tier.items[0].start, tier.items[-1].end) for tier in grid.tiers[:3]] == [span] * 3


@pytest.mark.slow
def test_word_starts_of_speakers_that_were_held_out(shared, monkeypatch):
    require((shared / "data" / "words-en").is_dir(), "words-en is missing")
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    import aligner

    takes = aligner.takes("words-en", held_out=True)
    pairs = [(take, aligner.starts_in(aligner.grid_of(take, Settings(language="en")))) for take in takes]
    assert np.all(np.array(aligner.near(pairs).split(" / "), int) >= (74, 91, 97))


def test_a_jump_in_the_text_is_left_for_the_next_window_to_judge():
    words = np.r_[np.arange(1500) // 30, 120 + np.arange(1000) // 30]
    places = np.stack([words, np.zeros_like(words), np.zeros_like(words)], axis=1)
    assert search._cut(Heard(places, np.zeros(2500))) == 1500


def test_mandarin_syllables_are_not_lost_among_palatals(shared):
    path = shared / "data" / "heard-zh" / "BAC009S0150W0192.flac"
    found = align_text(read_source(path), "如果信息足够公开完备", Settings(language="zh")).tiers[1].items
    reference = [item for item in read_grid(path.with_suffix(".TextGrid")).tiers[1].items if item.label]
    assert [item.end for item in found] == pytest.approx([item.end for item in reference], abs=0.1)
