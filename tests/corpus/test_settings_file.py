import pytest

from praat_fujisaki import fit_folder
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.corpus.run_settings import RunOptions, read_settings_file, split
from tests.corpus_support import document, fit, results, write_contour
from tests.support import ROOT

STORED = ROOT / "tests" / "stored" / "settings.toml"


def test_the_stored_sample_opens_whole():
    settings, options = split(read_settings_file(STORED))
    tiers = {"words": "ORT-MAU", "phones": 3}
    assert settings == Settings(language="de", pitch_floor=60, negative_accents=True, alpha=2.5, tiers=tiers)
    grids = str(STORED.with_name("aligned"))
    assert options == RunOptions(
        textgrid=grids, jobs=4, speaker_from="{speaker}_*", speaker_constants=True, tables=True
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_notepad_is_read(tmp_path, encoding):
    (tmp_path / "s.toml").write_bytes('speaker = "Zoë"\r\npitch-floor = 60\r\n'.encode(encoding))
    assert read_settings_file(tmp_path / "s.toml") == {"speaker": "Zoë", "pitch_floor": 60}


def test_flags_and_keywords_take_precedence_and_equal_settings_need_no_new_fit(tmp_path):
    source = write_contour(tmp_path / "a.f0_ascii")
    (tmp_path / "s.toml").write_text("alpha = 2\nbeta = 25\n")
    assert fit(source, tmp_path / "out", "--settings", tmp_path / "s.toml", "--beta", "18") == 0
    assert [document(tmp_path / "out", "a")[name] for name in ("alpha", "beta")] == [2, 18]
    assert fit_folder(source, tmp_path / "out", settings=tmp_path / "s.toml", beta=18).unchanged == ["a"]
    with pytest.raises(UsageError, match="Did you mean 'report'"):
        fit_folder(source, tmp_path / "out", reprot=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('langauge = "de"', "Did you mean 'language'"),
        ('[tiers]\nword = "x"', "Did you mean 'words'"),
        ("[fit]\nalpha = 2", "Unknown setting 'fit'"),
        ("alpha = 2,5", "line 1"),
        ('report = "no"', "true or false"),
        ("format_version = 2", "Update praat-fujisaki"),
    ],
)
def test_a_mistake_is_an_error_that_names_the_file(tmp_path, capsys, text, message):
    (tmp_path / "s.toml").write_text(text)
    assert fit(write_contour(tmp_path / "a.f0_ascii"), tmp_path, "--settings", tmp_path / "s.toml") == 2
    error = capsys.readouterr().err
    assert "s.toml" in error and message in error and not results(tmp_path)
