"""`praat-fujisaki uninstall`."""

from __future__ import annotations

import argparse

from praat_fujisaki.plugin import installation


def configure(parser: argparse.ArgumentParser) -> None:
    installation.add_folder_option(parser)


def run(args: argparse.Namespace) -> int:
    folders = installation.chosen_folders(args.praat_dir)
    removed = installation.uninstall_all(folders)
    for place in removed:
        print(f"Removed {place}")
    if not removed:
        print(f"Nothing to remove: the plugin is not in {' or '.join(map(str, folders))}.")
    return 0
