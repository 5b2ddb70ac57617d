"""The public names are documented and typed, and the examples in docstrings run."""

import doctest
import inspect
import re
import subprocess
import sys
from dataclasses import fields, is_dataclass
from importlib import import_module

import docstring_parser
import pytest

import praat_fujisaki as fujisaki
from praat_fujisaki.api import keywords
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.listening.presentation import Presentation
from tests.support import ROOT

FUNCTIONS = [name for name in fujisaki.__all__ if name[0].islower()]
CLASSES = [name for name in fujisaki.__all__ if name[0].isupper()]
WITH_EXAMPLES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted((ROOT / "praat_fujisaki").rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8") and "operations" not in path.parts  # Those are in api.generated.
]


def parsed(thing):
    return docstring_parser.parse(inspect.getdoc(thing), docstring_parser.Style.NUMPYDOC)


def described(thing):
    """The names that a docstring lists, each with a description."""
    return {name.strip() for entry in parsed(thing).params if entry.description for name in entry.arg_name.split(",")}


def field_names(kind):
    return {item.name for item in fields(kind)} if is_dataclass(kind) else set(getattr(kind, "_fields", ()))


def test_there_are_examples():
    assert {"praat_fujisaki.api.fitting", "praat_fujisaki.core.model"} <= set(WITH_EXAMPLES)


@pytest.mark.filterwarnings("ignore::praat_fujisaki.FujisakiWarning")
@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_run(module, tmp_path, monkeypatch):
    runner = doctest.DocTestRunner()
    for docstring in doctest.DocTestFinder().find(import_module(module)):
        (tmp_path / docstring.name).mkdir()
        monkeypatch.chdir(tmp_path / docstring.name)
        runner.run(docstring)
    assert runner.tries and not runner.failures


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_lists_its_parameters_result_and_errors(name):
    function = getattr(fujisaki, name)
    written = inspect.signature(function.__wrapped__)
    listed = {name.lstrip("*") for name in described(function)}
    assert set(written.parameters) <= listed <= {*written.parameters, *inspect.signature(function).parameters}
    assert parsed(function).returns or written.return_annotation is None
    assert parsed(function).raises


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_lists_its_fields(name):
    kind = getattr(fujisaki, name)
    assert not field_names(kind) - described(kind)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_what_a_function_returns_is_public(name):
    returned = inspect.formatannotation(inspect.signature(getattr(fujisaki, name)).return_annotation)
    assert set(re.findall(r"praat_fujisaki\.[\w.]+\.(\w+)", returned)) <= set(CLASSES)


def test_the_typed_keywords_are_the_fields_behind_them():
    settings = field_names(fujisaki.Settings)
    assert set(keywords.FitKeywords.__annotations__) == settings
    assert set(keywords.FolderKeywords.__annotations__) == settings | field_names(RunOptions) - {"speakers"}
    assert set(keywords.ListeningKeywords.__annotations__) == settings | field_names(Presentation) - {"labels"}
    assert {"language", "speaker_constants"} <= set(inspect.signature(fujisaki.fit_folder).parameters)


@pytest.mark.slow
def test_a_type_checker_sees_every_name_and_checks_keywords(tmp_path):
    right = [f"fujisaki.{name}" for name in fujisaki.__all__] + [
        "result = fujisaki.fit('a.wav', language='de', alpha=2.5, tiers={'words': 2})",
        "fujisaki.fit_folder('in', 'out', settings=result.settings, prototype=fujisaki.learn_prototype(result))",
        "fujisaki.build_identification(result, 'test', labels=['a', 'b'], steps=3, vary={'scale': (0, 2)}, gap=1)",
    ]
    wrong = [
        "fujisaki.fit('a.wav', langauge='de')",
        "fujisaki.refine('a.wav', result, alpha='2')",
        "fujisaki.continuum(result, 3, scale=2)",
        "fujisaki.compare('a.wav', method='joint')",
        "fujisaki.fit('a.wav').modle",
        "fujisaki.fitt",
    ]
    (tmp_path / "program.py").write_text("\n".join(["import praat_fujisaki as fujisaki", *right, *wrong]))
    command = [sys.executable, "-m", "mypy", "--follow-imports=silent", tmp_path / "program.py"]
    report = subprocess.run(command, capture_output=True, text=True, cwd=ROOT).stdout
    lines = {int(number) for number in re.findall(r"program\.py:(\d+): error", report)}
    assert lines == set(range(len(right) + 2, len(right) + len(wrong) + 2)), report
