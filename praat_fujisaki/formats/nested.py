"""JSON and TOML, with the parser's own kind of error for nesting that would exhaust the stack or the memory."""

from __future__ import annotations

import json
import re
import sys
from pathlib import Path
from typing import Any

from praat_fujisaki.formats.encodings import read_text

_TOO_DEEP = "it is nested too deeply"
_ENDLESS_KEY = re.compile(r"^[^=#\n.]*(?:\.[^=#\n.]*){200}", re.MULTILINE)  # It takes quadratic time and memory.


def read_json(path: Path) -> Any:
    """Raises `json.JSONDecodeError` for every fault in the text."""
    return parse_json(read_text(path)[0])


def parse_json(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError:
        raise
    except RecursionError:
        raise json.JSONDecodeError(_TOO_DEEP, text, 0) from None
    except ValueError:
        raise json.JSONDecodeError("a number has thousands of digits", text, 0) from None


def parse_toml(text: str) -> dict[str, Any]:
    """Raises `ValueError` for every fault in the text."""
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib

    if _ENDLESS_KEY.search(text):
        raise ValueError(_TOO_DEEP)
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError(_TOO_DEEP) from None
