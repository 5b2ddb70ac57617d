"""`praat-fujisaki change`: scale, shift or remove commands, or set a constant, and resynthesise."""

from __future__ import annotations

import argparse

from praat_fujisaki.cli.given_stimuli import result_given
from praat_fujisaki.cli.messages import warn
from praat_fujisaki.options import stimuli as flags
from praat_fujisaki.results.names import result_path
from praat_fujisaki.results.saving import protect_inputs, save
from praat_fujisaki.stimuli import files
from praat_fujisaki.stimuli.changed_result import apply_change
from praat_fujisaki.stimuli.changing import Change
from praat_fujisaki.stimuli.choosing import Choice
from praat_fujisaki.stimuli.originals import CHANGED_SUFFIX


def configure(parser: argparse.ArgumentParser) -> None:
    for add in (flags.add_source, flags.add_change, flags.add_choice, flags.add_reading):
        add(parser)
    parser.epilog = "Writes NAME_changed.fujisaki.wav, a table of what it holds, and the changed result files."


def run(args: argparse.Namespace) -> int:
    change = Change(choice=Choice(args.commands, args.range, args.word), **flags.quantities_given(args))
    result = result_given(args)
    name = args.name or result.recording.name + CHANGED_SUFFIX
    changed = apply_change(result, change, name, args.microprosody)
    protect_inputs(args.out, name, [args.input, args.model, args.textgrid, args.pitch])
    sounds = files.paths_of(changed.rendered, args.out, name) if changed.rendered else []
    files.require_free(result, [*sounds, result_path(args.out, name)], args.overwrite)
    paths = save(changed.result, args.out, name=name, overwrite=args.overwrite)
    if changed.rendered is None:
        warn([f"There is no sound for {args.input}, so only the commands are written."])
    else:
        warn(changed.rendered.warnings)
        paths += files.write_files(result, changed.rendered, args.out, name, args.overwrite)
    print(changed.report, *(f"Wrote {path}" for path in paths), sep="\n")
    return 0
