"""Find, measure and refine the commands of one recording."""

from pathlib import Path

from praat_fujisaki.api.arguments import (
    ModelLike,
    PitchLike,
    RecordingLike,
    TextGridLike,
    as_commands,
    as_input,
    chosen_settings,
    reopened_if_saved,
)
from praat_fujisaki.api.checking import Unpack, public, wrong_type
from praat_fujisaki.api.keywords import FitKeywords
from praat_fujisaki.core.errors import announce
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place, Span


@public
def fit(
    source: RecordingLike,
    textgrid: TextGridLike | None = None,
    *,
    pitch: PitchLike | None = None,
    settings: Settings | None = None,
    **options: Unpack[FitKeywords],
) -> Result:
    """Find the commands in one recording.

    Parameters
    ----------
    source : path, Sound, Pitch, PitchTier, tuple or Result
        A sound or pitch file, a parselmouth object, ``(samples, rate)`` or ``(times, hertz)``. A `Result`, or the
        JSON of a saved one, gives its recording as it was read, so only the options of the method can then change.
    textgrid : path or TextGrid, optional
        The words, as a file or an object of parselmouth or tgt. By default, the TextGrid beside a path.
    pitch : path, Pitch or PitchTier, optional
        A corrected contour, used in place of the sound's own F0.
    settings : Settings, optional
        The options as one value, such as an earlier ``result.settings``.
    **options
        Any field of `Settings`, such as `method`, `language` or `alpha`. They take precedence over `settings`.

    Returns
    -------
    Result
        The model, its error in semitones, and what it was fitted to.

    Raises
    ------
    InputError
        If a file cannot be read, too little is voiced, or the method needs text that is lacking.
    UsageError
        If an option is unknown, out of range, or not one of this method's.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki import example
    >>> result = fujisaki.fit(example.SOUND, language="en")
    >>> result.statistics.rmse_st < 1
    True
    >>> fujisaki.fit(result, method="mixdorff").method
    'mixdorff'
    """
    from praat_fujisaki import analysis

    given, chosen = as_input(source, chosen_settings(settings, options), textgrid, pitch)
    settings = Settings.from_dict(chosen)
    analysis.check(settings)
    result = analysis.fit(analysis.load(given, settings, textgrid=textgrid, pitch=pitch), settings)
    announce(result.warnings)
    return result


@public
def apply(
    source: RecordingLike,
    model: ModelLike,
    textgrid: TextGridLike | None = None,
    *,
    pitch: PitchLike | None = None,
    settings: Settings | None = None,
    **options: Unpack[FitKeywords],
) -> Result:
    """Measure given commands against a recording, as they are.

    Only values that a TextGrid marks with ``?`` are estimated. The recording is read as it was in the fit that made
    `model`, unless the options say otherwise.

    Parameters
    ----------
    source : path, Sound, Pitch, PitchTier, tuple or Result
        The recording, as in `fit`.
    model : Model, Result, TextGrid or path
        The commands. A path names a result JSON, a TextGrid with command tiers or a .PAC file.
    textgrid, pitch, settings
        As in `fit`.
    **options
        Any field of `Settings`. `fb`, `alpha`, `beta` and `gamma` replace those of `model`.

    Returns
    -------
    Result
        Its method is "manual".

    Raises
    ------
    InputError
        If the recording or the commands cannot be read, or if all commands lie outside the recording.
    UsageError
        If an option is unknown or out of range.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> flat = ([0.01 * frame for frame in range(100)], [200.0] * 100)
    >>> round(fujisaki.apply(flat, fujisaki.Model(fb=100)).statistics.rmse_st, 2)  # an octave too low
    12.0
    """
    from praat_fujisaki.results import correcting
    from praat_fujisaki.stimuli.foreign import if_foreign

    given, chosen = as_input(source, chosen_settings(settings, options), textgrid, pitch)
    commands = as_commands("model", model)
    result = correcting.apply(given, commands, chosen, textgrid=textgrid, pitch=pitch)
    announce([*if_foreign(commands, result.recording), *result.warnings])
    return result


@public
def refine(
    source: RecordingLike,
    model: ModelLike | None = None,
    textgrid: TextGridLike | None = None,
    *,
    pitch: PitchLike | None = None,
    amplitudes_only: bool = False,
    time_range: Span | None = None,
    settings: Settings | None = None,
    **options: Unpack[FitKeywords],
) -> Result:
    """Adjust the times and amplitudes of given commands to a recording.

    No command is added or removed, and locked commands stay as they are.

    Parameters
    ----------
    source : path, Sound, Pitch, PitchTier, tuple or Result
        The recording, as in `fit`.
    model : Model, Result, TextGrid or path, optional
        The commands to start from, as in `apply`. It may be left out if `source` is a `Result`.
    textgrid, pitch, settings
        As in `fit`.
    amplitudes_only : bool, default False
        Keep every time as it is.
    time_range : (float, float), optional
        Adjust only the commands in this range, in seconds.
    **options
        Any field of `Settings`. `fb`, `alpha`, `beta` and `gamma` fix those constants.

    Returns
    -------
    Result
        Its method is "refine".

    Raises
    ------
    InputError
        If the recording or the commands cannot be read, or if all commands lie outside the recording.
    UsageError
        If an option is unknown or out of range.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki import example
    >>> rough = fujisaki.fit(example.SOUND, method="mixdorff")
    >>> fujisaki.refine(rough).statistics.rmse_st < rough.statistics.rmse_st
    True
    """
    from praat_fujisaki.results import correcting
    from praat_fujisaki.stimuli.foreign import if_foreign

    source = reopened_if_saved(source)
    commands = source if model is None and isinstance(source, Result) else as_commands("model", model)
    given, chosen = as_input(source, chosen_settings(settings, options), textgrid, pitch)
    _, result = correcting.refine(
        given, commands, chosen, textgrid=textgrid, pitch=pitch, amplitudes_only=amplitudes_only, time_range=time_range
    )
    announce([*if_foreign(commands, result.recording), *result.warnings])
    return result


@public
def write_empty_tiers(
    source: PitchLike,
    folder: Place,
    textgrid: TextGridLike | None = None,
    *,
    settings: Settings | None = None,
    **options: Unpack[FitKeywords],
) -> Path:
    """Write a TextGrid with the user's tiers and empty command tiers, to fill in by hand and give to `apply`.

    Parameters
    ----------
    source : path, Sound, Pitch, PitchTier or tuple
        The recording, which gives the name and the time domain.
    folder : path
        Where NAME.fujisaki.TextGrid goes.
    textgrid, settings
        As in `fit`.
    **options
        Fields of `Settings`: `fb`, `alpha`, `beta` and `gamma` go on the tier "model", and `no_text` leaves the
        user's tiers out.

    Returns
    -------
    Path
        The new file.

    Raises
    ------
    InputError
        If the recording cannot be read, or the file exists.
    UsageError
        If an option is unknown or out of range.
    """
    from praat_fujisaki.results import correcting

    if isinstance(source, Result):
        raise wrong_type("source", source, "the recording itself", "save() writes a Result's own command tiers.")
    _, chosen = as_input(source, chosen_settings(settings, options), textgrid)
    return correcting.write_empty_tiers(source, folder, textgrid, **chosen)
