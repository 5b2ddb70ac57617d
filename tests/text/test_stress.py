"""Stress from tiers, marks and spelling; word class; the anchor tier."""

import importlib.util
from dataclasses import replace

import pytest

from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from praat_fujisaki.text import espeak, prediction
from praat_fujisaki.text.anchors import anchor_tier, with_anchors
from praat_fujisaki.text.annotate import TextChoice, understand
from tests.support import ROOT
from tests.text.grids import BEAT, points, stressed, texts, tier, understood

# A made-up word, stressed on its last vowel (beat 5), where no spelling rule would put it.
WORD = tier("words", "bananas/7")
PHONES = tier("phones", "b|a|n|a|n|a|s")


@pytest.mark.parametrize(
    "marked",
    [
        tier("phones", "B|AH2|N|AH0|N|AE1|Z"),
        tier("phones", "b_B|ah2_I|n_I|ah0_I|n_I|ae1_I|z_E"),
        tier("phones", "b|ˌɐ|n|ə|n|ˈaː|s"),
        tier("phones", "ˌb|ɐ|n|ə|ˈn|aː|s"),
        tier("phones", "b|\\'2a|n|\\sw|n|\\'1\\ae\\:f|s"),
        tier("phones", 'b|%a|r\\|@|n|"{|s'),
        tier("phones", "b|\"a|n|@|n|'a:|s"),
        tier("phones", "b|a0|n|a0|n|a1|s"),
        tier("syllables", "ˌba/2|na/2|ˈnas/3"),
        tier("syllables", "ba/2|na/2|'nas/3"),
        tier("syllables", "B AH0/2|N AH0/2|N AE1 Z/3"),
        tier("Syllable", "W/2|W/2|S/3"),
        tier("anything", "w/2|w/2|s/3"),
        tier("KAN-MAU", "b a n a n 'a: s/7"),
        tier("stress", "/4|x/3"),
        tier("stress", "/5|a|"),
        tier("Stress", "2/2|0/2|1/3"),
        tier("stress", "unstressed/2|secondary/2|primary/3"),
        tier("stress", "-/2|-/2|+/3"),
        tier("stress", "ba/2|na/2|ˈnas/3"),
        points("stress", (5, "*")),
        points("stress", (1.5, "ˌ"), (5.5, "ˈ")),
    ],
    ids=lambda one: "-".join([one.name, *(item.label for item in one.items)]),
)
def test_marks_go_before_spelling(marked):
    assert stressed(understood(WORD, PHONES, language="es")) == [3]
    annotation = understood(WORD, *([] if marked.name == "phones" else [PHONES]), marked, language="es")
    assert annotation.words[0].vowel == pytest.approx((5 * BEAT, 6 * BEAT))
    assert annotation.words[0].syllable == pytest.approx((4 * BEAT, 7 * BEAT))
    assert f"the tier '{marked.name}'" in annotation.stress_source


def test_the_users_tier_goes_before_marks():
    assert stressed(understood(WORD, tier("phones", "B|AH0|N|AE1|N|AH0|Z"), points("stress", (1.5, "1")))) == [1]


def test_a_mark_in_the_word_itself():
    assert stressed(understood(tier("words", "banaˈnas/7"), PHONES)) == [5]


@pytest.mark.parametrize("rated", [points("stress_marks", (1, "1"), (5, "2")), tier("prominence", "0.4/2|0.0/2|2.1/3")])
def test_ratings_are_stress_only_if_the_user_says_so(rated):
    assert stressed(understood(WORD, PHONES, rated, language="es")) == [3]
    assert stressed(understood(WORD, PHONES, rated, language="es", tiers={"stress": rated.name})) == [5]


