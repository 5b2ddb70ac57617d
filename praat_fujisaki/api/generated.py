"""The public functions that are made from operations."""
# Written by tools/generate.py. Change the declaration, and run that again.

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypedDict

from praat_fujisaki.api.arguments import FolderLike, RecordingLike
from praat_fujisaki.api.calling import run
from praat_fujisaki.api.checking import Unpack, public
from praat_fujisaki.batch.progress import Listener
from praat_fujisaki.core.result import Result
from praat_fujisaki.core.types import Place
from praat_fujisaki.corpus.contrasting import Finding


class AlignKeywords(TypedDict, total=False):
    language: str
    channel: int | None
    start: float | None
    end: float | None
    text: str | None
    transcript: Place | None
    spelling: str | None
    pronunciations: Place | None
    tiers: Mapping[str, str | int]
    speaker: str | None
    function_words: Place | None
    textgrid: Place | None
    jobs: int | None


@public
def align(
    inputs: FolderLike | Sequence[FolderLike],
    out: Place,
    *,
    overwrite: bool = False,
    progress: Listener | None = None,
    **options: Unpack[AlignKeywords],
) -> list[Path]:
    """Make TextGrids of words, syllables and phones from recordings and their transcripts.

    Writes NAME.TextGrid. The transcript is NAME.txt beside the sound, or a tier of whole utterances, or what
    --transcript
    or --text gives. `fit` aligns by itself; use this command to check or correct the words first.

    Parameters
    ----------
    inputs : list of path
        A recording, or a folder of them.
    out : path
        The folder for the TextGrids.
    overwrite : bool, default False
        Replace TextGrids in that folder, even if you corrected them.
    progress : callable, optional
        It is called with a `Progress` now and then.
    **options
        Fields of `Settings`: language, channel, start, end, text, transcript, spelling, pronunciations, tiers, speaker,
        function_words. The keywords below.

    Other Parameters
    ----------------
    textgrid : path, optional
        The TextGrid or .eaf of a single input, or a folder of them (default: beside each input).
    jobs : int, optional
        How many files to work on at once (default: all cores).

    Returns
    -------
    list of Path
        The TextGrids. A recording that could not be aligned has none, and gives a warning.

    Raises
    ------
    UsageError
        If the language is not given, or not known.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki import example
    >>> grids = fujisaki.align(example.SOUND, out="grids", language="en", jobs=1)
    >>> [grid.name for grid in grids]
    ['example.TextGrid']
    """
    return run("align", {"inputs": inputs, "out": out, "overwrite": overwrite, **options}, progress).value


class ContrastKeywords(TypedDict, total=False):
    jobs: int | None
    speaker_from: Place | None
    design: Place | None
    factor_tiers: str | None
    targets: str | None
    points: int
    decimal_comma: bool


