"""Build listening tests for browsers and Praat, and score the answers."""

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
    steps: int = 7,
    vary: ContinuumKeywords | None = None,
    distance: int | None = None,
    conditions: Place | Sequence[Place] = (),
    factors: Sequence[str] = (),
    microprosody: bool = False,
    loudness: float | None = None,
    labels: Sequence[str] = ("same", "different"),
    settings: Settings | None = None,
    **options: Unpack[ListeningKeywords],
) -> Path:
    """Build a same/different test. Listeners open the folder's index.html, or run its run.praat.

    Its sounds come from a comparison, from a continuum (`vary`), or from a table of finished sounds (`conditions`).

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
    steps : int, default 7
        The number of steps of a continuum.
    vary : dict, optional
        The keywords of `continuum`, such as ``{"scale": (0, 2), "word": "today"}``.
    distance : int, optional
        The number of steps between the two sounds of a pair; by default 2.
    conditions : path or list of paths, optional
        A table with the columns file, item and your factors. `sources` are then finished sounds, or their folders.
    factors : list of str, optional
        The columns that make a condition; by default those that vary within items.
    loudness : float, optional
        Bring every sound to this level, in dB; 70 is usual.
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
        What the listener reads; by default in English. `instructions` may name a .txt file.
    texts : path, optional
        All texts in your words: an edited copy of a test's texts.txt.
    latin_square : bool, default False
        Make lists, in each of which an item comes in one condition only.
    consent : str, optional
        What a listener in a browser agrees to, or a .txt file of it.
    ask : list of str, optional
        Questions about the listener, such as "Age" or "Hearing | normal | other".
    headphone_check : bool, default False
        Begin with six trials that need headphones.
    practice : int, default 4
        The number of trials for practice.
    completion_code : str, optional
        Prolific's code, which the last screen shows and links.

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
    if compare == "original" and (vary or conditions):
        return _build("same-different", locals() | {"compare": None})
    return _build("same-different", locals())


@public
def build_abx(
    sources: Sources,
    folder: Place,
    *,
    distance: int | None = None,
    labels: Sequence[str] = ("first", "second"),
    steps: int = 7,
    vary: ContinuumKeywords | None = None,
    compare: str | None = None,
    methods: str | Sequence[str] = (),
    conditions: Place | Sequence[Place] = (),
    factors: Sequence[str] = (),
    microprosody: bool = False,
    loudness: float | None = None,
    settings: Settings | None = None,
    **options: Unpack[ListeningKeywords],
) -> Path:
    """Build an ABX test, in which listeners tell whether the last of three sounds is the first or the second.

    Parameters
    ----------
    sources, folder, steps, vary, compare, methods, conditions, factors, microprosody, loudness, settings
        As in `build_same_different`.
    distance, labels
        Likewise.
    **options
        As in `build_same_different`.

    Returns
    -------
    Path
        The test's ExperimentMFC file, which `collect_answers` takes. index.html lies beside it.

    Raises
    ------
    InputError
        If the folder is not empty, or no recording gives stimuli. A single recording that fails is a warning.
    UsageError
        If an option is unknown or out of range, or not exactly one of `vary`, `compare` and `conditions` is given.
    """
    return _build("abx", locals())


@public
def build_identification(
    sources: Sources,
    folder: Place,
    *,
    labels: Sequence[str],
    steps: int = 7,
    vary: ContinuumKeywords | None = None,
    compare: str | None = None,
    methods: str | Sequence[str] = (),
    conditions: Place | Sequence[Place] = (),
    factors: Sequence[str] = (),
    microprosody: bool = False,
    loudness: float | None = None,
    settings: Settings | None = None,
    **options: Unpack[ListeningKeywords],
) -> Path:
    """Build an identification test, in which listeners label one sound at a time.

    Parameters
    ----------
    sources, folder, steps, vary, compare, methods, conditions, factors, microprosody, loudness, settings
        As in `build_same_different`.
    labels : list of str
        From 2 to 9 responses, such as ``["statement", "question"]``.
    **options
        As in `build_same_different`.

    Returns
    -------
    Path
        The test's ExperimentMFC file, which `collect_answers` takes. index.html lies beside it.

    Raises
    ------
    InputError
        If the folder is not empty, or no recording gives stimuli. A single recording that fails is a warning.
    UsageError
        If an option is unknown or out of range, or not exactly one of `vary`, `compare` and `conditions` is given.
    """
    return _build("identification", locals())


@public
def build_rating(
    sources: Sources,
    folder: Place,
    *,
    points: int = 7,
    ends: Sequence[str] = (),
    labels: Sequence[str] = (),
    steps: int = 7,
    vary: ContinuumKeywords | None = None,
    compare: str | None = None,
    methods: str | Sequence[str] = (),
    conditions: Place | Sequence[Place] = (),
    factors: Sequence[str] = (),
    microprosody: bool = False,
    loudness: float | None = None,
    settings: Settings | None = None,
    **options: Unpack[ListeningKeywords],
) -> Path:
    """Build a test in which listeners rate one sound at a time.

    Parameters
    ----------
    sources, folder, steps, vary, compare, methods, conditions, factors, microprosody, loudness, settings
        As in `build_same_different`.
    points : int, default 7
        The points of the scale, from 2 to 9.
    ends : (str, str), optional
        The words at its ends, such as ``("unnatural", "natural")``.
    labels : list of str, optional
        A word for each point, in place of its number.
    **options
        As in `build_same_different`.

    Returns
    -------
    Path
        The test's ExperimentMFC file, which `collect_answers` takes. index.html lies beside it.

    Raises
    ------
    InputError
        If the folder is not empty, or no recording gives stimuli. A single recording that fails is a warning.
    UsageError
        If an option is unknown or out of range, or not exactly one of `vary`, `compare` and `conditions` is given.
    """
    return _build("rating", locals())


def _build(task: str, arguments: Mapping[str, Any]) -> Path:
    """`arguments` are those of one of the functions above; the rest of them bear the operation's names."""
    asked = dict(arguments)
    check("vary", asked["vary"], Mapping[str, Any] | None)
    chosen = chosen_settings(asked.pop("settings"), asked.pop("options"))
    of_fit = {name: chosen.pop(name) for name in list(settings_among(chosen))}
    varied = {"steps": asked.pop("steps"), **variation(asked.pop("vary") or {})}
    asked |= {"inputs": asked.pop("sources"), "out": asked.pop("folder")}
    asked["conditions"] = as_paths("conditions", asked["conditions"])
    return run(f"experiment {task}", {**asked, **chosen}, chosen=of_fit, varied=varied).value


@public
def collect_answers(
    folder: Place, results: Place | Sequence[Place] = (), *, out: Place | None = None, exclude: str | Sequence[str] = ()
) -> list[Row]:
    """Score the answers to a listening test, and write tables and a figure.

    Parameters
    ----------
    folder : path
        The test's folder, or the ExperimentMFC file in it.
    results : path or list of paths, optional
        The listeners' files, exports from JATOS, or folders of them. By default those in the test's folder.
    out : path, optional
        Where the tables and the figure go; by default the test's subfolder "scores".
    exclude : str or list of str, optional
        Listeners who are not to be counted: names, or the flags "duplicate", "unfinished", "inattentive" and
        "no-headphones". Without it, flagged listeners are named in warnings, and counted.

    Returns
    -------
    list of dict
        The rows of summary.csv, which `pandas.DataFrame` takes. Boundaries and slopes are in curves.csv.

    Raises
    ------
    InputError
        If this is not a test's folder, or there are no answers. A single file that cannot be read is a warning.
    """
    asked = {"test": folder, "results": as_paths("results", results), "out": out, "exclude": exclude}
    return run("collect", asked).value
