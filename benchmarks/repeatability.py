"""How many commands survive a faint noise, and why the others of `joint` do not."""

from __future__ import annotations

import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

from fits import DATA, inputs, settings_for

from praat_fujisaki import analysis, detection
from praat_fujisaki.estimators.joint import layout as at
from praat_fujisaki.estimators.joint import method
from praat_fujisaki.estimators.joint.splicing import polished

SETS = ("de-read", "pt-read")
CAUSES = ("local minimum", "near-tie", "pitch track")
_TIE = 2.0  # in units of the objective, where a command costs about 10


def stability_of(name: str, *options: str) -> float:
    """The figure of ../shared/bench/stability.py, which runs the installed command."""
    import stability

    os.environ["PATH"] = str(Path(sys.executable).parent) + os.pathsep + os.environ["PATH"]
    return stability.stability(DATA / name, list(options))


def causes(name: str) -> Counter[str]:
    """The changed commands by cause, judged per recording by trying each copy's commands on the other copy."""
    import stability

    settings, counts = settings_for(name, "joint"), Counter[str]()
    with tempfile.TemporaryDirectory() as plain, tempfile.TemporaryDirectory() as changed:
        stability.write_copies(DATA / name, Path(plain), Path(changed))
        for path in inputs(name):
            pair = [analysis.load(Path(folder, path.name), settings) for folder in (plain, changed)]
            found = detection(*(analysis.fit(recording, settings).model for recording in pair))
            one, other = (method.search(each.contour, each.annotation, method.Settings()) for each in pair)
            losses = _loss(one, other), _loss(other, one)
            cause = CAUSES[0] if min(losses) < -_TIE else CAUSES[1] if max(losses) < _TIE else CAUSES[2]
            counts[cause] += (found.phrases + found.accents).errors
    return counts


def _loss(own: method.Search, other: method.Search) -> float:
    """How much dearer the other copy's commands are than its own, under this copy's objective."""
    commands = other.best.commands.copy()
    commands[:, [at.ONSET, at.OFFSET]] += other.first - own.first
    return polished(own.frames, own.priors, commands, other.best.constants).cost - own.best.cost
