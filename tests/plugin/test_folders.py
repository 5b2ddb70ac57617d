import pytest

from tests import corpus_support as corpus
from tests.corpus_support import document, results


def fit_folder(more="", folder='work$ + "/in"', grids='""'):
    fields = f'{folder}, "", {grids}, "joint", "en", 0, 0, "no", "folder", "no", "no", "{more}"'
    return f'runScript: plugin$ + "/scripts/fit_folder.praat", {fields}\n'


@pytest.fixture
def source(plugin):
    corpus.write_corpus(plugin.work / "in" / "Zoë", 2)
    corpus.write_words(plugin.work / "grids" / "TAKE00.TextGrid", ("=the", "ɡɑːdn", "was", "yellow"), end=2.2)
    return plugin.work / "in"


def test_fit_folder_brings_tables(plugin, source):
    (source / "bad.wav").touch()
    show = 'chosen# = selected# ()\nappendInfoLine: object$ [chosen# [3], 1, "word"], object$ [chosen# [3], 2, "word"]'
    done = plugin.run(fit_folder("--alpha 2.5 --jobs 1", grids='work$ + "/grids"') + show)
    assert done.selected == [f"Table {name}" for name in ("commands", "recordings", "words", "speakers", "failures")]
    assert "2 fitted" in done.info and "bad.wav" in done.info and "=theɡɑːdn" in done.info
    out = source / "fujisaki-results"
    assert results(out) == ["Zoë/take00", "Zoë/take01"] and document(out, "Zoë/take00")["alpha"] == 2.5


def test_an_empty_folder_gives_a_dialog(plugin):
    (plugin.work / "in").mkdir()
    assert "no recordings" in plugin.run(fit_folder(), fails=True).error


@pytest.mark.parametrize("engine", ["praat", "parselmouth"])
def test_corrected_textgrids_give_tables_and_a_report(plugin, source, engine):
    out = plugin.work / "out"
    assert corpus.fit(source, out, "--textgrid", plugin.work / "grids") == 0
    corpus.retype_first_accent(out, "Zoë/take00")
    show = 'chosen# = selected# ()\nappendInfoLine: "amplitude ", object [chosen# [1], 2, "amplitude"]\n'
    script = (
        'runScript: plugin$ + "/scripts/folder_tables.praat", work$ + "/out", "no", ""\n'
        + show
        + 'runScript: plugin$ + "/scripts/report.praat", work$ + "/out", "yes", ""\n'
        'Read from file: work$ + "/out/Zoë/take00.fujisaki.TextGrid"\n'
        'runScript: plugin$ + "/scripts/tables.praat", "en", ""\n' + show
    )
    done = plugin.run(script, engine=engine)
    assert done.info.count("amplitude 0.77") == 2
    assert done.selected == ["Table commands", "Table recordings", "Table words"]
    assert (out / "report.fujisaki.html").is_file() and (out / "words.fujisaki.csv").is_file()


def test_what_a_new_fit_discards_is_named_and_restored(plugin, source):
    out = source / "fujisaki-results"
    assert corpus.fit(source, out) == 0
    grid = corpus.retype_first_accent(out, "Zoë/take01")
    assert "'Zoë/take01': corrections" in plugin.run(fit_folder("--overwrite --jobs 1")).info
    assert "Aa=0.77" not in grid.read_text(encoding="utf-8")
    done = plugin.run('runScript: plugin$ + "/scripts/restore.praat", work$ + "/in/fujisaki-results", "", "no", ""\n')
    assert "Restored Zoë/take01" in done.info and "Aa=0.77" in grid.read_text(encoding="utf-8")
