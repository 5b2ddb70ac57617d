"""An utterance made ready for an estimator, in five stages: read, annotate, track, clean and correct."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from praat_fujisaki.analysis.annotating import Text, annotate, narrowed
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, UsageError, first_few, naming
from praat_fujisaki.core.f0_corrections import F0Correction, corrected
from praat_fujisaki.core.result import Audio, Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Span
from praat_fujisaki.core.utterance import Utterance, path_of
from praat_fujisaki.formats.annotation_files import transcripts_beside
from praat_fujisaki.formats.f0_tier import corrections_in
from praat_fujisaki.formats.sources import read_source
from praat_fujisaki.pitch import cleaning, tracking, whisper
from praat_fujisaki.pitch.faint_voice import without_background_voice

_FEWEST_VOICED = 10
_FEWEST_VOICED_SHARE = 0.05


class Signal(NamedTuple):
    """The whole recording, as a sound or a contour, and the utterance's time range in it."""

    whole: Audio | Contour
    span: Span

    @property
    def audio(self) -> Audio | None:
        return None if isinstance(self.whole, Contour) else self.whole


def load(
    source: Any, settings: Settings, *, textgrid: Any = None, pitch: Any = None, name: str | None = None
) -> Recording:
    """The utterance that `settings` choose in `source`, with its TextGrid (by default the one beside it).

    With `textgrid=False`, none is looked for. Without words from one, a transcript is aligned.
    `pitch` is a corrected contour, which stands in for the sound's own F0.
    """
    if isinstance(source, Recording):
        return source
    utterance = Utterance.of(source, settings)
    path = utterance.path
    name = name or (path.stem if path else getattr(source, "name", None)) or "untitled"
    with naming(path or name):
        signal = read(utterance, settings)
        text = annotate(utterance, signal.whole, settings, textgrid, name)
        contour = track(utterance, signal, text, settings, pitch)
        is_tracked = signal.audio is not None and pitch is None
        contour = clean(contour, text, is_tracked=is_tracked)
        contour, corrections = correct(contour, text)
        _require_voice(contour, tracked=is_tracked, shared=text.turns is not None)
    text = narrowed(text, signal.whole, signal.span, contour)
    unused = [] if textgrid is not None or path is None or settings.no_text else _unused_beside(path, text)
    warnings = tuple(dict.fromkeys([*signal.whole.warnings, *contour.warnings, *text.warnings, *unused]))
    return Recording(
        name, contour, signal.audio, text.grid, text.annotation, path, text.path, text.problem, warnings, corrections
    )


def read(utterance: Utterance, settings: Settings) -> Signal:
    whole = read_source(utterance.recording, settings)
    return Signal(whole, utterance.span((whole.start, whole.end)))


def track(utterance: Utterance, signal: Signal, text: Text, settings: Settings, pitch: Any = None) -> Contour:
    """F0 in the speaker's own turns: measured in the sound, unless a contour is given."""
    given = signal.whole if pitch is None else _corrected_pitch(pitch, signal.audio, settings)
    if not isinstance(given, Contour):
        return tracking.track(given, signal.span, settings.pitch_floor, settings.pitch_ceiling, text.turns)
    contour = given.part(*signal.span) if utterance.is_excerpt else given
    if text.turns is not None:
        contour = contour.only(text.turns)
    if signal.span != (contour.start, contour.end):
        contour = replace(contour, start=signal.span[0], end=signal.span[1])
    return contour


def clean(contour: Contour, text: Text, *, is_tracked: bool) -> Contour:
    if is_tracked and text.annotation is not None and text.annotation.words:
        contour = without_background_voice(contour, text.annotation.stretches)
    return cleaning.clean(contour)


def correct(contour: Contour, text: Text) -> tuple[Contour, tuple[F0Correction, ...]]:
    """With the corrections that a person made on the tier `f0`."""
    if text.grid is None:
        return contour, ()
    with naming(text.path or "the TextGrid"):
        return corrected(contour, corrections_in(text.grid))


def _unused_beside(recording: Path, text: Text) -> list[str]:
    names = first_few(
        [path.name for path in transcripts_beside(recording) if path not in (text.path, text.transcript)], 5
    )
    if not names:
        return []
    if used := text.path or text.transcript:
        return [f"The text is that of {used.name}. Not used: {names}."]
    return [
        f"Not used, although it looks like a transcript: {names}. Save it as plain text or as a TextGrid, "
        f"named {recording.stem}.txt or {recording.stem}.TextGrid."
    ]


def _corrected_pitch(pitch: Any, audio: Audio | None, settings: Settings) -> Contour:
    place = path_of(pitch) or "the pitch"
    with naming(place):
        contour = read_source(pitch, settings)
    if audio is None:
        raise UsageError("A corrected pitch goes with a sound. To fit a pitch file alone, give it as the input.")
    if not isinstance(contour, Contour):
        raise InputError("this is a sound, not a pitch contour", "Give a Pitch, a PitchTier or a table of F0.", place)
    voiced = contour.voiced_times
    if voiced.size and (voiced[-1] < audio.start or voiced[0] > audio.end):
        raise InputError(
            f"its F0 lies from {voiced[0]:g} to {voiced[-1]:g} s, "
            f"but the sound from {audio.start:g} to {audio.end:g} s",
            "Choose the pitch that was made from this sound.",
            place,
        )
    return replace(contour, corrected=True)


def _require_voice(contour: Contour, *, tracked: bool, shared: bool) -> None:
    count = int(contour.voiced.sum())
    sounding = int((contour.energy > 0.1).sum())
    if tracked and not shared and count >= _FEWEST_VOICED and whisper.is_whisper(contour):
        raise InputError(
            "the sound is hardly periodic, so it has no F0 to fit: it may be whisper or noise",
            "Use voiced speech. If there is a voice under the noise, correct its Pitch in Praat and give --pitch.",
        )
    if count >= _FEWEST_VOICED and (not tracked or shared or count >= _FEWEST_VOICED_SHARE * sounding):
        return
    found = f"only {count * 10} ms are voiced" if count else "nothing is voiced"
    if not tracked:
        raise InputError(f"{found}, too little to fit", "Give a contour with at least 0.1 s of F0 values.")
    raise InputError(
        f"{found}, too little to fit: the sound may be whisper, noise or silence",
        "Use voiced speech, or set the pitch floor and ceiling by hand if the voice is very low or high.",
    )
