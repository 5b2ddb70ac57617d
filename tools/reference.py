"""The reference pages: every flag, and every public name of Python."""

from __future__ import annotations

import argparse
import inspect
import re
from collections import Counter
from collections.abc import Iterator
from importlib import import_module
from typing import Any

import docstring_parser

import praat_fujisaki
from praat_fujisaki.cli.main import commands, configure
from tools.declarations import NOTICE

_NOTICE = f"<!-- {NOTICE} -->"
_TOPICS = {
    "fitting": "Fit and correct",
    "files": "Files",
    "rendering": "See and hear",
    "stimuli": "Stimuli",
    "listening": "Listening tests",
    "corpora": "Corpora",
    "studies": "Studies",
    "comparing": "Comparisons",
    "learning": "Learn and draw",
    "generated": "Transcripts, studies and more",
}
_FEWEST_SHARED = 4  # A smaller group of flags is repeated under each command that has it.

Rows = tuple[tuple[str, str], ...]


def files() -> Iterator[tuple[str, str]]:
    for name, blocks in (("flags", _flags_page()), ("python", _python_page())):
        yield f"docs/reference-{name}.md", "\n\n".join(filter(None, blocks)) + "\n"


def _flags_page() -> Iterator[str]:
    parsers = dict(_parsers())
    counts = Counter(group for parser in parsers.values() for group in _groups(parser))
    shared: dict[tuple[str, Rows], str] = {}
    for (title, rows), count in counts.most_common():
        heading = title.partition(":")[0].capitalize()
        if count > 1 and len(rows) >= _FEWEST_SHARED and heading and heading not in shared.values():
            shared[title, rows] = heading
    yield from ("# Commands and flags", _NOTICE)
    yield (
        "This is what `praat-fujisaki COMMAND --help` prints. `praat-fujisaki --version` gives the version. "
        "[Options](options.md) tells how the same flags are given in Praat, in Python and in a settings file."
    )
    yield _table(("Command", "Does"), [(_link(name), parser.description or "") for name, parser in parsers.items()])
    for name, parser in parsers.items():
        yield from (f"## {name}", f"```sh\n{_usage(name, parser)}\n```")
        groups = _groups(parser)
        yield _table(("Argument", "Meaning"), [row for group in groups if group not in shared for row in group[1]])
        if links := [_link(shared[group]) for group in groups if group in shared]:
            yield f"It also takes these flags: {', '.join(links)}."
    for (title, rows), heading in shared.items():
        yield from (f"## {heading}", f"{title.capitalize()}." if ":" in title else "")
        yield _table(("Flag", "Meaning"), list(rows))


def _parsers() -> Iterator[tuple[str, argparse.ArgumentParser]]:
    for name, summary in commands().items():
        parser = argparse.ArgumentParser(description=summary)
        configure(parser, name)
        nested = [action for action in parser._actions if isinstance(action, argparse._SubParsersAction)]
        if not nested:
            yield name, parser
        for action in nested:
            for choice in action._choices_actions:
                yield f"{name} {choice.dest}", action.choices[choice.dest]


def _groups(parser: argparse.ArgumentParser) -> list[tuple[str, Rows]]:
    """Each group's title and rows. The two groups that every parser has get no title."""
    groups = []
    for number, group in enumerate(parser._action_groups):
        shown = [action for action in group._group_actions if action.dest != "help"]
        rows = tuple((f"`{_spelling(action)}`", (action.help or "").replace("%%", "%")) for action in shown)
        groups.append(((group.title or "") if number > 1 else "", rows))
    return groups


def _spelling(action: argparse.Action) -> str:
    name = action.metavar or ("{" + ",".join(action.choices) + "}" if action.choices else action.dest.upper())
    values = " ".join(name) if isinstance(name, tuple) else name
    values = {0: "", "+": f"{values}...", "*": f"[{values}...]", "?": f"[{values}]"}.get(action.nargs, values)
    return f"{', '.join(action.option_strings)} {values}".strip()


