"""Fitting a selection, the journal, and what later runs make of the editor's work."""

import json
import shutil
from dataclasses import replace

import pytest

from praat_fujisaki import fit, fit_folder, refine, reopen, save, tables, write_report
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.f0_corrections import F0Correction, corrected
from praat_fujisaki.core.model import Accent, Anchor, Certainty, Phrase
from praat_fujisaki.corpus.run import fit_missing
from praat_fujisaki.corpus.run_settings import split
from praat_fujisaki.editor.bookmark import Bookmark
from praat_fujisaki.editor.open_recording import OpenRecording
from praat_fujisaki.editor.page_data import description
from praat_fujisaki.editor.state import Shift, commands_of, difference, patched
from praat_fujisaki.editor.stores import ChangedOnDisk, FileStore
from praat_fujisaki.results.reviewing import Marks
from praat_fujisaki.version import __version__
from tests import corpus_support as corpus
from tests.editor_support import saved_take
from tests.stimuli_support import MODEL, spoken
from tests.support import ROOT, contour_of

CHECKED = Marks(checked=True)
SHIFTS = (Shift(0.2, 0.3, None), Shift(0.6, 0.9, 1))


def opened(out, name="take"):
    return OpenRecording(FileStore(out, name))


def edit(current, **changes):
    current.change(difference(current.state, replace(current.state, **changes)))
    return current


def test_a_selection_is_fitted_again_and_merged_with_what_is_kept(tmp_path):
    locked = Accent(1.0, 1.25, 0.05, locked=True)
    wrong = replace(MODEL, accents=(MODEL.accents[0], locked, Accent(1.6, 1.9, 0.9)))
    current = opened(saved_take(tmp_path, model=wrong))
    before = current.result()
    current.change(current.refit("mixdorff", (1.1, 2.0)))
    after = current.result()
    assert after.model.accents[:2] == before.model.accents[:2] and after.model.phrases[:2] == before.model.phrases
    assert after.model.accents[2].t1 >= locked.t2 and (after.model.fb, after.model.alpha) == (MODEL.fb, MODEL.alpha)
    assert after.statistics.rmse_st < before.statistics.rmse_st / 4


def test_a_state_crosses_to_the_page_and_back_whole(out):
    from tests.editing_support import RICH

    state = replace(opened(out).state, commands=dict(zip("abcdefgh", commands_of(RICH), strict=False)), shifts=SHIFTS)
    assert patched(None, json.loads(json.dumps(difference(None, state), allow_nan=False))) == state


def test_an_anchor_of_any_kind_stays_until_its_command_leaves_it(out):
    current = opened(out)
    tone = Anchor("pitch-accent", "Olá,", 0.4)
    for onset, word, kept in ((0.42, "Olá,", True), (0.75, "mundo", False)):
        patch = difference(
            current.state, replace(current.state, commands={"2": Accent(onset, onset + 0.2, 0.3, anchor=tone)})
        )
        patch["put"][0]["moved"] = True
        assert current.change(patch)["2"]["word"] == word and (current.state.commands["2"].anchor == tone) == kept


def test_a_journal_that_a_crash_cut_short_gives_the_edits_before_that(out):
    current = opened(out)
    for count in (1, 2, 3):
        edit(current, commands={**current.state.commands, f"new{count}": Phrase(count / 2, 0.1)})
    current.journal.close()
    current.store.journal.write_bytes(current.store.journal.read_bytes()[:-20])
    recovered = opened(out)
    assert len(recovered.state.commands) == len(recovered.saved.commands) + 2
    recovered.journal.close()
    corpus.retype_first_accent(out, "take")
    with pytest.raises(ChangedOnDisk, match="changed by another program"):
        opened(out).save()


def test_a_second_editor_leaves_the_unsaved_edits_of_the_first_alone(out):
    first = edit(opened(out), commands={})
    second = opened(out)
    assert not second.is_unsaved and "Another editor" in description(second)["warnings"][0]
    edit(second, shifts=SHIFTS).journal.discard()
    edit(second, shifts=SHIFTS[:1]).journal.close()
    assert opened(out).state.shifts == SHIFTS[:1]
    first.journal.close()
    assert opened(out).state.commands == {}


def test_the_lock_on_fb_is_saved(tmp_path):
    out = saved_take(tmp_path, model=replace(MODEL, fb=104))
    for locked in (True, False):
        edit(opened(out), marks=Marks(fb_locked=locked)).save()
        assert (opened(out).refine(None)["values"]["fb"] == 104) == locked


