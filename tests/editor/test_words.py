"""Correcting the text and the words' edges, on the bundled recording."""

import shutil
from dataclasses import replace
from itertools import pairwise

import pytest
from selenium.webdriver import Keys

from praat_fujisaki import example, fit, reopen, save
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.editor.open_recording import OpenRecording
from praat_fujisaki.editor.page_data import wording
from praat_fujisaki.editor.state import difference
from praat_fujisaki.editor.stores import FileStore
from praat_fujisaki.formats.textgrid import read_grid
from tests.editor_support import Page, served

SAID = "Marianna made the marmalade, and Emily will bring a lemon in the morning."
TRUE = [item for item in read_grid(example.SOUND.with_suffix(".TextGrid")).tiers[0].items if item.label]


def fitted(folder, text, language="en"):
    """The recording, open in the editor, after a fit from this transcript; with none, from its own TextGrid."""
    sound = shutil.copy(example.SOUND, folder / "take.wav")
    if text is None:
        shutil.copy(example.SOUND.with_suffix(".TextGrid"), folder / "take.TextGrid")
    elif text:
        (folder / "take.txt").write_text(text, encoding="utf-8")
    save(fit(sound, language=language), folder / "out")
    return OpenRecording(FileStore(folder / "out", "take"))


def saved(current, patch):
    current.change(patch)
    current.save()
    result = reopen(current.store.path)
    for tier in result.recording.grid.tiers:
        assert all(one.end <= other.start for one, other in pairwise(tier.items))
    return result


def labels(result, name):
    return [item for tier in result.recording.grid.tiers if tier.name == name for item in tier.items if item.label]


def assert_aligned(result):
    words = result.recording.annotation.words
    assert [word.text for word in words] == [item.label for item in TRUE]
    assert [word.start for word in words] == pytest.approx([item.start for item in TRUE], abs=0.1)


pytestmark = pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")


def test_only_what_is_retyped_is_aligned_again(tmp_path):
    current = fitted(tmp_path, SAID.replace("Emily", "Amelie").replace("bring a", "bring"))
    before = current.recording.annotation.words
    text = wording(current, None)["text"].replace("Amelie", "Emily,").replace("bring", "bring a")
    result = saved(current, current.retype(None, text, "en", keep_times=True))
    assert_aligned(result)
    assert [(w.start, w.end) for w in result.recording.annotation.words[:4]] == [(w.start, w.end) for w in before[:4]]
    assert [item.label for item in labels(result, "transcript")] == [SAID.replace("Emily", "Emily,")]
    anchored = {accent.anchor.word for accent in result.model.accents}
    assert "Emily" in anchored and "Amelie" not in anchored
    assert (tmp_path / "take.txt").read_text(encoding="utf-8").count("Amelie") == 1


def test_the_warning_about_a_wrong_transcript_ends_with_it_and_undo_brings_both_back(tmp_path):
    current = fitted(tmp_path, "She had your dark suit in greasy wash water all year.")
    first = current.state
    assert "transcript" in " ".join(current.result().warnings) and not wording(current, None)["keepTimes"]
    result = saved(current, current.retype(None, SAID, "en", keep_times=False))
    assert_aligned(result)
    assert "transcript" not in " ".join([*result.warnings, *result.doubts])
    current.change(difference(current.state, first))
    assert "transcript" in " ".join(current.result().warnings)


def test_text_is_typed_where_there_was_none_and_outlives_a_crash(tmp_path):
    current = fitted(tmp_path, "", language="unknown")
    with pytest.raises(InputError, match="without their language"):
        current.retype(None, SAID, "unknown", keep_times=True)
    current.change(current.retype(None, SAID, "en", keep_times=True))
    current.journal.close()
    current = OpenRecording(current.store)
    result = saved(current, current.refit("joint", None))
    assert_aligned(result)
    assert result.settings.language == "en" and result.model.accents[0].anchor.word == "Marianna"


def test_a_transcript_that_lacked_its_language_is_used_once_that_is_chosen(tmp_path):
    current = fitted(tmp_path, SAID, language="unknown")
    assert "language" in " ".join(current.result().warnings)
    result = saved(current, current.refit("joint", None, "en"))
    assert_aligned(result)
    assert not result.warnings


@pytest.mark.parametrize("text", [SAID, None], ids=["aligned", "her own"])
def test_an_edge_takes_the_phones_along_and_stops_short_of_the_next(tmp_path, text):
    current = fitted(tmp_path, text)
    at, (first, second) = next(
        (at, pair)
        for at, pair in enumerate(pairwise(current.recording.annotation.words))
        if pair[0].end == pair[1].start
    )
    count = len(labels(current.result(), "phones"))
    result = saved(current, current.move_edge(first.end, first.end - 0.1))
    moved = result.recording.annotation.words[at:]
    assert moved[0].end == moved[1].start == pytest.approx(first.end - 0.1, abs=1e-4) and moved[1].end == second.end
    phones = labels(result, "phones")
    assert len(phones) == count and moved[1].start in [phone.start for phone in phones]
    last = saved(current, current.move_edge(moved[1].start, 99)).recording.annotation.words[at + 1]
    assert last.end - last.start == pytest.approx(0.02)


@pytest.mark.slow
def test_in_the_page_an_edge_is_dragged_a_word_retyped_and_all_fitted_again(browser, tmp_path):
    current = fitted(tmp_path, SAID.replace("Emily", "Amelie"))
    words = current.recording.annotation.words
    with served(tmp_path / "out", "take") as server:
        page = Page(browser, server.address)
        at = next(at for at in range(1, len(words)) if words[at - 1].end == words[at].start)
        page.drag("words", (words[at].start, 0), (words[at].start - 0.06, 0)).said("The edge is moved")
        page.double_click("words", (words[5].start + words[5].end) / 2, 0)
        page.keys("a", holding=[Keys.CONTROL]).keys("Emily").click("Correct and fit again").said("Fitted everything")
        page.click("Save")
        result = reopen(current.store.path)
        assert result.recording.annotation.words[at].start == pytest.approx(words[at].start - 0.06, abs=0.01)
        assert "Emily" in [accent.anchor.word for accent in result.model.accents]
        page.keys(*"zzz", holding=[Keys.CONTROL]).click("Save")
    assert reopen(current.store.path).recording.annotation.words == words


def test_edits_that_are_recovered_after_the_textgrid_was_corrected_take_its_words(tmp_path):
    current = fitted(tmp_path, None)
    current.change(difference(current.state, replace(current.state, method="manual")))
    current.journal.close()
    grid = tmp_path / "take.TextGrid"
    grid.write_text(grid.read_text(encoding="utf-8").replace("Emily", "Amelie"), encoding="utf-8")
    again = OpenRecording(current.store)
    before, after = ([accent.anchor.word for accent in each.state.model().accents] for each in (current, again))
    assert again.is_unsaved and "Emily" in before and after == [word.replace("Emily", "Amelie") for word in before]


@pytest.mark.parametrize(
    "said, added", [(SAID, "fish"), (None, "extraordinarily unlikely")], ids=["aligned", "her own"]
)
def test_words_that_are_added_are_placed_even_if_the_aligner_cannot_hear_them(tmp_path, said, added):
    current = fitted(tmp_path, said)
    text = wording(current, None)["text"].replace("bring a", f"bring {added} a")
    result = saved(current, current.retype(None, text, "en", keep_times=True))
    assert [word.text for word in result.recording.annotation.words] == [word.strip(",.") for word in text.split()]
