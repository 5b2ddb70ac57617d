"""Tasks, lists and texts, mostly from finished sounds."""

import json
import re
from collections import Counter

import numpy as np
import parselmouth
import pytest

from praat_fujisaki import build_abx, build_identification, build_rating, build_same_different, write_continuum
from praat_fujisaki.cli.main import main
from praat_fujisaki.core.errors import FujisakiWarning, InputError, UsageError
from praat_fujisaki.listening.design import read_design
from praat_fujisaki.render.resynthesis import write_wav
from tests.listening_support import finished_sounds, tone
from tests.stimuli_support import result_of, spoken, table


def page_data(test):
    return json.loads(re.search('id="test">(.*?)</script>', (test / "index.html").read_text("utf-8"))[1])


@pytest.fixture
def sounds(tmp_path):
    finished_sounds(tmp_path / "sounds")
    return tmp_path / "sounds"


def design_of(sounds, text, build=build_rating, **options):
    (sounds / "table.csv").write_text(text, encoding="utf-8")
    return read_design(build(sounds, sounds.parent / "test", conditions=sounds / "table.csv", **options).parent)


def test_the_page_tells_no_condition_and_loads_nothing(sounds, tmp_path):
    test = build_identification(
        sounds, tmp_path / "test", labels=["a", "b"], conditions=sounds / "conditions.csv"
    ).parent
    page = re.sub(r'(id="sound-\w+">)[^<]*', r"\1", (test / "index.html").read_text("utf-8"))
    assert not re.search(r"\bcat(?!ch)|dog|_h\d|src=|href=\"http", page) and "height" not in json.dumps(page_data(test))
    codes = [trial["code"] for trial in page_data(test)["lists"][0]["trials"]]
    assert codes == sorted(trial.code for trial in read_design(test).trials)


def test_a_latin_square_has_each_item_once_in_each_list_and_each_pairing_once_in_all(tmp_path):
    conditions = finished_sounds(tmp_path / "sounds", items="abcdef")
    write_wav(tone(300), tmp_path / "sounds" / "filler.wav")
    conditions.write_text(conditions.read_text() + "\nfiller.wav,filler,NA")
    test = build_rating(tmp_path / "sounds", tmp_path / "test", conditions=conditions, latin_square=True).parent
    design = read_design(test)
    lists = [design.trials_in(number) for number in (1, 2, 3)]
    for own in lists:
        assert sorted(trial.recording for trial in own) == [*"abcdef", "filler"]
        assert Counter(trial.value for trial in own) == {0: 2, 2: 2, 4: 2, None: 1}
    assert len({trial.stimulus for own in lists for trial in own}) == 19
    assert parselmouth.read(str(test / "test-list3.ExperimentMFC")).class_name == "ExperimentMFC"
    for own, shown in zip(lists, page_data(test)["lists"], strict=True):
        assert {trial["code"] for trial in shown["practice"]} < {trial.code for trial in own}


def test_pairs_along_a_continuum_lie_two_steps_apart(tmp_path):
    result, vary = result_of(spoken(seconds=0.8)), {"transpose": (0, 3)}
    design = read_design(build_abx(result, tmp_path / "abx", steps=4, vary=vary).parent)
    assert Counter(trial.condition for trial in design.trials) == {"step 1 vs step 3": 4, "step 2 vs step 4": 4}
    assert all(trial.stems[2] == trial.stems["AB".index(trial.right)] for trial in design.trials)
    design = read_design(build_same_different(result, tmp_path / "ax", steps=3, vary=vary, distance=1).parent)
    assert Counter(trial.right for trial in design.trials) == {"same": 4, "different": 4}


def test_our_own_table_serves_as_the_conditions(tmp_path):
    *_, own = write_continuum(result_of(spoken(seconds=0.8)), 2, tmp_path / "in", scale=(0, 1), transpose=(0, 2))
    design = read_design(build_rating(tmp_path / "in", tmp_path / "test", conditions=own).parent)
    assert design.factors == ("scale_value", "transpose_value") and len(design.trials) == 4


@pytest.mark.parametrize(
    ("text", "factors"),
    [
        ("File;Item;Condition;Notes\n{0};1;fall;x\n{1};1;rise;y\n{2};2;fall;z\n{3};2;rise;", ("condition",)),
        ("file,item,sex,st,hz\n{0},1,f,0,100\n{1},1,f,2,112\n{2},2,m,0,100\n{3},2,m,2,112", ("st",)),
        ("recording,file,a,b\nr,{0},x,p\nr,{1},x,q\nr,{2},y,p\nr,{3},y,q", ("a", "b")),
        ("file\tstep\n{0}\t0,5\n{1}\t1\n{2}\t1,5\n{3}\t2", ("step",)),
    ],
)
def test_the_factors_are_the_columns_that_tell_versions_apart(sounds, text, factors):
    with pytest.warns(FujisakiWarning, match="in no table.*cat_h4.wav, dog_h4.wav"):
        design = design_of(sounds, text.format("cat_h0.wav", "CAT_H2", r"C:\old\dog_h0.wav", "dog_h2.wav"))
    assert design.factors == factors
    assert [design.stimuli[trial.stimulus]["source"][:6] for trial in design.trials] == [
        "cat_h0",
        "cat_h2",
        "dog_h0",
        "dog_h2",
    ]


@pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")
@pytest.mark.parametrize(
    ("text", "options", "error", "message"),
    [
        ("file,c\ncat_h0,a\ncow.wav,b", {}, InputError, "line 3: there is no sound 'cow.wav'"),
        ("file,c,expected\ncat_h0,a,8", {}, InputError, "expected response '8' is none"),
        ("file,c\ncat_h0,a\ncat_h2,b", {"factors": ["d"]}, UsageError, "Unknown column 'd'"),
        ("file,c\ncat_h0,a\ncat_h2,b", {"vary": {"scale": (0, 1)}}, UsageError, "only one of these"),
        ("file,item,c\ncat_h0,1,a\ndog_h2,2,b", {"build": build_abx}, InputError, "no two sounds make a pair"),
        ("file,c\ncat_h0,a", {"consent": "consent.txt"}, InputError, "consent.txt: there is no such file"),
        (
            "file,item,c\ncat_h0,1,a\ncat_h2,1,b\ndog_h0,2,a\ndog_h2,2,b\ndog_h4,2,c",
            {"latin_square": True},
            InputError,
            "'1' lacks c",
        ),
    ],
)
def test_a_design_that_cannot_be_meant_is_refused_and_leaves_nothing(sounds, text, options, error, message):
    with pytest.raises(error, match=message):
        design_of(sounds, text, **options)
    assert not (sounds.parent / "test").exists()


def test_slips_in_the_table_are_named(sounds):
    with pytest.warns(FujisakiWarning) as caught:
        design_of(sounds, "file,item,step\ncat_h0,cat,1\ncat_h2,Cat,2\ndog_h0,dog,1\ndog_h2,dog,2nd")
    assert "both 'cat' and 'Cat'" in str(caught[0].message) and "also '2nd'" in str(caught[1].message)


def test_sounds_of_any_rate_and_level_are_brought_together(tmp_path):
    paused = parselmouth.Sound(np.pad(tone(200, 0.6, 22050, 0.01).values[0], 22050), 22050)
    write_wav(paused.convert_to_stereo(), tmp_path / "in" / "a.wav")
    write_wav(tone(100, 0.6, amplitude=0.9), tmp_path / "in" / "b.wav")
    design = design_of(tmp_path / "in", "file,c\na,x\nb,y", loudness=70)
    made = [parselmouth.Sound(str(path)) for path in (tmp_path / "test/stimuli").iterdir()]
    assert {(sound.sampling_frequency, sound.n_channels) for sound in made} == {(22050, 2)}
    assert [sound.to_intensity().get_value(sound.duration / 2) for sound in made] == pytest.approx([70, 70], abs=0.3)
    assert [row["level_db"] for row in design.stimuli.values()] == [70, 70] and table(tmp_path / "test/stimuli.csv")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_copy_of_the_texts_translates_the_page_and_keeps_the_answers_valid(sounds, tmp_path, capsys, encoding):
    command = ["experiment", "rating", str(sounds), "--conditions", str(sounds / "conditions.csv"), "--out"]
    assert main([*command, str(tmp_path / "en"), "--ask", "Age"]) == 0
    text = (tmp_path / "en/texts.txt").read_text("utf-8-sig").replace("Continue", "Weiter")
    text = text.replace("[consent]", "[consent]\nSchön.\n\nJa?").replace("\n", "\r\n")
    (tmp_path / "de.txt").write_bytes(text.encode(encoding))
    assert main([*command, str(tmp_path / "de"), "--texts", str(tmp_path / "de.txt")]) == 0
    english, german = page_data(tmp_path / "en"), page_data(tmp_path / "de")
    assert german["texts"] == english["texts"] | {"next": "Weiter", "consent": "Schön.\n\nJa?"}
    assert german["code"] == english["code"] and german["questions"] == [{"text": "Age", "choices": []}]
    (tmp_path / "de.txt").write_text("[instruction]\nHallo")
    assert main([*command, str(tmp_path / "x"), "--texts", str(tmp_path / "de.txt")]) == 1
    assert "Did you mean 'instructions'" in capsys.readouterr().err


def test_no_line_of_a_consent_form_is_lost_in_the_file_of_texts(sounds, tmp_path):
    command = ["experiment", "rating", str(sounds), "--conditions", str(sounds / "conditions.csv"), "--out"]
    consent = "# Zweck\n[Datenschutz]\n [end]\n\\[title]\nJa?"
    assert main([*command, str(tmp_path / "a"), "--consent", consent]) == 0
    assert main([*command, str(tmp_path / "b"), "--texts", str(tmp_path / "a/texts.txt")]) == 0
    assert page_data(tmp_path / "b")["texts"]["consent"] == consent


def test_a_note_on_a_sound_names_its_file_once(sounds):
    (sounds / "cat_h0.wav").write_bytes((sounds / "cat_h0.wav").read_bytes()[:-1000])
    with pytest.warns(FujisakiWarning, match=r"^cat_h0\.wav: the file is cut off"):
        build_rating(sounds, sounds.parent / "test", conditions=sounds / "conditions.csv")
