# ruff: noqa: C408, SIM905
"""A user's program against the released Python API of praat-fujisaki (docs/python.md, version 0.1.0).

    python program.py [RECORDING]

Calls every public name with its keywords spelled out, and checks types and attributes, never fitted values.
RECORDING is a few seconds of voiced speech (default: the bundled example); a TextGrid beside it is used. Calls that
need known words always use the bundled example. All files go to a temporary folder. Exit status 0 means it all held.
"""

import json
import os
import shutil
import sys
import tempfile
import warnings
from importlib.resources import files
from numbers import Integral, Real
from pathlib import Path

import numpy as np
import parselmouth
from parselmouth.praat import call

import praat_fujisaki as fujisaki

PUBLIC = """
    Accent Anchor Certainty FujisakiError FujisakiWarning InputError Model Phrase Result Settings Statistics UsageError
    apply build_identification build_same_different change collect_answers compare continuum convert detection evaluate
    fit fit_folder learn_prototype manipulation read_model refine reopen resynthesize sample save tables train
    write_comparison write_continuum write_empty_tiers write_figure write_report write_stimuli write_tables write_wav
""".split()
METHODS = "joint mixdorff mixdorff-plus lexical tonal torres narusawa kameoka kameoka-nonneg".split()
SETTINGS = dict(
    method="joint", language="en", pitch_floor=60.0, pitch_ceiling=500.0, channel=1, start=None, end=None,
    no_text=False, tiers={}, speaker=None, function_words=None, negative_accents=True, alpha=2.5, beta=20.0,
    gamma=0.9, fb=None, detail=1.0, prototype=None, trained=None, parameters={},
)  # fmt: skip
COLUMNS = {
    "commands": "file speaker method number kind onset offset duration amplitude sign alpha beta anchor anchor_time "
    "relative_time word word_number onset_se offset_se amplitude_se need doubtful doubts locked",
    "recordings": "file speaker method fb alpha beta gamma start end seconds voiced_seconds rmse_st phrases accents "
    "negative_accents doubtful_commands phrases_per_s accents_per_s commands_per_s pitch_floor pitch_ceiling doubtful "
    "doubts warnings input textgrid",
    "words": "file speaker word_number word start end word_class stress_time phrases accents negative_accents t0 ap "
    "t1 t2 aa relative_time covered doubtful",
    "syllables": "file speaker syllable_number syllable start end stressed",
    "speakers": "speaker files alpha beta fb rmse_st alpha_sd beta_sd fb_sd phrases accents negative_accents",
}
NONE = type(None)


def has(thing, **attributes):
    for name, kind in attributes.items():
        value = getattr(thing, name)
        assert isinstance(value, kind), f"{type(thing).__name__}.{name} is a {type(value).__name__}"


def is_file(path, ending=""):
    assert isinstance(path, Path) and path.stat().st_size > 0 and path.name.endswith(ending), path


def are_files(paths, *endings):
    assert isinstance(paths, list) and paths, paths
    for path in paths:
        is_file(path)
    for ending in endings:
        assert any(path.name.endswith(ending) for path in paths), (ending, paths)


def are_rows(rows, columns):
    assert isinstance(rows, list) and rows, rows
    for row in rows:
        assert isinstance(row, dict) and not set(columns.split()) - set(row), set(columns.split()) - set(row)


def is_model(model):
    assert isinstance(model, fujisaki.Model)
    has(model, fb=Real, alpha=Real, beta=Real, gamma=Real, phrases=tuple, accents=tuple, dropped=tuple)
    for phrase in model.phrases:
        assert isinstance(phrase, fujisaki.Phrase)
        has(phrase, t0=Real, ap=Real, alpha=(Real, NONE))
    for accent in model.accents:
        assert isinstance(accent, fujisaki.Accent)
        has(accent, t1=Real, t2=Real, aa=Real, beta=(Real, NONE))
    for command in (*model.phrases, *model.accents):
        has(command, anchor=(fujisaki.Anchor, NONE), certainty=(fujisaki.Certainty, NONE))
        has(command, locked=bool, relative_time=(Real, NONE))
        if command.anchor is not None:
            has(command.anchor, kind=str, word=str, time=Real)
        if command.certainty is not None:
            has(command.certainty, onset_se=Real, amplitude_se=Real, need=Real, offset_se=(Real, NONE), doubts=tuple)


