"""`contrast` on results whose commands are known."""

import re
import subprocess
from html.parser import HTMLParser
from itertools import product
from urllib.parse import unquote

import numpy as np
import pandas
import pytest
from scipy import stats

import praat_fujisaki as fujisaki
from benchmarks.interval_coverage import Design, coverage
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.corpus import contrasting
from praat_fujisaki.study.mixed_model import estimate
from praat_fujisaki.study.storing import store
from tests.corpus_support import run, table
from tests.editor_support import chromium
from tests.study_support import save_utterance
from tests.support import ROOT, require, require_program

pytestmark = pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")

PLAIN, ODD = "NA", "+F \"<b>$x$</b>\\ 'ə中"
SPEAKERS = ("01", "1", "T", "F", "5", "6")


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    """The level ODD raises the last word's Aa by 0.2 in one group and 0.4 in the other, and Fb by 2 semitones."""
    folder, rng = tmp_path_factory.mktemp("study") / "results", np.random.default_rng(0)
    for (number, speaker), item, level in product(enumerate(SPEAKERS), "abc", (0, 1)):
        name, group = f"{number}{item}{level}", number % 2
        last = 0.3 + level * (0.2 + 0.2 * group) + rng.normal(0, 0.02)
        ap = 1.2 if name == "2b0" else rng.normal(0.4, 0.02)
        accents = (Accent(0.4, 0.7, rng.normal(0.3, 0.02)), Accent(rng.normal(1.3, 0.01), 1.6, last))
        fb = (90 + 15 * number) * 2 ** (level * rng.normal(2, 0.2) / 12)
        factors = {"item": item, "focus": (PLAIN, ODD)[level], "group": f"L{group + 1}"}
        tiers = {"targets": [(0.35, 0.85, "early"), (1.2, 1.9, "late")]}
        model = Model(fb, 3, 20, phrases=(Phrase(-0.1, ap),), accents=accents)
        save_utterance(folder, name, model, tiers=tiers, provenance={"speaker": speaker, "factors": factors})
    return folder


@pytest.fixture
def numbers(monkeypatch, tmp_path):
    """`contrast` without its figures, which take most of the time."""
    monkeypatch.setattr(contrasting, "_write_figures", lambda *_: [])
    return lambda results, **options: fujisaki.contrast(results, out=tmp_path / "finding", jobs=1, **options)


def differences(finding, measure):
    return [row["difference"] for row in finding.contrasts if row["measure"] == measure]


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def test_the_command_writes_tables_figures_and_a_page_that_leads_to_the_outlier(study, tmp_path, capsys):
    assert run("contrast", study, "--by", "focus", "--reference", PLAIN, "--out", tmp_path, "--jobs", 1) == 0
    assert re.search(r"Fb \(semitones\) +\+(1\.9|2\.[01]) .*\*", capsys.readouterr().out)
    rows = {row["measure"]: row for row in table(tmp_path, "contrasts")}
    assert rows["aa"]["level"] == f"'{ODD}" and float(rows["aa"]["low"]) < 0.15 < float(rows["aa"]["high"])
    assert float(rows["t1_from_vowel"]["low"]) < 0 < float(rows["t1_from_vowel"]["high"])
    own = [float(row["difference"]) for row in table(tmp_path, "effects") if row["measure"] == "aa"]
    assert sorted(own) == pytest.approx([0.1] * 3 + [0.2] * 3, abs=0.03)
    for name, kind in product(("means", "effects"), ("pdf", "svg", "png")):
        assert (tmp_path / f"{name}.fujisaki.{kind}").stat().st_size > 5000
    assert "&lt;b&gt;$x$" in (tmp_path / "means.fujisaki.svg").read_text(encoding="utf-8")
    page = Page(tmp_path / "contrasts.fujisaki.html")
    assert f"{ODD} against NA" in page.text and re.search(r"Fb was \S+ semitones higher \(95 % CI", page.text)
    assert not {"b", "script"} & {tag for tag, _ in page.tags}
    links = [unquote(attributes["href"]) for tag, attributes in page.tags if tag == "a"]
    assert "#recording-1" in links and ("section", {"class": "recording", "id": "recording-1"}) in page.tags
    assert re.search(r"2b0Opening Ap is [\d.]+ standard deviations above", page.text)
    assert all((tmp_path / link).is_file() for link in links if link[0] != "#")


