"""Learn from examples what some methods start from, and draw contours with known commands."""

from collections.abc import Iterable
from pathlib import Path

from praat_fujisaki.api.arguments import FolderLike, ModelLike, ResultsLike, as_model, as_result, each_of
from praat_fujisaki.api.calling import run
from praat_fujisaki.api.checking import is_path, public
from praat_fujisaki.core.learned import Prototype
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place


@public
def learn_prototype(
    results: FolderLike | Iterable[FolderLike] | ResultsLike,
    out: Place | None = None,
    *,
    method: str = "lexical",
    language: str | None = None,
) -> Prototype:
    """Learn the typical commands that the methods "lexical" and "tonal" start from.

    Parameters
    ----------
    results : path, Run, Result or a list of these
        Results that were fitted with their TextGrids, or folders of them. Corrections count.
    out : path, optional
        A JSON file to keep the prototype in, for Praat and the command line.
    method : {"lexical", "tonal"}, default "lexical"
        The method that it is for.
    language : str, optional
        Replaces the one that the results were fitted with.

    Returns
    -------
    Prototype
        For the option `prototype` of `fit`.

    Raises
    ------
    InputError
        If no result has the text that the method needs, or `out` is another kind of file. A single result that is
        passed over is a warning.
    UsageError
        If the method has no prototype.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki import example
    >>> first = fujisaki.fit(example.SOUND, method="mixdorff", language="en")
    >>> prototype = fujisaki.learn_prototype([first])
    >>> fujisaki.fit(first, method="lexical", prototype=prototype).model.alpha == prototype.alpha
    True
    """
    sources = [item if is_path(item) else as_result("results", item) for item in each_of("results", results)]
    return run("prototype", {"results": sources, "out": out, "method": method, "language": language}).value


@public
def train(results: FolderLike | ResultsLike | ModelLike | Iterable[FolderLike | ModelLike], out: Place) -> Path:
    """Learn the durations and transitions of commands, for the kameoka methods and `sample`.

    Parameters
    ----------
    results : path, Run, Result, Model or a list of these
        A path names a result, a TextGrid with command tiers, a .PAC file or a folder of them. Corrections count.
    out : path
        The JSON file to write. Only an earlier trained file is replaced.

    Returns
    -------
    Path
        `out`, for the option `trained`.

    Raises
    ------
    InputError
        If there are no accent commands to learn from, or `out` is another kind of file.
    """
    sources = [item if is_path(item) else as_model("results", item) for item in each_of("results", results)]
    return run("train", {"results": sources, "out": out}).value


@public
def sample(
    seed: int,
    *,
    duration: float = 3.0,
    fb: float = 100.0,
    alpha: float = 3.0,
    beta: float = 20.0,
    sigma_phrase: float = 0.2,
    sigma_accent: float = 0.05,
    sigma_noise: float = 0.005,
    trained: Place | None = None,
) -> Result:
    """Draw random commands, and a contour made from them, from the generative model of Kameoka et al. (2015).

    Parameters
    ----------
    seed : int
        The same seed gives the same commands, whatever the sigmas are.
    duration : float, default 3.0
        In seconds.
    fb : float, default 100.0
        The base frequency, in Hz.
    alpha, beta : float, default 3.0 and 20.0
        The phrase and accent constants, in 1/s.
    sigma_phrase, sigma_accent : float, default 0.2 and 0.05
        The standard deviation of the noise on the two command functions.
    sigma_noise : float, default 0.005
        That of the noise on ln F0.
    trained : path, optional
        A file that `train` wrote; by default the one that is shipped.

    Returns
    -------
    Result
        The true commands are its `model`, and the contour is ``recording.contour``. It has no sound.

    Raises
    ------
    UsageError
        If a value is out of range.
    InputError
        If `trained` cannot be read.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> true = fujisaki.sample(1, duration=4)
    >>> found = fujisaki.fit(true, method="mixdorff")
    >>> fujisaki.detection(found, true, tolerance=0.3).rate > 0
    True
    """
    from praat_fujisaki.learning import sampling

    return sampling.sample(
        seed, duration=duration, fb=fb, alpha=alpha, beta=beta, sigma_phrase=sigma_phrase, sigma_accent=sigma_accent,
        sigma_noise=sigma_noise, trained=trained,
    )  # fmt: skip