def is_result(result, method):
    assert isinstance(result, fujisaki.Result) and result.method == method, result.method
    is_model(result.model)
    has(result, settings=fujisaki.Settings, statistics=fujisaki.Statistics, doubts=tuple, warnings=tuple)
    has(result.statistics, rmse_st=Real, phrases=Integral, accents=Integral, seconds=Real, voiced_frames=Integral)
    has(result.statistics, phrases_per_s=Real, accents_per_s=Real, commands_per_s=Real)
    has(result.recording, name=str)
    has(result.recording.contour, times=np.ndarray, f0=np.ndarray)
    dict(result.method_settings)
    return result


def raises(kind, function, **keywords):
    try:
        function(**keywords)
    except kind as error:
        assert isinstance(error, fujisaki.FujisakiError) and str(error)
        return error
    raise AssertionError(f"{function.__name__}({keywords}) did not raise {kind.__name__}")


def values():
    assert not set(PUBLIC) - set(fujisaki.__all__) and isinstance(fujisaki.__version__, str)
    anchor = fujisaki.Anchor(kind="content-stress", word="morning", time=0.4)
    certainty = fujisaki.Certainty(onset_se=0.01, amplitude_se=0.02, need=3.0, offset_se=0.01, doubts=())
    phrase = fujisaki.Phrase(t0=-0.2, ap=0.4, alpha=None, anchor=None, certainty=None, locked=False)
    accent = fujisaki.Accent(t1=0.3, t2=0.6, aa=0.3, beta=25.0, anchor=anchor, certainty=certainty, locked=True)
    model = fujisaki.Model(fb=90.0, alpha=2.0, beta=20.0, gamma=0.9, phrases=(phrase,), accents=(accent,), dropped=())
    is_model(model)
    is_model(fujisaki.Model(90, 2, 20, 0.9, (fujisaki.Phrase(0, 0.4),), (fujisaki.Accent(0.3, 0.6, 0.3),)))
    for curve in (model.f0, model.log_f0, model.phrase_component, model.accent_component):
        made = curve(times=[0.0, 0.5, 1.0])
        assert isinstance(made, np.ndarray) and made.shape == (3,) and made.dtype == float
    settings = fujisaki.Settings(**SETTINGS)
    assert all(hasattr(settings, name) for name in SETTINGS)
    statistics = fujisaki.Statistics(rmse_st=0.5, phrases=1, accents=2, seconds=2.0, voiced_frames=100)
    has(statistics, commands_per_s=Real)
    return model


def problems(recording):
    assert issubclass(fujisaki.FujisakiError, Exception) and issubclass(fujisaki.FujisakiWarning, Warning)
    has(raises(fujisaki.InputError, fujisaki.fit, source="missing.wav"), cause=str, remedy=str, source=str)
    raises(fujisaki.UsageError, fujisaki.fit, source=recording, method="no-such-method")
    raises(fujisaki.UsageError, fujisaki.fit, source=recording, no_such_option=1)
    has(fujisaki.InputError(cause="a cause", remedy="A remedy.", source="a.wav", line=1), line=int)


def fitting(recording):
    result = is_result(fujisaki.fit(source=recording, textgrid=None, pitch=None), "joint")
    is_result(fujisaki.fit(str(recording), **SETTINGS), "joint")
    sound = fujisaki.resynthesize(result)  # A Sound, whichever format the recording is in.
    pitch = sound.to_pitch(time_step=0.01)
    tier = call(pitch, "Down to PitchTier")
    arrays = (sound.values[0], sound.sampling_frequency), (pitch.xs(), pitch.selected_array["frequency"])
    for source in (sound, pitch, tier, *arrays):
        is_result(fujisaki.fit(source, no_text=True), "joint")
    is_result(fujisaki.fit(sound, pitch=pitch, start=sound.xmin, end=sound.xmax, fb=result.model.fb), "joint")
    again = fujisaki.Result(
        model=result.model, method=result.method, recording=result.recording, settings=result.settings,
        statistics=result.statistics, method_settings={}, doubts=(), warnings=(),
    )  # fmt: skip
    return is_result(again, "joint")


