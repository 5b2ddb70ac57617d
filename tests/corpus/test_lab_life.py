"""What happens to a folder over the months of a study: recordings are renamed, replaced, moved and fitted again."""

import os
import shutil

import pytest
import soundfile

import praat_fujisaki as fujisaki
from praat_fujisaki import example
from praat_fujisaki.core.errors import FujisakiWarning, InputError
from praat_fujisaki.core.f0_corrections import F0Correction
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.corpus.exports import export_folder, refresh_exports
from praat_fujisaki.corpus.run import fit_missing
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.formats.f0_tier import with_corrections
from praat_fujisaki.formats.result_json import document_text
from praat_fujisaki.formats.textgrid import read_grid, write_grid
from praat_fujisaki.results import digests
from praat_fujisaki.results.restoring import listing, restore
from praat_fujisaki.results.reviewing import Marks, journal_path
from tests import corpus_support as corpus
from tests.corpus_support import document, model_of, results, retype_first_accent, review, table, write_contour
from tests.stimuli_support import spoken

pytestmark = pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")
CONTINUUM = ("--scale", 0.5, 1.5)
NAMES = ["anna/a", "anna/b", "ben/c"]


def record(path, fb):
    """All takes are equally long, and so are their files."""
    path.parent.mkdir(parents=True, exist_ok=True)
    sound = spoken(model_of(fb), rate=8000)
    soundfile.write(path, sound.values[0], 8000)
    corpus.write_words(path.with_suffix(".TextGrid"))
    return path


def fit(source, out, **options):
    return fujisaki.fit_folder(source, out, jobs=1, **{"language": "en"} | options)


def export(out, **options):
    return export_folder(out, None, RunOptions(jobs=1, **options or {"tables": True}))


def rename(source, old, new):
    for suffix in (".wav", ".TextGrid"):
        (source / f"{old}{suffix}").rename(source / f"{new}{suffix}")


def column(out, name, of="recordings"):
    return [row[name] for row in table(out, of)]


def corrected(out):
    return [row["file"] for row in table(out, "commands") if row["amplitude"] == "0.77"]


