"""Which text of a file, folder, table or prompt list belongs to a recording."""

import pytest

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.formats.transcripts import transcript_of


def found(tmp_path, name, content, recording="anna_07.wav", encoding="utf-8", legacy=""):
    (tmp_path / name).write_text(content, encoding=encoding)
    path = tmp_path / recording
    return transcript_of(path, path.stem, str(tmp_path / name), legacy)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("t.csv", 'file,text\nanna_06.wav,No.\nanna_07.wav,"Yes, it is."\n'),
        ("t.csv", "anna_06,No.\nanna_07,Yes, it is.\n"),
        ("t.csv", "Sentence;Speaker;File name\nNo.;anna;anna_06\nYes, it is.;anna;Anna_07.WAV\n"),
        ("t.tsv", "path\tsentence\tage\nclips/anna_07.mp3\tYes, it is.\t30\nclips/anna_17.mp3\tNo.\t30\n"),
        ("metadata.csv", "anna_06|No.|No.\nanna_07|Yes, it's.|Yes, it is.\n"),
        ("text", "anna_06 No.\nanna_07 Yes, it is.\n"),
        ("txt.done.data", '( anna_06 "No." )\n( anna_07 "Yes, it is." )\n'),
        ("prompts.txt", "6. No.\n7. Yes, it is.\n17. Maybe.\n"),
        ("prompts.tsv", "item\ttext\n06\tNo.\n07\tYes, it is.\n"),
        ("one.txt", "Yes, it is."),
    ],
)
def test_one_file_for_many_recordings(tmp_path, name, content):
    transcript = found(tmp_path, name, content)
    assert (transcript.text, transcript.is_list) == ("Yes, it is.", False)


def test_a_code_within_a_name_and_folders_in_a_table(tmp_path):
    assert found(tmp_path, "p.txt", "a01 One.\nb01 Two.\n", "03b01Fa.wav").text == "Two."
    assert found(tmp_path, "t.csv", "ann/1.wav,One.\nbob/1.wav,Two.\n", "bob/1.wav").text == "Two."


def test_a_recording_without_a_row_takes_no_other(tmp_path):
    with pytest.raises(InputError, match="no text for anna_07"):
        found(tmp_path, "t.csv", "file,text\nanna_06,No.\nbob_07,Yes.\n")


def test_plain_lines_with_commas_are_prompts(tmp_path):
    transcript = found(tmp_path, "p.txt", "Yes, it is.\nNo, never.\n")
    assert (transcript.text, transcript.is_list) == ("Yes, it is.\nNo, never.\n", True)


@pytest.mark.parametrize(("text", "encoding"), [("Привет, мир", "cp1251"), ("今日は", "cp932"), ("Chodźmy", "cp1250")])
def test_the_language_tells_a_legacy_encoding(tmp_path, text, encoding):
    assert found(tmp_path, "anna_07.txt", text, encoding=encoding, legacy=encoding).text == text


def test_a_folder_mirrors_the_recordings(tmp_path):
    for speaker in ("ann", "bob"):
        (tmp_path / "texts" / speaker).mkdir(parents=True)
        (tmp_path / "texts" / speaker / "1.lab").write_text(speaker)
    assert transcript_of(tmp_path / "wav" / "bob" / "1.wav", "1", str(tmp_path / "texts")).text == "bob"


def test_a_table_of_f0_beside_the_sound_is_no_transcript(tmp_path):
    (tmp_path / "a.txt").write_text("time f0\n" + "0.01 120\n" * 30)
    assert transcript_of(tmp_path / "a.wav", "a", None) is None
