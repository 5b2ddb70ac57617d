"""The command "Compare methods..."."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, TypeVar

from praat_fujisaki.comparing.run import compare_recordings
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.estimators.registry import METHODS
from praat_fujisaki.operations.compare import Methods
from praat_fujisaki.plugin import picture
from praat_fujisaki.plugin.delivering import deliver_comparison
from praat_fujisaki.plugin.operating import parameters_of
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selection import groups
from praat_fujisaki.render.drawing.figures import comparison_of
from praat_fujisaki.results.saving import result_grid

Asked = TypeVar("Asked", bound=Methods)

# A released form never gains a field, so later methods get no box: they are named with --methods in "More options".
METHODS_WITH_A_BOX = (
    *("joint", "mixdorff", "mixdorff-plus", "lexical", "tonal"),
    *("torres", "narusawa", "kameoka", "kameoka-nonneg"),
)


def handle(request: Request, reply: Reply) -> None:
    parameters = with_ticked(request, Methods)
    settings, options = Settings(**parameters.chosen), parameters.options()
    recordings = [group.load(settings) for group in groups(request)]
    comparison = compare_recordings(recordings, settings, options)
    for method, result in comparison.results.items():
        reply.add(result_grid(result), f"{result.recording.name}_{method}", select=False)
    if request.flag("draw") and comparison.results:
        picture.draw(request, reply, comparison_of(list(comparison.results.values())))
    elif request.flag("draw") and len(recordings) > 1:
        comparison.notes.append("The figure is drawn only when one recording is selected.")
    comparison.notes += notes_on_other_methods(parameters)
    deliver_comparison(comparison, reply, "comparison")


def with_ticked(request: Request, kind: type[Asked], **own: Any) -> Asked:
    return replace(parameters_of(request.without("methods"), kind, **own), ticked=request.text("methods"))


def notes_on_other_methods(parameters: Methods) -> list[str]:
    """How to reach the methods that a form has no box for, unless the user has named the methods already."""
    others = [name for name in METHODS if name not in METHODS_WITH_A_BOX]
    if not others or parameters.methods:
        return []
    names = ",".join([*(parameters.ticked or "").split(), *others])
    return [f"The form has no box for {', '.join(others)}. To compare all, write in More options: --methods {names}"]