@public
def contrast(
    results: FolderLike,
    by: str,
    *,
    reference: str | None = None,
    out: Place | None = None,
    cross: str | None = None,
    words: str | None = None,
    only: Mapping[str, Any] = {},
    item: str | None = None,
    progress: Listener | None = None,
    **options: Unpack[ContrastKeywords],
) -> Finding:
    """Compare a study's conditions, with 95 % intervals and figures.

    Each level of a factor is compared with a reference in Fb, Ap, Aa, the realised rise, timing, duration and rates.
    The
    intervals come from mixed models with speakers and items. Rejected recordings are left out.

    Parameters
    ----------
    results : path
        The folder that 'fit' wrote to.
    by : str
        The factor whose levels are compared.
    reference : str, optional
        The level that the others are compared with (default: one named like 'neutral', or the first).
    out : path, optional
        The folder for the tables, figures and page (default: by-FACTOR among the results).
    cross : str, optional
        A second factor: compare within each of its levels, and give the interaction.
    words : str, optional
        Measure only these words, with commas between them.
    only : dict, optional
        Use only these levels of a factor, as in item=a01,a02.
    item : str, optional
        The factor that tells the item (default: item, sentence or text; or else the words).
    progress : callable, optional
        It is called with a `Progress` now and then.
    **options
        The keywords below.

    Other Parameters
    ----------------
    jobs : int, optional
        How many files to work on at once (default: all cores).
    speaker_from : str, optional
        Who speaks: 'folder' (the default), a pattern such as '{speaker}_*', or a table of file, speaker.
    design : str, optional
        The study's factors: a pattern such as '{speaker}_{item}_{condition}', or a table with a column 'file'.
    factor_tiers : str, optional
        Tiers whose labels are the levels of more factors, with commas between their names.
    targets : str, optional
        The tier that marks target words or regions.
    points : int, default 10
        How many points each such unit gets.
    decimal_comma : bool, default False
        Write tables with semicolons and decimal commas, for Excel in most of Europe.

    Returns
    -------
    Finding
        The rows of the tables, the cautions, and the files that were written.

    Raises
    ------
    UsageError
        If the results have no such factor or level, or fewer than two levels.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> for seed, name in enumerate(["anna_plain", "anna_focus", "ben_plain", "ben_focus"]):
    ...     _ = fujisaki.save(fujisaki.sample(seed), "results", name=name)
    >>> finding = fujisaki.contrast("results", design="{speaker}_{condition}", by="condition", out="finding")
    >>> [(row["level"], row["reference"], row["speakers"]) for row in finding.contrasts if row["measure"] == "aa"]
    [('focus', 'plain', 2)]
    """
    return run(
        "contrast",
        {
            "results": results,
            "by": by,
            "reference": reference,
            "out": out,
            "cross": cross,
            "words": words,
            "only": only,
            "item": item,
            **options,
        },
        progress,
    ).value


@public
def demo_study(out: Place, *, progress: Listener | None = None) -> list[Path]:
    """Make a small synthetic study, with transcripts, to try `fit --design` and `contrast` on.

    Six voices say four sentences, once with broad focus and once with narrow focus on the last word. Narrow focus
    raises
    that word's Aa by 0.2, and changes nothing else.

    Parameters
    ----------
    out : path
        A new or empty folder for the recordings.
    progress : callable, optional
        It is called with a `Progress` now and then.

    Returns
    -------
    list of Path
        The sounds, named SPEAKER_ITEM_FOCUS.wav. Each has its transcript beside it.

    Raises
    ------
    InputError
        If the folder holds anything.
    """
    return run("demo-study", {"out": out}, progress).value


class DesignKeywords(TypedDict, total=False):
    speaker_channels: bool
    items: str | None
    textgrid: Place | None
    speaker_from: Place | None
    design: Place | None
    factor_tiers: str | None


@public
def design(
    folder: FolderLike, *, progress: Listener | None = None, **options: Unpack[DesignKeywords]
) -> list[dict[str, Any]]:
    """Show a study's factors, levels and empty cells, without fitting anything.

    For recordings, it shows what `fit` would understand. For results, it shows the stored design; a --design that is
    given
    replaces that one.

    Parameters
    ----------
    folder : path
        A folder of recordings, or of results.
    progress : callable, optional
        It is called with a `Progress` now and then.
    **options
        Fields of `Settings`: speaker_channels, items. The keywords below.

    Other Parameters
    ----------------
    textgrid : path, optional
        The TextGrid or .eaf of a single input, or a folder of them (default: beside each input).
    speaker_from : str, optional
        Who speaks: 'folder' (the default), a pattern such as '{speaker}_*', or a table of file, speaker.
    design : str, optional
        The study's factors: a pattern such as '{speaker}_{item}_{condition}', or a table with a column 'file'.
    factor_tiers : str, optional
        Tiers whose labels are the levels of more factors, with commas between their names.

    Returns
    -------
    list of dict
        For each utterance, its `file`, `speaker` and factors. One that the design does not fit is a warning.

    Raises
    ------
    UsageError
        If the design fits no name, or would change what the speakers' constants rest on.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> _ = fujisaki.save(fujisaki.sample(1), "results", name="anna_loud")
    >>> fujisaki.design("results", design="{speaker}_{voice}")
    [{'file': 'anna_loud', 'speaker': 'anna', 'voice': 'loud'}]
    """
    return run("design", {"folder": folder, **options}, progress).value


