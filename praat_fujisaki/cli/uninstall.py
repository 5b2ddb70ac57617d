"""`praat-fujisaki uninstall`."""

from __future__ import annotations

import argparse

from praat_fujisaki.plugin import installation


def configure(parser: argparse.ArgumentParser) -> None:
    installation.add_folder_option(parser)


def run(args: argparse.Namespace) -> int:
    folders = installation.chosen_folders(args.praat_dir)
    removed = [folder for folder in folders if installation.uninstall(folder)]
    for folder in removed:
        print(f"Removed {folder / installation.NAME}")
    if not removed:
        print(f"Nothing to remove: the plugin is not in {' or '.join(map(str, folders))}.")
    return 0
