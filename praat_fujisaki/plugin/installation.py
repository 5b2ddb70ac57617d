"""Putting the plugin where Praat looks for it, and taking it away."""

from __future__ import annotations

import compileall
import os
import shutil
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.plugin import application
from praat_fujisaki.version import __version__

NAME = "plugin_Fujisaki"
_CHOICES = "Fujisaki-choices.txt"
_WITHOUT_A_WINDOW = ("apply", "edit", "progress")  # among the dialogs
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


def chosen_folders(given: Path | None) -> tuple[Path, ...]:
    return praat_folders() if given is None else (given.expanduser().absolute(),)


def folders_around(plugin: Path) -> tuple[Path, ...]:
    """The preferences folders that matter to a plugin that Praat has loaded."""
    return praat_folders() if plugin.parent in praat_folders() else (plugin.parent,)


def install(folder: Path, *, in_use: bool = False) -> Path:
    """Copy the plugin into a preferences folder and record this interpreter; returns the plugin's folder.

    `in_use` says that Praat is running one of its scripts, which would fail if the script's folder went.
    """
    target = folder / NAME
    _require_ours(target)
    # Under this name Praat does not load a copy that was interrupted.
    partial = folder / f".partial-{NAME}"
    shutil.rmtree(partial, ignore_errors=True)
    for file in shipped_files():
        (partial / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source_folder() / file, partial / file)
    _write_relays(partial)
    # Not resolved: a virtual environment's python is a link, and only works under its own name.
    (partial / "python.txt").write_text(os.path.abspath(sys.executable), encoding="utf-8")
    (partial / "version.txt").write_text(__version__, encoding="utf-8")
    if home := application.folder():
        (partial / "installer.txt").write_text(str(application.installer(home)), encoding="utf-8")
    # Not every installer does this, and it is a quarter of a light command's time.
    compileall.compile_dir(_PACKAGE, quiet=2)
    _stop_workers(folder)
    if in_use:
        _replace_files(partial, target)
    else:
        _put_in_place(partial, target)
    return target


def _stop_workers(folder: Path) -> None:
    with suppress(ImportError):  # With a broken library no worker runs, and uninstalling must still work.
        from praat_fujisaki.plugin.handing_over import stop_workers

        stop_workers(folder)


def _write_relays(plugin: Path) -> None:
    """A script cannot tell its own name, so each dialog gets one that does. See procedures/relay.proc."""
    (plugin / "relays").mkdir()
    for dialog in (plugin / "dialogs").glob("*.praat"):
        if dialog.stem not in _WITHOUT_A_WINDOW:
            text = f'dialog$ = "{dialog.name}"\ninclude ../procedures/relay.proc\n'
            (plugin / "relays" / dialog.name).write_text(text, encoding="utf-8")


def _put_in_place(partial: Path, target: Path) -> None:
    earlier = target.with_name(f".earlier-{NAME}")
    shutil.rmtree(earlier, ignore_errors=True)
    if target.is_symlink():
        target.unlink()
    elif target.exists():
        try:
            target.rename(earlier)
        except PermissionError:  # Windows moves no folder that a program is working in.
            return _replace_files(partial, target)
    try:
        partial.rename(target)
    except BaseException:
        if earlier.exists():
            earlier.rename(target)
        raise
    shutil.rmtree(earlier, ignore_errors=True)


def _replace_files(partial: Path, target: Path) -> None:
    fresh = [file.relative_to(partial) for file in _files(partial)]
    # Python's path comes last: if this fails before, the plugin stays with the Python that it had.
    for file in sorted(fresh, key=lambda file: file.name == "python.txt"):
        (target / file).parent.mkdir(parents=True, exist_ok=True)
        os.replace(partial / file, target / file)
    for stale in set(_files(target)) - {target / file for file in fresh}:
        with suppress(OSError):
            stale.unlink()
    shutil.rmtree(partial, ignore_errors=True)


def uninstall(folder: Path, *, in_use: bool = False) -> bool:
    """Remove the plugin from a preferences folder; false if it was not there. `in_use` leaves its empty folders."""
    target = folder / NAME
    _require_ours(target)
    _stop_workers(folder)
    if target.is_symlink():
        target.unlink()
    elif target.exists():
        for file in _files(target):
            file.unlink()
        if not in_use:
            shutil.rmtree(target, ignore_errors=True)
    else:
        return False
    return True


def uninstall_all(folders: Sequence[Path], *, in_use: bool = False) -> list[Path]:
    """Remove the plugin, its remembered choices and, if an installer made it, this program; returns what went."""
    removed = [folder / NAME for folder in folders if uninstall(folder, in_use=in_use)]
    for folder in folders:
        (folder / _CHOICES).unlink(missing_ok=True)
    home = application.folder()
    # With --praat-dir, the plugin in the usual place is still there and needs the program.
    if home and not any(is_ours(folder / NAME) for folder in praat_folders()):
        application.remove(home)
        removed.append(home)
    return removed


def _files(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if path.is_file()]


def shipped_files() -> list[Path]:
    """The plugin's files, relative to its folder."""
    return sorted(path.relative_to(source_folder()) for path in _files(source_folder()))


def is_ours(plugin: Path) -> bool:
    return any((plugin / mark).is_file() for mark in ("python.txt", "procedures/exchange.praat"))


def _require_ours(target: Path) -> None:
    if target.exists() and not is_ours(target) and (target.is_file() or _files(target)):
        raise InputError("this was not made by praat-fujisaki, so it is left alone", "Move or rename it.", target)
