"""Lexical tones as labs write them, their rhymes, and sandhi. The sentence is 马上开门吧, "open the door at once"."""

import pytest

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.text.tones.table import read_tone_table
from tests.text.grids import BEAT, points, tier, understood

WORDS = tier("words", "马上/6|开门/6|吧/2")
BARE_PHONES = tier("phones", "m|a/2|sh|ang/2|k|ai/2|m|en/2|b|a")
RHYMES = [(1, 3), (4, 6), (7, 9), (10, 12), (13, 14)]


def syllables(*tiers, **settings):
    return understood(*tiers, **{"language": "zh", **settings}).tone_syllables


def tones(found):
    return "".join(syllable.tone for syllable in found)


def rhymes(found):
    return [tuple(round(time / BEAT, 2) for time in syllable.rhyme) for syllable in found]


@pytest.mark.parametrize(
    "tiers",
    [
        [WORDS, tier("syllables", "ma3/3|shang4/3|kai1/3|men2/3|ba5/2"), BARE_PHONES],
        [WORDS, tier("拼音", "mǎ/3|shàng/3|kāi/3|mén/3|ba/2"), BARE_PHONES],
        [WORDS, tier("syl", "ma214/3|shang51/3|kai55/3|men35/3|ba0/2"), BARE_PHONES],
        [WORDS, tier("syllables", "ma³/3|shang⁴/3|kai¹/3|men²/3|ba/2"), BARE_PHONES],
        [WORDS, tier("phones", "m|a3/2|sh|ang4/2|k|ai1/2|m|en2/2|b|a5")],
        [WORDS, tier("phones", "m_B|a3_I/2|sh_I|ang4_E/2|k_B|ai1_I/2|m_I|en2_E/2|b_B|a5_E")],
        [WORDS, tier("phones", "m|a˨˩˦/2|ʂ|a˥˩|ŋ|kʰ|aj˥/2|m|ə˧˥|n|p|a")],
        [WORDS, tier("phones", "M|AA3/2|SH|AE4|NG4|K|AY1/2|M|AH2|N2|B|AA5")],
        [tier("000001.interval", "m|a3/2|sh|ang4/2|k|ai1/2|m|en2/2|b|a5"), tier("Prosody", "马上1/6|开门2/6|吧4/2")],
        [tier("words", "mǎshàng/6|kai1men2/6|ba5/2"), BARE_PHONES],
        [tier("syllables", "马/3|上/3|开/3|门/3|吧/2"), tier("tone", "3/3|4/3|1/3|2/3|0/2"), BARE_PHONES],
        [
            tier("syllables", "ma/3|shang/3|kai/3|men/3|ba/2"),
            points("tones", (2, "3"), (5, "4"), (8, "1"), (11, "2"), (13.5, "5")),
            BARE_PHONES,
        ],
    ],
)
def test_every_notation_gives_the_same_tones_and_rhymes(tiers):
    found = syllables(*tiers)
    assert tones(found) == "34125"
    assert rhymes(found) == RHYMES
    assert [round(syllable.start / BEAT) for syllable in found] == [0, 3, 6, 9, 12]


def test_without_phones_a_rhyme_follows_its_initial():
    assert rhymes(syllables(tier("syllables", "ma1/4|an4/4"))) == [(1.4, 4), (4, 8)]


def test_a_glide_belongs_to_the_rhyme_and_a_nasal_before_a_vowel_to_the_next_syllable():
    found = syllables(tier("words", "cuntian/8"), tier("phones", "x|w|a˥|n|j|e˧˥|n|/1"))
    assert rhymes(found) == [(1, 3), (4, 7)]


@pytest.mark.parametrize("more", [[], [tier("syllables", "ji1/3|chang3/3")]])
def test_pinyin_j_is_an_initial_and_no_glide(more):
    assert rhymes(syllables(tier("phones", "j|i1/2|ch|ang3/2"), *more)) == [(1, 3), (4, 6)]


def test_break_levels_and_ratings_are_no_tones():
    assert not syllables(tier("words", "马上1/6|开门2/6|吧4/2"), tier("level", "1/6|2/6|4/2"))


def test_a_numbered_pause_is_a_pause():
    annotation = understood(tier("phones", "m|a1/2|sp1/3|m|a4/2"), language="zh")
    assert tones(annotation.tone_syllables) == "14" and len(annotation.stretches) == 2


def test_other_languages_have_no_tones():
    assert not syllables(tier("phones", "M|AA1/2|M|AH0"), language="en")


@pytest.mark.parametrize(
    ("words", "written", "spoken"),
    [
        ("你好/4", "ni3/2|hao3/2", "23"),
        ("你好/4", "ni2/2|hao3/2", "23"),
        ("你好/4", "ni6/2|hao3/2", "23"),
        ("你/2|/3|好/2", "ni3/2|/3|hao3/2", "33"),
        ("一定/4", "yi1/2|ding4/2", "24"),
        ("一起/4", "yi1/2|qi3/2", "43"),
        ("一起/4", "yi4/2|qi3/2", "43"),
        ("第一/4|次/2", "di4/2|yi1/2|ci4/2", "414"),
        ("医院/4", "yi1/2|yuan4/2", "14"),
        ("不是/4", "bu4/2|shi4/2", "24"),
        ("部队/4", "bu4/2|dui4/2", "44"),
        ("不好/4", "bu4/2|hao3/2", "43"),
    ],
)
def test_sandhi_is_applied_once(words, written, spoken):
    assert tones(syllables(tier("words", words), tier("syllables", written))) == spoken


@pytest.mark.parametrize(
    "text",
    [
        "tone,early,late\nH,+,+\nLH,-,+\nM,none,none\n",
        "\ufeffMy tones\r\n\r\nLate;Tone;Early\r\n'+;H;'+\r\n'+;LH;'-\r\n;M;\r\n;;\r\n",
        "# tone early late\nH + +\nLH \N{MINUS SIGN} +\nM 0 0\n",
        '"H"\t1\t1\n"LH"\t-1\t1\n"M"\t0\t0\n',
    ],
)
def test_a_table_is_read_however_it_was_saved(tmp_path, text):
    path = tmp_path / "tones.csv"
    path.write_text(text, encoding="utf-8", newline="")
    assert [row[:3] for row in read_tone_table(path)] == [("H", 1, 1), ("LH", -1, 1), ("M", 0, 0)]
    found = syllables(tier("syllables", "ma_H/2|ma_LH/2|Ma.M/2"), language="unknown", tone_table=path)
    assert [syllable.tone for syllable in found] == ["H", "LH", "M"]


@pytest.mark.parametrize(
    ("text", "message"),
    [("1,+,up", "line 1: 'up' is no polarity"), ("1,+,+\n1,-,-", "line 2.*twice"), ("1,+", "two polarities"), ("", "")],
)
def test_a_bad_table_is_refused_with_its_line(tmp_path, text, message):
    path = tmp_path / "tones.csv"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=f"tones.csv.*{message}"):
        read_tone_table(path)


def test_a_tone_that_the_table_lacks_is_named(tmp_path):
    path = tmp_path / "tones.csv"
    path.write_text("1,+,+\n2,-,+", encoding="utf-8")
    annotation = understood(tier("syllables", "si1/2|si12/2|si2/2|si6/2"), language="yue", tone_table=path)
    assert tones(annotation.tone_syllables) == "12"
    assert any("'si12', 'si6'" in warning for warning in annotation.warnings)
