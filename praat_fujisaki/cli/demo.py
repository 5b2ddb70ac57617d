"""`praat-fujisaki demo`: the main job on the bundled example."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from praat_fujisaki import analysis, example
from praat_fujisaki.cli.messages import warn
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.atomic import atomic_path
from praat_fujisaki.render.drawing.files import write_figure
from praat_fujisaki.render.resynthesis import resynthesize, write_wav
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.saving import save
from praat_fujisaki.results.summary import command_listing, summary


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, default=Path("demo"), metavar="DIR", help="where to write (default: demo)")
    parser.add_argument("--overwrite", action="store_true", help="replace the example's files even if you edited them")


def run(args: argparse.Namespace) -> int:
    print("Fitting the example. A first run compiles the estimator, which takes about a minute.", file=sys.stderr)
    sound, grid = (_copy(source, args.out, args.overwrite) for source in (example.SOUND, example.TEXTGRID))
    settings = Settings(language="en")
    result = analysis.fit(analysis.load(sound, settings, textgrid=grid), settings)
    written = save(result, args.out, manipulation=True, overwrite=args.overwrite)
    figure, resynthesis = (result_path(args.out, sound.stem, suffix) for suffix in ("png", "wav"))
    warn([*result.warnings, *write_figure(result, figure)])
    write_wav(resynthesize(result), resynthesis)
    print(summary(result), command_listing(result.model), "Written:", sep="\n\n")
    for path in (sound, grid, *written, figure, resynthesis):
        print(f"  {path}")
    return 0


def _copy(source: Path, folder: Path, overwrite: bool) -> Path:
    """The inputs go beside the results, so that the user can open them in Praat."""
    target, content = folder / source.name, source.read_bytes()
    if target.exists() and not overwrite and target.read_bytes() != content:
        raise InputError("this is not the bundled example, so it is kept", "Choose another folder with --out.", target)
    with atomic_path(target) as partial:
        partial.write_bytes(content)
    return target
