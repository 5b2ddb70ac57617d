"""To and from the files of Mixdorff's programs: .PAC for commands and .f0_ascii for F0."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import parselmouth
from parselmouth.praat import call

from praat_fujisaki import analysis
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.draft import Draft
from praat_fujisaki.core.errors import InputError, announce, naming
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place, Span
from praat_fujisaki.formats.any_model import read_draft
from praat_fujisaki.formats.atomic import atomic_path
from praat_fujisaki.formats.command_tiers import with_commands
from praat_fujisaki.formats.f0_ascii import read_f0_ascii, write_f0_ascii
from praat_fujisaki.formats.pac import write_pac
from praat_fujisaki.formats.pitch_tier import write_pitch_tier
from praat_fujisaki.formats.result_json import read_document
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.results import correcting
from praat_fujisaki.results.names import result_name, result_path
from praat_fujisaki.results.reopening import reopen
from praat_fujisaki.results.saving import save

MIXDORFF_SUFFIXES = (".pac", ".f0_ascii")
_TAIL = 0.5  # Seconds after the last command, where a file does not say how long its recording is.


def convert(source: Place, folder: Place, *, overwrite: bool = False, **settings: Any) -> list[Path]:
    """Write one file in the other program's formats, and return the new paths.

    A .PAC file becomes result files and an .f0_ascii file a Pitch. A result JSON or a TextGrid with commands becomes
    a .PAC file, with an .f0_ascii file if the F0 is known. A recording, Pitch or PitchTier becomes an .f0_ascii file.
    """
    path, folder = Path(source), Path(folder)
    if not path.is_file():
        raise InputError("there is no such file", "Check the name.", path)
    with naming(path):
        if path.suffix.lower() == ".pac":
            return _from_pac(path, folder, overwrite, settings)
        if path.suffix.lower() in (".json", ".textgrid"):
            return _to_pac(path, folder, overwrite)
        if path.suffix.lower() == ".f0_ascii":
            return _to_pitch(path, folder, overwrite)
        targets = _free([folder / f"{path.stem}.f0_ascii"], overwrite)
        recording = analysis.load(path, Settings.from_dict(settings))
        announce(recording.warnings)
        write_f0_ascii(recording.contour, targets[0])
        return targets


def contour_beside(pac: Path) -> Path | None:
    """The .f0_ascii file that belongs to a .PAC file. Both come from Windows, so letter case does not count."""
    exact = pac.with_suffix(".f0_ascii")
    if exact.is_file():
        return exact
    return next((path for path in sorted(pac.parent.iterdir()) if path.name.lower() == exact.name.lower()), None)


def domain_of(draft: Draft) -> Span:
    """The time domain that the file gives, or else one that shows all commands."""
    times = [0.0, *(p.t0 for p in draft.model.phrases), *(a.t2 for a in draft.model.accents)]
    return draft.domain or (0.0, max(times) + _TAIL)


def as_pitch(contour: Contour) -> parselmouth.Pitch:
    """A Praat Pitch, which unlike a PitchTier keeps the voiceless stretches."""
    if not contour.f0.size:
        raise InputError("this file holds no F0 values", "Choose another file.")
    frames = (contour.start, contour.end, contour.f0.size, STEP, contour.first)
    matrix = call("Create Matrix", "f0", *frames, 1, 1, 1, 1, 1, "0")
    matrix.values[0] = contour.f0
    return call(matrix, "To Pitch")


def _from_pac(path: Path, folder: Path, overwrite: bool, settings: dict[str, Any]) -> list[Path]:
    draft = read_draft(path)
    if contour := contour_beside(path):
        result = correcting.apply(contour, draft, settings, words=False)
        announce(result.warnings)
        return save(result, folder, name=path.stem, overwrite=overwrite)
    targets = _free([result_path(folder, path.stem, kind) for kind in ("TextGrid", "PitchTier")], overwrite)
    announce(draft.warnings)
    write_grid(with_commands(None, draft.model, *domain_of(draft)), targets[0])
    write_pitch_tier(draft.model, *domain_of(draft), targets[1])
    return targets


def _to_pac(path: Path, folder: Path, overwrite: bool) -> list[Path]:
    name = result_name(path)
    saved = path if path.suffix.lower() == ".json" else result_path(path.parent, name)
    is_result = path in (saved, result_path(path.parent, name, "TextGrid")) and saved.is_file()
    if is_result and "contour" in read_document(saved):
        targets = _free([folder / f"{name}.PAC", folder / f"{name}.f0_ascii"], overwrite)
        result = reopen(saved)
        write_f0_ascii(result.recording.contour, targets[1])
        announce(write_pac(result.model, result.recording.contour.end, targets[0]))
        return targets
    targets = _free([folder / f"{name}.PAC"], overwrite)
    draft = read_draft(path)
    announce((*draft.warnings, *write_pac(draft.finished(), domain_of(draft)[1], targets[0])))
    return targets


def _to_pitch(path: Path, folder: Path, overwrite: bool) -> list[Path]:
    targets = _free([folder / f"{path.stem}.Pitch"], overwrite)
    contour = read_f0_ascii(path)
    announce(contour.warnings)
    pitch = as_pitch(contour)
    with atomic_path(targets[0]) as partial:
        try:
            pitch.save_as_short_text_file(str(partial))
        except parselmouth.PraatError as error:
            raise OSError("Praat could not save the Pitch") from error
    return targets


def _free(targets: list[Path], overwrite: bool) -> list[Path]:
    for target in targets:
        if target.exists() and not overwrite:
            raise InputError("this file exists", "Choose another folder, or give --overwrite to replace it.", target)
    return targets
