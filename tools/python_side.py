"""Python's side of the declarations: typed keywords, public functions, and the names that a type checker sees."""

from __future__ import annotations

import inspect
import re
import subprocess
import sys
import textwrap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from pathlib import Path
from types import ModuleType
from typing import Any, get_args, get_type_hints

import praat_fujisaki
from praat_fujisaki import operations
from praat_fujisaki.core.parameters import Parameter, declared, numpydoc
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.listening.presentation import Presentation
from praat_fujisaki.operations._stimuli import Variation
from tools.declarations import NOTICE, operations_with

_WIDTH = 120
# ruff drops those that a file does not use.
_IMPORTS = """
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypedDict

from praat_fujisaki.api.arguments import FolderLike, ModelLike, RecordingLike
from praat_fujisaki.api.calling import run
from praat_fujisaki.api.checking import Unpack, public
from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.core.learned import Prototype
from praat_fujisaki.core.types import Place, Span
"""
# The types that Python takes where the declaration has none of the plain ones.
_SPECIAL = {"prototype": "Prototype | Place", "to": "ModelLike", "tiers": "Mapping[str, str | int]"}


def files() -> Iterator[tuple[str, str]]:
    functions = list(operations_with("FUNCTION"))
    names = tuple(function for _, _, function in functions)
    made = {
        "api/__init__.py": f'"""The public functions."""\n\n# {NOTICE}\nGENERATED: tuple[str, ...] = {names!r}\n',
        "api/keywords.py": _keywords(),
        "api/generated.py": _functions(functions),
        "__init__.pyi": _stub(names),
    }
    praat_fujisaki._HOMES["api.generated"] = names  # So that the reference has a function that was added just now.
    for place, text in made.items():
        yield f"praat_fujisaki/{place}", _formatted(f"praat_fujisaki/{place}", text)


def _keywords() -> str:
    settings = declared(Settings)
    classes = [
        _typed_dict("CompareKeywords", "TypedDict", [each for each in settings if each.name != "method"]),
        _typed_dict("FitKeywords", "CompareKeywords", declared(Settings, "method")),
        _typed_dict("FolderKeywords", "FitKeywords", declared(RunOptions)),
        _typed_dict("ListeningKeywords", "FitKeywords", [p for p in declared(Presentation) if p.name != "labels"]),
        _typed_dict("ContinuumKeywords", "TypedDict", declared(Variation)),
    ]
    head = '"""The keywords behind each `**options`, so that an editor can complete and check them."""'
    return "\n".join([head, f"# {NOTICE}", _IMPORTS, *classes])


def _typed_dict(name: str, base: str, parameters: Iterable[Parameter]) -> str:
    return "\n".join([f"class {name}({base}, total=False):", *(f"    {p.name}: {_annotation(p)}" for p in parameters)])


def _annotation(parameter: Parameter) -> str:
    if parameter.name in _SPECIAL:
        text = _SPECIAL[parameter.name]
    elif parameter.kind is Any:
        text = "RecordingLike | FolderLike" if parameter.names else "str | int"
    elif parameter.kind is Path and parameter.positional:
        text = "FolderLike"
    elif parameter.kind is Path or parameter.names:
        text = "Place"
    else:
        text = "Mapping[str, Any]" if parameter.kind is Mapping else parameter.kind.__name__
    if parameter.count == 2:
        text = "Span"
    elif parameter.count is None:
        text = f"Sequence[{text}]" if parameter.kind in (int, float) else f"{text} | Sequence[{text}]"
    return f"{text} | None" if parameter.is_optional else text


def _functions(functions: Iterable[tuple[str, ModuleType, str]]) -> str:
    body = "\n\n".join(_function(*each) for each in functions)
    homes = dict.fromkeys(re.findall(r"\b((?:praat_fujisaki|pathlib|typing)(?:\.[a-z_]+)*)\.([A-Z]\w*)", body))
    for home, name in homes:
        body = body.replace(f"{home}.{name}", name)
    imports = [f"from {home} import {name}" for home, name in homes if home.startswith("praat_fujisaki")]
    head = '"""The public functions that are made from operations."""'
    return "\n".join([head, f"# {NOTICE}", _IMPORTS, *imports, "", body])


