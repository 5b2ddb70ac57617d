"""Fujisaki intonation commands for Praat, the command line and Python.

The names in `__all__` are the public interface; everything else may change. Each is imported on first use, because
start-up is most of the time that a click in Praat takes.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from praat_fujisaki.version import __version__ as __version__

if TYPE_CHECKING:
    from praat_fujisaki.api import fit as fit

_HOMES = {
    "api": ("fit", "refine"),
    "errors": ("FujisakiError", "FujisakiWarning", "InputError", "UsageError"),
    "model": ("Accent", "Anchor", "Certainty", "Model", "Phrase"),
    "result": ("Result", "Statistics"),
    "settings": ("Settings",),
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'praat_fujisaki' has no attribute '{name}'")
    return getattr(import_module(f"praat_fujisaki.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
