"""The commands `install`, `uninstall` and `doctor`, which only the command line has."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from praat_fujisaki.cli.terminal import warn
from praat_fujisaki.plugin import diagnosis, installation, warm_up


def configure(parser: argparse.ArgumentParser, name: str) -> None:
    add = parser.add_argument
    add("--praat-dir", type=Path, metavar="DIR", help="Praat's preferences folder, if not the usual one")
    if name == "install":
        add("--no-compile", action="store_true", help="leave each method to be compiled at its first use")
    if name == "doctor":
        add("--praat", type=Path, metavar="PROGRAM", help="the Praat to try (default: look for one)")
    parser.set_defaults(_run={"install": _install, "uninstall": _uninstall, "doctor": _doctor}[name])


def _install(args: argparse.Namespace) -> int:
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
    for problem in problems:
        warn(problem)
    print("Start Praat again and select a Sound: the Fujisaki button is below the others.")
    return int(bool(problems))


def _uninstall(args: argparse.Namespace) -> int:
    folders = installation.chosen_folders(args.praat_dir)
    removed = installation.uninstall_all(folders)
    for place in removed:
        print(f"Removed {place}")
    if not removed:
        print(f"Nothing to remove: the plugin is not in {' or '.join(map(str, folders))}.")
    return 0


def _doctor(args: argparse.Namespace) -> int:
    findings = []
    for finding in diagnosis.examine(installation.chosen_folders(args.praat_dir), args.praat):
        print(finding, flush=True)
        findings.append(finding)
    print(diagnosis.verdict(findings))
    return int(any(finding.state == diagnosis.PROBLEM for finding in findings))
