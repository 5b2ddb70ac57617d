"""A folder is fitted again when a file that an option names has changed, and only then."""

import shutil

import pytest

from praat_fujisaki import example, fit_folder, train
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.learned import PUBLISHED
from praat_fujisaki.formats.pitch_tier import write_pitch_tier
from praat_fujisaki.formats.prototype import write_prototype
from praat_fujisaki.formats.textgrid import write_grid
from tests.corpus_support import document, model_of, write_contour, write_words

pytestmark = pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")


def write_pitch(path, second):
    write_pitch_tier(model_of(150 if second else 100), 0, 2, path)


def write_own_prototype(path, second):
    write_prototype(PUBLISHED["en-lexical"]._replace(alpha=3.0 if second else 2.0), path)


def write_trained(path, second):
    train([model_of()] * (5 if second else 1), path)


def write_function_words(path, second):
    path.write_text("garden\n" if second else "yellow\n", encoding="utf-8")


@pytest.mark.parametrize(
    ("option", "name", "write", "method"),
    [
        ("pitch", "take.PitchTier", write_pitch, "mixdorff"),
        ("prototype", "prototype.json", write_own_prototype, "lexical"),
        ("trained", "trained.json", write_trained, "kameoka"),
        ("function_words", "words.txt", write_function_words, "lexical"),
    ],
    ids=["pitch", "prototype", "trained", "function words"],
)
def test_a_changed_file_is_noticed_and_used(tmp_path, option, name, write, method):
    source, path = tmp_path / "in", tmp_path / name
    source.mkdir()
    if option == "pitch":
        shutil.copy(example.SOUND, source / "take.wav")
    else:
        write_contour(source / "take.f0_ascii")
        write_words(source / "take.TextGrid", end=2.2)

    def run(out="out"):
        return fit_folder(source, tmp_path / out, jobs=1, language="en", method=method, **{option: path})

    write(path, second=False)
    assert run().fitted == ["take"]
    write(path, second=False)
    assert run().unchanged == ["take"]
    write(path, second=True)
    assert run().fitted == run("fresh").fitted == ["take"]
    again, fresh = (document(tmp_path / out, "take") for out in ("out", "fresh"))
    assert all(again[key] == fresh[key] for key in ("fb", "alpha", "phrases", "accents"))


def test_a_changed_tone_table_is_noticed_and_used(tmp_path):
    source, tones = write_contour(tmp_path / "take.f0_ascii"), tmp_path / "tones.csv"
    syllables = (Item(0.35, 0.85, "ma1"), Item(0.85, 1.2, "ma2"), Item(1.2, 1.9, "ma1"))
    write_grid(Grid(0, 2.2, (Tier("syllables", syllables),)), tmp_path / "take.TextGrid")

    def run(first, second):
        tones.write_text(f"tone,early,late\n1,{first},{first}\n2,{second},{second}\n", encoding="utf-8")
        return fit_folder(source, tmp_path / "out", jobs=1, tone_table=tones)

    def raised():
        return {each["anchor"].get("tone") for each in document(tmp_path / "out", "take")["accents"] if each["aa"] > 0}

    assert run("+", "-").fitted == run("+", "-").unchanged == ["take"] and "1" in raised()
    assert run("-", "+").fitted == ["take"] and "1" not in raised()


def test_another_published_prototype_is_noticed(tmp_path):
    source = write_contour(tmp_path / "take.f0_ascii")
    write_words(tmp_path / "take.TextGrid", end=2.2)
    for prototype in ("de-lexical", "es-lexical"):
        run = fit_folder(source, tmp_path / "out", jobs=1, language="en", method="lexical", prototype=prototype)
        assert run.fitted == ["take"]
