"""Play the sound with the contour of the commands in a TextGrid."""

from __future__ import annotations

import math

from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request
from praat_fujisaki.plugin.selected_commands import given_commands, time_range
from praat_fujisaki.render.resynthesis import Voice, out_of_reach, target

_CONTEXT = 10.0  # Seconds on either side of a selection: enough to find the pitch range, and quick in a long sound.


def handle(request: Request, reply: Reply) -> None:
    given, span = given_commands(request), time_range(request)
    if span is None and "in_editor" in request.fields:
        span = request.number("window_start"), request.number("window_end")
    part = {}
    if span is not None and given.draft.is_complete:
        first, last = given.draft.reading.get("start", -math.inf), given.draft.reading.get("end", math.inf)
        if first < span[1] and span[0] < last:
            part = {"start": max(first, span[0] - _CONTEXT), "end": min(last, span[1] + _CONTEXT)}
    result = given.apply(**part)
    hertz = target(result)
    sound = Voice(result.recording).speaking(hertz)
    if span is not None:
        start, end = max(span[0], sound.xmin), min(span[1], sound.xmax)
        if end - start < 2 * sound.dx:
            raise UsageError(f"The selection lies outside the modelled sound ({sound.xmin:g} to {sound.xmax:g} s).")
        sound = sound.extract_part(start, end, preserve_times=True)
    reply.warn(filter(None, [*given.draft.warnings, out_of_reach(result.recording.contour, hertz)]))
    reply.play(sound)
