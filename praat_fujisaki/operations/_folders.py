"""What the operations on a folder of results share."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import REQUIRED, parameter


def results_folder(help: str = "the folder that 'fit' wrote to") -> Any:
    """The parameter. Praat's dialogs remember the folder by its label, so all must give the same."""
    return parameter(REQUIRED, help, unit="RESULTS", names="folder", positional=True, label="Results folder")


def page_among(written: Iterable[Path]) -> Path | None:
    return next((path for path in written if path.suffix == ".html"), None)