def retype(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def sounds(out):
    return sorted(path.name for path in (out / "report.fujisaki").glob("*.flac"))


def report(out):
    return (out / "report.fujisaki.html").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def fitted(tmp_path_factory):
    top = tmp_path_factory.mktemp("lab") / "study"
    for name, fb in zip(NAMES, (180, 200, 100), strict=True):
        record(top / "recordings" / f"{name}.wav", fb)
    fit(top / "recordings", top / "results", tables=True, report=True)
    return top


@pytest.fixture
def source(fitted, tmp_path):
    """In a copy of the project, while the original is still where the results say."""
    return shutil.copytree(fitted, tmp_path / "study") / "recordings"


@pytest.fixture
def out(source):
    return source.with_name("results")


def test_another_take_of_equal_length_is_never_played_with_the_old_commands(source, out, tmp_path, capsys):
    before = os.stat(sound := source / "anna" / "a.wav")
    os.utime(record(sound, 120), ns=(before.st_atime_ns, before.st_mtime_ns))
    assert sound.stat().st_size == before.st_size
    result = fujisaki.reopen(out / "anna" / "a.fujisaki.json")
    assert result.recording.audio is None and "has been replaced" in result.warnings[-1]
    with pytest.raises(InputError, match="replaced"):
        fujisaki.resynthesize(result)
    fujisaki.save(result, tmp_path / "copy")
    assert "replaced" in export(tmp_path / "copy").warnings[0]
    assert corpus.run("continuum", out / "anna" / "a.fujisaki.json", "--out", tmp_path / "stimuli", *CONTINUUM) == 1
    assert "replaced" in capsys.readouterr().err and not list(tmp_path.glob("stimuli/*.wav"))
    old_sounds = sounds(out)
    made = export(out, tables=True, report=True)
    assert "replaced" in made.warnings[0] and "anna/a" in made.warnings[0] and "replaced" in report(out)
    assert [bool(reason) for reason in column(out, "stale")] == [True, False, False] and sounds(out) == old_sounds
    run = fit_missing([source], out, fujisaki.Settings(language="en"), RunOptions(jobs=1))[1]
    assert run.fitted == ["anna/a"] and document(out, "anna/a")["fb"] == pytest.approx(120, rel=0.1)


def test_work_on_a_replaced_take_is_kept_and_stays_stale_when_it_is_saved_again(source, out):
    retype_first_accent(out, "anna/a")
    record(source / "anna" / "a.wav", 120)
    review(out, "anna/a", Marks(checked=True))
    run = fit(source, out, tables=True)
    assert run.edited == corrected(out) == ["anna/a"] and "is now another recording" in run.warnings[0]
    assert "replaced" in column(out, "stale")[0] and document(out, "anna/a")["warnings"] == []


def test_a_correction_follows_its_renamed_recording(source, out):
    retype_first_accent(out, "anna/a")
    journal_path(out / "anna" / "a.fujisaki.json").write_text("unsaved")
    rename(source, "anna/a", "anna/z")
    assert export(out).warnings == [] and column(out, "input")[0].endswith("z.wav")
    run = fit(source, out, tables=True)
    assert run.fitted == [] and "anna/a is now anna/z" in run.warnings[0]
    assert results(out) == column(out, "file") == ["anna/b", "anna/z", "ben/c"] and corrected(out) == ["anna/z"]
    assert journal_path(out / "anna" / "z.fujisaki.json").read_text() == "unsaved"


def test_two_recordings_that_swap_names_keep_their_own_results(source, out):
    retype_first_accent(out, "anna/a")
    for old, new in (("a", "x"), ("b", "a"), ("x", "b")):
        rename(source / "anna", old, new)
    assert fit(source, out, tables=True).fitted == []
    assert results(out) == NAMES and corrected(out) == ["anna/b"]
    assert document(out, "anna/a")["fb"] > document(out, "anna/b")["fb"]


def test_a_recording_with_two_results_counts_once_and_by_the_corrected_one(source, out):
    """As 0.2.0 left a folder after a recording was renamed."""
    rename(source, "anna/a", "anna/z")
    fit(source, out.with_name("second"))
    for path in out.with_name("second").glob("anna/z.*"):
        shutil.copy(path, out / "anna")
    retype_first_accent(out, "anna/a")
    assert "anna/z (for anna/a)" in export(out).warnings[0] and column(out, "file") == NAMES
    fit(source, out, tables=True)
    assert results(out) == ["anna/b", "anna/z", "ben/c"] and corrected(out) == ["anna/z"]


def test_copies_of_one_sound_stay_separate_recordings(source, out):
    shutil.copy(source / "anna" / "a.wav", source / "ben" / "a.wav")
    assert fit(source, out).fitted == ["ben/a"]
    retype_first_accent(out, "ben/a")
    elsewhere = shutil.move(source, out.with_name("deep") / "down" / "here")
    assert fit(elsewhere, out, tables=True).fitted == [] and corrected(out) == ["ben/a"]


@pytest.mark.parametrize("place", ["sounds", "far/away/sounds"])
def test_results_learn_where_their_recordings_have_gone(source, out, place):
    moved = shutil.move(source, source.parent / place)
    run = fit(moved, out, tables=True, report=True)
    assert run.unchanged == NAMES and run.warnings == []
    assert all(map(os.path.isfile, column(out, "input") + column(out, "textgrid")))
    assert os.path.isfile(document(out, "ben/c")["input"]["path"]) and "&quot;sounds&quot;: null" not in report(out)


def test_a_renamed_folder_is_found_without_a_fit_and_renames_its_speaker_with_one(source, out):
    (source / "anna").rename(source / "anne")
    assert fujisaki.reopen(out / "anna" / "a.fujisaki.json").recording.audio is not None
    record(source / "anne" / "b.wav", 150)
    assert fit(source, out, tables=True).fitted == ["anne/b"]
    assert results(out) == ["anne/a", "anne/b", "ben/c"] and column(out, "speaker") == ["anne", "anne", "ben"]


def test_fitting_one_file_leaves_the_tables_and_the_report_whole(source, out):
    (source / "bad.wav").touch()
    fit(source, out)
    before = sounds(out)
    run = fit(record(source / "ben" / "d.wav", 110), out, tables=True, report=True)
    assert run.names == ["ben/d"] and column(out, "file") == [*NAMES, "ben/d"] and column(out, "speaker")[-1] == "ben"
    assert set(before) < set(sounds(out)) and "Recordings: 4" in report(out) and "bad.wav" in report(out)
    export(out / "ben")
    assert "describe all its results" in export(out / "ben" / "d.fujisaki.json").warnings[0]
    assert len(table(out / "ben", "recordings")) == 2


def test_one_file_of_a_subfolder_is_fitted_again_in_its_place_and_with_its_own_setting(source, out):
    fit(source, out, speaker_from="{speaker:1}*/*")
    run = fit(source / "anna" / "b.wav", out, detail=2, tables=True, report=True)
    assert run.fitted == ["anna/b"] and results(out) == NAMES and column(out, "speaker") == ["a", "a", "b"]
    assert "other settings have been replaced" in run.warnings[0]
    assert "except language = en, detail = 2 (in 1 of the 3 recordings)." in report(out)


def test_a_speakers_constants_ignore_a_rejected_take_and_are_not_split_in_silence(source, out):
    alone = fit(source / "anna" / "a.wav", out.with_name("alone"), speaker_constants=True).speakers["anna"]
    review(out, "anna/b", Marks(rejected=True))
    assert fit(source / "anna", out, speaker_constants=True).speakers["anna"] == alone
    assert export(out).warnings == []
    fit(record(source / "anna" / "d.wav", 190), out)
    assert "not the same in all results of anna" in export(out).warnings[0]


@pytest.mark.parametrize("key", ["input", "text", "settings"])
def test_one_damaged_result_does_not_stop_the_folder(source, out, key):
    stored = document(out, "anna/a")
    (out / "anna" / "a.fujisaki.json").write_text(document_text(stored | {key: dict.fromkeys(stored[key], [1])}))
    (source / "anna" / "a.wav").rename(source / "anna" / "z.wav")
    assert {"anna/b", "ben/c"} <= {row["file"] for row in export(out).tables["recordings"]}
    assert {"anna/b", "ben/c"} <= set(fit(source, out).unchanged)


def test_an_analysis_in_a_subfolder_is_left_to_itself(source, out):
    fit(source, out / "mixdorff", method="mixdorff")
    shutil.rmtree(out / "ben")
    run = fit(source, out, tables=True)
    assert run.fitted == ["ben/c"] and document(out, "mixdorff/ben/c")["method"] == "mixdorff"
    assert "several results" in run.warnings[0]


@pytest.fixture
def dialogue(tmp_path):
    turns = {"Anna": Item(0.1, 1.0, "garden"), "Ben": Item(1.1, 2.1, "yellow")}
    tiers = tuple(Tier(f"{name} - words", (word,)) for name, word in turns.items())
    write_grid(Grid(0, 2.2, tiers), tmp_path / "talk.TextGrid")
    return write_contour(tmp_path / "talk.f0_ascii")


def test_each_speaker_and_each_excerpt_has_a_result_of_its_own(dialogue, tmp_path):
    out = tmp_path / "out"
    for speaker in ("Anna", "Ben", "Anna", "Ben"):
        fit(dialogue, out, speaker=speaker, tables=True)
    assert results(out) == ["talk", "talk_Ben"] and column(out, "speaker") == ["Anna", "Ben"]
    assert list(fit_missing([dialogue], out, fujisaki.Settings(), RunOptions(jobs=1))[0]) == ["talk", "talk_Ben"]
    for start, end in ((0, 1), (1.1, 2.1), (0.05, 1)):
        fit(dialogue, out / "parts", no_text=True, start=start, end=end)
    assert results(out / "parts") == ["talk", "talk_1.1-2.1s"]
    assert document(out / "parts", "talk")["settings"]["start"] == 0.05


def test_both_speakers_at_once(dialogue, tmp_path):
    assert corpus.fit(dialogue, tmp_path / "out", "--speaker", "Anna", "--speaker", "Ben", "--tables") == 0
    assert results(tmp_path / "out") == ["talk_Anna", "talk_Ben"]
    assert column(tmp_path / "out", "word", "words") == ["garden", "yellow"]
    assert fit(dialogue, tmp_path / "out", language="unknown", speaker="Ben").unchanged == ["talk_Ben"]


def test_a_namesake_does_not_take_the_result_of_a_recording_that_is_away(tmp_path):
    out = tmp_path / "out"
    fit(record(tmp_path / "anna" / "take.flac", 180), out)
    shutil.move(tmp_path / "anna", tmp_path / "archive" / "anna")
    for _ in range(2):
        assert fit(record(tmp_path / "bert" / "take.flac", 100), out, tables=True).names == ["take_bert"]
    assert column(out, "speaker") == ["anna", "bert"] and "not found" in column(out, "stale")[0]


def test_a_word_that_is_corrected_in_the_input_reaches_tables_report_and_commands(source, out):
    retype_first_accent(out, "anna/a")
    for name in ("a", "b"):
        retype(source / "anna" / f"{name}.TextGrid", "garden", "garland")
    made = export(out, tables=True, report=True)
    assert column(out, "word", "words").count("garland") == 2
    assert [bool(reason) for reason in column(out, "stale")] == [False, True, False] and "anna/b" in made.warnings[0]
    assert sum("garland" in path.read_text(encoding="utf-8") for path in out.glob("report.fujisaki/*.svg")) == 2
    accent = fujisaki.reopen(out / "anna" / "a.fujisaki.json").model.accents[0]
    assert (accent.aa, accent.anchor.word) == (0.77, "garland")
    run = fit(source, out, tables=True)
    assert (run.fitted, run.edited, corrected(out)) == (["anna/b"], ["anna/a"], ["anna/a"])
    assert "garden" not in (out / "anna" / "a.fujisaki.TextGrid").read_text(encoding="utf-8")
    assert fit(source, out, alpha=2.5).edited == ["anna/a"] and not any(column(out, "stale"))


def test_corrected_commands_take_the_words_of_a_corrected_transcript(tmp_path):
    sound, out = shutil.copy(example.SOUND, tmp_path / "a.wav"), tmp_path / "out"
    (tmp_path / "a.txt").write_text("Marianna made the marmalade, and Emily will bring a lemon in the morning.")
    fit(sound, out)
    retype_first_accent(out, "a")
    retype(tmp_path / "a.txt", "lemon", "melon")
    assert "text has changed" in export(out).warnings[0] and "lemon" in column(out, "word", "words")
    assert fit(sound, out, tables=True).edited == corrected(out) == ["a"]
    assert "melon" in column(out, "word", "commands") and column(out, "stale") == [""]


def test_corrected_commands_take_a_textgrid_that_came_after_the_fit(tmp_path):
    source, out = write_contour(tmp_path / "a.f0_ascii"), tmp_path / "out"
    fit(source, out)
    retype_first_accent(out, "a")
    corpus.write_words(tmp_path / "a.TextGrid", end=2.2)
    assert "text has changed" in export(out).warnings[0]
    assert fit(source, out, tables=True).edited == corrected(out) == ["a"]
    assert column(out, "word", "commands")[1] == "garden" and column(out, "stale") == [""]


def test_words_that_were_corrected_in_both_places_are_not_overruled_in_silence(source, out):
    retype(out / "anna" / "a.fujisaki.TextGrid", '"was"', '"is"')
    retype(source / "anna" / "a.TextGrid", "garden", "garland")
    fit(source, out, tables=True)
    assert column(out, "word", "words")[:4] == ["the", "garden", "is", "yellow"]
    assert "text has changed" in column(out, "stale")[0] and "make the two agree" in column(out, "warnings")[0]


def test_a_textgrid_that_was_only_saved_again_makes_nothing_stale(source, out):
    path = source / "anna" / "a.TextGrid"
    path.write_text(path.read_text(encoding="utf-8"), encoding="utf-16")
    assert export(out).warnings == []


def tag(path):
    samples, rate = soundfile.read(path, dtype="int16")
    with soundfile.SoundFile(path, "w", rate, 1) as file:
        file.title = "Session 2"
        file.write(samples)


@pytest.mark.parametrize("is_old", [False, True])
def test_corrections_on_the_tier_f0_outlast_overwrite_and_a_new_tag(source, out, is_old):
    grid = out / "anna" / "a.fujisaki.TextGrid"
    write_grid(with_corrections(read_grid(grid), [F0Correction(0.5, 0.6, None)]), grid)
    if is_old:
        stored = document(out, "anna/a")
        del stored["input"]["samples"]
        (out / "anna" / "a.fujisaki.json").write_text(document_text(stored))
    tag(source / "anna" / "a.wav")
    fit(source / "anna" / "a.wav", out, overwrite=True)
    assert [(each["start"], each["end"]) for each in document(out, "anna/a")["f0_corrections"]] == [(0.5, 0.6)]
    fit(record(source / "anna" / "a.wav", 170), out, overwrite=True)
    assert document(out, "anna/a")["f0_corrections"] == []


def test_a_new_tag_or_a_lossless_conversion_needs_no_new_fit(source, out):
    tag(source / "anna" / "a.wav")
    assert export(out).warnings == []
    soundfile.write(source / "ben" / "c.flac", *soundfile.read(source / "ben" / "c.wav", dtype="int16"))
    (source / "ben" / "c.wav").unlink()
    assert fit(source, out).unchanged == NAMES


def test_what_overwrite_discards_is_named_and_can_be_brought_back(source, out):
    retype_first_accent(out, "anna/a")
    review(out, "ben/c", Marks(rejected=True, reason="cough", note="ask Ben"))
    first, second = fit(source, out, overwrite=True, tables=True).warnings[:2]
    assert "'anna/a': corrections" in first and "'ben/c': the rejection, a note" in second and corrected(out) == []
    rename(source, "anna/a", "anna/z")
    fit(source, out)
    assert [line.split()[0] for line in listing(out).splitlines()] == ["anna/z", "ben/c"]
    review(out, "ben/c", Marks(checked=True))
    done = restore(out)
    assert done.names == ["anna/z"] and "'ben/c' was left" in done.warnings[0]
    assert "the mark 'checked'" in restore(out, ["ben/c"]).warnings[0]
    assert export(out).warnings == [] and corrected(out) == ["anna/z"] and column(out, "note")[-1] == "ask Ben"
    restore(out, ["ben/c"])
    assert document(out, "ben/c")["provenance"]["checked"]
    with pytest.raises(InputError, match="no backup of 'anna/b'.*ben/c"):
        restore(out, ["anna/b"])


def test_the_command_line_and_python_restore_what_any_command_discarded(source, out, capsys):
    for restore_it in (lambda: corpus.run("restore", out, "anna/a"), lambda: fujisaki.restore(out)):
        retype_first_accent(out, "anna/a")
        model, sound = out / "ben" / "c.fujisaki.json", source / "anna" / "a.wav"
        assert corpus.run("apply", sound, "--model", model, "--out", out / "anna", "--overwrite") == 0
        assert "warning: Discarded with the earlier result 'a': corrections" in capsys.readouterr().err
        assert corpus.run("restore", out, "--list") == 0 and "anna/a  number " in capsys.readouterr().out
        if restore_it() == []:  # The applied commands are work too.
            assert fujisaki.restore(out, ["anna/a"]) == ["anna/a"]
        assert fujisaki.reopen(out / "anna" / "a.fujisaki.json").model.accents[0].aa == 0.77


def test_nothing_is_learned_from_a_rejected_recording(out, tmp_path):
    review(out, "ben/c", Marks(rejected=True))
    with pytest.warns(FujisakiWarning, match="Left out as rejected .*ben/c"):
        assert fujisaki.learn_prototype(out).fb > 170
    with pytest.warns(FujisakiWarning, match="Only 4 accent commands"):
        fujisaki.train(out, tmp_path / "trained.json")


def test_a_review_that_was_interrupted_reaches_the_tables_at_the_end_of_the_next(out):
    asked = RunOptions(tables=True, jobs=1)
    export(out, tables=True, report=True)
    assert refresh_exports(out, asked).written == []
    review(out, "anna/b", Marks(checked=True))
    before = report(out)
    assert refresh_exports(out, RunOptions()).warnings == []
    assert column(out, "checked")[1] != column(out, "checked")[0] and report(out) != before


def test_after_a_review_the_tables_are_made_as_before_but_not_if_someone_has_changed_them(out):
    export(out, tables=True, points=3, speaker_from="{speaker}")
    rows = len(table(out, "contours"))
    review(out, "anna/b", Marks(checked=True))
    refresh_exports(out, RunOptions())
    assert column(out, "checked")[1] == "TRUE" and column(out, "speaker") == list("abc")
    assert len(table(out, "contours")) == rows
    retype(out / "words.fujisaki.csv", "garden", "my remark")
    review(out, "anna/b", Marks(note="again"))
    [warning] = refresh_exports(out, RunOptions()).warnings
    assert "is older than the edits" in warning and "my remark" in column(out, "word", "words")


def test_a_run_that_only_changes_labels_says_that_the_tables_are_old(source, out):
    run = fit(source, out, speaker_from="{speaker}")
    assert run.fitted == [] and "commands.fujisaki.csv is older than the new words or labels" in run.warnings[0]


def test_a_copy_of_a_recording_is_pointed_out_until_one_is_rejected(source, out):
    shutil.copy(source / "anna/a.wav", source / "ben/copy.wav")
    fit(source, out)
    [warning] = export(out).warnings
    assert "copies of each other" in warning and "anna/a = ben/copy" in warning
    review(out, "ben/copy", Marks(rejected=True, reason="a copy"))
    assert export(out).warnings == []


def test_reviewed_results_are_named_only_if_the_run_would_have_fitted_them(source, out):
    review(out, "anna/b", Marks(checked=True))
    assert fit(source, out).warnings == []
    assert any("anna/b" in text and "is kept" in text for text in fit(source, out, detail=2).warnings)


def test_a_report_keeps_its_sounds_while_the_recordings_are_away(source, out):
    before = sounds(out)
    fit(source, out)  # So that the results forget the original project.
    shutil.rmtree(source)
    retype_first_accent(out, "ben/c")
    assert "not found" in export(out, report=True).warnings[0]
    assert sounds(out) == before and sum(name[:24] in report(out) for name in before) == 4


def test_results_of_two_versions_are_not_pooled_in_silence(out):
    retype(out / "ben" / "c.fujisaki.json", f'"praat-fujisaki": "{fujisaki.__version__}"', '"praat-fujisaki": "0.1.0"')
    for pool in (fujisaki.tables, fujisaki.learn_prototype):
        with pytest.warns(FujisakiWarning, match="different versions.*1 with 0.1.0"):
            pool(out)


def test_a_second_run_with_other_settings_is_refused_while_the_first_goes_on(source, out):
    outcomes = []

    def meanwhile(progress):
        if progress.stage == "Fitting" and progress.done == 1:
            with pytest.raises(InputError, match="another run is writing the same results"):
                fit(source, out, alpha=3.5)
            outcomes.append(fit(record(source / "ben" / "d.wav", 110), out, alpha=3.5))

    assert fit(source, out, alpha=2.5, progress=meanwhile).fitted == NAMES and outcomes[0].fitted == ["ben/d"]
    assert [document(out, name)["alpha"] for name in results(out)] == [2.5, 2.5, 2.5, 3.5]


def test_a_large_folder_is_not_read_again_but_a_changed_recording_is(source, out, monkeypatch):
    def inputs_read():
        return [name for name in read if ".fujisaki." not in name]

    read, real = [], digests._of_bytes
    monkeypatch.setattr(digests, "_of_bytes", lambda path: read.append(path.name) or real(path))
    monkeypatch.setattr(digests, "_WORTH_AN_INDEX", 1)
    monkeypatch.setattr(digests, "_SETTLED", -1)
    fit(source, out, tables=True)
    monkeypatch.setattr(digests, "_known", {})
    read.clear()
    fit(source, out, tables=True, report=True)
    assert inputs_read() == []
    record(source / "anna" / "b.wav", 150)
    assert "anna/b" in export(out).warnings[0] and inputs_read() == ["b.wav"]
