"""Build listening tests for Praat, and score the answers."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from praat_fujisaki.api.arguments import FolderLike, RecordingLike, as_paths, chosen_settings
from praat_fujisaki.api.calling import run
from praat_fujisaki.api.checking import Unpack, check, public
from praat_fujisaki.api.keywords import ContinuumKeywords, ListeningKeywords
from praat_fujisaki.api.stimuli import variation
from praat_fujisaki.core.settings import Settings, settings_among
from praat_fujisaki.core.types import Place, Row

Sources: TypeAlias = RecordingLike | FolderLike | Sequence[RecordingLike | FolderLike]


@public
def build_same_different(
    sources: Sources,
    folder: Place,
    *,
    compare: str = "original",
    methods: str | Sequence[str] = (),
    microprosody: bool = False,
    labels: Sequence[str] = ("same", "different"),
    settings: Settings | None = None,
    **options: Unpack[ListeningKeywords],
) -> Path:
    """Build a same/different test. Listeners take it by running the folder's run.praat.

    Parameters
    ----------
    sources : Result, Sound, Run, path or a list of these
        A path names a recording, a saved result or a folder of either. What has no commands yet is fitted.
    folder : path
        A new or empty folder for the test.
    compare : {"original", "methods", "negative-accents"}, default "original"
        The original against its model, method against method, or fits with and without negative accents.
    methods : list of str, optional
        The methods, if they are compared.
    microprosody : bool, default False
        As in `resynthesize`.
    labels : (str, str), default ("same", "different")
        The texts of the two buttons, in that order.
    settings : Settings, optional
        As in `fit`.
    **options
        Any field of `Settings`, and how the test is presented.

    Other Parameters
    ----------------
    repetitions : int, default 4
        How often each trial is played.
    gap : float, default 0.5
        The silence between the two sounds of a pair, in seconds.
    break_every : int, default 50
        The number of trials between breaks; 0 for none.
    replays : int, default 0
        How often a listener may hear a trial again.
    instructions, question, break_text, end_text : str, optional
        What the listener reads; by default in English.

    Returns
    -------
    Path
        The test's ExperimentMFC file, which `collect_answers` takes.

    Raises
    ------
    InputError
        If the folder is not empty, or no recording gives stimuli. A single recording that fails is a warning.
    UsageError
        If an option is unknown or out of range.
    """
    names = [methods] if isinstance(methods, str) else methods
    asked = {"inputs": sources, "out": folder, "compare": compare, "methods": names, "microprosody": microprosody}
    return run("experiment same-different", {**asked, "labels": labels, **chosen_settings(settings, options)}).value


@public
def build_identification(
    sources: Sources,
    folder: Place,
    *,
    labels: Sequence[str],
    steps: int,
    vary: ContinuumKeywords,
    microprosody: bool = False,
    settings: Settings | None = None,
    **options: Unpack[ListeningKeywords],
) -> Path:
    """Build an identification test, in which listeners label the steps of a continuum.

    Parameters
    ----------
    sources, folder, microprosody, settings
        As in `build_same_different`.
    labels : list of str
        From 2 to 9 responses, such as ``["statement", "question"]``.
    steps : int
        The number of steps.
    vary : dict
        The keywords of `continuum`, such as ``{"scale": (0, 2), "word": "today"}``.
    **options
        As in `build_same_different`.

    Returns
    -------
    Path
        The test's ExperimentMFC file, which `collect_answers` takes.

    Raises
    ------
    InputError
        If the folder is not empty, or no recording gives stimuli. A single recording that fails is a warning.
    UsageError
        If an option is unknown or out of range, or not exactly one thing varies.
    """
    check("vary", vary, Mapping[str, Any])
    asked = {"inputs": sources, "out": folder, "labels": labels, "steps": steps, "microprosody": microprosody}
    chosen = chosen_settings(settings, options)
    of_fit = {name: chosen.pop(name) for name in list(settings_among(chosen))}
    return run("experiment identification", {**asked, **chosen, **variation(vary)}, chosen=of_fit).value


@public
def collect_answers(folder: Place, results: Place | Sequence[Place] = (), *, out: Place | None = None) -> list[Row]:
    """Score the answers to a listening test, and write three tables and a figure.

    Parameters
    ----------
    folder : path
        The test's folder, or the ExperimentMFC file in it.
    results : path or list of paths, optional
        ResultsMFC files, or folders of them. By default those in the test's folder.
    out : path, optional
        Where the tables and the figure go; by default the test's subfolder "scores".

    Returns
    -------
    list of dict
        The rows of summary.csv, which `pandas.DataFrame` takes.

    Raises
    ------
    InputError
        If this is not a test's folder, or there are no answers. A single file that cannot be read is a warning.
    """
    return run("collect", {"test": folder, "results": as_paths("results", results), "out": out}).value
