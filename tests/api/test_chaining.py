"""Whatever one public function returns, the next accepts; and a wrong type gets a message, never a raw error."""

import inspect
import warnings
from dataclasses import replace

import numpy as np
import pytest

import praat_fujisaki as fujisaki
from praat_fujisaki import Accent, Model, Phrase, Settings, UsageError, example
from tests.corpus_support import write_corpus

pytestmark = pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")

MODEL = Model(100, phrases=(Phrase(0, 0.4),), accents=(Accent(0.4, 0.7, 0.3), Accent(1.3, 1.6, 0.4)))
FUNCTIONS = [name for name in fujisaki.__all__ if name[0].islower()]


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def result():
    return fujisaki.fit(example.SOUND, method="mixdorff", language="en", pitch_floor=70)


def test_settings_give_the_same_fit_and_keywords_override_them(result):
    assert fujisaki.fit(example.SOUND, settings=result.settings).model == result.model
    other = fujisaki.fit(example.SOUND, settings=result.settings, alpha=2.5)
    assert other.settings == replace(result.settings, alpha=2.5) and other.model.alpha == 2.5
    with pytest.raises(UsageError, match="Give it as settings="):
        fujisaki.fit(example.SOUND, result.settings)


def test_a_result_stands_for_its_recording(result):
    again = fujisaki.fit(result, method="mixdorff")
    assert (again.model, again.settings, again.recording) == (result.model, result.settings, result.recording)
    assert fujisaki.refine(result).model == fujisaki.refine(example.SOUND, result).model
    saved = fujisaki.save(result, "saved")
    for refitted in (fujisaki.refine(saved), fujisaki.compare(saved, "mixdorff").results["mixdorff"]):
        assert refitted.recording.contour.f0 == pytest.approx(result.recording.contour.f0, abs=0.01)
    changed = fujisaki.change(result, scale=2)
    assert (
        fujisaki.apply(result, changed).statistics == fujisaki.apply(example.SOUND, changed, pitch_floor=70).statistics
    )


@pytest.mark.parametrize("option", [{"pitch_floor": 100}, {"language": "de"}, {"textgrid": example.TEXTGRID}])
def test_a_result_cannot_be_read_in_another_way(result, option):
    with pytest.raises(UsageError, match=f"read already, so '{next(iter(option))}' cannot change"):
        fujisaki.fit(result, **option)


def test_a_learned_prototype_does_what_its_file_does_and_is_saved_with_the_result(result):
    prototype = fujisaki.learn_prototype(result, "prototype.json")
    assert prototype == fujisaki.learn_prototype(fujisaki.save(result, "first"))
    guided = fujisaki.fit(result, method="lexical", prototype=prototype)
    assert guided.model == fujisaki.fit(result, method="lexical", prototype="prototype.json").model
    assert guided.model != fujisaki.fit(result, method="lexical").model
    assert fujisaki.reopen(fujisaki.save(guided, "guided")).settings.prototype == prototype
    with pytest.raises(UsageError, match="alpha=0 must be above 0"):
        Settings(prototype=prototype._replace(alpha=0))


def test_a_folder_is_fitted_again_with_another_prototype(result):
    prototype = fujisaki.learn_prototype(result)
    runs = [
        fujisaki.fit_folder(example.SOUND, "out", method="lexical", language="en", prototype=each, jobs=1)
        for each in (prototype, prototype, prototype._replace(alpha=3.0))
    ]
    assert [len(run.fitted) for run in runs] == [1, 0, 1]


def test_results_models_and_saved_files_stand_for_commands(result):
    saved = fujisaki.save(result, "saved")
    for commands in (result, result.model, saved, saved[0], saved[-1]):
        assert fujisaki.detection(commands, result).rate == 100
        assert fujisaki.read_model(commands).f0([1.0]) == result.model.f0([1.0])
        assert fujisaki.change(commands, fb=80).accents[0].aa == result.model.accents[0].aa
    assert np.array_equal(fujisaki.resynthesize(result, result).values, fujisaki.resynthesize(saved).values)
    direct, by_file = fujisaki.convert(result, "direct"), fujisaki.convert(saved, "by file")
    assert [path.read_bytes() for path in direct] == [path.read_bytes() for path in by_file]


