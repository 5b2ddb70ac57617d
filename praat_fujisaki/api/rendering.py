"""Figures and sounds."""

import parselmouth

from praat_fujisaki.api.arguments import ModelLike, ResultLike, ResultsLike, as_model, as_result, as_results
from praat_fujisaki.api.checking import public, wrong_type
from praat_fujisaki.core.types import Place


@public
def write_figure(
    result: ResultLike,
    path: Place,
    *,
    start: float | None = None,
    end: float | None = None,
    width: float | None = None,
    height: float | None = None,
    dpi: float = 200,
) -> tuple[str, ...]:
    """Write the classic figure: the measured F0 and the model, above the phrase and accent commands.

    Parameters
    ----------
    result : Result or path
        A result, or the path of a saved one.
    path : path
        The file to write. Its extension chooses PNG, PDF or SVG.
    start, end : float, optional
        The time range, in seconds; by default all.
    width, height : float, optional
        The size, in inches; by default to suit the length.
    dpi : float, default 200
        The resolution of a PNG, in dots per inch.

    Returns
    -------
    tuple of str
        Notes on what had no room in the figure; mostly none.

    Raises
    ------
    UsageError
        If the extension is another, or a size or time is out of range.
    InputError
        If the file cannot be written.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> notes = fujisaki.write_figure(fujisaki.sample(1), "figure.svg", width=6, height=4)
    """
    from praat_fujisaki.render.drawing import files

    opened = as_result("result", result)
    return files.write_figure(opened, path, start=start, end=end, width=width, height=height, dpi=dpi)


@public
def write_comparison(
    results: ResultsLike,
    path: Place,
    *,
    start: float | None = None,
    end: float | None = None,
    width: float | None = None,
    height: float | None = None,
    dpi: float = 200,
) -> tuple[str, ...]:
    """Write a figure of several fits of one recording, with each one's commands under the one contour.

    Parameters
    ----------
    results : list of Result, or Comparison
        The fits, the paths of saved ones, or what `compare` returned for one recording.
    path, start, end, width, height, dpi
        As in `write_figure`.

    Returns
    -------
    tuple of str
        Notes on what had no room in the figure.

    Raises
    ------
    UsageError
        If there is no result, the extension is another, or a size or time is out of range.
    InputError
        If the file cannot be written.
    """
    from praat_fujisaki.render.drawing import files

    opened = as_results("results", results)
    return files.write_comparison(opened, path, start=start, end=end, width=width, height=height, dpi=dpi)


@public
def resynthesize(
    result: ResultLike, model: ModelLike | None = None, *, microprosody: bool = False
) -> parselmouth.Sound:
    """Give a recording the F0 contour of a model, by Praat's overlap-add.

    Parameters
    ----------
    result : Result or path
        The fit of a sound, or the path of a saved one.
    model : Model, Result, TextGrid or path, optional
        The commands to hear, such as those that `change` returned. By default the result's own.
    microprosody : bool, default False
        Lay what the result's own model leaves unexplained over the new contour.

    Returns
    -------
    parselmouth.Sound
        The analysed part of the recording, in mono and at its own times.

    Raises
    ------
    InputError
        If the result has no sound: it was fitted to a pitch file, or its recording has gone.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki import example
    >>> result = fujisaki.fit(example.SOUND)
    >>> louder = fujisaki.change(result, scale=1.5, commands="accent")
    >>> fujisaki.write_wav(fujisaki.resynthesize(result, louder), "louder.wav")
    """
    from praat_fujisaki.render import resynthesis

    heard = None if model is None else as_model("model", model)
    return resynthesis.resynthesize(as_result("result", result), heard, microprosody=microprosody)


@public
def manipulation(result: ResultLike) -> parselmouth.Data:
    """Make a Praat Manipulation of the recording, with the model as its pitch tier.

    Parameters
    ----------
    result : Result or path
        The fit of a sound, or the path of a saved one.

    Returns
    -------
    parselmouth.Data
        A Manipulation of the analysed part, for `parselmouth.praat.call`.

    Raises
    ------
    InputError
        If the result has no sound.
    """
    from praat_fujisaki.render import resynthesis

    return resynthesis.manipulation(as_result("result", result))


@public
def write_wav(sound: parselmouth.Sound, path: Place) -> None:
    """Write a 16-bit WAV file. A sound that would clip is turned down as a whole.

    Parameters
    ----------
    sound : parselmouth.Sound
        Such as what `resynthesize` returned.
    path : path
        The file to write or replace.

    Raises
    ------
    InputError
        If the file cannot be written.
    """
    from praat_fujisaki.render import resynthesis

    if not isinstance(sound, parselmouth.Sound):
        raise wrong_type("sound", sound, "a parselmouth Sound", "resynthesize(result) makes one.")
    resynthesis.write_wav(sound, path)
