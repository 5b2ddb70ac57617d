"""What was released keeps working. The files here describe 0.1.0, or the version in their name, and never change."""

import argparse
import inspect
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import praat_fujisaki
from praat_fujisaki.cli.main import commands, configure, main
from tests.support import ROOT

HERE = Path(__file__).parent


def read(name):
    return json.loads((HERE / name).read_text(encoding="utf-8"))


RELEASES = {
    "0.1.0": read("interface.json") | {"signatures": read("signatures.json")},
    "0.2.0": read("interface-0.2.0.json"),
}


def each_of(part):
    """Run a test on every entry of that part of every release, as `name` and `released`."""
    cases = [
        pytest.param(name, entry, id=f"{version}-{name}")
        for version, release in RELEASES.items()
        for name, entry in release[part].items()
    ]
    return pytest.mark.parametrize(("name", "released"), cases)


def parser_of(command):
    name, *subcommands = command.split()
    assert name in commands()
    parser = argparse.ArgumentParser()
    configure(parser, name)
    for subcommand in subcommands:
        (group,) = (action for action in parser._actions if isinstance(action, argparse._SubParsersAction))
        parser = group.choices[subcommand]
    return parser


def takes(action, released):
    """Whether the argument still takes as many values as it did."""
    now = 1 if action.nargs is None else action.nargs
    wider = {0: ("?", "*"), 1: ("?", "+", "*"), "+": ("*",)}
    return now == released or now in wider.get(released, ())


def form_of(script):
    """The fields of a script's form in the order that runScript takes them, as interface.json lists them."""
    form = re.search(r"^form\b.*?\n(.*?)^endform", script.read_text(encoding="utf-8"), re.M | re.S)
    fields = []
    for line in form[1].splitlines() if form else []:
        kind, _, rest = line.strip().partition(" ")
        if kind in ("option", "button"):
            fields[-1].setdefault("options", []).append(rest)
        elif kind and kind != "comment" and not kind.startswith("#"):
            fields.append({"type": kind, "name": rest.split()[0].rstrip(":")})
    return fields


@pytest.mark.slow
def test_a_program_written_against_the_release_runs():
    done = subprocess.run([sys.executable, HERE / "program.py"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "All 42 public names work" in done.stdout


@each_of("signatures")
def test_arguments_keep_their_names_places_and_defaults(name, released):
    released = inspect.signature(eval(f"lambda {released[1:-1]}: None")).parameters
    now = inspect.signature(getattr(praat_fujisaki, name)).parameters
    places = [name for name, was in released.items() if was.kind != was.KEYWORD_ONLY]
    assert [name for name, each in now.items() if each.kind != each.KEYWORD_ONLY][: len(places)] == places
    for name, was in released.items():
        assert was.default is was.empty or now[name].default == was.default or was.default is ..., name
    for name, each in now.items():
        assert each.default is not each.empty or released[name].default is each.empty, name


@pytest.mark.parametrize("flag", RELEASES["0.2.0"]["global_flags"])
def test_global_flags_stay(flag, capsys):
    assert main([flag]) == 0
    assert "praat-fujisaki" in capsys.readouterr().out


@each_of("commands")
def test_flags_may_be_added_but_none_goes_or_becomes_required(name, released):
    released = released["flags"]
    now = {flag: action for action in parser_of(name)._actions for flag in action.option_strings}
    assert not released.keys() - now.keys()
    for flag, was in released.items():
        assert takes(now[flag], was["values"]), flag
        if was.get("repeatable"):
            assert isinstance(now[flag], argparse._AppendAction), flag
        if now[flag].choices is not None:
            assert "choices" in was and set(was["choices"]) <= set(now[flag].choices), flag
    for flag, action in now.items():
        assert not action.required or released.get(flag, {}).get("required"), flag


@each_of("commands")
def test_positional_arguments_stay(name, released):
    released = released["positionals"]
    now = [
        action
        for action in parser_of(name)._actions
        if not action.option_strings and not isinstance(action, argparse._SubParsersAction)
    ]
    assert len(now) >= len(released)
    for action, was in zip(now, released, strict=False):
        assert takes(action, was["values"]), was["name"]
    assert all(action.nargs in ("?", "*") for action in now[len(released) :])


@each_of("scripts")
def test_a_form_neither_gains_nor_loses_a_field_and_keeps_its_options(name, released):
    now = form_of(ROOT / "praat_plugin" / "scripts" / name)
    assert [(field["type"], field["name"]) for field in now] == [(field["type"], field["name"]) for field in released]
    for field, was in zip(now, released, strict=True):
        assert set(was.get("options", ())) <= set(field.get("options", ())), field["name"]
