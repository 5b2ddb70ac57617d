"""Change commands, and write the stimuli that result."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from praat_fujisaki.api.arguments import ModelLike, ResultLike, as_model, as_result, as_result_or_model, each_of
from praat_fujisaki.api.calling import run
from praat_fujisaki.api.checking import Unpack, check, public
from praat_fujisaki.api.keywords import ContinuumKeywords
from praat_fujisaki.core.errors import UsageError, announce, naming, unknown_name
from praat_fujisaki.core.model import Model
from praat_fujisaki.core.parameters import filled
from praat_fujisaki.core.types import Place, Span
from praat_fujisaki.stimuli.changing import Change, place_of, subject_of
from praat_fujisaki.stimuli.choosing import Choice
from praat_fujisaki.stimuli.continua import Continuum


@public
def change(
    source: ModelLike,
    *,
    add: str | None = None,
    height: float | None = None,
    amplitude: float | None = None,
    scale: float | None = None,
    shift: float | None = None,
    remove: bool = False,
    transpose: float | None = None,
    fb: float | None = None,
    alpha: float | None = None,
    beta: float | None = None,
    commands: str = "all",
    time_range: Span | None = None,
    word: str | None = None,
) -> Model:
    """Add, resize, shift or remove commands, or set the constants.

    Parameters
    ----------
    source : Result, Model, TextGrid or path
        The commands; they are left as they are. `word` needs a result that has words.
    add : {"accent", "phrase", "rise"}, optional
        Put a new command on `word` or in `time_range`; a rise goes at the end. The other changes apply to it alone.
    height : float, optional
        Set how far each command raises F0 at its peak, in semitones. A new one has 4, and a new rise 8.
    amplitude : float, optional
        Set Ap or Aa.
    scale : float, optional
        Multiply the amplitudes by this.
    shift : float, optional
        Add this to the times, in seconds.
    remove : bool, default False
        Take the chosen commands out.
    transpose : float, optional
        Raise the base frequency by this, in semitones.
    fb : float, optional
        The new base frequency, in Hz.
    alpha, beta : float, optional
        The new constants, in 1/s. If commands are chosen by sign, time or word, only those get them.
    commands : {"all", "phrase", "accent", "positive", "negative"}, default "all"
        Choose commands by kind. The last two are accent commands.
    time_range : (float, float), optional
        Choose those whose time, or middle, lies in this range, in seconds.
    word : str, optional
        Choose those on this word; "word#2" is its second occurrence.

    Returns
    -------
    Model
        A new model, for `resynthesize`, `write_stimuli` or `apply`.

    Raises
    ------
    InputError
        If no command is chosen.
    UsageError
        If nothing is to change, or the changes contradict each other.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> model = fujisaki.Model(fb=100, accents=(fujisaki.Accent(t1=0.2, t2=0.5, aa=0.3),))
    >>> fujisaki.change(model, scale=1.5).accents[0].aa
    0.45
    """
    choice = Choice(commands, time_range, word)
    wanted = Change(
        add=add, height=height, amplitude=amplitude, scale=scale, shift=shift, remove=remove,
        transpose=transpose, fb=fb, alpha=alpha, beta=beta, choice=choice,
    )  # fmt: skip
    opened = as_result_or_model("source", source)
    with naming(place_of(opened)):
        return wanted.of(*subject_of(opened))


@public
def continuum(source: ModelLike, steps: int, **options: Unpack[ContinuumKeywords]) -> list[Model]:
    """Make models in equal steps over one change, or in a full grid over several.

    Parameters
    ----------
    source : Result, Model, TextGrid or path
        The commands to start from.
    steps : int
        How many along each change, both ends included.
    **options
        What varies, and in which commands.

    Other Parameters
    ----------------
    height, amplitude, scale, shift, transpose, fb, alpha, beta : (float, float)
        The value at the first and at the last step, in the units of `change`. Fb moves in equal semitones.
    remove : bool
        Fade the commands out.
    to : Result, Model, TextGrid or path
        Move towards this second model. A command that only one of them has fades in or out.
    by : list of str
        Further factors with their own steps or commands, such as "height 0 6 steps=3 word=today".
    add, commands, time_range, word
        Add or choose commands, as in `change`.

    Returns
    -------
    list of Model
        One for each step. In a grid the factors come in the order above, and the last runs fastest.

    Raises
    ------
    InputError
        If no command is chosen, or the two models are the same.
    UsageError
        If nothing varies.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> [model.fb for model in fujisaki.continuum(fujisaki.Model(fb=100), 3, fb=(100, 400))]
    [100.0, 200.0, 400.0]
    """
    wanted, opened = Continuum.asked(steps, **variation(options)), as_result_or_model("source", source)
    with naming(place_of(opened)):
        return [step.model for step in wanted.of(*subject_of(opened))]


@public
def write_stimuli(
    result: ResultLike,
    models: Mapping[str, ModelLike] | Iterable[ModelLike] | ModelLike,
    folder: Place,
    *,
    microprosody: bool = False,
    loudness: float | None = None,
    name: str | None = None,
    overwrite: bool = False,
) -> list[Path]:
    """Write the recording once per model as NAME_LABEL.fujisaki.wav, and the table NAME_stimuli.fujisaki.csv.

    Parameters
    ----------
    result : Result or path
        The fit of a sound, or the path of a saved one.
    models : dict, list or Model
        The models by label. A list, such as `continuum` returns, is labelled 01, 02, ...
    folder : path
        Where the files go.
    microprosody : bool, default False
        As in `resynthesize`.
    loudness : float, optional
        Bring every sound to this level, in dB; 70 is usual.
    name : str, optional
        NAME; by default the recording's.
    overwrite : bool, default False
        Replace files that exist.

    Returns
    -------
    list of Path
        The files, with the table last.

    Raises
    ------
    InputError
        If the result has no sound, or a file exists.
    UsageError
        If there is no model, or a label cannot be part of a file's name.
    """
    from praat_fujisaki.operations._stimuli import Finish
    from praat_fujisaki.stimuli.files import write_files
    from praat_fujisaki.stimuli.rendering import Stimulus, render

    if not isinstance(models, Mapping):
        models = {f"{number:02}": model for number, model in enumerate(each_of("models", models), 1)}
    if not models:
        raise UsageError('Give the models with a label each, as in {"flat": change(result, remove=True)}.')
    opened = as_result("result", result)
    name = name or opened.recording.name
    stimuli = [
        Stimulus(f"{name}_{label}", as_model("models", model), str(label), microprosody)
        for label, model in models.items()
    ]
    rendered = render(opened, stimuli, loudness=filled(Finish, {"loudness": loudness}).loudness)
    announce(rendered.warnings)
    return write_files(opened, rendered, Path(folder), f"{name}_stimuli", overwrite)


@public
def write_continuum(
    result: ResultLike,
    steps: int,
    folder: Place,
    *,
    microprosody: bool = False,
    loudness: float | None = None,
    name: str | None = None,
    overwrite: bool = False,
    **options: Unpack[ContinuumKeywords],
) -> list[Path]:
    """Write a continuum as NAME_step01.fujisaki.wav, ..., and the table NAME_steps.fujisaki.csv.

    Parameters
    ----------
    result, folder, microprosody, loudness, name, overwrite
        As in `write_stimuli`.
    steps : int
        How many stimuli, from 2 to 999.
    **options
        What to vary, as in `continuum`.

    Returns
    -------
    list of Path
        The files, with the table last.

    Raises
    ------
    InputError
        If the result has no sound, no command is chosen, or a file exists.
    UsageError
        If nothing varies.
    """
    where = {"input": as_result("result", result), "out": folder, "name": name, "overwrite": overwrite}
    finish = {"microprosody": microprosody, "loudness": loudness}
    outcome = run("continuum", {"steps": steps, **finish, **where, **variation(options)})
    return list(outcome.written)


def variation(options: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords of `continuum`, checked, with the second model read."""
    for name, value in options.items():
        if name not in ContinuumKeywords.__annotations__:
            raise unknown_name("quantity", name, ContinuumKeywords.__annotations__)
        check(name, value, ContinuumKeywords.__annotations__[name])
    by = options.get("by", ())
    return {
        **options,
        "by": (by,) if isinstance(by, str) else by,
        "to": None if options.get("to") is None else as_model("to", options["to"]),
    }
