"""Measurements kept between runs, as one small JSON file each, so that one method can be measured again alone."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

DEFAULT_FOLDER = Path.home() / ".cache" / "praat-fujisaki-benchmarks"


class Cache:
    """What was kept in `folder` for the methods in `again` is discarded."""

    def __init__(self, folder: Path, again: Iterable[str]) -> None:
        self._folder = folder
        for method in again:
            for path in (folder / method).glob("*.measured.json"):
                path.unlink()

    def get(self, method: str, name: str, measure: Callable[[], Any]) -> Any:
        """The kept value, or else that of `measure`, which JSON must be able to hold."""
        path = self._folder / method / (re.sub(r"[^\w.]+", "-", name) + ".measured.json")
        if not path.exists():
            print(f"{method}: {name}", file=sys.stderr, flush=True)
            text = json.dumps(measure())
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, "utf-8")
        return json.loads(path.read_text("utf-8"))
