"""Tier roles, pauses, speakers and times."""

from dataclasses import replace

import numpy as np
import pytest

from praat_fujisaki import analysis
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.grid import Grid
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.command_tiers import with_commands
from praat_fujisaki.formats.textgrid import read_grid
from praat_fujisaki.text.annotate import SpeakerChoice, TextChoice, understand
from praat_fujisaki.text.timing import check_coverage
from tests.text.grids import grid_of, points, stressed, texts, tier, understood

# "the banana ... fell": words, phones and syllables, with a place for each aligner's pause label.
WORDS = "{0}/2|the/2|banana/6|{1}/3|fell/3|{0}/2"
SAMPA = "{0}/2|D|@|b|@|n|A:|n|@|{1}/3|f|E|l|{0}/2"
ARPABET = "{0}/2|DH|AH0|B|AH0|N|AE1|N|AH0|{1}/3|F|EH1|L|{0}/2"
SYLLABLES = "{0}/2|D@/2|b@/2|nA:/2|n@/2|{1}/3|fEl/3|{0}/2"
SENTENCE = "{0}/2|the banana fell/14|{0}/2"
SPOKEN = ((0.16, 0.8), (1.04, 1.28))


def make(name, pattern, pause="", other=None, start=0):
    return tier(name, pattern.format(pause, pause if other is None else other), start)


ALIGNERS = {
    "MFA": ([make("words", WORDS, "", "[laughter]"), make("phones", ARPABET, "sil", "spn")], "words", "phones", None),
    "old MFA": ([make("words", WORDS, "<eps>"), make("phones", ARPABET, "sil", "sp")], "words", "phones", None),
    "FAVE": (
        [make("Jo - phone", ARPABET, "sp", "lg"), make("Jo - word", WORDS, "sp", "{LG}")],
        "Jo - word",
        "Jo - phone",
        None,
    ),
    "WebMAUS": (
        [
            make("ORT-MAU", WORDS),
            tier("KAN-MAU", "/2|D @/2|b @ n A: n @/6|/3|f E l/3|/2"),
            make("MAU", SAMPA, "<p:>", "<nib>"),
            make("MAS", SYLLABLES, "<p:>"),
        ],
        "ORT-MAU",
        "MAU",
        "MAS",
    ),
    "EasyAlign": (
        [
            make("phones", SAMPA, "_"),
            make("syll", SYLLABLES, "_"),
            make("words", WORDS, "_"),
            tier("phono", "_/2|D@ b@nA:n@ fEl/14|_/2"),
            make("ortho", SENTENCE, "_"),
        ],
        "words",
        "phones",
        "syll",
    ),
    "SPPAS": (
        [
            tier("Phones", "#/2|D-@ b-@-n-A:-n-@ f-E-l/14|#/2"),
            make("Tokens", SENTENCE, "#"),
            make("PhonAlign", SAMPA, "#", "laugh"),
            make("TokensAlign", WORDS, "#", "@"),
            tier("PronTokAlign", "#/2|D-@/2|b-@-n-A:-n-@/6|@/3|f-E-l/3|#/2"),
            make("SyllAlign", SYLLABLES),
        ],
        "TokensAlign",
        "PhonAlign",
        "SyllAlign",
    ),
    "Praat": (
        [make("Mary", SENTENCE), make("Mary/word", WORDS), make("Mary/phon", SAMPA)],
        "Mary/word",
        "Mary/phon",
        None,
    ),
    "ELAN": (
        [make("tx@A", SENTENCE), tier("ge@A", "/2|DET/2|fruit/6|/3|fall.PST/3"), make("word@A", WORDS, "", "(0.2)")],
        "word@A",
        None,
        None,
    ),
    "by hand": (
        [make("Laute", SAMPA, "#"), make("Wörter", WORDS, "SP", "<sp>"), make("Silben", SYLLABLES)],
        "Wörter",
        "Laute",
        "Silben",
    ),
    "no names": (
        [make("a", SYLLABLES), make("b", SAMPA), make("c", SENTENCE), make("d", WORDS), tier("e", "/4|target/6")],
        "d",
        "b",
        "a",
    ),
    "wrong names": ([make("words", SENTENCE), make("phones", WORDS), make("Bell", ARPABET)], "phones", "Bell", None),
    "two versions": ([make("words_auto", WORDS), make("words", WORDS), make("word gloss", WORDS)], "words", None, None),
}