def methods(example):
    """One fit of the example per method; tonal gets a tier of tones."""
    grid = parselmouth.read(str(example.with_suffix(".TextGrid")))
    call(grid, "Insert point tier", 1, "tones")
    for share in (0.25, 0.5, 0.75):
        call(grid, "Insert point", 1, share * grid.xmax, "H*")
    return {name: is_result(fujisaki.fit(example, grid, method=name, language="en"), name) for name in METHODS}


def files_and_corrections(recording, result):
    paths = fujisaki.save(
        result=result, folder="saved", name="take", manipulation=True, overwrite=False, provenance={"by": "a test"}
    )
    are_files(paths, *(f"take.fujisaki.{kind}" for kind in ("json", "TextGrid", "PitchTier", "Manipulation")))
    saved = Path("saved/take.fujisaki.json")
    document = json.loads(saved.read_text(encoding="utf-8"))
    assert {"format_version", "method", "fb", "alpha", "beta", "gamma", "phrases", "accents"} <= set(document)
    is_result(fujisaki.reopen(path=saved), "joint")
    are_files(fujisaki.convert(source=saved, folder="old", overwrite=False), "take.PAC", "take.f0_ascii")
    are_files(fujisaki.convert("old/take.PAC", "brought"), "take.fujisaki.json")
    are_files(fujisaki.convert("old/take.f0_ascii", "brought"), "take.Pitch")
    are_files(fujisaki.convert(recording, "tracked", pitch_floor=60, pitch_ceiling=500), ".f0_ascii")
    for source in (saved, "saved/take.fujisaki.TextGrid", "old/take.PAC"):
        is_model(fujisaki.read_model(source=source))
    is_result(fujisaki.apply(source=recording, model=result.model, textgrid=None, pitch=None, gamma=0.9), "manual")
    is_result(fujisaki.refine(recording, "saved/take.fujisaki.TextGrid"), "refine")
    refined = fujisaki.refine(
        source=recording, model=saved, textgrid=None, pitch=None, amplitudes_only=True, time_range=(0.0, 60.0), fb=80
    )
    is_result(refined, "refine")
    is_file(fujisaki.write_empty_tiers(source=recording, folder="blank", textgrid=None, alpha=2.0), ".TextGrid")
    return refined


def seeing_and_hearing(result, other):
    size = dict(start=None, end=None, width=6.0, height=4.0, dpi=60)
    for kind in ("png", "pdf", "svg"):
        assert isinstance(fujisaki.write_figure(result=result, path=f"figure.{kind}", **size), tuple)
        is_file(Path(f"figure.{kind}"))
    assert isinstance(fujisaki.write_comparison(results=[result, other], path="both.png", **size), tuple)
    is_file(Path("both.png"))
    sound = fujisaki.resynthesize(result=result, model=other.model, microprosody=True)
    assert isinstance(sound, parselmouth.Sound)
    assert fujisaki.manipulation(result=result).class_name == "Manipulation"
    fujisaki.write_wav(sound=sound, path="heard.wav")
    assert parselmouth.Sound("heard.wav").n_samples == sound.n_samples


def with_known_commands(recording, result, word_span=None):
    """The recording with one phrase and one accent command, so that no change depends on what a fit found."""
    times = result.recording.contour.times
    t1, t2 = word_span or np.quantile(times, [0.3, 0.6])
    model = fujisaki.Model(
        result.model.fb, phrases=(fujisaki.Phrase(float(times[0]), 0.3),), accents=(fujisaki.Accent(t1, t2, 0.3),)
    )
    return is_result(fujisaki.apply(recording, model), "manual")


