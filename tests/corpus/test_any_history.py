"""Whatever is done to a study, in any order, the tables stay true and nobody's work is lost.

Each take is a semitone higher than the last. By that, its result is known without trusting any name or path.
"""

import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test

from praat_fujisaki import fit_folder, tables
from praat_fujisaki.results.restoring import restore
from praat_fujisaki.results.reviewing import Marks
from tests import corpus_support as corpus

pytestmark = pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")
PLACES = st.sampled_from([f"{folder}/{name}" for folder in ("anna", "ben") for name in "abc"])
SOME = st.integers(0, 5)


@dataclass
class Take:
    """`amplitude` was typed into its result, and `note` was left there."""

    number: int
    word: str = "garden"
    amplitude: float | None = None
    note: str | None = None

    @property
    def fb(self):
        return 80 * 2 ** (self.number / 12)


class Study(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.top = Path(tempfile.mkdtemp())
        self.project, self.folder, self.moves = self.top / "project", "recordings", 0
        self.takes, self.places, self.rows, self.lowest = [], {}, {}, None

    def teardown(self):
        shutil.rmtree(self.top)

    @property
    def out(self):
        return self.project / "results"

    def file(self, place, suffix=".f0_ascii"):
        return self.project / self.folder / f"{place}{suffix}"

    def one_of(self, number):
        return sorted(self.places)[number % len(self.places)]

    @initialize()
    def begin(self):
        for place in ("anna/a", "anna/b", "ben/a"):
            self.record(place)
        self.fit_all()

    @rule(place=PLACES)
    def record(self, place):
        """A new recording, or another take in place of one."""
        self.takes.append(take := Take(len(self.takes)))
        self.places[place] = take
        corpus.write_contour(self.file(place), corpus.model_of(take.fb))
        corpus.write_words(self.file(place, ".TextGrid"), end=2.2)

    @rule(which=SOME, to=PLACES, swap=st.booleans())
    def rename(self, which, to, swap):
        """Also into another speaker's folder, and over a recording that is there."""
        place = self.one_of(which)
        if place != to:
            for old, new in [(place, "spare"), (to, place), ("spare", to)] if swap else [(place, to)]:
                self._rename(old, new)

    def _rename(self, old, new):
        if old in self.places:
            self.places[new] = self.places.pop(old)
            self.file(new).parent.mkdir(exist_ok=True)
            for suffix in (".f0_ascii", ".TextGrid"):
                self.file(old, suffix).replace(self.file(new, suffix))

    @rule(whole=st.booleans())
    def move(self, whole):
        self.moves += 1
        if whole:
            self.project = self.project.rename(self.top / f"project{self.moves}")
        else:
            self.folder = (self.project / self.folder).rename(self.project / f"recordings{self.moves}").name

    @rule(which=SOME)
    def correct_a_word(self, which):
        place = self.one_of(which)
        self.places[place].word += "s"
        corpus.write_words(self.file(place, ".TextGrid"), ("the", self.places[place].word, "was", "yellow"), 2.2)

    @rule(which=SOME, in_editor=st.booleans())
    def work(self, which, in_editor):
        take = self.places[self.one_of(which)]
        if row := self.rows.get(take.number):
            if in_editor:
                take.note = f"on take {take.number}"
                corpus.review(self.out, row["file"], Marks(note=take.note))
            else:
                take.amplitude = round(0.7 + take.number / 1000, 3)
                corpus.retype_first_accent(self.out, row["file"], f"Aa={take.amplitude}")

    @rule()
    def fit_all(self):
        self._fit(self.project / self.folder, self.places)

    @rule(which=SOME)
    def fit_one(self, which):
        self._fit(self.file(self.one_of(which)), [self.one_of(which)])

    @rule(which=SOME)
    def overwrite_and_regret(self, which):
        place = self.one_of(which)
        self._fit(self.file(place), [place])
        take = self.places[place]
        if take.number in self.rows and not self.rows[take.number]["stale"] and (take.note or take.amplitude):
            name = self.rows[take.number]["file"]
            run = fit_folder(self.file(place), self.out, jobs=1, overwrite=True)
            named = re.findall(r"Discarded with the earlier result '(.+?)'", " ".join(run.warnings))
            assert name in named and restore(self.out, named).names == named

    def _fit(self, source, places):
        run = fit_folder(source, self.out, jobs=1, tables=True)
        assert not run.failures and len(run.names) == len(places)
        self._read(run.tables)
        by_file = {row["file"]: row for row in run.tables["recordings"]}
        for place in places:
            row = self.rows.get(self.places[place].number)
            if row is None:  # Only the work on the take that it has replaced can stand in its way.
                assert any("replaced" in (by_file[name]["stale"] or "") for name in run.edited)
            else:
                assert not row["stale"] and row["file"] in run.names

    def _read(self, made):
        self.rows = {}
        for row in made["recordings"]:
            self.lowest = self.lowest or min(each["f0_mean_st"] for each in made["recordings"])
            take = self.takes[round(row["f0_mean_st"] - self.lowest)]
            assert take.number not in self.rows, "an utterance counts twice"
            own = {name: [each for each in made[name] if each["file"] == row["file"]] for name in ("commands", "words")}
            self.rows[take.number] = row | own

    @invariant()
    def the_tables_are_true_or_say_what_is_stale(self):
        made = tables(self.out)
        assert len(made["recordings"]) == len(corpus.results(self.out))
        self._read(made)
        now = {take.number: place for place, take in self.places.items()}
        for take in self.takes:
            row = self.rows.get(take.number)
            if take.note or take.amplitude:
                assert row is not None and row["note"] == take.note, "work was lost"
                assert take.amplitude in (None, *(command["amplitude"] for command in row["commands"]))
            if row is not None and not row["stale"]:
                assert Path(row["input"]) == self.file(now[take.number])
                assert row["words"][1]["word"] == take.word


def explore(examples, steps):
    chosen = settings(
        max_examples=examples,
        stateful_step_count=steps,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(Study, settings=chosen)


def test_a_few_histories():
    explore(5, 15)


@pytest.mark.slow
def test_many_histories():
    explore(30, 20)
