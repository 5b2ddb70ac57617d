"""Putting the plugin where Praat looks for it, and taking it away."""

from __future__ import annotations

import argparse
import compileall
import os
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.version import __version__

NAME = "plugin_Fujisaki"
_PACKAGE = Path(__file__).resolve().parent.parent


def source_folder() -> Path:
    """The plugin's files: inside the package if it came as a wheel, else beside it in the checkout."""
    inside = _PACKAGE / "praat_plugin"
    return inside if inside.is_dir() else _PACKAGE.parent / "praat_plugin"


def praat_folders(
    platform: str = sys.platform, home: Path | None = None, environment: Mapping[str, str] = os.environ
) -> tuple[Path, Path]:
    """Praat 6's preferences folder, which Praat 7 reads too, and Praat 7's own, which it prefers."""
    home = home or Path.home()
    if platform == "win32":
        return home / "Praat", home / "AppData" / "Roaming" / "Praat"
    if platform == "darwin":
        return home / "Library" / "Preferences" / "Praat Prefs", home / "Library" / "Application Support" / "Praat"
    return home / ".praat-dir", Path(environment.get("XDG_CONFIG_HOME") or home / ".config") / "praat"


def add_folder_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--praat-dir", type=Path, metavar="DIR", help="Praat's preferences folder, if not the usual one"
    )


def chosen_folders(given: Path | None) -> tuple[Path, ...]:
    return praat_folders() if given is None else (given.expanduser().absolute(),)


def install(folder: Path) -> Path:
    """Copy the plugin into a preferences folder and record this interpreter; returns the plugin's folder."""
    target = folder / NAME
    _require_ours(target)
    # Under this name Praat does not load a copy that was interrupted.
    partial = folder / f".partial-{NAME}"
    shutil.rmtree(partial, ignore_errors=True)
    for file in shipped_files():
        (partial / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source_folder() / file, partial / file)
    # Not resolved: a virtual environment's python is a link, and only works under its own name.
    (partial / "python.txt").write_text(os.path.abspath(sys.executable), encoding="utf-8")
    (partial / "version.txt").write_text(__version__, encoding="utf-8")
    uninstall(folder)
    partial.rename(target)
    compileall.compile_dir(
        _PACKAGE, quiet=2
    )  # Not every installer does, and it is a quarter of a light command's time.
    return target


def uninstall(folder: Path) -> bool:
    """Remove the plugin from a preferences folder; false if it was not there."""
    target = folder / NAME
    _require_ours(target)
    if target.is_symlink():
        target.unlink()
    elif target.exists():
        shutil.rmtree(target)
    else:
        return False
    return True


def shipped_files() -> list[Path]:
    """The plugin's files, relative to its folder."""
    return sorted(path.relative_to(source_folder()) for path in source_folder().rglob("*") if path.is_file())


def is_ours(plugin: Path) -> bool:
    return any((plugin / mark).is_file() for mark in ("python.txt", "procedures/exchange.praat"))


def _require_ours(target: Path) -> None:
    if target.exists() and not is_ours(target) and (target.is_file() or any(target.iterdir())):
        raise InputError("this was not made by praat-fujisaki, so it is left alone", "Move or rename it.", target)
