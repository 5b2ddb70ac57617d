"""What Praat asks: a handler's name, the fields of a form, and the selected objects."""

from __future__ import annotations

import codecs
import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from praat_fujisaki.core.errors import InputError, UsageError, first_few

if TYPE_CHECKING:
    from praat_fujisaki.core.parameters import Parameter
    from praat_fujisaki.core.settings import Settings


@dataclass(frozen=True)
class Selected:
    """An object of Praat's list. `path` is a copy in Praat's binary format, or a LongSound's own sound file."""

    id: int
    kind: str
    name: str
    path: Path

    def __str__(self) -> str:
        return f"{self.kind} {self.name}"

    def read(self) -> Any:
        """The parselmouth object; for a LongSound, the path of its file."""
        if self.kind == "LongSound":
            return self.path
        import parselmouth

        try:
            thing = parselmouth.read(str(self.path))
        except parselmouth.PraatError as error:
            cause = f"it did not reach Python whole ({str(error).splitlines()[0]})"
            raise InputError(cause, f"Check the free space in {self.path.parent}.", self) from None
        thing.name = self.name
        return thing

    def read_source(self) -> Any:
        """The same, but a Manipulation gives its original sound."""
        if self.kind != "Manipulation":
            return self.read()
        from parselmouth import PraatError, praat

        try:
            return praat.call(self.read(), "Extract original sound")
        except PraatError:
            raise InputError("it was saved without its sound", "Select the Sound instead.", self) from None


@dataclass(frozen=True)
class Request:
    """`objects` are in the order of Praat's list; `folder` is where Praat was started."""

    handler: str
    fields: Mapping[str, str]
    objects: tuple[Selected, ...]
    plugin: Path
    folder: Path

    @property
    def from_menu(self) -> bool:
        """Whether a person asks through a dialog. A script gets no picture, question or browser unless it asks."""
        return "menu_command" in self.fields

    def without(self, name: str) -> Request:
        return replace(self, fields={key: value for key, value in self.fields.items() if key != name})

    def text(self, name: str) -> str:
        return self.fields[name]

    def number(self, name: str) -> float:
        value = math.nan if "undefined" in self.fields[name] else float(self.fields[name])
        if not math.isfinite(value):
            raise not_a_number(name)
        return value

    def flag(self, name: str) -> bool:
        return self.number(name) != 0

    def path(self, name: str) -> Path:
        """A field that names a file or folder. A script's own folder is unknown here, so the path must be whole."""
        text = self.fields[name].strip()
        if len(text) > 1 and text[0] == text[-1] == '"':  # as Windows' "Copy as path" gives it
            text = text[1:-1]
        path = Path(text).expanduser()
        if not path.is_absolute():
            given = f', not "{text}"' if text else ""
            raise UsageError(
                f'The field "{_title(name)}" needs a full path, such as {Path.home() / "speech"}{given}. '
                'In a script, put defaultDirectory$ + "/" before a relative one.'
            )
        return path

    def optional_path(self, name: str) -> Path | None:
        return self.path(name) if self.text(name).strip() else None

    def options(self, *parameters: Iterable[Parameter]) -> dict[str, Any]:
        """What the field "More options" gives, of these parameters."""
        from praat_fujisaki.flags import more_options

        return more_options(self.fields.get("more_options", ""), chain(*parameters))

    def settings(self, options: Mapping[str, Any] | None = None) -> Settings:
        """The fields that bear a setting's name, overridden by those among `options` (default: all of a fit)."""
        from praat_fujisaki.core.settings import OF_FITTING, OF_READING, Settings, settings_among

        given = self.options(OF_READING, OF_FITTING) if options is None else options
        form, typed = self.form_settings(), settings_among(given)
        tiers = {**form.get("tiers", {}), **typed.get("tiers", {})}
        return Settings.from_dict(form | typed | {"tiers": tiers})

    def form_settings(self) -> dict[str, Any]:
        """The fields that bear a setting's name."""
        readers: dict[str, Callable[[str], object]] = {
            "method": self.text,
            "language": lambda name: self.text(name).strip() or "unknown",
            "text": lambda name: self.text(name).strip() or None,
            "speaker": self.text,
            "channel": lambda name: int(self.number(name)) or None,
            "negative_accents": self.flag,
            **dict.fromkeys(("pitch_floor", "pitch_ceiling", "start", "end"), self.number),
            **dict.fromkeys(("fb", "alpha", "beta"), lambda name: self.number(name) or None),
        }
        values = {name: read(name) for name, read in readers.items() if name in self.fields}
        if word_tier := int(self.fields.get("word_tier", 0)):
            values["tiers"] = {"words": word_tier}
        return values

    def selected(self, *kinds: str) -> list[Selected]:
        """The selected objects of these classes."""
        return [item for item in self.objects if item.kind in kinds]

    def one(self, *kinds: str) -> Selected:
        """The only selected object of these classes."""
        found = self.selected(*kinds)
        if len(found) != 1:
            raise self.wrong_selection(f"exactly one {' or '.join(kinds)}")
        return found[0]

    def wrong_selection(self, wanted: str) -> UsageError:
        names = [str(item) for item in self.objects]
        now = first_few(names, 6) or "nothing"
        return UsageError(f"Select {wanted}, and try again. Now selected: {now}.")


def read_request(path: Path) -> Request:
    """Read the file that procedures/exchange.praat writes: one tab-separated record per line."""
    fields, objects, single = {}, [], {}
    for line in re.split(r"\r?\n", _decoded(path.read_bytes())):
        key, _, rest = line.partition("\t")
        if key == "field":
            name, _, value = rest.partition("\t")
            fields[name] = re.sub(r"\\([\\n])", lambda match: "\n" if match[1] == "n" else "\\", value)
        elif key == "object":
            number, full_name, file = rest.split("\t", 2)
            kind, _, name = full_name.partition(" ")
            objects.append(Selected(int(number), kind, name, Path(file)))
        else:
            single[key] = rest
    return Request(single["handler"], fields, tuple(objects), Path(single["plugin"]).parent, Path(single["folder"]))


def _decoded(data: bytes) -> str:
    """Praat writes UTF-16, UTF-8 or Latin-1, as the user's preferences and the text have it."""
    if data.startswith((codecs.BOM_UTF16_BE, codecs.BOM_UTF16_LE)):
        return data.decode("utf-16")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def not_a_number(name: str) -> UsageError:
    return UsageError(f'The field "{_title(name)}" must hold a number.')


def _title(name: str) -> str:
    return name.replace("_", " ").capitalize()
