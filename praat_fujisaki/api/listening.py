"""Build listening tests for Praat, and score the answers."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from praat_fujisaki.api.accepting import FolderLike, RecordingLike, as_paths, chosen_settings, located
from praat_fujisaki.api.checking import check, public
from praat_fujisaki.api.keywords import ContinuumKeywords, ListeningKeywords, Unpack
from praat_fujisaki.api.stimuli import asked_continuum
from praat_fujisaki.core.errors import announce, unknown_name
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Place, Row

if TYPE_CHECKING:
    from praat_fujisaki.listening.trials import Pairs, Steps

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
    from praat_fujisaki.listening.trials import Pairs

    names = tuple(methods.replace(",", " ").split() if isinstance(methods, str) else methods)
    return _build(sources, Pairs(compare, names, microprosody), folder, settings, {"labels": labels, **options})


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
    from praat_fujisaki.listening.trials import Steps

    check("vary", vary, Mapping[str, Any])
    task = Steps(asked_continuum(steps, vary), microprosody)
    return _build(sources, task, folder, settings, {"labels": labels, **options})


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
    from praat_fujisaki.listening.collecting import SCORES_FOLDER, collect, write_scores
    from praat_fujisaki.listening.folder import EXPERIMENT_FILE

    test = Path(folder)
    if test.name == EXPERIMENT_FILE and test.is_file():
        test = test.parent
    collected = collect(test, [Path(place) for place in as_paths("results", results)])
    announce([*collected.warnings, *collected.failures])
    write_scores(collected.scores, test / SCORES_FOLDER if out is None else Path(out))
    return collected.scores.summary


def _build(
    sources: Any, task: "Pairs | Steps", folder: Place, settings: Settings | None, options: Mapping[str, Any]
) -> Path:
    from praat_fujisaki.listening.folder import EXPERIMENT_FILE, build
    from praat_fujisaki.listening.mfc import Presentation
    from praat_fujisaki.stimuli.originals import find_originals

    of_presentation, of_fit = ([item.name for item in fields(kind)] for kind in (Presentation, Settings))
    for name in options.keys() - {*of_presentation, *of_fit}:
        raise unknown_name("option", name, (*of_presentation, *of_fit))
    shown = Presentation(**{name: value for name, value in options.items() if name in of_presentation})
    chosen = chosen_settings(settings, {name: value for name, value in options.items() if name in of_fit})
    sources = located(sources)
    if isinstance(sources, list):
        sources = [located(source) for source in sources]
    built = build(find_originals(sources, chosen), task, shown, Path(folder))
    announce([*built.warnings, *built.failures])
    return Path(folder, EXPERIMENT_FILE)
