"""Tone commands, on contours whose commands are known."""

import pytest

from praat_fujisaki import FujisakiWarning, change, detection, fit, read_model, refine, reopen, save
from tests.tone_support import INITIAL, START, SYLLABLE, sentence

TONES = "1423514231"


def anchors(model):
    return [(accent.anchor.kind, accent.anchor.word, accent.anchor.tone) for accent in model.accents]


def test_each_syllable_gets_the_commands_of_its_tone(tmp_path):
    source, grid, truth = sentence(tmp_path, TONES)
    result = fit(source, grid, language="zh")
    assert detection(result.model, truth, 0.05).rate == 100 and not result.doubts
    assert anchors(result.model)[:3] == [("tone", "ma1", "1"), ("tone", "ma4", "4"), ("tone", "ma4", "4")]
    rhyme = result.model.accents[1].anchor
    assert (rhyme.time, rhyme.end) == pytest.approx((START + SYLLABLE + INITIAL, START + 2 * SYLLABLE))


def test_a_lost_half_of_a_contour_tone_is_left_out(tmp_path):
    table = {"1": (1, 1), "2": (-1, 1), "3": (-1, -1), "4": (1, -1), "h": (1, 0)}
    source, grid, truth = sentence(tmp_path, "32h1342", "3241342", table)
    assert detection(fit(source, grid, language="zh").model, truth, 0.05).rate == 100


def test_another_language_is_a_table(tmp_path):
    table = {"1": (1, 1), "2": (-1, 1), "3": (0, 0), "4": (-1, -1), "5": (-1, 0), "6": (0, 1)}
    path = tmp_path / "table.txt"
    path.write_text("".join(f"{tone} {early} {late}\n" for tone, (early, late) in table.items()))
    source, grid, truth = sentence(tmp_path, "1536241562", table=table)
    assert detection(fit(source, grid, tone_table=path).model, truth, 0.05).rate == 100


def test_a_wrong_label_is_flagged_with_the_tone_that_was_said(tmp_path):
    source, grid, _ = sentence(tmp_path, TONES, "1423512231")
    result = fit(source, grid, language="zh")
    assert [syllable.better for syllable in result.recording.annotation.tone_syllables] == [
        *[None] * 6,
        "4",
        *[None] * 3,
    ]
    assert "ma2 at 2.10 s (tone 4 rather than 2)" in " ".join(result.doubts)


@pytest.mark.parametrize("spoken", ["142314", "143314"])
def test_f0_tells_whether_sandhi_crossed_a_word_boundary(tmp_path, spoken):
    source, grid, _ = sentence(tmp_path, spoken, "143314")
    syllables = fit(source, grid, language="zh").recording.annotation.tone_syllables
    assert "".join(syllable.tone for syllable in syllables) == spoken and syllables[2].written == "3"


@pytest.mark.parametrize(("language", "advice"), [("zh", "ma3"), ("th", "--tone-table")])
def test_without_tones_both_signs_are_fitted_and_the_lack_is_told(tmp_path, language, advice):
    source, _, _ = sentence(tmp_path, TONES)
    with pytest.warns(FujisakiWarning, match=f"Tone commands need .*{advice}"):
        result = fit(source, language=language)
    assert {accent.aa > 0 for accent in result.model.accents} == {True, False} and result.statistics.rmse_st < 0.6


def test_tones_outlive_saving_refining_and_changing(tmp_path):
    source, grid, _ = sentence(tmp_path, TONES)
    result = fit(source, grid, language="zh")
    save(result, tmp_path, name="take")
    from_tiers = read_model(tmp_path / "take.fujisaki.TextGrid")
    assert reopen(tmp_path / "take.fujisaki.json").model == result.model
    assert [a.anchor.end for a in from_tiers.accents] == pytest.approx([a.anchor.end for a in result.model.accents])
    for model in (from_tiers, refine(source, result.model, grid, language="zh").model, change(result, scale=1.5)):
        assert anchors(model) == anchors(result.model)
        assert [accent.aa > 0 for accent in model.accents] == [accent.aa > 0 for accent in result.model.accents]
