"""A result as Praat objects."""

from __future__ import annotations

from praat_fujisaki.core.result import Result
from praat_fujisaki.formats.pitch_tier import write_pitch_tier
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.results.saving import result_grid
from praat_fujisaki.results.summary import summary

_LONGEST_MANIPULATION = 300.0  # seconds of a LongSound; a Manipulation holds every sample in memory


def deliver(result: Result, reply: Reply, *, grid: bool = True) -> None:
    """Add the command TextGrid (if `grid`), the model's PitchTier and its Manipulation, and tell the error."""
    name, contour = result.recording.name, result.recording.contour
    if grid:
        reply.add(result_grid(result), name)
    tier = reply.new_file()
    write_pitch_tier(result.model, contour.start, contour.end, tier)
    reply.add_file(tier, name)
    report(result, reply)
    if result.recording.audio is None:
        return
    if result.recording.path is None or contour.end - contour.start <= _LONGEST_MANIPULATION:
        from praat_fujisaki.render.resynthesis import manipulation

        reply.add(manipulation(result), name)
    else:
        reply.info(
            f"No Manipulation is made for more than {_LONGEST_MANIPULATION / 60:g} minutes of a LongSound. "
            "To listen, select a stretch in the editor."
        )


def report(result: Result, reply: Reply) -> None:
    """The summary in the Info window, with the result's warnings right under it."""
    reply.info("\n".join([summary(result), *(f"Warning: {text}" for text in result.warnings)]))
