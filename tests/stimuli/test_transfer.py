"""One reading's commands on another."""

import json

import numpy as np
import parselmouth
import pytest

from praat_fujisaki import Accent, FujisakiWarning, InputError, Model, Phrase, apply, refine, resynthesize, transfer
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.render.resynthesis import write_wav
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import save
from tests.stimuli_support import cents_off, result_of, spoken, table
from tests.support import SHARED, require

# He stresses the last word. She is slower, stresses the first, and has little on the last.
HIS = Model(90, 2.5, 24, 0.9, (Phrase(-0.15, 0.5),), (Accent(0.85, 1.15, 0.5),))
HERS = Model(180, 3, 20, 0.9, (Phrase(-0.1, 0.2),), (Accent(0.3, 0.6, 0.3), Accent(1.3, 1.6, 0.1)))
HIS_WORDS = ((0.1, 0.5, "Anna"), (0.5, 0.8, "came"), (0.8, 1.4, "home."))
HER_WORDS = ((0.1, 0.8, "anna"), (0.8, 1.1, "came"), (1.1, 1.9, "home"))


def reading(folder, name, model, words):
    """A saved result of a synthetic voice."""
    end = words[-1][1] + 0.1
    write_wav(spoken(model, seconds=end, peak=0.3 + sum(name.encode()) % 50 / 100), folder / f"{name}.wav")
    write_grid(Grid(0, end, (Tier("words", tuple(Item(*word) for word in words)),)), folder / f"{name}.TextGrid")
    return save(result_of(folder / f"{name}.wav", model), folder)[-1]


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    folder = tmp_path_factory.mktemp("readings")
    return reading(folder, "he", HIS, HIS_WORDS), reading(folder, "she", HERS, HER_WORDS)


def test_her_voice_gets_his_commands_on_her_words_and_keeps_her_fb(pair, tmp_path):
    assert main(["transfer", *map(str, pair), "--out", str(tmp_path)]) == 0
    new = reopen(tmp_path / "she_from_he.fujisaki.json")
    (phrase,), (accent,) = new.model.phrases, new.model.accents
    assert (new.recording.name, new.model.fb, new.model.alpha, phrase.ap, accent.aa) == ("she", 180, 2.5, 0.5, 0.5)
    # His rise is halfway up a fifth of the way through the word, and so is hers.
    assert accent.t1 + 0.07 == pytest.approx(1.1 + 0.8 / 5, abs=0.002)
    assert all(anchor.word in ("anna", "home", "") for anchor in (phrase.anchor, accent.anchor))
    assert cents_off(tmp_path / "she_from_he.fujisaki.wav", new.model) < 15
    assert main(["transfer", *map(str, pair), "--out", str(tmp_path)]) == 1


@pytest.mark.filterwarnings("ignore:.*no counterpart for the commands at 0.30 s")
@pytest.mark.parametrize(
    ("options", "ap", "accents"),
    [
        ({"commands": "phrase"}, 0.5, [(0.3, 0.3), (1.3, 0.1)]),
        ({"commands": "accent"}, 0.2, [(1.19, 0.5)]),
        ({"take": "sizes"}, 0.5, [(0.3, 0.3), (1.3, 0.5)]),
        ({"take": "times"}, 0.2, [(0.3, 0.3), (1.19, 0.1)]),
        ({"share": 0.5}, 0.35, [(0.3, 0.15), (1.245, 0.3)]),
        ({"share": 0}, 0.2, [(0.3, 0.3), (1.3, 0.1)]),
    ],
)
def test_a_part_of_the_commands_or_of_the_way(pair, options, ap, accents):
    (new,) = transfer(*pair, **options)
    assert [phrase.ap for phrase in new.model.phrases] == [ap]
    assert [(round(accent.t1, 3), accent.aa) for accent in new.model.accents] == accents


