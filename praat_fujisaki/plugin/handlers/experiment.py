"""The commands "Build same/different test..." and "Build identification test..."."""

from __future__ import annotations

from argparse import ArgumentParser
from pathlib import Path

from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request

SHOWS_PROGRESS = True

_COMPARISONS = {
    "original against model": "original",
    "method against method": "methods",
    "with against without negative accents": "negative-accents",
}


def handle(request: Request, reply: Reply) -> None:
    from praat_fujisaki.listening.design import DIFFERENT, SAME
    from praat_fujisaki.listening.folder import build
    from praat_fujisaki.listening.trials import Pairs, Steps
    from praat_fujisaki.options import stimuli as flags
    from praat_fujisaki.plugin.stimulus_forms import continuum_in, takes_in

    is_pairs, microprosody = "compare" in request.fields, request.flag("microprosody")
    options = request.options(
        flags.add_presentation, _add_textgrid, flags.add_fitting if is_pairs else flags.add_reading
    )
    task: Pairs | Steps
    if is_pairs:
        compare, labels = _COMPARISONS[request.text("compare")], [SAME, DIFFERENT]
        methods = request.text("methods").replace(",", " ").lower().split() if compare == "methods" else []
        task = Pairs(compare, tuple(methods), microprosody)
    else:
        wanted, request = continuum_in(request)
        task, labels = Steps(wanted, microprosody), _labels(request.text("labels"))
    shown = flags.presentation_given(options, labels=labels, repetitions=int(request.number("repetitions")))
    openers = takes_in(request, options, request.language() | flags.settings_given(options))

    def progress(done: int, total: int) -> None:
        reply.progress(f"Recording {done + 1} of {total}..." if done < total else "Writing the stimuli...")

    built = build(openers, task, shown, request.path("test_folder"), progress)
    reply.info(built.summary)
    if request.from_menu:
        reply.info("On this computer you can also choose Fujisaki > Listening test > Run listening test...")
    reply.warn(built.warnings)
    for failure in built.failures:
        reply.fail(f"Left out: {failure}")


def _add_textgrid(parser: ArgumentParser) -> None:
    parser.add_argument("--textgrid", type=Path)


def _labels(text: str) -> list[str]:
    """Labels are separated by commas, or by semicolons if there are any, so that a label can hold a comma."""
    return text.split(";" if ";" in text else ",")
