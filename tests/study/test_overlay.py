import pytest

import praat_fujisaki as fujisaki
from tests.corpus_support import model_of, run, table
from tests.study_support import save_utterance


def test_two_readings_are_compared_word_by_word_whatever_their_voices(tmp_path, capsys):
    native = save_utterance(tmp_path / "native", "01", model_of(200))
    learner = save_utterance(tmp_path / "learner", "01", model_of(100, aa=0.1), words=("The", "garden", "", "yellow"))
    assert run("overlay", native, learner, "--out", tmp_path) == 0
    assert "'was' against nothing" in capsys.readouterr().err
    name = "01 (learner)_against_01 (native)"
    rows = table(tmp_path, name)
    assert [(row["word_first"], row["word_second"], row["aa_difference"]) for row in rows] == [
        ("the", "The", ""),
        ("garden", "garden", "-0.2"),
        ("was", "", ""),
        ("yellow", "yellow", "0"),
    ]
    garden, yellow = (float(rows[n]["f0_mean_st_difference"]) for n in (1, 3))
    assert garden - yellow == pytest.approx(-1.9, abs=0.2) and abs(yellow) < 2
    assert "01 (learner)" in (tmp_path / f"{name}.fujisaki.svg").read_text(encoding="utf-8")


def test_two_texts_are_refused(tmp_path):
    one = save_utterance(tmp_path, "one", model_of())
    other = save_utterance(tmp_path, "other", model_of(), words=("a", "house", "was", "red"))
    with pytest.raises(fujisaki.InputError, match="not those of one"):
        fujisaki.overlay(one, other, out=tmp_path)