@pytest.mark.filterwarnings("ignore:he. There is speech that has no word")
def test_his_durations_and_his_pause_give_a_new_sound_that_the_result_belongs_to(pair, tmp_path):
    words = (*HIS_WORDS[:2], (1.1, 1.7, "home"))
    transfer(reading(tmp_path, "he", HIS, words), pair[1], tmp_path / "out", durations=True)
    new = reopen(tmp_path / "out/she_from_he.fujisaki.json")
    spans = [(word.start, word.end) for word in new.recording.annotation.words]
    assert np.array(spans) == pytest.approx(np.array([word[:2] for word in words]), abs=1e-3)
    sound = parselmouth.Sound(str(new.recording.path))
    assert sound.duration == pytest.approx(1.8, abs=1e-3) and not sound.extract_part(0.82, 1.08).values.any()
    assert cents_off(sound, Model(180, 2.5, 24, 0.9, HIS.phrases, HIS.accents)) < 20
    assert cents_off(resynthesize(new), new.model) < 20


def test_words_that_differ_are_named_and_another_text_is_refused(pair, tmp_path):
    more = reading(tmp_path, "more", HIS, (*HIS_WORDS[:2], (0.8, 1.2, "back"), (1.2, 1.4, "home")))
    with pytest.warns(FujisakiWarning, match="'back' against nothing"):
        assert transfer(more, pair[1])[0].model.accents == ()
    with pytest.raises(InputError, match="not a reading of the text of 'other'"):
        transfer(reading(tmp_path, "other", HIS, ((0.1, 1.4, "goodbye"),)), pair[1])
    with pytest.raises(InputError, match="has no words"):
        transfer(result_of(spoken()), pair[1])


def test_folders_are_paired_by_item_and_a_replaced_recording_gets_no_sound(tmp_path, capsys):
    for name in ("he_1", "he_2", "she_1", "she_2", "she_3"):
        reading(tmp_path / "in", name, *((HIS, HIS_WORDS) if name[0] == "h" else (HERS, HER_WORDS)))
    write_wav(spoken(HIS), tmp_path / "in/she_2.wav")
    folder, out = str(tmp_path / "in"), tmp_path / "out"
    main(["transfer", folder, folder, "--out", str(out), "--design", "{speaker}_{item}", "--donors", "speaker=he"])
    told = capsys.readouterr().err
    assert "no donor, and are left out: she_3" in told and "replaced" in told
    assert [path.name for path in out.glob("*.wav")] == ["she_1_from_he_1.fujisaki.wav"]
    assert [(row["donor"], row["condition"]) for row in table(out / "transfers.fujisaki.csv")] == [("he_1", "he")]


@pytest.mark.parametrize("kind", ["json", "TextGrid"])
def test_change_warns_of_another_recordings_commands_and_keeps_its_own_words(pair, tmp_path, capsys, kind):
    (his,) = transfer(pair[0], pair[0], tmp_path, name="his")
    for name, is_foreign in (("she", True), ("he", False)):
        sound, model = pair[0].with_name(f"{name}.wav"), tmp_path / f"his.fujisaki.{kind}"
        assert main(["change", str(sound), "--model", str(model), "--scale", "1", "--out", str(tmp_path)]) == 0
        assert ("use transfer" in capsys.readouterr().err) == is_foreign
    assert his.model.phrases[0].anchor.word == "Anna"
    assert json.loads((tmp_path / "she_changed.fujisaki.json").read_text())["phrases"][0]["anchor"]["word"] == "anna"
    assert reopen(tmp_path / "she_changed.fujisaki.json").recording.annotation.words[0].end == 0.8


@pytest.mark.parametrize("command", [apply, refine])
def test_apply_and_refine_warn_of_another_recordings_commands(pair, tmp_path, capsys, command):
    for name, is_foreign in (("she", True), ("he", False)):
        sound = pair[0].with_name(f"{name}.wav")
        assert main([command.__name__, str(sound), "--model", str(pair[0]), "--out", str(tmp_path)]) == 0
        assert ("use transfer" in capsys.readouterr().err) == is_foreign
    with pytest.warns(FujisakiWarning) as caught:
        command(pair[0].with_name("she.wav"), pair[0])
    assert "another recording ('he')" in str(caught[0].message)


@pytest.mark.slow
def test_real_readings_follow_their_donors_word_by_word_from_transcripts(tmp_path):
    require(SHARED.is_dir(), "the folder ../shared is missing")
    from benchmarks.transfer import scores

    followed, left_alone = scores(SHARED / "data" / "same-en", tmp_path, slice(1, 8, 2))[:2]
    assert followed >= 0.93 > left_alone
