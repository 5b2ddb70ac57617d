"""Patterns such as '{speaker}_{item}_{condition}', which split a name into its fields."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from praat_fujisaki.core.errors import UsageError

EXAMPLE = "'{speaker}_{item}_{condition}'"
_FIELD = re.compile(r"\{\s*([^{}:]*[^{}:\s])\s*(?::\s*([1-9]\d*)\s*)?\}")
_PART = re.compile(r"\{[^{}]*\}|.", re.DOTALL)


@dataclass(frozen=True)
class _Field:
    name: str
    width: int | None


class AmbiguousName(Exception):
    """The name can be split in two ways, which the text tells."""


class Pattern:
    """`{name}` is a field, `{name:2}` one of two characters, `?` any character and `*` as few as will do."""

    def __init__(self, text: str) -> None:
        self._text = text
        spelt = unicodedata.normalize("NFC", text).replace("\\", "/")
        self._parts = [self._part(part) for part in _PART.findall(spelt)]
        self.names = [part.name for part in self._parts if isinstance(part, _Field)]
        self.folders = spelt.count("/")
        self._check()
        signs = "".join(p for p in self._parts if isinstance(p, str) and not p.isalnum() and p not in "*?")
        self._plain = self._regex(f"[^/{re.escape(signs)}]+?")
        self._shortest, self._longest = self._regex("[^/]+?"), self._regex("[^/]+")

    def split(self, name: str) -> dict[str, str] | None:
        """The fields, or None if the name does not match. A field holds a separator only where that leaves no doubt."""
        name = unicodedata.normalize("NFC", name)
        if match := self._plain.fullmatch(name):
            return dict(zip(self.names, match.groups(), strict=True))
        first, last = self._shortest.fullmatch(name), self._longest.fullmatch(name)
        if first is None or last is None:
            return None
        for field, one, other in zip(self.names, first.groups(), last.groups(), strict=True):
            if one != other:
                raise AmbiguousName(f"its {field} could be '{one}' or '{other}'")
        return dict(zip(self.names, first.groups(), strict=True))

    def _part(self, part: str) -> _Field | str:
        if field := _FIELD.fullmatch(part):
            name = "speaker" if field[1].lower() == "speaker" else field[1]
            return _Field(name, int(field[2]) if field[2] else None)
        if part[0] in "{}":
            raise self._error(f"has '{part}' where a field should be. Write a field as {{item}} or {{item:3}}")
        return part

    def _check(self) -> None:
        if not self.names:
            raise self._error(f"is neither a table that exists, nor a pattern such as {EXAMPLE}")
        for name in self.names:
            if self.names.count(name) > 1:
                raise self._error(f"has the field {{{name}}} twice. Write * for one of them")
        unbounded = None  # The last part of any length, if no separator has come since.
        for part in self._parts:
            if part == "*" or (isinstance(part, _Field) and part.width is None):
                field = part if isinstance(part, _Field) else unbounded
                if unbounded is not None and isinstance(field, _Field):
                    raise self._error(
                        f"does not tell where {{{field.name}}} begins and ends. "
                        f"Give its number of characters, as in {{{field.name}:2}}"
                    )
                unbounded = part
            elif isinstance(part, str) and part != "?":
                unbounded = None

    def _regex(self, any_width: str) -> re.Pattern[str]:
        def spelt(part: _Field | str) -> str:
            if isinstance(part, _Field):
                return f"([^/]{{{part.width}}})" if part.width else f"({any_width})"
            return {"*": ".*?", "?": "[^/]"}.get(part, re.escape(part))

        return re.compile("".join(map(spelt, self._parts)), re.IGNORECASE)

    def _error(self, fault: str) -> UsageError:
        return UsageError(f"--design '{self._text}' {fault}.")