def stimuli(result, worded):
    scaled = fujisaki.change(
        source=result, scale=1.5, shift=0.01, remove=False, fb=100.0, alpha=2.0, beta=20.0, commands="all",
        time_range=(-5.0, 60.0), word=None,
    )  # fmt: skip
    is_model(scaled)
    is_model(fujisaki.change(result.model, remove=True))
    is_model(fujisaki.change(worded, scale=0, commands="accent", word="morning"))
    louder = fujisaki.change(result, scale=1.2)
    for what in (
        {"scale": (0, 2), "commands": "all", "time_range": (-5.0, 60.0)}, {"shift": (-0.1, 0.1)}, {"fb": (80, 120)},
        {"alpha": (2, 3)}, {"beta": (15, 25)}, {"remove": True}, {"to": louder},
    ):  # fmt: skip
        models = fujisaki.continuum(source=result, steps=3, **what)
        assert isinstance(models, list) and len(models) == 3
        for model in models:
            is_model(model)
    how = dict(folder="stimuli", microprosody=False, name="take", overwrite=False)
    paths = fujisaki.write_stimuli(result=result, models={"scaled": scaled}, **how)
    are_files(paths, "take_scaled.fujisaki.wav", "take_stimuli.fujisaki.csv")
    paths = fujisaki.write_continuum(result=worded, steps=2, scale=(0, 2), word="morning", **how)
    are_files(paths, "take_step01.fujisaki.wav", "take_steps.fujisaki.csv")


def answer(test, responses):
    """Stand in for a listener: a ResultsMFC file as Praat saves it."""
    trials = json.loads((test / "design.json").read_text(encoding="utf-8"))["trials"]
    lines = [f'"{trial["stimulus"]}" "{responses[n % 2]}" 0 0.5' for n, trial in enumerate(trials)]
    head = ['File type = "ooTextFile"', 'Object class = "ResultsMFC 2"', "", str(len(lines))]
    (test / "results").mkdir(exist_ok=True)
    path = test / "results" / "anna.ResultsMFC"
    path.write_text("\n".join([*head, *lines, ""]), encoding="utf-8")
    return path


def listening(recording, result):
    shown = dict(
        repetitions=1, gap=0.5, break_every=20, replays=1, instructions="Listen.", question="Which?",
        break_text="Rest.", end_text="Thank you.",
    )  # fmt: skip
    pairs = fujisaki.build_same_different(
        sources=result, folder="pairs", compare="original", methods=(), microprosody=False,
        labels=("same", "different"), **shown,
    )  # fmt: skip
    is_file(pairs, ".ExperimentMFC")
    is_file(Path("pairs/run.praat"))
    two = fujisaki.build_same_different([recording], "methods", compare="methods", methods=["joint", "mixdorff"])
    is_file(two, ".ExperimentMFC")
    steps = fujisaki.build_identification(
        sources=result, folder="steps", labels=["statement", "question"], steps=3, vary={"scale": (0.5, 1.5)},
        microprosody=False, **shown,
    )  # fmt: skip
    is_file(steps, ".ExperimentMFC")
    answer(Path("pairs"), ["same", "different"])
    are_rows(fujisaki.collect_answers("pairs"), "listener hit_rate false_alarm_rate correct d_prime criterion")
    is_file(Path("pairs/scores/summary.csv"))
    answers = answer(Path("steps"), ["statement", "question"])
    rows = fujisaki.collect_answers(folder="steps", results=[answers], out="scores")
    are_rows(rows, "listener proportion d_prime d_prime_cumulative")


def corpora(recording, worded):
    Path("lab.toml").write_text("detail = 1.0\n", encoding="utf-8")
    told = []
    run = fujisaki.fit_folder(
        inputs=recording.parent, out="results", settings="lab.toml", progress=told.append, language="unknown",
        textgrid=None, pitch=None, jobs=1, scheduler=None, overwrite=False, manipulation=False, speaker_from="folder",
        speaker_constants=True, tables=True, decimal_comma=False, report=False, no_players=False,
    )  # fmt: skip
    has(run, folder=Path, fitted=list, unchanged=list, edited=list, failures=list, names=list, written=list)
    has(run, rmse_st=dict, doubts=dict, warnings=list, speakers=dict, tables=dict)
    assert run.fitted == [recording.stem] and not run.failures and str(run) and str(told[-1])
    has(told[-1], stage=str, done=int, total=int)
    Path("broken.wav").write_bytes(b"not a sound")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        (failure,) = fujisaki.fit_folder([recording, "broken.wav"], "mixed", jobs=1).failures
    has(failure, file=str, cause=str, remedy=str)
    assert any(issubclass(each.category, fujisaki.FujisakiWarning) for each in caught)
    of_folder, of_result = fujisaki.tables(results="results", speaker_from="folder"), fujisaki.tables([worded])
    for name, columns in COLUMNS.items():
        assert isinstance(of_folder[name], list)
        if of_result[name] or name != "syllables":
            are_rows(of_result[name], columns)
    paths = fujisaki.write_tables(results="results", out="csv", speaker_from="folder", decimal_comma=True)
    are_files(paths, "commands.fujisaki.csv", "recordings.fujisaki.csv")
    is_file(fujisaki.write_report(results="results", out="page", speaker_from="folder", no_players=True), ".html")


