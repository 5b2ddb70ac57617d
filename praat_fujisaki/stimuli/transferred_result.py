"""One transfer as the front ends make it: the recipient's new result, and its sound."""

from __future__ import annotations

from dataclasses import replace

import parselmouth

from praat_fujisaki import analysis
from praat_fujisaki.core.grid import Grid, Item
from praat_fujisaki.core.result import Recording, Result, measure
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.time_map import TimeMap
from praat_fujisaki.formats.f0_tier import with_corrections
from praat_fujisaki.render.resynthesis import require_sound
from praat_fujisaki.stimuli.changed_result import Changed
from praat_fujisaki.stimuli.foreign import on_its_own_words
from praat_fujisaki.stimuli.rendering import CHANGED, Stimulus, render
from praat_fujisaki.stimuli.transferring import Transfer

_SHORTEST_INTERVAL = 1e-4  # seconds


def apply_transfer(
    donor: Result,
    recipient: Result,
    transfer: Transfer,
    name: str,
    microprosody: bool = False,
    loudness: float | None = None,
) -> Changed:
    """With new durations the result belongs to the new sound, and otherwise to the recipient's recording."""
    recording, settings = recipient.recording, recipient.settings
    if transfer.durations:
        require_sound(recording)
    model, timing, warnings = transfer.of(donor, recipient)
    holds = f"{transfer} of '{donor.recording.name}'"
    rendered = None
    if recording.audio is not None:
        stimulus = Stimulus(name, model, holds, microprosody, donor.method)
        rendered = render(recipient, [stimulus], loudness=loudness, timing=timing)
        if timing is not None:
            settings = replace(settings, channel=None, start=None, end=None, pitch_floor=None, pitch_ceiling=None)
            recording = _retimed(recording, rendered.sounds[0], timing, settings, name)
    model = on_its_own_words(model, recording)
    record = {"change": holds, "commands_from": donor.method}
    notes = (*recipient.warnings, *warnings)
    result = Result(model, CHANGED, recording, settings, measure(model, recording.contour), record, warnings=notes)
    return Changed(result, rendered, f"{recipient.recording.name}: {holds}.", timing is not None)


def _retimed(old: Recording, sound: parselmouth.Sound, timing: TimeMap, settings: Settings, name: str) -> Recording:
    """The new sound, with the recipient's tiers moved to fit it."""
    assert old.grid is not None
    tiers = []
    for tier in with_corrections(old.grid, ()).tiers:
        moved = [(*timing.interval(start, end), label) for start, end, label in tier.items]
        if tier.is_points:
            moved = [(start, start, label) for start, _, label in moved]
        cut = [Item(max(start, 0.0), min(end, sound.xmax), label) for start, end, label in moved]
        shortest = 0 if tier.is_points else _SHORTEST_INTERVAL
        tiers.append(replace(tier, items=tuple(item for item in cut if item.end - item.start >= shortest)))
    return analysis.load(sound, settings, textgrid=Grid(0.0, sound.xmax, tuple(tiers)), name=name)
