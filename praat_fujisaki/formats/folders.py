"""Which files of a folder count. Every search for files goes through here."""

from __future__ import annotations

from pathlib import Path


def is_hidden(name: str) -> bool:
    """Hidden names include the twin `._NAME` that macOS leaves beside each file on a USB stick or a shared drive."""
    return name.startswith(".")


def files_under(folder: Path) -> list[Path]:
    """The files in a folder and its subfolders, sorted, less those that are hidden or lie in a hidden subfolder."""
    paths = (path for path in folder.rglob("*") if not any(map(is_hidden, path.relative_to(folder).parts)))
    return sorted(path for path in paths if path.is_file())
