"""Fujisaki intonation commands for Praat, the command line and Python.

The names in `__all__` are the public interface; everything else may change. Each is imported on first use, because
start-up is most of the time that a click in Praat takes.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from praat_fujisaki.version import __version__ as __version__

_HOMES = {
    "api.fitting": ("fit", "apply", "refine", "write_empty_tiers"),
    "api.files": ("save", "reopen", "read_model", "convert"),
    "api.rendering": ("write_figure", "write_comparison", "resynthesize", "manipulation", "write_wav"),
    "api.stimuli": ("change", "continuum", "write_stimuli", "write_continuum"),
    "api.listening": ("build_same_different", "build_identification", "collect_answers"),
    "api.corpora": ("fit_folder", "edit", "tables", "write_tables", "write_report"),
    "api.comparing": ("compare", "evaluate", "detection"),
    "api.learning": ("learn_prototype", "train", "sample"),
    "core.settings": ("Settings",),
    "core.result": ("Result", "Statistics", "Recording"),
    "core.model": ("Model", "Phrase", "Accent", "Anchor", "Certainty"),
    "core.contour": ("Contour",),
    "core.learned": ("Prototype",),
    "corpus.summary": ("Run",),
    "corpus.speaker_constants": ("Constants",),
    "batch.progress": ("Progress",),
    "batch.tasks": ("Failure",),
    "comparing.scores": ("Comparison", "Score"),
    "comparing.detection": ("Detection", "Tally"),
    "core.errors": ("FujisakiError", "InputError", "UsageError", "FujisakiWarning"),
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names}
__all__ = sorted(_HOME_OF)

if TYPE_CHECKING:
    from praat_fujisaki.api.comparing import compare as compare
    from praat_fujisaki.api.comparing import detection as detection
    from praat_fujisaki.api.comparing import evaluate as evaluate
    from praat_fujisaki.api.corpora import edit as edit
    from praat_fujisaki.api.corpora import fit_folder as fit_folder
    from praat_fujisaki.api.corpora import tables as tables
    from praat_fujisaki.api.corpora import write_report as write_report
    from praat_fujisaki.api.corpora import write_tables as write_tables
    from praat_fujisaki.api.files import convert as convert
    from praat_fujisaki.api.files import read_model as read_model
    from praat_fujisaki.api.files import reopen as reopen
    from praat_fujisaki.api.files import save as save
    from praat_fujisaki.api.fitting import apply as apply
    from praat_fujisaki.api.fitting import fit as fit
    from praat_fujisaki.api.fitting import refine as refine
    from praat_fujisaki.api.fitting import write_empty_tiers as write_empty_tiers
    from praat_fujisaki.api.learning import learn_prototype as learn_prototype
    from praat_fujisaki.api.learning import sample as sample
    from praat_fujisaki.api.learning import train as train
    from praat_fujisaki.api.listening import build_identification as build_identification
    from praat_fujisaki.api.listening import build_same_different as build_same_different
    from praat_fujisaki.api.listening import collect_answers as collect_answers
    from praat_fujisaki.api.rendering import manipulation as manipulation
    from praat_fujisaki.api.rendering import resynthesize as resynthesize
    from praat_fujisaki.api.rendering import write_comparison as write_comparison
    from praat_fujisaki.api.rendering import write_figure as write_figure
    from praat_fujisaki.api.rendering import write_wav as write_wav
    from praat_fujisaki.api.stimuli import change as change
    from praat_fujisaki.api.stimuli import continuum as continuum
    from praat_fujisaki.api.stimuli import write_continuum as write_continuum
    from praat_fujisaki.api.stimuli import write_stimuli as write_stimuli
    from praat_fujisaki.batch.progress import Progress as Progress
    from praat_fujisaki.batch.tasks import Failure as Failure
    from praat_fujisaki.comparing.detection import Detection as Detection
    from praat_fujisaki.comparing.detection import Tally as Tally
    from praat_fujisaki.comparing.scores import Comparison as Comparison
    from praat_fujisaki.comparing.scores import Score as Score
    from praat_fujisaki.core.contour import Contour as Contour
    from praat_fujisaki.core.errors import FujisakiError as FujisakiError
    from praat_fujisaki.core.errors import FujisakiWarning as FujisakiWarning
    from praat_fujisaki.core.errors import InputError as InputError
    from praat_fujisaki.core.errors import UsageError as UsageError
    from praat_fujisaki.core.learned import Prototype as Prototype
    from praat_fujisaki.core.model import Accent as Accent
    from praat_fujisaki.core.model import Anchor as Anchor
    from praat_fujisaki.core.model import Certainty as Certainty
    from praat_fujisaki.core.model import Model as Model
    from praat_fujisaki.core.model import Phrase as Phrase
    from praat_fujisaki.core.result import Recording as Recording
    from praat_fujisaki.core.result import Result as Result
    from praat_fujisaki.core.result import Statistics as Statistics
    from praat_fujisaki.core.settings import Settings as Settings
    from praat_fujisaki.corpus.speaker_constants import Constants as Constants
    from praat_fujisaki.corpus.summary import Run as Run
else:  # Hidden from type checkers, which would otherwise let a misspelt name pass.

    def __getattr__(name: str) -> Any:
        if name not in _HOME_OF:
            raise AttributeError(f"module 'praat_fujisaki' has no attribute '{name}'")
        return getattr(import_module(f"praat_fujisaki.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