class OverlayKeywords(TypedDict, total=False):
    language: str
    pitch_floor: float | None
    pitch_ceiling: float | None
    channel: int | None
    start: float | None
    end: float | None
    time_column: str | int | None
    f0_column: str | int | None
    voicing_column: str | int | None
    time_unit: str | None
    f0_unit: str | None
    no_text: bool
    text: str | None
    transcript: Place | None
    spelling: str | None
    pronunciations: Place | None
    tiers: Mapping[str, str | int]
    speaker: str | None
    speaker_channels: bool
    items: str | None
    function_words: Place | None
    tone_table: Place | None
    method: str
    negative_accents: bool
    decimal_comma: bool


@public
def overlay(
    first: RecordingLike | FolderLike,
    second: RecordingLike | FolderLike,
    out: Place,
    *,
    progress: Listener | None = None,
    **options: Unpack[OverlayKeywords],
) -> list[dict[str, Any]]:
    """Compare two readings of one text word by word, such as a learner's and a native speaker's.

    Writes a table of the differences per word, and a figure. Both need words, from a TextGrid or a transcript. A
    difference
    is SECOND less FIRST, and F0 counts from each reading's own median.

    Parameters
    ----------
    first : path
        The reading to compare with: a recording or a saved result.
    second : path
        The other reading.
    out : path
        The folder for the table and the figure.
    progress : callable, optional
        It is called with a `Progress` now and then.
    **options
        Fields of `Settings`: language, pitch_floor, pitch_ceiling, channel, start, end, time_column, f0_column,
        voicing_column, time_unit, f0_unit, no_text, text, transcript, spelling, pronunciations, tiers, speaker,
        speaker_channels, items, function_words, tone_table, method, negative_accents. The keywords below.

    Other Parameters
    ----------------
    decimal_comma : bool, default False
        Write tables with semicolons and decimal commas, for Excel in most of Europe.

    Returns
    -------
    list of dict
        A row for each word, with both readings' values and their difference.

    Raises
    ------
    InputError
        If a reading has no words, or the two texts are not the same.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki.example import SOUND
    >>> hers = fujisaki.fit(SOUND)
    >>> his = fujisaki.apply(SOUND, fujisaki.change(hers, scale=2))
    >>> row = fujisaki.overlay(hers, his, out="overlay")[0]
    >>> row["word_first"], round(row["aa_second"] / row["aa_first"])
    ('Marianna', 2)
    """
    return run("overlay", {"first": first, "second": second, "out": out, **options}, progress).value


@public
def restore(
    results: FolderLike,
    names: str | Sequence[str] = (),
    *,
    number: int | None = None,
    list_only: bool = False,
    progress: Listener | None = None,
) -> list[str]:
    """Bring back corrections, marks and notes that --overwrite has discarded.

    Without names, every result that has a backup is restored, unless you have worked on it again since.

    Parameters
    ----------
    results : path
        The folder that 'fit' wrote to.
    names : list of str, optional
        The results to bring back, such as anna/story; new work on them becomes a backup in turn.
    number : int, optional
        Which of a result's backups (default: the latest).
    list_only : bool, default False
        Only list the backups.
    progress : callable, optional
        It is called with a `Progress` now and then.

    Returns
    -------
    list of str
        The names of the results that were brought back; with `list_only`, of those that have a backup.

    Raises
    ------
    InputError
        If there is no such backup.
    """
    return run(
        "restore", {"results": results, "names": names, "number": number, "list_only": list_only}, progress
    ).value