def comparing(recording, result, other):
    compared = fujisaki.compare(
        source=recording, methods=["joint", "mixdorff"], out="compared", textgrid=None, pitch=None,
        reference="results", reference_ending=".fujisaki.json", figure="none", jobs=1, overwrite=False, gamma=0.9,
    )  # fmt: skip
    scored = fujisaki.evaluate(results="results", reference="results", tolerances=(0.1, 0.3), reference_ending=None)
    for comparison in (compared, scored):
        has(comparison, scores=list, results=dict, notes=list, warnings=list, failures=list)
        are_rows(comparison.table(), "method files rmse_st rmse_st_sd phrases_per_s accents_per_s commands_per_s")
        are_rows(comparison.file_table(), "file method rmse_st")
        assert str(comparison) and not comparison.failures
    is_result(compared.results["mixdorff"], "mixdorff")
    found = fujisaki.detection(model=other.model, reference=result.model, tolerance=0.2)
    has(found + found, rate=Real)
    for tally in (found.phrases, found.accents):
        has(tally, reference=Integral, insertions=Integral, deletions=Integral, substitutions=Integral, rate=Real)


def learning(example, fits, model):
    fujisaki.save(fits["mixdorff"], "first")
    prototype = fujisaki.learn_prototype(results="first", out="prototype.json", method="lexical", language="en")
    has(prototype, method=str, **dict.fromkeys("alpha beta gamma fb ap t0r aa t1r end_t1r duration".split(), Real))
    learned = fujisaki.fit(
        example, method="lexical", language="en", prototype="prototype.json", parameters={"drop_small_accents": True}
    )
    is_result(learned, "lexical")
    trained = fujisaki.train(results=["first", model], out="trained.json")
    is_file(trained, "trained.json")
    is_result(fujisaki.fit(example, method="kameoka", trained="trained.json"), "kameoka")
    drawn = fujisaki.sample(
        seed=1, duration=3.0, fb=100.0, alpha=3.0, beta=20.0, sigma_phrase=0.2, sigma_accent=0.05, sigma_noise=0.005,
        trained=trained,
    )  # fmt: skip
    is_result(drawn, "sample")


def copied(recording, folder):
    """The recording and its TextGrid in a folder of their own, so that nothing is written beside the original."""
    Path(folder).mkdir()
    if recording.with_suffix(".TextGrid").is_file():
        shutil.copy(recording.with_suffix(".TextGrid"), folder)
    return Path(shutil.copy(recording, folder)).resolve()


def main():
    bundled = Path(str(files("praat_fujisaki") / "example" / "example.wav"))
    given = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else bundled
    warnings.simplefilter("ignore", fujisaki.FujisakiWarning)
    home = os.getcwd()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        try:
            recording, example = copied(given, "anna"), copied(bundled, "example")
            model = values()
            problems(recording)
            result = fitting(recording)
            fits = methods(example)
            refined = files_and_corrections(recording, result)
            seeing_and_hearing(result, refined)
            known = with_known_commands(recording, result)
            word = next(row for row in fujisaki.tables(fits["joint"])["words"] if row["word"].startswith("morning"))
            stimuli(known, with_known_commands(example, fits["joint"], (word["start"], word["end"])))
            listening(recording, known)
            corpora(recording, fits["joint"])
            comparing(recording, result, refined)
            learning(example, fits, model)
        finally:
            os.chdir(home)
    print(f"All {len(PUBLIC)} public names work on {given.name}.")


if __name__ == "__main__":
    main()