def test_targets_and_a_crossed_factor(study, numbers):
    found = numbers(study, by="focus", reference=PLAIN, cross="group", words="Yellow")
    assert differences(found, "aa") == pytest.approx([0.2, 0.4, 0.2], abs=0.03)
    assert [row["kind"] for row in found.contrasts if row["measure"] == "aa"][1:] == ["difference", "interaction"]
    assert all("Too few speakers (3" in row["note"] for row in found.contrasts if row["measure"] == "aa")
    early = numbers(study, by="focus", reference=PLAIN, targets="targets", only={"target": "early"})
    assert differences(early, "aa") == pytest.approx([0], abs=0.02)
    within = numbers(study, by="target", targets="targets", only={"focus": ODD, "group": "L2"})
    assert differences(within, "aa") == pytest.approx([0.4], abs=0.03) and differences(within, "fb_st") == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"by": ""}, "Name a factor: .*focus"),
        ({"by": "fokus"}, "Did you mean 'focus'"),
        ({"by": "group", "reference": "L3"}, "Choose from: L1, L2"),
        ({"by": "group", "only": {"group": "L1"}}, "nothing to compare"),
        ({"by": "group", "words": "purple"}, "No utterance holds"),
    ],
)
def test_a_question_that_cannot_be_answered(study, numbers, options, message):
    with pytest.raises(fujisaki.UsageError, match=message):
        numbers(study, **options)


def test_what_a_reader_must_know_is_said(tmp_path, numbers):
    for speaker, item, mood in product("ab", "12", ("calm", "glad")):
        model = Model(
            100 + 50 * (speaker == "b"), accents=(Accent(0.4, 0.7, 0.2 + 0.1 * int(item) ** (mood == "glad")),)
        )
        stored = {"speaker": speaker, "speaker_constants": True, "factors": {"item": item, "mood": mood}}
        save_utterance(tmp_path / "results", f"{speaker}{item}{mood}", model, provenance=stored)
    for name in ("b1glad", "b2glad"):
        store(tmp_path / "results" / f"{name}.fujisaki.json", {"rejected": True})
    found = numbers(tmp_path / "results", by="mood")
    said = " ".join(found.warnings)
    assert "unsound" in said and "--base-by mood" in said and "too few speakers in calm (2), glad (1)" in said
    assert "speaker × mood (1): b × glad" in said and "2 rejected in review" in said and len(found.observations) == 6
    sound = {row["measure"]: row["sound"] for row in found.contrasts}
    assert (sound["fb_st"], sound["aa"], sound["duration"]) == (False, False, True)
    assert (found.contrasts[0]["difference"], found.contrasts[0]["low"]) == (0, None)


def test_simple_designs_give_the_classical_intervals():
    rng = np.random.default_rng(2)
    y = rng.normal(0, 3, (8, 1, 1)) + rng.normal(0, 1, (8, 2, 1)) + rng.normal(0, 0.5, (8, 2, 5))
    speaker, level, _ = np.indices(y.shape).reshape(3, -1)
    means, no_items = y.mean(axis=2), [None] * y.size
    paired = stats.ttest_rel(means[:, 1], means[:, 0]).confidence_interval()
    assert estimate(y.ravel(), speaker, no_items, level=level == 1)[1:3] == pytest.approx(tuple(paired), rel=2e-3)
    constants = np.repeat(means.ravel(), 5)
    assert estimate(constants, speaker, no_items, level=level == 1)[1:3] == pytest.approx(tuple(paired), rel=2e-3)
    groups = stats.ttest_ind(means[4:].mean(axis=1), means[:4].mean(axis=1)).confidence_interval()
    assert estimate(y.ravel(), speaker, no_items, level=speaker >= 4)[1:3] == pytest.approx(tuple(groups), abs=0.01)
    assert estimate(y[:2].ravel(), speaker[:20], no_items[:20], level=speaker[:20] == 1).low is None


@pytest.mark.filterwarnings("error")
def test_tiny_and_degenerate_studies_get_a_difference_and_no_error():
    rng = np.random.default_rng(0)
    for _ in range(60):
        count = rng.integers(2, 14)
        speaker, item = (rng.integers(0, rng.integers(1, 5), count) for _ in range(2))
        level = np.r_[True, False, rng.random(count - 2) < 0.5]
        y = rng.integers(0, 2, 4) @ np.array([speaker, item, level * speaker, rng.integers(0, 2, count)])
        effect = estimate(y, speaker, item, level=level)
        assert np.isfinite(effect.difference) and (effect.low is None or effect.low < effect.difference < effect.high)