class TransferKeywords(TypedDict, total=False):
    language: str
    pitch_floor: float | None
    pitch_ceiling: float | None
    channel: int | None
    start: float | None
    end: float | None
    time_column: str | int | None
    f0_column: str | int | None
    voicing_column: str | int | None
    time_unit: str | None
    f0_unit: str | None
    no_text: bool
    text: str | None
    transcript: Place | None
    spelling: str | None
    pronunciations: Place | None
    tiers: Mapping[str, str | int]
    speaker: str | None
    speaker_channels: bool
    items: str | None
    function_words: Place | None
    tone_table: Place | None
    method: str
    negative_accents: bool


@public
def transfer(
    donor: RecordingLike | FolderLike,
    recipient: RecordingLike | FolderLike,
    out: Place | None = None,
    *,
    microprosody: bool = False,
    loudness: float | None = None,
    commands: str = "all",
    take: str = "both",
    durations: bool = False,
    share: float = 1.0,
    name: str | None = None,
    overwrite: bool = False,
    design: Place | None = None,
    donors: Mapping[str, Any] = {},
    progress: Listener | None = None,
    **options: Unpack[TransferKeywords],
) -> list[Result]:
    """Put one reading's commands on another of the same text.

    Writes the recipient's new result and its sound as RECIPIENT_from_DONOR, and a table of what it holds. She keeps her
    own Fb. Both need words, from a TextGrid or a transcript. Folders are paired by the design's items, else by file
    name,
    else by their words.

    Parameters
    ----------
    donor : path
        Whose commands: a recording, a saved result or a folder.
    recipient : path
        Whose voice: the same kinds.
    out : path
        The folder for the new files.
    microprosody : bool, default False
        Keep what the model leaves unexplained.
    loudness : float, optional
        Bring every sound to this level; 70 is usual.
    commands : {"all", "phrase", "accent"}, default 'all'
        Which of the donor's commands.
    take : {"both", "sizes", "times"}, default 'both'
        Their sizes, their times, or both.
    durations : bool, default False
        Take the donor's durations too.
    share : float, default 1.0
        Go only this share of the way to the donor.
    name : str, optional
        The name of the new files, for a single pair.
    overwrite : bool, default False
        Replace files of the same names.
    design : str, optional
        A pattern such as '{speaker}_{item}', or a table, that tells each file's item.
    donors : dict, optional
        Take only the donors of this level, as in speaker=anna.
    progress : callable, optional
        It is called with a `Progress` now and then.
    **options
        Fields of `Settings`: language, pitch_floor, pitch_ceiling, channel, start, end, time_column, f0_column,
        voicing_column, time_unit, f0_unit, no_text, text, transcript, spelling, pronunciations, tiers, speaker,
        speaker_channels, items, function_words, tone_table, method, negative_accents.

    Returns
    -------
    list of Result
        The recipient's new result for each pair, which `resynthesize` plays. With `durations`, it belongs to the new
        sound.

    Raises
    ------
    InputError
        If a reading has no words, the two texts are not the same, or a file exists. In a folder, a pair that fails
        is a warning.

    Examples
    --------
    >>> import praat_fujisaki as fujisaki
    >>> from praat_fujisaki.example import SOUND
    >>> hers = fujisaki.fit(SOUND)
    >>> his = fujisaki.apply(SOUND, fujisaki.change(hers, scale=2, fb=80))
    >>> (new,) = fujisaki.transfer(his, hers, share=0.5)
    >>> new.model.fb == hers.model.fb, round(new.model.phrases[0].ap / hers.model.phrases[0].ap, 1)
    (True, 1.5)
    """
    return run(
        "transfer",
        {
            "donor": donor,
            "recipient": recipient,
            "out": out,
            "microprosody": microprosody,
            "loudness": loudness,
            "commands": commands,
            "take": take,
            "durations": durations,
            "share": share,
            "name": name,
            "overwrite": overwrite,
            "design": design,
            "donors": donors,
            **options,
        },
        progress,
    ).value