def test_a_continuum_can_be_written_as_it_is(result):
    louder = fujisaki.apply(result, fujisaki.change(result, scale=1.5))
    paths = fujisaki.write_stimuli(result, fujisaki.continuum(result, 2, to=louder), "stimuli")
    assert [path.name for path in paths[:-1]] == ["example_01.fujisaki.wav", "example_02.fujisaki.wav"]


def test_a_run_stands_for_its_folder(tmp_path):
    write_corpus(tmp_path / "in", 2)
    run = fujisaki.fit_folder("in", "out", settings=Settings(method="mixdorff"), jobs=1)
    assert [row["method"] for row in fujisaki.tables(run)["recordings"]] == ["mixdorff"] * 2
    assert tmp_path / "out" / "commands.fujisaki.csv" in [path.absolute() for path in fujisaki.write_tables(run)]
    assert [score.detections[0.1].rate for score in fujisaki.evaluate(run, run).scores] == [100, 100]
    assert "in 2 recordings" in fujisaki.train(run, "trained.json").read_text()


def test_a_comparison_stands_for_its_results(result):
    comparison = fujisaki.compare(result, ["mixdorff", "lexical"], reference=result)
    assert comparison.scores[0].detections[0.1].rate == 100
    assert fujisaki.evaluate(comparison, result).table() == comparison.table()
    assert [row["method"] for row in fujisaki.tables(comparison)["recordings"]] == ["mixdorff", "lexical"]
    assert "lexical" in fujisaki.write_tables(comparison, "tables")[0].read_text(encoding="utf-8")
    fujisaki.write_comparison(comparison, "both.svg")
    with pytest.raises(UsageError, match="One reference model cannot belong to 2"):
        fujisaki.evaluate([result, fujisaki.sample(1)], result)


def test_a_built_test_can_be_collected(result):
    built = fujisaki.build_same_different(fujisaki.save(result, "saved"), "test")
    with pytest.raises(fujisaki.InputError, match="no answers to score"):
        fujisaki.collect_answers(built)


def test_a_result_shows_its_figure_in_a_notebook(result):
    assert result._repr_png_().startswith(b"\x89PNG")
    assert repr(result).startswith("<Result of mixdorff for 'example': ")


def test_a_warning_points_at_the_users_line():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fujisaki.train(MODEL, "trained.json")
    assert [each.filename for each in caught] == [__file__]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_wrong_type_or_name_gets_a_usage_error(name, result):
    function = getattr(fujisaki, name)
    parameters = inspect.signature(function).parameters
    usual = {
        "source": example.SOUND, "result": result, "results": result, "sources": result, "inputs": example.SOUND,
        "model": MODEL, "models": MODEL, "reference": MODEL, "folder": "folder", "out": "out", "path": "a.png",
        "by": "focus", "first": result, "second": result, "donor": result, "recipient": result,
        "steps": 3, "seed": 1, "labels": ["a", "b"], "vary": {"scale": (0, 1)}, "sound": fujisaki.resynthesize(result),
    }  # fmt: skip
    given = {key: usual[key] for key, each in parameters.items() if each.default is each.empty}
    if name == "contrast":
        given["results"] = "folder"
    if name == "refine":
        given["model"] = MODEL
    if name.startswith("build_"):
        given["vary"] = usual["vary"]
    if name in ("change", "continuum", "write_continuum"):
        given |= {"scale": 2 if name == "change" else (0, 1)} | ({"source": MODEL} if "source" in given else {})
    for key in parameters:
        for wrong in (object(), [object()]):
            with pytest.raises(UsageError, match="must be|Give "):
                function(**given | {key: wrong})
    with pytest.raises(UsageError, match="Unknown .* 'misspelt'"):
        function(**given, misspelt=1)


def test_a_table_is_read_again_as_the_fit_read_it(tmp_path):
    times = 0.01 * np.arange(200)
    rows = [f"{time:.2f},{12 * np.log2(hertz / 100):.3f}\n" for time, hertz in zip(times, MODEL.f0(times), strict=True)]
    (tmp_path / "take.csv").write_text("".join(["time,value\n", *rows]))
    fitted = fujisaki.fit("take.csv", method="mixdorff", f0_column="value", f0_unit="st100")
    for path in fujisaki.save(fitted, "saved")[::2]:
        assert fujisaki.apply("take.csv", path).statistics.rmse_st == pytest.approx(fitted.statistics.rmse_st)