@pytest.mark.parametrize("source", ALIGNERS)
def test_aligners(source):
    tiers, *expected = ALIGNERS[source]
    annotation = understood(*tiers, language="en")
    assert [dict(annotation.roles).get(role) for role in ("words", "phones", "syllables")] == expected
    assert texts(annotation) == ["the", "banana", "fell"]
    assert [word.is_content for word in annotation.words] == [False, True, True]
    assert stressed(annotation)[1:] == [7, 14]
    assert annotation.stretches == SPOKEN
    assert len(annotation.phones) == (11 if expected[1] else 0)
    assert (annotation.speaker, annotation.warnings) == (None, ())


FOLDERS = {
    "de-emotional": {"words": "words", "phones": "phones", "syllables": "syllables"},
    "de-read": {"words": "words", "phones": "phones", "syllables": "syllables"},
    "en-read": {"words": "words", "phones": "phones"},
    "en-tobi": {"words": "Text", "phones": "Phoneme", "syllables": "Syllable", "class": "Word", "tones": "Tone"},
    "en-tunes": {"words": "words", "phones": "phones"},
    "es-read": {"words": "words", "phones": "phones"},
    "es-tobi": {"syllables": "syl", "tones": "tier 4", "breaks": "BI"},
    "pt-read": {"words": "words", "phones": "phones", "syllables": "syllables"},
}


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_shared_folder_needs_only_the_language(shared, folder):
    paths = list((shared / "data" / folder).glob("*.TextGrid"))
    assert paths
    for path in paths:
        grid = read_grid(path)
        annotation = understand(grid, Settings(language=folder[:2]), grid.start, grid.end)
        assert (dict(annotation.roles), annotation.warnings) == (FOLDERS[folder], ()), path
        content = [word for word in annotation.words if word.is_content]
        assert content and all(word.start < word.stress_time < word.end for word in content), path
        assert all(word.syllable[0] <= word.vowel[0] < word.vowel[1] <= word.syllable[1] for word in content), path


@pytest.mark.parametrize("folder", FOLDERS)
def test_the_shared_folders_are_understood_by_content_alone(shared, folder):
    paths = list((shared / "data" / folder).glob("*.TextGrid"))
    assert paths
    for path in paths:
        grid = read_grid(path)
        nameless = replace(grid, tiers=tuple(replace(one, name="") for one in grid.tiers))
        named, found = (understand(g, Settings(language=folder[:2]), g.start, g.end) for g in (grid, nameless))
        assert texts(found) == texts(named), path
        assert (len(found.tones), found.breaks, bool(found.phones)) == (
            len(named.tones),
            named.breaks,
            bool(named.phones),
        ), path


def test_words_that_look_like_noises():
    annotation = understood(tier("words", "noise/3|noise/2|pause/3"), tier("phones", "N|OY1|Z|noise/2|P|AO1|Z"))
    assert [(word.text, word.start) for word in annotation.words] == [("noise", 0), ("pause", 0.4)]


def test_the_user_names_or_numbers_a_tier():
    tiers = [
        make("words", WORDS),
        tier("Mine", "/2|thebanana/8|/3|fell/3"),
        make("phones", SAMPA),
        points("p", (1, "x")),
    ]
    for wish in ("Mine", "mine", "2", 2):
        assert texts(understood(*tiers, tiers={"words": wish})) == ["thebanana", "fell"]
    assert understood(*tiers, tiers={"phones": "none"}).phones == ()
    assert "no labels that can be read as tones" in understood(*tiers, tiers={"tones": "p"}).warnings[0]
    with pytest.raises(TextChoice, match="no tier 'wrds' for the words.*1 'words', 2 'Mine'"):
        understood(*tiers, tiers={"words": "wrds"})
    with pytest.raises(TextChoice, match="holds points"):
        understood(*tiers, tiers={"words": 4})


def test_command_tiers_take_no_role():
    grid = grid_of(make("words", WORDS))
    result = with_commands(grid, Model(90, phrases=(Phrase(-0.4, 0.3),), accents=(Accent(0.4, 1.9, 0.2),)), 0, grid.end)
    assert understand(result, Settings(), 0, grid.end) == understand(grid, Settings(), 0, grid.end)


def dialogue(first, second):
    return [make(first.format("words"), WORDS), make(first.format("phones"), ARPABET)] + [
        tier(second.format("words"), "/18|oh/2|dear/3"),
        tier(second.format("phones"), "/18|OW1/2|D|IH1|R"),
        points("tones", (7.5, "H*"), (21.5, "L*")),
    ]


