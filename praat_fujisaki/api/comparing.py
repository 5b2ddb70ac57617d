"""Compare methods with each other, and commands with reference commands."""

from collections.abc import Iterable, Sequence
from typing import Any

from praat_fujisaki.api.arguments import (
    FolderLike,
    ModelLike,
    PitchLike,
    RecordingLike,
    ResultsLike,
    TextGridLike,
    as_input,
    as_model,
    as_result_or_model,
    chosen_settings,
    each_of,
    located,
    reopened_if_saved,
)
from praat_fujisaki.api.checking import Unpack, is_path, public
from praat_fujisaki.api.keywords import CompareKeywords
from praat_fujisaki.comparing import detection as detecting
from praat_fujisaki.comparing.detection import TOLERANCES, Detection
from praat_fujisaki.comparing.scores import Comparison
from praat_fujisaki.core.errors import InputError, UsageError, announce
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place


@public
def compare(
    source: RecordingLike | Sequence[Place],
    methods: str | Sequence[str] | None = None,
    *,
    out: Place | None = None,
    textgrid: TextGridLike | None = None,
    pitch: PitchLike | None = None,
    reference: FolderLike | ModelLike | None = None,
    reference_ending: str | None = None,
    figure: str = "png",
    jobs: int | None = None,
    overwrite: bool = False,
    settings: Settings | None = None,
    **options: Unpack[CompareKeywords],
) -> Comparison:
    """Run several methods on the same recordings, and tabulate their errors and command rates.

    Parameters
    ----------
    source : path, list of paths, Sound, Pitch, PitchTier, tuple or Result
        Whatever `fit` takes, or folders.
    methods : list of str, optional
        By default, all that the text allows.
    out : path, optional
        A folder for the tables, a figure per recording, and each method's results.
    textgrid, pitch
        As in `fit`. `textgrid` may also be a folder.
    reference, reference_ending
        As in `evaluate`; they add detection rates.
    figure : {"png", "pdf", "svg", "none"}, default "png"
        The format of the figures in `out`.
    jobs : int, optional
        The number of processes; by default all cores.
    overwrite : bool, default False
        Replace edited results in `out`.
    settings : Settings, optional
        As in `fit`; its method is passed over.
    **options
        Any field of `Settings` but `method`. Each goes to the methods that have it.

    Returns
    -------
    Comparison
        Printing it gives the tables.

    Raises
    ------
    InputError
        If nothing could be fitted. Other failures are warnings, and are listed in ``comparison.failures``.
    UsageError
        If a method or an option is unknown, or no chosen method has an option.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki import example
    >>> comparison = fujisaki.compare(example.SOUND, ["joint", "mixdorff"], language="en")
    >>> [row["method"] for row in comparison.table()]
    ['joint', 'mixdorff']
    """
    from praat_fujisaki import analysis
    from praat_fujisaki.comparing.run import Options, compare_files, compare_recordings

    if "method" in options:
        raise UsageError("A comparison takes methods=[...], not method.")
    source = reopened_if_saved(source)
    paths: Any = source if isinstance(source, list | tuple) else [source]
    are_files = bool(paths) and all(map(is_path, paths))
    given, chosen = as_input(paths[0] if are_files else source, chosen_settings(settings, options), textgrid, pitch)
    settings = Settings.from_dict(chosen)
    how = Options(
        methods=methods, insist=methods is not None, out=out, textgrid=textgrid, pitch=pitch,
        reference=_reference(reference), reference_ending=reference_ending, figure=figure, jobs=jobs,
        overwrite=overwrite,
    )  # fmt: skip
    if are_files:
        comparison = compare_files(paths, settings, how)
    else:
        comparison = compare_recordings([analysis.load(given, settings, textgrid=textgrid, pitch=pitch)], settings, how)
    if comparison.failures and not comparison.scores:
        first = comparison.failures[0]
        raise InputError(first.cause, first.remedy, first.file)
    announce([*comparison.warnings, *comparison.failures])
    return comparison


@public
def evaluate(
    results: FolderLike | ResultsLike | ModelLike | Iterable[ModelLike],
    reference: FolderLike | ModelLike | None = None,
    *,
    tolerances: Sequence[float] = TOLERANCES,
    reference_ending: str | None = None,
) -> Comparison:
    """Tabulate the errors and command rates of results that exist, by method. Corrected ones count as "manual".

    Parameters
    ----------
    results : path, Run, Result, list of Result, or Comparison
        A result, TextGrid or .PAC file, a folder of them, or results in memory. Commands that lack their F0, such
        as a `Model`, get detection rates only.
    reference : path, Run, Result or Model, optional
        The true commands, which add detection rates. The files in a folder are matched by name.
    tolerances : list of float, default (0.1, 0.2, 0.3)
        How far a command may lie from its reference, in seconds.
    reference_ending : str, optional
        How the names of the reference files end, such as ".expert.json".

    Returns
    -------
    Comparison
        Printing it gives the tables. Files that cannot be read are in its `failures`.

    Raises
    ------
    InputError
        If a folder holds no commands, or no result has a reference.
    UsageError
        If one reference is given for several recordings.
    """
    from praat_fujisaki.comparing import saved

    true = _reference(reference)
    if is_path(place := located(results)):
        return saved.evaluate(place, true, tolerances=tolerances, reference_ending=reference_ending)
    opened = [as_result_or_model("results", item) for item in each_of("results", results)]
    return saved.evaluate_opened(opened, true, tolerances=tolerances, reference_ending=reference_ending)


@public
def detection(model: ModelLike, reference: ModelLike, tolerance: float = 0.1) -> Detection:
    """Count how many reference commands a model finds (Kameoka et al., 2015, equation 94).

    Commands are aligned one to one, in time order. Two phrase commands match if their times differ by less than the
    tolerance; two accents if they have the same sign, and their onsets and offsets do so on average.

    Parameters
    ----------
    model, reference : Model, Result, TextGrid or path
        The commands that were found, and the true ones.
    tolerance : float, default 0.1
        In seconds.

    Returns
    -------
    Detection
        The rate in per cent, and the errors by kind. Those of several files add up with ``+``.

    Raises
    ------
    InputError
        If a file holds no commands.
    UsageError
        If `tolerance` is not positive.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> true = fujisaki.sample(1)
    >>> fujisaki.detection(fujisaki.change(true, shift=0.05), true).rate
    100.0
    """
    return detecting.detection(as_model("model", model), as_model("reference", reference), tolerance)


def _reference(value: Any) -> Place | Model | None:
    found = located(value)
    return found if found is None or is_path(found) else as_model("reference", found)
