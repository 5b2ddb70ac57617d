"""Fujisaki intonation commands for Praat, the command line and Python.

The names in `__all__` are the public interface; everything else may change. Each is imported on first use, because
start-up is most of the time that a click in Praat takes.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

from praat_fujisaki.api import GENERATED
from praat_fujisaki.version import __version__ as __version__

_HOMES = {
    "api.fitting": ("fit", "apply", "refine", "write_empty_tiers"),
    "api.files": ("save", "reopen", "read_model", "convert"),
    "api.rendering": ("write_figure", "write_comparison", "resynthesize", "manipulation", "write_wav"),
    "api.stimuli": ("change", "continuum", "write_stimuli", "write_continuum"),
    "api.listening": ("build_same_different", "build_abx", "build_identification", "build_rating", "collect_answers"),
    "api.corpora": ("fit_folder", "edit", "tables", "write_tables", "write_report"),
    "api.studies": ("contours",),
    "api.comparing": ("compare", "evaluate", "detection"),
    "api.learning": ("learn_prototype", "train", "sample"),
    "api.generated": GENERATED,
    "core.settings": ("Settings",),
    "core.result": ("Result", "Statistics", "Recording"),
    "core.model": ("Model", "Phrase", "Accent", "Anchor", "Certainty", "Estimate"),
    "core.contour": ("Contour",),
    "core.learned": ("Prototype",),
    "corpus.summary": ("Run",),
    "corpus.contrasting": ("Finding",),
    "corpus.speaker_constants": ("Constants",),
    "batch.progress": ("Progress",),
    "batch.tasks": ("Failure",),
    "comparing.scores": ("Comparison", "Score"),
    "comparing.detection": ("Detection", "Tally"),
    "core.errors": ("FujisakiError", "InputError", "UsageError", "FujisakiWarning"),
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'praat_fujisaki' has no attribute '{name}'")
    return getattr(import_module(f"praat_fujisaki.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