@pytest.mark.parametrize(
    ("first", "second", "names"),
    [
        ("Ann - B. - {}", "Bo - {}", ["Ann - B.", "Bo"]),
        ("{}@Ann", "{}@Bo", ["Ann", "Bo"]),
        ("{}_A", "{}_B", ["A", "B"]),
        ("spk1-{}", "spk2-{}", ["spk1", "spk2"]),
        ("Mary/{}", "John/{}", ["Mary", "John"]),
        ("{}", "{}", ["tier 1", "tier 3"]),
    ],
)
def test_several_speakers(first, second, names):
    tiers = dialogue(first, second)
    with pytest.raises(SpeakerChoice, match=f"2 speakers: '{names[0]}', '{names[1]}'. Choose one with --speaker"):
        understood(*tiers)
    with pytest.raises(SpeakerChoice, match="no speaker 'Cy'"):
        understood(*tiers, speaker="Cy")
    assert understood(*tiers, speaker=names[0]).stretches == SPOKEN
    for choice in ({"speaker": names[1].lower()}, {"tiers": {"words": 3}}):
        annotation = understood(*tiers, **choice)
        assert (annotation.speaker, texts(annotation), stressed(annotation)) == (names[1], ["oh", "dear"], [19, 21])
        assert (annotation.stretches, [tone.label for tone in annotation.tones]) == (((1.44, 1.84),), ["L*"])


def test_speakers_with_one_tier_of_utterances_each():
    tiers = [
        tier("Ann", "the banana fell/16|/20"),
        tier("Bo", "/14|oh dear me/12|/10"),
        tier("notes", "/28|a door slams/8"),
    ]
    with pytest.raises(SpeakerChoice, match="2 speakers: 'Ann', 'Bo'"):
        understood(*tiers)
    annotation = understood(*tiers, speaker="Bo")
    assert annotation.stretches == ((1.12, 2.08),)
    assert "'Ann' speaks at the same time as 'Bo' for 0.2 s" in annotation.warnings[0]


def test_a_silent_interviewer_is_no_second_speaker():
    tiers = [tier("Int - word", "sp/18"), make("Jo - word", WORDS)]
    assert understood(*tiers).speaker is None
    with pytest.raises(TextChoice, match="only 'Jo' speaks"):
        understood(*tiers, speaker="Int")


def test_only_the_chosen_speaker_is_fitted():
    times = 0.01 * np.arange(184)
    source, grid = (times, np.where(times < 1.4, 110.0, 220.0)), grid_of(*dialogue("A - {}", "B - {}"))
    for speaker, hertz in (("A", 110), ("B", 220)):
        contour = analysis.load(source, Settings(speaker=speaker), textgrid=grid).contour
        assert set(contour.f0) == {0, hertz}


def test_times_that_do_not_match():
    grid = grid_of(make("words", WORDS))
    assert understand(grid, Settings(), 0, 1.47).warnings == ()
    for end in (1.2, 3):
        assert f"0 to 1.44 s, but the recording from 0 to {end} s" in understand(grid, Settings(), 0, end).warnings[0]
    for start, end in ((0, 0.7), (5, 7)):
        with pytest.raises(InputError, match="the times do not match"):
            understand(grid, Settings(), start, end)
    excerpt = understand(grid, Settings(), 0.9, 1.4)
    assert (texts(excerpt), excerpt.warnings) == (["fell"], ())


def test_speech_that_the_grid_leaves_out_is_not_taken_for_a_pause():
    annotation = understood(tier("word", "/10|target/5|/10"))
    covered = check_coverage(annotation, Contour.from_frames(np.full(200, 100.0)))
    assert covered.stretches == ((0, 2),)
    assert "70% of the voiced sound" in covered.warnings[0]
    assert check_coverage(annotation, Contour.from_frames(np.full(40, 100.0), 0.8)) is annotation


@pytest.mark.parametrize(
    "grid", [Grid(0, 2, ()), grid_of(tier("x", "1|2|/23")), grid_of(tier("words", "far/90|off/9"))]
)
def test_a_grid_that_is_not_understood_stops_only_the_methods_that_need_it(grid):
    recording = analysis.load((0.01 * np.arange(200), np.linspace(150, 100, 200)), Settings(), textgrid=grid)
    assert recording.annotation is None and recording.grid is grid
    assert "The TextGrid was not used" in recording.warnings[-1]
    with pytest.raises(InputError, match="needs a TextGrid, but"):
        analysis.fit(recording, Settings(method="lexical"))
