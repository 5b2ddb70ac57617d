"""From what people write to words, and from words to sounds."""

import importlib.util

import pytest

from praat_fujisaki import languages
from praat_fujisaki.alignment.acoustic_model import models
from praat_fujisaki.alignment.lexicon import Lexicon
from praat_fujisaki.alignment.nearest_phones import _table, units_in
from praat_fujisaki.alignment.tokens import tokens_in
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.languages.rules import Rules
from praat_fujisaki.languages.voices import voices
from tests.support import require


def words(text):
    return " ".join(token.label + token.punctuation for token in tokens_in(text, Rules()) if token.label)


def ways(text, language="unknown", **chosen):
    """For each word, its pronunciations, with a dot between syllables."""
    lexicon = Lexicon(Settings(language=language, **chosen))
    found = lexicon.pronunciations(tokens_in(text, lexicon.language.rules))
    return [[".".join(label for label, _ in way) for way in word] for word in found]


def said(text, language="unknown", **chosen):
    return " ".join(word[0] if word else "?" for word in ways(text, language, **chosen))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"Well," she said [laughs] (0.5) <noise> ((coughs)) *sighs* no!', 'Well," she said no!'),
        ("Dr. Lee paid $3.50, i.e. 5% of 1,000.", "Dr Lee paid $3.50, i.e 5% of 1,000."),
        ("I th- thought so -- didn't you?", "I th- thought so-- didn't you?"),
        ("ANNA: yes\n[00:01:02] Speaker 2: no\n*CHI:\tmaybe", "yes no maybe"),
        ("¿Dónde está (la casa de Ana)?", "Dónde está la casa de Ana?"),
        ("It is 10:30 in the U.S.A", "It is 10:30 in the U.S.A"),
        ("नमस्ते दुनिया।", "नमस्ते दुनिया।"),
    ],
)
def test_what_was_said(text, expected):
    assert words(text) == expected


def test_a_single_word_before_a_colon_may_be_a_name_or_speech():
    assert [token.is_optional for token in tokens_in("Anna: come here", Rules())] == [True, False, False]


def test_syllables_and_stress():
    assert said("La palabra construir", "es") == "la pa.ˈla.βɾa kons.tɾu.ˈiɾ"
    assert said("della casa", "italian").split()[1] == "ˈka.za"
    assert "ˈ" not in said("la maison", "fr") + said("학교에", "ko")


@pytest.mark.parametrize(
    ("text", "language", "spoken"),
    [("1984", "en", "nineteen eighty-four"), ("$5", "en", "five dollars"), ("3. mai", "de", "dritte")],
)
def test_numerals(text, language, spoken):
    def plain(way):
        return way.replace("ˈ", "").replace(".", "").replace(" ", "")

    assert plain(said(spoken, language)) in map(plain, ways(text, language)[0])


def test_a_word_of_one_consonant_is_not_spelt_out():
    assert said("в доме", "ru").split()[0] == "v"


def test_a_word_in_another_script_has_no_sounds():
    assert said("we saw Москва there", "en").split()[2] == "?"


@pytest.mark.parametrize("text", ["我们去北京", "我们 去 北京", "wǒmen qù Běijīng", "wo3men5 qu4 bei3jing1"])
def test_mandarin(text):
    assert said(text, "zh") == "wo3.men5 qu4 bei3.jing1"


def test_mandarin_numerals():
    assert said("2010年105个", "zh").replace(" ", ".") == "er4.ling2.yi1.ling2.nian2.yi1.bai3.ling2.wu3.ge4"


def test_japanese_accent_phrases():
    require(importlib.util.find_spec("pyopenjtalk"), "the extra 'japanese' is not installed")
    assert said("木曜日、学校に来ます。", "ja") == "mo.kɯ.ˈjo.o.bi ga.k.ko.o.ni ki.ˈma.sɯ"


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        ("買わなくてはならない", "ka.wa.ˈna.kɯ.te.wa na.ˈɾa.na.i"),
        ("読むために", "ˈjo.mɯ ta.ˈme.ni"),
        ("探していた", "sa.ga.ɕi.te.i.ta"),
    ],
)
def test_japanese_dependent_words_keep_their_accents_and_a_last_mora_has_none(text, phrases):
    require(importlib.util.find_spec("pyopenjtalk"), "the extra 'japanese' is not installed")
    assert said(text, "ja") == phrases


def test_mandarin_sandhi_is_left_to_f0():
    assert said("一点 不要", "zh") == "yi1.dian3 bu4.yao4"


def test_mandarin_has_its_own_nearest_phones():
    mandarin = languages.find("zh")
    assert units_in(mandarin, "b") == (("B", "pp"),) and units_in(languages.find("de"), "b") == (("B", "bb"),)
    for sound in mandarin.nearest_phones:
        for english, french in units_in(mandarin, sound):
            assert english in models()[0].phones and french in models()[1].phones


def test_a_borrowed_spelling_gives_no_stress():
    assert said("palabra", "mixtec", spelling="es") == "pa.la.βɾa"


@pytest.mark.parametrize(
    "line",
    [
        "tamba\tt a m ˈb a",
        "Tamba,tamˈba",
        "TAMBA 0.99 0.1 t a m b ˈa",
        'tamba;"t a m b ˈa"',
        "tamba t a m 'b a",
        'tamba\tt a m "b a',
    ],
)
def test_a_pronunciation_list(tmp_path, line):
    (tmp_path / "list.txt").write_text(f"{line}\n", encoding="utf-16")
    assert said("Tamba siku", pronunciations=tmp_path / "list.txt") == "tam.ˈba si.ku"


def test_a_list_in_arpabet_corrects_espeak(tmp_path):
    (tmp_path / "list.txt").write_text("RECORD  R IH0 K AO1 R D\n")
    assert said("record", "en", pronunciations=tmp_path / "list.txt") == "rɪ.ˈkɔrd"


@pytest.mark.parametrize(("language", "message"), [("unknown", "--language"), ("mixtec", "--spelling")])
def test_without_a_spelling(language, message):
    with pytest.raises(InputError, match=message):
        Lexicon(Settings(language=language))


def test_every_voice_is_found_by_code_and_name_and_has_sounds():
    assert len(voices()) > 120
    for voice in voices():
        assert languages.find(voice.codes[0]).voice and languages.find(voice.name).voice, voice
    for name in ("fi", "Swahili", "pt-PT", "norwegian", "Māori", "hi", "vi"):
        assert len(ways("mama", name)[0][0]) >= 4


def test_the_table_names_only_phones_that_the_models_have():
    units = {unit for found in _table()[0].values() for unit in found}
    assert all(phone in model.phones for unit in units for phone, model in zip(unit, models(), strict=True))
