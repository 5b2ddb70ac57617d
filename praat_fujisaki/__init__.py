"""Fujisaki intonation commands for Praat, the command line and Python.

The names in `__all__` are the public interface; everything else may change. Each is imported on first use, because
start-up is most of the time that a click in Praat takes.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from praat_fujisaki.version import __version__ as __version__

if TYPE_CHECKING:
    from praat_fujisaki.api import apply as apply
    from praat_fujisaki.api import fit as fit
    from praat_fujisaki.api import refine as refine
    from praat_fujisaki.comparing.detection import detection as detection
    from praat_fujisaki.comparing.run import compare as compare
    from praat_fujisaki.comparing.saved import evaluate as evaluate
    from praat_fujisaki.core.errors import FujisakiError as FujisakiError
    from praat_fujisaki.core.errors import FujisakiWarning as FujisakiWarning
    from praat_fujisaki.core.errors import InputError as InputError
    from praat_fujisaki.core.errors import UsageError as UsageError
    from praat_fujisaki.core.model import Accent as Accent
    from praat_fujisaki.core.model import Anchor as Anchor
    from praat_fujisaki.core.model import Certainty as Certainty
    from praat_fujisaki.core.model import Model as Model
    from praat_fujisaki.core.model import Phrase as Phrase
    from praat_fujisaki.core.result import Result as Result
    from praat_fujisaki.core.result import Statistics as Statistics
    from praat_fujisaki.core.settings import Settings as Settings
    from praat_fujisaki.corpus.api import fit_folder as fit_folder
    from praat_fujisaki.corpus.api import tables as tables
    from praat_fujisaki.corpus.api import write_report as write_report
    from praat_fujisaki.corpus.api import write_tables as write_tables
    from praat_fujisaki.formats.any_model import read_model as read_model
    from praat_fujisaki.learning.generative import train as train
    from praat_fujisaki.learning.prototype import learn_prototype as learn_prototype
    from praat_fujisaki.learning.sampling import sample as sample
    from praat_fujisaki.listening.api import build_identification as build_identification
    from praat_fujisaki.listening.api import build_same_different as build_same_different
    from praat_fujisaki.listening.api import collect_answers as collect_answers
    from praat_fujisaki.render.drawing.files import write_comparison as write_comparison
    from praat_fujisaki.render.drawing.files import write_figure as write_figure
    from praat_fujisaki.render.resynthesis import manipulation as manipulation
    from praat_fujisaki.render.resynthesis import resynthesize as resynthesize
    from praat_fujisaki.render.resynthesis import write_wav as write_wav
    from praat_fujisaki.results.correcting import write_empty_tiers as write_empty_tiers
    from praat_fujisaki.results.mixdorff_files import convert as convert
    from praat_fujisaki.results.reopening import reopen as reopen
    from praat_fujisaki.results.saving import save as save
    from praat_fujisaki.stimuli.changing import change as change
    from praat_fujisaki.stimuli.continua import continuum as continuum
    from praat_fujisaki.stimuli.files import write_continuum as write_continuum
    from praat_fujisaki.stimuli.files import write_stimuli as write_stimuli

_HOMES = {
    "api": ("apply", "fit", "refine"),
    "comparing.saved": ("evaluate",),
    "comparing.run": ("compare",),
    "results.mixdorff_files": ("convert",),
    "corpus.api": ("fit_folder", "tables", "write_report", "write_tables"),
    "render.drawing.files": ("write_comparison", "write_figure"),
    "results.correcting": ("write_empty_tiers",),
    "core.errors": ("FujisakiError", "FujisakiWarning", "InputError", "UsageError"),
    "comparing.detection": ("detection",),
    "formats.any_model": ("read_model",),
    "listening.api": ("build_identification", "build_same_different", "collect_answers"),
    "core.model": ("Accent", "Anchor", "Certainty", "Model", "Phrase"),
    "results.reopening": ("reopen",),
    "results.saving": ("save",),
    "learning.prototype": ("learn_prototype",),
    "core.result": ("Result", "Statistics"),
    "render.resynthesis": ("manipulation", "resynthesize", "write_wav"),
    "learning.sampling": ("sample",),
    "core.settings": ("Settings",),
    "stimuli.changing": ("change",),
    "stimuli.continua": ("continuum",),
    "stimuli.files": ("write_continuum", "write_stimuli"),
    "learning.generative": ("train",),
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'praat_fujisaki' has no attribute '{name}'")
    return getattr(import_module(f"praat_fujisaki.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