@pytest.mark.parametrize(
    ("words", "phones", "language"),
    [
        ("妈妈/4|好/2", "m|a1|m|a0|h|ao3", "unknown"),
        ("高楼/4|人/2", "g|ao1|l|ow2|r|er2", "unknown"),
        ("gaolou/4|bei/2", "G|AO1|L|OW2|B|EY1", "zh"),
        ("ma1ma5/4|hao3/2", "m|a1|m|a5|h|ao3", "unknown"),
        ("妈妈/4|好/2", "m|a˥˥|m|a|x|aw˨˩˦", "cmn"),
        ("mat/3|dat/3", "m'|a|t'|d|a|t'", "komi"),
    ],
)
def test_tone_digits_and_palatal_signs_are_not_stress(words, phones, language):
    annotation = understood(
        tier("words", words), tier("phones", phones), tier("tone", "1/2|4/2|3/2"), language=language
    )
    assert (stressed(annotation), annotation.stress_source, annotation.breaks) == ([None, None], "", ())
    assert any(phone.is_vowel for phone in annotation.phones)


@pytest.mark.parametrize(
    ("language", "word", "phones"),
    [
        ("en", "photography", "f ə t [ɑ] ɡ ɹ ə f i"),
        ("en-GB", "Police,", "p l [iː] s"),
        ("English", "UNDERSTAND", "AH N D ER S T [AE] N D"),
        ("en", "comfortable", "k [ɐ] m f t ə b ɫ̩"),
        ("en", "seventeenth", "s ɛ v n̩ t [iː] n θ"),
        ("de", "befindet", "b f [I] n d @ t"),
        ("de", "Universitaet", "? U n i v E 6 z i t [E:] t"),
        ("deu", "hinlegen", "h [I] n l e g N"),
        ("de", "Theater", "t e [a:] t 6"),
        ("es", "construir", "k o n s t̪ ɾ w [i] ɾ"),
        ("es", "pingüino", "p i ŋ ɡ w [i] n o"),
        ("es", "país", "p a [i] s"),
        ("es", "aéreo", "a [e] ɾ e o"),
        ("es", "hablándole", "a β l [a] n d̪ o l e"),
        ("pt", "jardim", "Z a X dZ [i~]"),
        ("pt-BR", "coração", "k o ɾ a s [ɐ̃] w̃"),
        ("pt", "saída", "s a [i] d a"),
        ("pt", "pássaro", "p [a] s ɐ ɾ u"),
    ],
)
def test_prediction_is_mapped_onto_the_aligned_vowels(language, word, phones):
    labels = phones.split()
    tiers = tier("words", f"{word}/{len(labels)}"), tier("phones", "|".join(label.strip("[]") for label in labels))
    annotation = understood(*tiers, language=language)
    assert stressed(annotation) == [next(i for i, label in enumerate(labels) if label.startswith("["))]
    assert annotation.stress_source.startswith("predicted from")


def test_prediction_against_the_hidden_digits_of_en_read(shared):
    spec = importlib.util.spec_from_file_location("stress", ROOT / "benchmarks" / "stress.py")
    benchmark = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(benchmark)
    score = benchmark.score(shared / "data" / "en-read")
    assert score.words > 100
    assert score.right / score.words >= 0.95
    assert score.near / score.words >= 0.9


def test_words_without_phones():
    words, phones = tier("words", "a/1|kangaroo/8|<unk>/6|sat/3"), tier("phones", "AH0|spn/8|spn/6|S|AE1|T")
    annotation = understood(words, phones)
    assert stressed(annotation) == [None, 7, 11, 16]
    assert annotation.stretches == ((0, 1.44),)
    assert "predicted from English spelling (1 word)" in annotation.stress_source


def test_without_marks_and_language_stress_is_unknown():
    assert stressed(understood(WORD, PHONES)) == [None]
    assert "cannot be predicted for 'komi'" in understood(WORD, PHONES, language="komi").warnings[0]


def test_without_espeak_the_rest_is_still_understood(monkeypatch):
    def fail(*_):
        raise espeak.Unavailable("no library")

    monkeypatch.setattr(prediction, "pronounce", fail)
    annotation = understood(WORD, PHONES, language="es")
    assert (texts(annotation), stressed(annotation)) == (["bananas"], [None])
    assert "no library" in annotation.warnings[0]


