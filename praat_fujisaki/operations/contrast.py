"""Compare a study's conditions, with 95 % intervals and figures.

Each level of a factor is compared with a reference in Fb, Ap, Aa, the realised rise, timing, duration and rates. The
intervals come from mixed models with speakers and items. Rejected recordings are left out.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from praat_fujisaki.core.parameters import REQUIRED, declared, included, parameter
from praat_fujisaki.corpus.contrasting import Finding, contrast_folder
from praat_fujisaki.corpus.run_settings import RunOptions
from praat_fujisaki.operations import Audience, Form, Outcome
from praat_fujisaki.operations._folders import results_folder
from praat_fujisaki.study.marked import listed
from praat_fujisaki.study.observations import Question

FORM = Form(
    "Contrast conditions",
    ("results", "by", "reference", "out"),
    more_in_dialog=("cross", "targets", "words"),
    menus=("New",),
    comment="A factor is a name in the design, as focus in {speaker}_{item}_{focus}.",
)
FUNCTION = "contrast"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    results: Path = results_folder()
    by: str = parameter(REQUIRED, "the factor whose levels are compared", unit="FACTOR", label="Factor")
    reference: str | None = parameter(
        None, "the level that the others are compared with (default: one named like 'neutral', or the first)",
        unit="LEVEL", label="Reference level",
    )  # fmt: skip
    out: Path | None = parameter(
        None, "the folder for the tables, figures and page (default: by-FACTOR among the results)",
        names="new folder", label="Folder for the finding",
    )  # fmt: skip
    cross: str | None = parameter(
        None, "a second factor: compare within each of its levels, and give the interaction",
        unit="FACTOR", label="Cross with factor",
    )  # fmt: skip
    words: str | None = parameter(
        None, "measure only these words, with commas between them", unit="WORDS", label="Target words"
    )
    only: Mapping[str, str] = parameter(
        {}, "use only these levels of a factor, as in item=a01,a02", unit="FACTOR=LEVELS", repeatable=True
    )
    item: str | None = parameter(
        None, "the factor that tells the item (default: item, sentence or text; or else the words)", unit="FACTOR"
    )
    options: dict[str, Any] = included(
        declared(RunOptions, "speaker_from", "design", "factor_tiers", "targets", "points", "decimal_comma", "jobs")
    )


def run(parameters: Parameters, audience: Audience) -> Outcome[Finding]:
    """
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
    question = Question(parameters.by, parameters.reference, parameters.cross, parameters.item, parameters.only)
    options, words = RunOptions(**parameters.options), listed(parameters.words)
    found = contrast_folder(parameters.results, parameters.out, question, options, words, audience.progress)
    tables, page = {"contrasts": found.contrasts}, found.written[-1]
    return Outcome(found, str(found), found.written, found.warnings, found.failures, tables=tables, page=page)
