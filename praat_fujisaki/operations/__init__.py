"""What the product can do: one module for each command, which the command line, Praat and Python all call.

A module's first line is the command's summary, and the rest of its docstring ends the help. It holds:

- `Parameters`, a dataclass of `core.parameters.parameter` fields;
- `run(parameters, audience)`, which does the work, prints nothing, and returns an `Outcome`;
- `FORM`, if its Praat script and dialog are to be generated, and `FUNCTION`, the name of a generated Python function;
- `INTERRUPTED`, if there is something to say after Ctrl-C.

A package is a command with subcommands. A module whose name begins with _ is shared by several, and is none itself.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    from praat_fujisaki.batch.progress import Listener
    from praat_fujisaki.batch.tasks import Failure
    from praat_fujisaki.core.types import Row
    from praat_fujisaki.render.drawing.scene import Figure

Value = TypeVar("Value")


@dataclass(frozen=True)
class Outcome(Generic[Value]):
    """What an operation made. Python gets `value`; the command line and Praat show the rest, each in its own way."""

    value: Value
    text: str = ""
    written: Sequence[Path] = ()  # They are listed after the text.
    warnings: Sequence[str] = ()
    failures: Sequence[Failure] = ()  # Files that were left out: a table, after which a Praat script goes on.
    errors: Sequence[str] = ()  # What went wrong besides; in Praat, an error dialog.
    is_partial: bool = False  # Some input was left out, as the warnings say.
    tables: Mapping[str, list[Row]] = field(default_factory=dict)  # Praat gets a Table of each.
    figure: Figure | None = None  # For Praat's Picture window.
    page: Path | None = None  # Praat's menu opens it in the web browser.

    def told(self) -> str:
        """The text, and the files that were written."""
        return "\n".join(filter(None, [self.text, *(f"Wrote {path}" for path in self.written)]))


def _unheard(text: str) -> None:
    pass


@dataclass(frozen=True)
class Audience:
    """Who waits for the outcome, and is told what cannot wait for it. By default nobody is."""

    progress: Listener | None = None
    tell: Callable[[str], None] = _unheard
    warn: Callable[[str], None] = _unheard  # The outcome's warnings repeat these.
    address: Callable[[str], None] = _unheard  # Of a page that is now being served.


@dataclass(frozen=True)
class Form:
    """An operation in Praat: `scripts/NAME.praat` for users' scripts, and `dialogs/NAME.praat` for the menu.

    Every parameter that has no field can be given in "More options".
    """

    title: str
    fields: tuple[str, ...]  # Parameters by name. Once released, they never change.
    more_in_dialog: tuple[str, ...] = ()  # These may.
    menus: tuple[str, ...] = ("New",)  # Such as "Fujisaki > More": those that praat_plugin/menus/ offers.
    selections: str = ""  # For the Fujisaki button: an expression with the variables of procedures/menu.proc.
    handler: str = "operation"  # A module of plugin/handlers/, where selected objects call for one of its own.
    draws: bool = False
    comment: str = ""


def listed(package: str = "") -> list[str]:
    """The commands, or the subcommands of one. Nothing is imported."""
    paths = [path for place in __path__ for path in Path(place, package).glob("[a-z]*")]
    return sorted(path.stem.replace("_", "-") for path in paths if path.suffix == ".py" or _is_package(path))


def find(name: str) -> ModuleType:
    """The module of a command such as "fit" or "experiment same-different"."""
    return import_module(f"{__name__}.{name.replace('-', '_').replace(' ', '.')}")


def summary(name: str) -> str:
    """The first line of its module, which is not imported for this."""
    paths = [Path(place, *name.replace("-", "_").split()) for place in __path__]
    files = [path / "__init__.py" if _is_package(path) else path.with_suffix(".py") for path in paths]
    with next(file for file in files if file.is_file()).open(encoding="utf-8") as source:
        return source.readline().strip().strip('"')


def _is_package(path: Path) -> bool:
    return (path / "__init__.py").is_file()