def test_refining_keeps_the_doubts_and_that_it_was_corrected_by_hand(tmp_path):
    doubted = Accent(0.33, 0.55, 0.2, certainty=Certainty(0.01, 0.01, 1, doubts=("barely needed",)))
    out = saved_take(tmp_path, model=replace(MODEL, accents=(doubted, MODEL.accents[1])))
    current = opened(out)
    current.change(json.loads(json.dumps(current.refine(None), allow_nan=False)))
    current.save()
    command = next(row for row in tables(out)["commands"] if row["kind"] == "accent")
    assert command["amplitude"] == pytest.approx(0.3, abs=0.02) and command["doubts"] == "barely needed"
    assert "Corrected by hand." in write_report(out).read_text(encoding="utf-8")


def test_a_result_that_is_saved_while_its_sound_is_away_finds_it_again(out, tmp_path_factory):
    sound = out.parent / "take.wav"
    away = sound.rename(tmp_path_factory.mktemp("away") / "elsewhere.dat")
    current = edit(opened(out), marks=CHECKED)
    current.save()
    assert "take.wav is missing" in current.store.notes[0]
    away.rename(sound)
    assert opened(out).recording.audio is not None


def test_a_take_that_is_replaced_is_never_played_with_the_old_commands(out):
    current = edit(opened(out), marks=CHECKED)
    other = spoken(replace(MODEL, fb=150))
    other.save(str(out.parent / "other.wav"), "WAV")
    (out.parent / "other.wav").replace(out.parent / "take.wav")
    assert current.store.is_outdated()
    current.save()
    shown = description(opened(out))
    assert not shown["audible"] and "has been replaced by another recording" in " ".join(shown["warnings"])


def test_corrected_commands_take_a_word_that_is_corrected_in_the_input(out):
    current = edit(opened(out), shifts=SHIFTS[:1], method="manual")
    current.save()
    grid = out.parent / "take.TextGrid"
    grid.write_text(grid.read_text(encoding="utf-8").replace("Olá,", "Alô,"), encoding="utf-8")
    assert current.store.is_outdated()
    later = opened(out)
    assert description(later)["tiers"][0]["items"][0][2] == later.state.model().accents[0].anchor.word == "Alô,"
    assert later.state.shifts == SHIFTS[:1]


def test_unsaved_edits_are_saved_without_a_question_after_the_recordings_have_moved(tmp_path):
    out = saved_take(tmp_path / "in").rename(tmp_path / "out")
    edit(opened(out), commands={}).journal.close()
    fit_missing([(tmp_path / "in").rename(tmp_path / "moved")], out, *split({"jobs": 1}))
    assert "moved" in corpus.document(out, "take")["input"]["path"]
    opened(out).save()
    assert corpus.document(out, "take")["accents"] == []


def test_a_pitch_tier_that_was_changed_by_hand_is_replaced_only_on_request(out):
    tier = out / "take.fujisaki.PitchTier"
    tier.write_text("mine")
    current = edit(opened(out), marks=CHECKED)
    with pytest.raises(ChangedOnDisk, match="take.fujisaki.PitchTier was changed"):
        current.save()
    assert tier.read_text() == "mine"
    current.save(overwrite=True)
    assert "PitchTier" in tier.read_text()


def test_a_correction_is_not_made_twice_when_f0_is_measured_anew():
    contour = contour_of(MODEL, 2)
    asked = [F0Correction(0.5, 1.0, 2 * float(MODEL.f0(0.75)))]
    once = corrected(contour, asked)[0]
    assert once.part(0.5, 1).f0 == pytest.approx(2 * contour.part(0.5, 1).f0)
    assert corrected(once, asked)[0].f0 == pytest.approx(once.f0)


def test_every_later_refit_uses_the_corrections_of_f0(out):
    edit(opened(out), shifts=SHIFTS).save()
    sound, result = out.parent / "take.wav", reopen(out / "take.fujisaki.json")
    refits = [refine(sound, model) for model in (result, out / "take.fujisaki.json", out / "take.fujisaki.TextGrid")]
    refits.append(fit(sound, out / "take.fujisaki.TextGrid", method="mixdorff"))
    assert corpus.fit(sound, out, "--overwrite", "--method", "mixdorff") == 0
    refits.append(reopen(out / "take.fujisaki.json"))
    for refit in refits:
        assert refit.recording.contour.f0 == pytest.approx(result.recording.contour.f0, abs=1e-3)
    assert refits[-1].method == "mixdorff" and tables(out)["recordings"][0]["f0_corrections"] == 2
    assert result.recording.contour.part(0.6, 0.9).f0.min() > 200


