"""Write the figure of a result."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

from praat_fujisaki.core.errors import FujisakiError, InputError, UsageError
from praat_fujisaki.core.parameters import REQUIRED, declared, parameter
from praat_fujisaki.operations import Audience, Outcome
from praat_fujisaki.render.drawing.files import FORMATS, write_figure
from praat_fujisaki.results.names import find_results, result_name, result_path
from praat_fujisaki.results.reopening import SINCE_THE_FIT, reopen

_SIZE = "the figure"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    results: tuple[Path, ...] = parameter(
        REQUIRED, "NAME.fujisaki.json or .TextGrid, or a folder of them", unit="RESULT", positional=True
    )
    out: Path | None = parameter(None, "FILE.png, .pdf or .svg, or a folder (default: beside each result)", unit="PATH")
    format: str | None = parameter(None, "where --out names no file (default: png)", choices=tuple(FORMATS))
    start: float | None = parameter(None, "draw from this time", unit="SECONDS", group=_SIZE)
    end: float | None = parameter(None, "draw up to this time", unit="SECONDS", group=_SIZE)
    width: float | None = parameter(None, "default: 6.5 to 14, to suit the length", unit="INCHES", group=_SIZE)
    height: float | None = parameter(None, "default: to suit the panels", unit="INCHES", group=_SIZE)
    dpi: float = parameter(200.0, "the resolution of a PNG file", unit="N", group=_SIZE)


def run(parameters: Parameters, audience: Audience) -> Outcome[None]:
    sizes = {each.name: getattr(parameters, each.name) for each in declared(Parameters, _SIZE)}
    is_one = len(parameters.results) == 1 and not parameters.results[0].is_dir()
    drawn, warnings, errors = [], [], []
    for source, target in _jobs(parameters):
        try:
            result = reopen(source)
            # An item or a speaker has a name of its own, which its recording's would not tell.
            result = replace(result, recording=replace(result.recording, name=result_name(source)))
            warnings += [text for text in result.warnings if text.startswith(SINCE_THE_FIT)]
            warnings += [f"{target}: {note}" for note in write_figure(result, target, **sizes)]
            drawn.append(str(target))
        except FujisakiError as error:
            if isinstance(error, UsageError) and is_one:
                raise
            errors.append(str(error) if isinstance(error, InputError) else f"{source}: {error}")
    return Outcome(None, "\n".join(drawn), warnings=warnings, errors=errors)


def _jobs(asked: Parameters) -> list[tuple[Path, Path]]:
    """Each result with its figure's path. Subfolders are mirrored."""
    found = [(source, given if given.is_dir() else given.parent) for given in asked.results for source in _in(given)]
    if asked.out is not None and asked.out.suffix[1:].isalpha() and not asked.out.is_dir():
        if len(found) > 1:
            raise UsageError(f"There are {len(found)} results, so --out must name a folder, not {asked.out}.")
        if asked.format and asked.out.suffix.lower() != f".{asked.format}":
            raise UsageError(f"--format {asked.format} contradicts --out {asked.out}. Leave --format out.")
        return [(found[0][0], asked.out)]
    jobs: dict[Path, Path] = {}
    for source, root in found:
        folder = source.parent if asked.out is None else asked.out / source.parent.relative_to(root)
        name = result_name(source)
        target = result_path(folder, name, asked.format or "png")
        if jobs.setdefault(target, source).parent != source.parent:
            raise UsageError(f"{jobs[target]} and {source} would both be drawn as {target}. Draw them one at a time.")
    return [(source, target) for target, source in jobs.items()]


def _in(given: Path) -> list[Path]:
    if not given.is_dir():
        return [given]
    if found := find_results(given):
        return found
    raise InputError("this folder holds no result", "Give the folder that 'praat-fujisaki fit' wrote to.", given)
