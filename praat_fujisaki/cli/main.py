"""The command line: flags to an operation's parameters, and its outcome to text and an exit status."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from types import ModuleType
from typing import Any

from praat_fujisaki import operations
from praat_fujisaki.core.errors import FujisakiError, UsageError
from praat_fujisaki.core.parameters import declared, filled
from praat_fujisaki.core.repair_advice import how_to_check
from praat_fujisaki.formats.atomic import explain_os_error, finishing_first
from praat_fujisaki.version import __version__

# These look after the plugin, and so stand above the operations, in installation.py.
_OF_THE_INSTALLATION = {
    "install": "Put the plugin into Praat and compile the estimators.",
    "uninstall": "Remove the plugin from Praat.",
    "doctor": "Check Python, the plugin and Praat.",
}


def commands() -> dict[str, str]:
    """Each command's summary."""
    return _OF_THE_INSTALLATION | {name: operations.summary(name) for name in operations.listed()}


def configure(parser: argparse.ArgumentParser, name: str) -> None:
    """Give a command's parser its flags, or its subcommands."""
    if name in _OF_THE_INSTALLATION:
        from praat_fujisaki.cli import installation

        installation.configure(parser, name)
    elif subcommands := operations.listed(name):
        tasks = parser.add_subparsers(metavar="TASK", required=True)
        for each in subcommands:
            configure(_add_parser(tasks, each, operations.summary(f"{name} {each}")), f"{name} {each}")
    else:
        from praat_fujisaki.flags import add_flags  # It needs numpy, without which `doctor` must still run.

        operation = operations.find(name)
        add_flags(parser, declared(operation.Parameters))
        parser.epilog = (operation.__doc__ or "").partition("\n")[2].strip().replace("%", "%%")
        parser.set_defaults(_run=lambda given: _run(operation, given))


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command: 0 if all was done, 1 if some input failed, 2 for wrong usage."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # IPA labels must not crash a console with a narrow code page.
            stream.reconfigure(errors="backslashreplace")
    try:
        given = _parser(arguments[0] if arguments else None).parse_args(arguments)
        with finishing_first():
            return given._run(given)
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else 2
    except UsageError as error:
        return _fail(str(error), 2)
    except FujisakiError as error:
        return _fail(str(error), 1)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return _fail("interrupted.", 130)
    except OSError as error:
        return _fail(explain_os_error(error), 1)
    except Exception as error:
        if os.environ.get("PRAAT_FUJISAKI_DEBUG"):
            raise
        return _fail(
            f"unexpected fault ({type(error).__name__}: {error}). "
            f"Set PRAAT_FUJISAKI_DEBUG=1 to see the details for a bug report. {how_to_check()}",
            1,
        )


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    """Only the chosen command is imported."""
    parser = argparse.ArgumentParser(
        prog="praat-fujisaki", description="Find, correct and use the commands of the Fujisaki intonation model."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    group = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, summary in commands().items():
        command = _add_parser(group, name, summary)
        if name == chosen:
            configure(command, name)
    return parser


def _add_parser(group: Any, name: str, summary: str) -> argparse.ArgumentParser:
    # Abbreviated flags would stop working as soon as a later flag began with the same letters.
    return group.add_parser(name, help=summary.replace("%", "%%"), description=summary, allow_abbrev=False)


def _run(operation: ModuleType, given: argparse.Namespace) -> int:
    from praat_fujisaki.cli.terminal import Terminal
    from praat_fujisaki.flags import values_in

    parameters = filled(operation.Parameters, values_in(given, declared(operation.Parameters)))
    terminal = Terminal()
    try:
        with terminal.listening() as audience:
            outcome = operation.run(parameters, audience)
    except KeyboardInterrupt:
        return _fail(f"interrupted. {getattr(operation, 'INTERRUPTED', '')}".strip(), 130)
    return terminal.show(outcome)


def _fail(message: str, status: int) -> int:
    print(f"praat-fujisaki: {message}", file=sys.stderr)
    return status