def test_a_correction_that_is_erased_or_mistyped_in_the_textgrid(out):
    edit(opened(out), shifts=SHIFTS).save()
    grid = out / "take.fujisaki.TextGrid"
    text = grid.read_text(encoding="utf-8")
    grid.write_text(text.replace("F0 removed", ""), encoding="utf-8")
    assert reopen(grid).recording.contour.part(0.2, 0.3).voiced.all()
    grid.write_text(text.replace("F0 removed", "F0 gone"), encoding="utf-8")
    with pytest.raises(InputError, match="'F0 gone' on the tier 'f0' at 0.200 s"):
        reopen(grid)


def test_no_other_result_replaces_a_checked_one_unasked(out):
    edit(opened(out), marks=CHECKED).save()
    with pytest.raises(InputError, match="checked in the editor"):
        save(reopen(out / "take.fujisaki.json"), out)


@pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")
def test_a_rerun_after_an_update_renews_what_is_untouched_and_keeps_all_work(tmp_path, monkeypatch):
    source, out = tmp_path / "in", tmp_path / "out"
    files = corpus.write_corpus(source, 6)
    with monkeypatch.context() as earlier:
        earlier.setattr("praat_fujisaki.corpus.fitting.__version__", "0.0.1")
        earlier.setattr("praat_fujisaki.formats.result_json.versions", lambda: {"praat-fujisaki": "0.0.1"})
        fit_folder(source, out, jobs=1, method="mixdorff")
    edit(opened(out, "take01"), marks=CHECKED).save()
    edit(opened(out, "take02"), shifts=SHIFTS[:1]).save()
    corpus.retype_first_accent(out, "take03")
    edit(opened(out, "take04"), commands={})
    files[5].unlink()
    run = fit_folder(source, out, jobs=1, method="mixdorff")
    assert (run.fitted, run.edited) == (["take00"], ["take01", "take02", "take03", "take04"])
    text = " ".join(run.warnings)
    assert text.count("kept, though it was fitted with version 0.0.1") == 4 and "(1 in all)" in text
    assert f"another version than {__version__}: take05." in text
    assert opened(out, "take04").state.commands == {}
    versions = [row["version"] for row in tables(out)["recordings"]]
    assert versions == [__version__, "0.0.1", *["0.0.1"] * 4]
    report = write_report(out).read_text(encoding="utf-8")
    assert f"(5 with 0.0.1, 1 with {__version__})" in report and "edits that are not saved" in report


def test_a_result_of_the_first_release_is_checked_and_stays_whole(tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "stored" / "result-1", tmp_path / "copy")
    before = corpus.document(folder, "take 1")
    edit(opened(folder, "take 1"), marks=CHECKED).save()
    after = corpus.document(folder, "take 1")
    for key in ("method", "fb", "phrases", "accents", "contour", "input", "method_settings", "warnings"):
        assert after[key] == before[key]
    assert after["provenance"]["fitted_with"] == before["versions"]["praat-fujisaki"]


def test_the_stored_samples_open_whole(tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "stored" / "reviewed-1", tmp_path / "copy")
    current = opened(folder)
    assert current.saved.marks.checked and current.saved.shifts == SHIFTS
    assert current.measured.part(0.2, 0.9).f0 == pytest.approx(
        MODEL.f0(current.measured.part(0.2, 0.9).times), rel=0.03
    )
    assert current.saved.model().accents[0].aa == 0.3 and current.state.model().accents[0].aa == 0.45
    current.save()
    assert corpus.document(folder, "take")["accents"][0]["aa"] == 0.45


def test_the_stored_sample_with_marks_and_corrected_words_opens_whole(tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "stored" / "reviewed-2", tmp_path / "copy")
    current = opened(folder)
    assert current.saved.marks == Marks(rejected=True, reason="creak", note="ask Li", fb_locked=True)
    assert current.state.choice.language == "es" and current.state.marks.note == "asked"
    assert [word.text for word in current.recording.annotation.words] == ["Hola,", "mundo"]
    assert Bookmark(folder).read() == "take"
    current.save()