@pytest.mark.slow
def test_the_intervals_cover_the_truth_where_a_t_test_does_not():
    mixed, trivial = coverage(Design(10, 8, lost=0.2, slopes=1), 300)
    assert 92 <= mixed <= 98 and trivial < 85


def in_r(script, then, locale="C"):
    """By default in the locale C, where R is at its worst with other letters than ASCII."""
    rscript = require_program("Rscript")
    command = [rscript, "-e", 'if (!nzchar(system.file(package = "lmerTest"))) quit(status = 9)']
    command += ["-e", f'source("{script.name}"); {then}']
    environment = {"LANG": locale, "PATH": "/usr/bin:/bin"}
    done = subprocess.run(command, cwd=script.parent, capture_output=True, env=environment)
    require(done.returncode != 9, "R has no lmerTest")
    assert done.returncode == 0, done.stderr.decode(errors="replace")


SAVE = 'write.csv(transform(contrasts, level = nchar(level)), "r.csv")'


def assert_agrees(found, folder):
    theirs = pandas.read_csv(folder / "r.csv", keep_default_na=False).set_index(["kind", "within", "measure"])
    ours = [row for row in found.contrasts if row["low"] is not None]
    assert len(ours) >= 5
    for row in ours:
        other = theirs.loc[row["kind"], row["within"] or "", row["measure"]]
        assert (other["model"], other["level"]) == (row["model"], len(row["level"]))
        expected = pytest.approx([row["difference"], row["low"], row["high"]], abs=0.01 * (row["high"] - row["low"]))
        assert list(other[["difference", "low", "high"]]) == expected, row


@pytest.mark.slow
def test_lme4_agrees_with_contrast(study, numbers, tmp_path):
    found = numbers(study, by="focus", reference=PLAIN, cross="group", decimal_comma=True)
    in_r(tmp_path / "finding" / "contrasts.fujisaki.R", f"stopifnot(nlevels(factor(data$speaker)) == 6); {SAVE}")
    assert_agrees(found, tmp_path / "finding")


@pytest.mark.slow
def test_the_script_beside_the_tables_agrees_too_and_mgcv_takes_the_contours(study, numbers, tmp_path):
    fujisaki.write_tables(study, tmp_path)
    in_r(tmp_path / "tables.fujisaki.R", SAVE)
    manual = (ROOT / "docs" / "tables.md").read_text(encoding="utf-8")
    (tmp_path / "gamm.R").write_text(re.findall(r"```r\n(.*?)```", manual, re.DOTALL)[-1], encoding="utf-8")
    in_r(tmp_path / "gamm.R", "stopifnot(summary(model)$r.sq > 0.5, sum(contours$curve_start) == 36)", "C.UTF-8")
    assert_agrees(numbers(study, by="focus"), tmp_path)


def test_a_misspelt_target_word_is_named(study, numbers):
    warnings = numbers(study, by="focus", words="Yellow,gardn").warnings
    assert "No utterance has the target word 'gardn'." in warnings[0]


def test_an_accent_that_goes_to_the_next_word_is_not_timed_as_an_early_one(tmp_path, numbers):
    for speaker, timing in product("ab", ("plain", "late")):
        accents = (Accent(0.45, 0.8, 0.3), Accent(1.3, 1.6, 0.3))
        if timing == "late":
            accents = (Accent(0.72, 1.15, 0.3), Accent(1.36, 1.66, 0.3))
        words = ("the", "garden", "grew", "yellow")
        save_utterance(tmp_path / "results", f"{speaker}_{timing}", Model(100, accents=accents), words=words)
    found = numbers(tmp_path / "results", by="timing", design="{speaker}_{timing}")
    assert differences(found, "t1_from_vowel") == pytest.approx([0.06])


@pytest.mark.slow
def test_a_click_on_the_outlier_shows_its_recording(study, numbers):
    address = numbers(study, by="focus").written[-1].as_uri()
    with chromium() as driver:
        driver.get(address)
        recording = driver.find_element("id", "recording-1")
        assert not recording.is_displayed()
        driver.find_element("css selector", 'svg a[href="#recording-1"] circle').click()
        assert recording.is_displayed() and recording.text.startswith("2b0")
        assert recording.find_element("tag name", "img").get_property("naturalWidth") > 1000
