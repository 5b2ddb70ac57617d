"""Find the command, run it, and turn errors into messages and an exit status.

A command's module has `configure(parser)` and `run(args) -> int`. Only the chosen one is imported.
"""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from praat_fujisaki.core.errors import FujisakiError, UsageError
from praat_fujisaki.core.repair_advice import how_to_check
from praat_fujisaki.formats.atomic import explain_os_error, finishing_first
from praat_fujisaki.version import __version__

COMMANDS = {
    "install": "put the plugin into Praat and compile the estimators",
    "uninstall": "remove the plugin from Praat",
    "doctor": "check Python, the plugin and Praat",
    "demo": "fit the bundled example and write every kind of result",
    "fit": "find the commands in recordings, pitch files or folders",
    "inspect": "show what is read and understood of a file",
    "draw": "write the figure of a result",
    "edit": "correct commands by hand in the browser: drag, listen, refine",
    "blank": "write a TextGrid with empty command tiers, to fill in by hand",
    "apply": "measure corrected commands as they are, and write their result files",
    "refine": "adjust given commands to a recording",
    "compare": "run several methods and tabulate error and command rates",
    "evaluate": "score commands against reference commands",
    "change": "scale, shift or remove commands, and resynthesise",
    "continuum": "make stimuli in equal steps",
    "experiment": "build a listening test for Praat",
    "collect": "tabulate the results of a listening test",
    "tables": "write CSV tables from a folder of results",
    "report": "write an HTML report from a folder of results",
    "convert": "write Mixdorff's .PAC and .f0_ascii files, or read them into Praat's formats",
    "prototype": "learn a prototype for the methods lexical and tonal",
    "train": "learn command statistics for the kameoka methods",
    "sample": "draw a random contour from the generative model",
}


def _parser(chosen: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="praat-fujisaki", description="Find, correct and use the commands of the Fujisaki intonation model."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        # Abbreviated flags would stop working as soon as a later flag began with the same letters.
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        if name == chosen:
            module = import_module(f"praat_fujisaki.cli.{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command: 0 if all was done, 1 if some input failed, 2 for wrong usage."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # IPA labels must not crash a console with a narrow code page.
            stream.reconfigure(errors="backslashreplace")
    try:
        args = _parser(arguments[0] if arguments else None).parse_args(arguments)
        with finishing_first():
            return args.run(args)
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


def _fail(message: str, status: int) -> int:
    print(f"praat-fujisaki: {message}", file=sys.stderr)
    return status
