import unicodedata

import pytest

from praat_fujisaki.batch.discovery import find_inputs, folded, passed_over
from praat_fujisaki.core.errors import InputError, UsageError


def make(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).touch()
    return folder


def names(*paths):
    return [item.name for item in find_inputs(paths)]


def grids(folder, root, textgrids=None):
    found = find_inputs([folder], textgrids)
    return {item.name: item.textgrid and item.textgrid.relative_to(root).as_posix() for item in found}


def test_subfolders_are_mirrored_and_other_files_passed_over(tmp_path):
    make(tmp_path, "a.WAV", "x/y/b.v2.flac", "c.PitchTier", "d.f0_ascii", "a.TextGrid", "a.ref.tsv", "a.truth.json")
    make(tmp_path, "SOURCE.md", "._a.wav", ".git/e.wav", "a.fujisaki.PitchTier", "report.fujisaki/f.flac")
    make(tmp_path, "stimuli/.fujisaki-output", "stimuli/g.wav")
    assert names(tmp_path) == ["a", "c", "d", "x/y/b.v2"]
    assert names(tmp_path / "stimuli") == ["g"]


def test_namesakes_get_results_of_their_own(tmp_path):
    make(tmp_path, "a.Pitch", "a.flac", "a.wav", "a_flac.wav", "A.wav", "é.wav", unicodedata.normalize("NFD", "é.wav"))
    found = {item.path.name: item.name for item in find_inputs([tmp_path])}
    assert len({folded(name) for name in found.values()}) == len(list(tmp_path.iterdir()))
    assert (found["a.Pitch"], found["a.flac"], found["a_flac.wav"]) == ("a_Pitch", "a_flac_2", "a_flac")


def test_places_are_mirrored_only_if_names_clash(tmp_path):
    make(tmp_path, "anna/wav/s1.wav", "ben/wav/s1.wav", "cem/s2.wav")
    assert names(tmp_path / "anna/wav", tmp_path / "cem") == ["s1", "s2"]
    assert names(tmp_path / "anna/wav", tmp_path / "ben/wav/s1.wav") == ["anna/wav/s1", "ben/wav/s1"]


def test_a_file_counts_once_and_a_link_back_is_no_loop(tmp_path):
    make(tmp_path, "x/a.wav", "x/a.TextGrid")
    (tmp_path / "x/back").symlink_to(tmp_path)
    assert names(tmp_path, tmp_path / "x/a.wav", tmp_path / "x/a.TextGrid") == ["x/a"]


def test_textgrids_match_in_any_case_and_unicode_form(tmp_path):
    decomposed = unicodedata.normalize("NFD", "SEÑOR.textgrid")
    make(tmp_path, "señor.wav", decomposed, "b.wav", "x/b.TextGrid")
    assert grids(tmp_path, tmp_path) == {"señor": decomposed, "b": None}


def test_textgrids_in_another_folder_never_go_to_another_speaker(tmp_path):
    make(tmp_path / "wav", "anna/s1.wav", "ben/s1.wav", "cem/s1.wav", "anna/only.wav", "near.wav", "near.TextGrid")
    make(tmp_path / "tg", "Anna/S1.TextGrid", "ben/aligned/s1.TextGrid", "only.TextGrid")
    assert grids(tmp_path / "wav", tmp_path, tmp_path / "tg") == {
        "anna/s1": "tg/Anna/S1.TextGrid",
        "ben/s1": "tg/ben/aligned/s1.TextGrid",
        "cem/s1": None,
        "anna/only": "tg/only.TextGrid",
        "near": "wav/near.TextGrid",
    }


def test_what_cannot_be_meant_is_refused(tmp_path):
    make(tmp_path, "empty/notes.txt", "two/a.wav", "two/b.wav", "a.TextGrid")
    with pytest.raises(InputError, match="hold no recordings"):
        find_inputs([tmp_path / "empty"])
    with pytest.raises(InputError, match="no such file"):
        find_inputs([tmp_path / "gone"])
    with pytest.raises(InputError, match="holds no TextGrids"):
        find_inputs([tmp_path / "two"], tmp_path / "empty")
    with pytest.raises(UsageError, match="cannot belong to 2"):
        find_inputs([tmp_path / "two"], tmp_path / "a.TextGrid")


def test_videos_and_elan_files_are_found_and_nothing_is_passed_over_in_silence(tmp_path):
    names = "a.wav a.mp4 a.eaf a.TextGrid b.MOV b.eaf c.m4a c.docx stray.TextGrid d.ds2 notes.txt a.lab a.f0"
    for name in names.split():
        (tmp_path / name).write_text("x")
    (tmp_path / "nameless").write_bytes(b"RIFF\0\0\0\0WAVE")
    (tmp_path / "e.f0").write_text("EST_File Track\n")
    inputs = find_inputs([tmp_path])
    pairs = [(item.path.name, item.textgrid and item.textgrid.name) for item in inputs]
    assert pairs == [("a.wav", "a.TextGrid"), ("b.MOV", "b.eaf"), ("c.m4a", None)]

    def named(notes):
        return {path.name for path in tmp_path.iterdir() if any(str(path) in note for note in notes)}

    recordings = {"a.mp4", "d.ds2", "nameless", "e.f0"}
    assert named(passed_over([tmp_path], inputs)) == recordings | {"a.eaf", "a.lab", "c.docx", "stray.TextGrid"}
    assert named(passed_over([tmp_path], inputs, with_text=False)) == recordings