def test_without_words_stressed_syllables_stand_in():
    annotation = understood(tier("syl", "la/2|ˈma/2|ɾi/2|ˈkan/3|ta/2|/3|ˈsi/2"))
    assert (texts(annotation), stressed(annotation)) == (["laˈmaɾi", "ˈkanta", "ˈsi"], [3, 7, 15])


def classes(annotation):
    return "".join("C" if word.is_content else "F" for word in annotation.words)


@pytest.mark.parametrize(
    ("language", "words", "expected"),
    [
        ("en", "I’LL|see|the|world|in|time.", "FCFCFC"),
        ("de", "Fuer|die|Zeit|ist|es|gut", "FFCFFC"),
        ("es", "¿Qué|trabajo|hay|en|el|sistema?", "CCCFFC"),
        ("pt", "à|noite|o|problema|da|casa", "FCFCFC"),
        ("unknown", "the|world", "CC"),
    ],
)
def test_function_words(language, words, expected):
    assert classes(understood(tier("words", words), language=language)) == expected


def test_function_words_in_a_tier_of_transcriptions():
    tiers = tier("words", "u/1|totaw/5|dZi/2|u~ma/3|kojza/5"), tier("phones", "u|t|o|t|a|w|dZ|i|u~|m|a|k|o|j|z|a")
    assert classes(understood(*tiers, language="pt")) == "FCFFC"


@pytest.mark.parametrize(
    "tags", [tier("x", "C|F|C"), tier("POS", "NOUN|DET|VBZ"), points("class", (0.5, "c"), (1.5, "f"), (2.5, "c"))]
)
def test_the_users_classes_go_before_the_list(tags):
    assert classes(understood(tier("words", "the|world|is"), tags, language="en")) == "CFC"


def test_users_extend_the_lists(tmp_path):
    (tmp_path / "mine.txt").write_text("# my words\r\nWörld\r\n-the\r\n", encoding="utf-16")
    words = tier("words", "the|wörld|of|time")
    assert classes(understood(words, language="en", function_words=tmp_path / "mine.txt")) == "CFFC"
    assert classes(understood(words, function_words=tmp_path / "mine.txt")) == "CFCC"
    with pytest.raises(TextChoice, match="missing.txt: there is no such file"):
        understood(words, function_words=tmp_path / "missing.txt")


@pytest.mark.parametrize("folder", ["de-read", "en-read", "en-tobi", "es-read", "es-tobi", "pt-read"])
def test_untouched_anchors_change_nothing(shared, tmp_path, folder):
    paths = sorted((shared / "data" / folder).glob("*.TextGrid"))
    assert paths
    for path in paths[:5]:
        grid, settings = read_grid(path), Settings(language=folder[:2])
        before = understand(grid, settings, grid.start, grid.end)
        write_grid(with_anchors(grid, before), tmp_path / "a.TextGrid")
        after = understand(read_grid(tmp_path / "a.TextGrid"), settings, grid.start, grid.end)
        assert after.stress_source == "the tier 'anchors'"
        assert replace(after, roles=before.roles, stress_source="", class_source="") == replace(
            before, stress_source="", class_source=""
        )


def test_corrected_anchors_are_obeyed():
    words, phones = tier("words", "la/2|banana/6|mala/4|si/2"), tier("phones", "l|a|b|a|n|a|n|a|m|a|l|a|s|i")
    assert [item.label for item in anchor_tier(understood(words, phones, language="es")).items] == [
        "(la)",
        "banana",
        "mala",
        "(si)",
    ]
    annotation = understood(words, phones, tier("anchors", "|la||banana|/3|x||(mala)|/4"), language="es")
    assert (texts(annotation), classes(annotation)) == (["la", "banana", "banana", "mala", "si"], "CCCFF")
    assert stressed(annotation) == [1, 3, 7, 9, None]
