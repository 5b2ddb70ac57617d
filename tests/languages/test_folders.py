"""A language is one folder."""

import subprocess
import sys

import pytest

from praat_fujisaki import languages
from praat_fujisaki.estimators.events import stress_anchor
from praat_fujisaki.text import prediction
from tests.text.grids import BEAT, stressed, tier, understood

_RULES = """
from praat_fujisaki.languages import rules

class Rules(rules.Rules):
    def stress_in(self, word):
        return "first vowel" if word == "patata" else ""
"""


@pytest.fixture
def ladino(tmp_path, monkeypatch):
    (folder := tmp_path / "lad").mkdir()
    (folder / "language.toml").write_text('name = "Ladino"\nalso = "djudezmo"\nvoice = "es"\n')
    (folder / "function_words.txt").write_text("kon\n")
    (folder / "rules.py").write_text(_RULES)
    monkeypatch.setattr(languages, "__path__", [*languages.__path__, str(tmp_path)])
    languages.listed.cache_clear()
    yield
    languages.listed.cache_clear()


@pytest.mark.parametrize("name", ["lad", "Ladino", "Djudezmo"])
def test_a_new_folder_is_a_new_language(ladino, name):
    tiers = tier("words", "tomate/6|kon/3|patata/6"), tier("phones", "|".join("tomatekonpatata"))
    annotation = understood(*tiers, language=name)
    assert [word.is_content for word in annotation.words] == [True, False, True]
    assert stressed(annotation) == [3, 7, 10]
    assert annotation.stress_source == "predicted from Ladino spelling"
    assert "lad" in [language.code for language in languages.listed()]


@pytest.mark.parametrize(
    ("language", "word", "vowels_after"),
    [
        ("pt", "guarda-chuva", 1),
        ("pt", "segunda-feira", 1),
        ("es", "rápidamente", 1),
        ("it", "italo-americano", 1),
        ("ca", "ràpidament", 0),
        ("de", "kaffee-tasse", 3),
    ],
)
def test_which_stress_a_compound_keeps(language, word, vowels_after):
    vowels = [sound for sound in prediction.pronounce(word, languages.find(language)) if sound.is_vowel]
    assert [bool(vowel.stress) for vowel in reversed(vowels)].index(True) == vowels_after


def test_listing_them_is_cheap():
    program = "import sys; from praat_fujisaki import languages; languages.listed(); assert 'numpy' not in sys.modules"
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("fr", "qu'il|mange"),
        ("it", "della|casa"),
        ("nl", "het|huis"),
        ("pl", "się|dom"),
        ("ru", "Под|домом"),
        ("sv", "på|huset"),
        ("ca", "amb|casa"),
        ("cs", "jsem|doma"),
        ("el", "Στο|σπίτι"),
        ("tr", "için|ev"),
    ],
)
def test_function_words(language, words):
    assert [word.is_content for word in understood(tier("words", words), language=language).words] == [False, True]


@pytest.mark.parametrize(
    ("language", "word", "phones", "kind", "beat"),
    [
        ("fr", "petite", "p|ə|t|i|t|ə", "word-final", 3.5),
        ("ko", "나무가", "n|a|m|u|g|a", "word-final", 5.5),
        ("fi", "patata", "p|a|t|a|t|a", "content-stress", 1.5),
        ("komi", "patata", "p|a|t|a|t|a", "word", 3),
    ],
)
def test_only_a_known_stress_is_called_one(language, word, phones, kind, beat):
    anchor = stress_anchor(understood(tier("words", f"{word}/6"), tier("phones", phones), language=language).words[0])
    assert (anchor.kind, anchor.time) == (kind, pytest.approx(beat * BEAT))