def _usage(name: str, parser: argparse.ArgumentParser) -> str:
    places = [action for action in parser._actions if not action.option_strings]
    required = [action for action in parser._actions if action.option_strings and action.required]
    return " ".join(["praat-fujisaki", name, *map(_spelling, places + required)])


def _python_page() -> Iterator[str]:
    topics: dict[str, list[str]] = {}
    things: dict[str, Any] = {}
    for module, names in praat_fujisaki._HOMES.items():
        package, _, topic = module.partition(".")
        title = _TOPICS[topic] if package == "api" else "Errors and warnings" if topic == "errors" else "Values"
        for name in names:
            topics.setdefault(title, []).append(name)
            things[name] = getattr(import_module(f"praat_fujisaki.{module}"), name)
    yield from ("# Python names", _NOTICE)
    yield "This is what `help()` prints for each name in `praat_fujisaki`. [Python](python.md) is the introduction."
    yield _table(("Topic", "Names"), [(title, ", ".join(map(_link_to, names))) for title, names in topics.items()])
    for title, names in topics.items():
        yield f"## {title}"
        for name in names:
            yield from _entry(name, things[name])


def _link_to(name: str) -> str:
    return _link(_heading(name), f"`{name}`")


def _heading(name: str) -> str:
    """`detection` and `Detection` must not get the same anchor."""
    return f"class {name}" if name[0].isupper() else name


def _entry(name: str, thing: Any) -> Iterator[str]:
    text, _, examples = (inspect.getdoc(thing) or "").partition("\nExamples\n--------\n")
    doc = docstring_parser.parse(text, docstring_parser.Style.NUMPYDOC)
    yield f"### {_heading(name)}"
    if not inspect.isclass(thing):
        yield f"```python\n{name}{_arguments(thing.__wrapped__)}\n```"
    yield _markdown("\n\n".join(filter(None, [doc.short_description, doc.long_description])))
    rows = [(f"`{each.arg_name}`", _type_of(each.arg_name, text), each.description or "") for each in doc.params]
    yield _table(("Attribute" if inspect.isclass(thing) else "Parameter", "Type", "Meaning"), rows)
    if doc.returns:
        yield _markdown(f"**Returns** {doc.returns.type_name}. {doc.returns.description}")
    for error in doc.raises:
        yield _markdown(f"**Raises** `{error.type_name}`. {error.description}")
    if inspect.isclass(thing):
        yield _table(("Method", "Gives"), _methods(thing))
    if examples:
        yield f"```pycon\n{examples}\n```"


def _type_of(names: str, text: str) -> str:
    """As it is written, with its default; the parser takes both apart."""
    found = re.search(rf"^{re.escape(names)} : (.*)", text, re.MULTILINE)
    return found[1] if found else ""


def _methods(kind: type) -> list[tuple[str, str]]:
    """Those of the classes whose methods are public."""
    if kind.__name__ not in ("Model", "Comparison"):
        return []
    methods = [(name, each) for name, each in vars(kind).items() if inspect.isfunction(each) and name[0] != "_"]
    return [(f"`{name}{_arguments(each)}`", inspect.getdoc(each) or "") for name, each in methods]


def _arguments(function: Any) -> str:
    signature = inspect.signature(function)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values() if each.name != "self"]
    return str(signature.replace(parameters=bare, return_annotation=signature.empty))


def _link(heading: str, text: str = "") -> str:
    return f"[{text or heading}](#{heading.lower().replace(' ', '-')})"


def _markdown(text: str) -> str:
    return text.replace("``", "`")


def _table(head: tuple[str, ...], rows: list[Any]) -> str:
    if not rows:
        return ""
    cells = [[_markdown(" ".join(cell.split())).replace("|", "\\|") for cell in row] for row in rows]
    lines = [f"| {' | '.join(row)} |" for row in [head, *cells]]
    return "\n".join([lines[0], "|---" * len(head) + "|", *lines[1:]])