def _function(name: str, module: ModuleType, function: str) -> str:
    """Required parameters come first and may be given by position. One that may be None is optional in Python."""
    own_names = {item.name for item in fields(module.Parameters) if "parameter" in item.metadata}
    own = [each for each in declared(module.Parameters) if each.name in own_names]
    others = [each for each in declared(module.Parameters) if each.name not in own_names]
    first = [each for each in own if each.is_required or each.positional]
    first.sort(key=lambda each: (not each.is_required or each.is_optional, not each.positional))
    keywords = [each for each in own if each not in first]
    options = f"{function.title().replace('_', '')}Keywords"
    arguments = [*map(_argument, first), "*", *map(_argument, keywords), "progress: Listener | None = None"]
    values = [f'"{each.name}": {each.name}' for each in (*first, *keywords)]
    if others:
        arguments.append(f"**options: Unpack[{options}]")
        values.append("**options")
    returned = inspect.formatannotation(get_args(get_type_hints(module.run)["return"])[0]).replace("NoneType", "None")
    return "\n".join(
        [
            _typed_dict(options, "TypedDict", others) if others else "",
            f"@public\ndef {function}({', '.join(arguments)}) -> {returned}:",
            _docstring(name, module, [*first, *keywords], others),
            f'    return run("{name}", {{{", ".join(values)}}}, progress).value',
        ]
    )


def _argument(parameter: Parameter) -> str:
    text = f"{parameter.name}: {_annotation(parameter)}"
    if parameter.is_required:
        return f"{text} = None" if parameter.is_optional else text
    return f"{text} = {str(parameter.default) if isinstance(parameter.default, Path) else parameter.default!r}"


def _docstring(name: str, module: ModuleType, own: list[Parameter], others: list[Parameter]) -> str:
    """The sections Returns, Raises and Examples come from the docstring of the operation's `run`."""
    settings = [each.name for each in others if each in declared(Settings)]
    rest = [each for each in others if each.name not in settings]
    parts = [operations.summary(name), (module.__doc__ or "").partition("\n")[2].strip()]
    entries = [numpydoc(own), "progress : callable, optional\n    It is called with a `Progress` now and then."]
    if others:
        kinds = [f"Fields of `Settings`: {', '.join(settings)}."] if settings else []
        entries.append("**options\n    " + " ".join([*kinds, "The keywords below." if rest else ""]).strip())
    parts.append("\n".join(["Parameters", "----------", *filter(None, entries)]))
    parts.append(f"Other Parameters\n----------------\n{numpydoc(rest)}" if rest else "")
    sections = re.search(r"^Returns\n-+\n.*", inspect.getdoc(module.run) or "", re.MULTILINE | re.DOTALL)
    text = "\n\n".join(filter(None, [*parts, sections[0] if sections else ""])).replace("\\", "\\\\")
    lines = []
    for line in textwrap.indent(f'"""{text}\n"""', "    ").splitlines():
        indent = line[: len(line) - len(line.lstrip())]
        lines += [line] if len(line) <= _WIDTH else textwrap.wrap(line, _WIDTH, subsequent_indent=indent)
    return "\n".join(lines)


def _stub(generated: tuple[str, ...]) -> str:
    homes = praat_fujisaki._HOMES | {"api.generated": generated, "version": ("__version__",)}
    imports = [f"from praat_fujisaki.{home} import {name} as {name}" for home, names in homes.items() for name in names]
    return "\n".join(
        [f"# {NOTICE}", "# It shows editors and type checkers the names that are imported late.", *imports]
    )


def _formatted(place: str, text: str) -> str:
    for step in (["check", "--fix-only", "--select", "F401,I"], ["format"]):
        command = [sys.executable, "-m", "ruff", *step, "--quiet", "--stdin-filename", place, "-"]
        root = Path(__file__).parent.parent
        text = subprocess.run(command, input=text, cwd=root, capture_output=True, encoding="utf-8", check=True).stdout
    return text
