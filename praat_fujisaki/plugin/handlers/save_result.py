"""Write the result files for the commands in a TextGrid, so that tables and reports can include them."""

from __future__ import annotations

from itertools import count
from pathlib import Path

from praat_fujisaki.core.errors import FujisakiError
from praat_fujisaki.core.model import Model
from praat_fujisaki.estimators.registry import METHODS
from praat_fujisaki.formats.model_json import model_from_dict
from praat_fujisaki.formats.result_json import read_document
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import OVERWRITE, given_commands
from praat_fujisaki.results.backups import back_up
from praat_fujisaki.results.checksums import is_edited, model_checksum
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.saving import save
from praat_fujisaki.results.summary import summary

_KINDS = ("json", "TextGrid")


def handle(request: Request, reply: Reply) -> None:
    """The menu's dialog has asked what to do with an earlier result; a script cannot be asked, so a copy is kept."""
    given, folder = given_commands(request, OVERWRITE), request.path("folder")
    result, answer = given.apply(), request.fields.get("earlier_result")
    name, overwrite = result.recording.name, given.options.get("overwrite", False) or answer == "replace"
    copies = []
    if answer == "keep both":
        name = _free_name(folder, name)
    elif not overwrite and _holds_other_work(folder, name, result.model):
        copies = [back_up(folder, name)]
    paths = save(result, folder, name=name, overwrite=overwrite, warn=reply.warn)
    reply.info("\n".join([summary(result), *(f"Wrote {path}" for path in paths)]))
    reply.warn(f"This replaced other commands. They are kept in {path}" for path in copies)
    reply.warn(given.notes(result))


def _holds_other_work(folder: Path, name: str, model: Model) -> bool:
    """Whether saving would replace commands that no fit can bring back. `save` itself refuses edited files."""
    path = result_path(folder, name)
    if not path.is_file() or is_edited(folder, name):
        return False
    try:
        document = read_document(path)
        differs = model_checksum(model_from_dict(document)) != model_checksum(model)
    except FujisakiError:
        return False
    return differs and document.get("method") not in METHODS


def _free_name(folder: Path, name: str) -> str:
    names = (f"{name}_{number}" for number in count(2))
    return next(each for each in names if not any(result_path(folder, each, kind).exists() for kind in _KINDS))
