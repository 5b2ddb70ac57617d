"""`praat-fujisaki install`."""

from __future__ import annotations

import argparse
import sys

from praat_fujisaki.cli.messages import warn
from praat_fujisaki.plugin import installation, warm_up


def configure(parser: argparse.ArgumentParser) -> None:
    installation.add_folder_option(parser)
    parser.add_argument("--no-compile", action="store_true", help="leave each method to be compiled at its first use")


def run(args: argparse.Namespace) -> int:
    first, *others = installation.chosen_folders(args.praat_dir)
    print(f"Installed the plugin in {installation.install(first)}")
    for folder in others:  # Praat 7 would load a copy in its own folder instead.
        if installation.is_ours(folder / installation.NAME) and installation.uninstall(folder):
            print(f"Removed an older copy from {folder}")
    print(f"It runs {sys.executable}; install again if you move that.")
    problems = []
    if not args.no_compile:
        print("Compiling the methods. This is done once, and takes a few minutes.", flush=True)
        for name, problem in warm_up.compile_all():
            print(f"  {name}: {'failed' if problem else 'ready'}", flush=True)
            problems += [f"{name}: {problem}"] if problem else []
    warn(problems)
    print("Start Praat again and select a Sound: the Fujisaki button is below the others.")
    return int(bool(problems))
