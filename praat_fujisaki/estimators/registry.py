"""The methods by name. A method's module is imported only when it is used."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from importlib import import_module
from typing import Any

from praat_fujisaki import languages
from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.errors import InputError, UsageError, unknown_name
from praat_fujisaki.core.model import Estimate, Model
from praat_fujisaki.core.parameters import declared
from praat_fujisaki.core.settings import OPTIONS, Settings
from praat_fujisaki.estimators.base import MethodSettings

Estimator = Callable[[Contour, Annotation | None, Any], Model]
Part = tuple[Contour, Annotation | None]
Learner = Callable[[Sequence[Part], Contour, Any], tuple[Any, dict[str, Estimate]]]

_OPTIONAL = {each.name: each.default for each in declared(Settings, OPTIONS)}
_COMMON = tuple(item.name for item in fields(MethodSettings))


@dataclass(frozen=True)
class Method:
    """`module` holds `estimate(contour, annotation, settings)` and the class `Settings`.

    `needs` is what the TextGrid must give: "stress", "tones" or nothing.
    """

    name: str
    module: str
    summary: str
    needs: str = ""

    @property
    def estimate(self) -> Estimator:
        return import_module(f"praat_fujisaki.estimators.{self.module}").estimate

    @property
    def learn(self) -> Learner | None:
        """The method's own way to find the constants of a long recording from samples of it, if it has one."""
        return getattr(import_module(f"praat_fujisaki.estimators.{self.module}"), "learn", None)

    @property
    def settings_class(self) -> type[MethodSettings]:
        return import_module(f"praat_fujisaki.estimators.{self.module}").Settings


METHODS = {
    method.name: method
    for method in (
        Method("joint", "joint.method", "one objective over the number of commands and their values"),
        Method("mixdorff", "mixdorff.automatic", "Mixdorff's A-ME"),
        Method("mixdorff-plus", "mixdorff.plus", "A-ME with Fb, alpha and beta optimised"),
        Method("lexical", "mixdorff.lexical", "L-ME, started from stressed syllables", "stress"),
        Method("tonal", "mixdorff.tonal", "T-ME, started from ToBI pitch accents", "tones"),
        Method("torres", "torres.method", "Torres and Gurlekian's text-guided method", "stress"),
        Method("narusawa", "narusawa.method", "Narusawa's extractor"),
        Method("kameoka", "kameoka.viterbi_em", "Kameoka's generative model, P1"),
        Method("kameoka-nonneg", "kameoka.nonnegative_em", "Kameoka's generative model, P2"),
    )
}


def find(name: str) -> Method:
    if name not in METHODS:
        raise unknown_name("method", name, METHODS)
    return METHODS[name]


def settings_for(name: str, settings: Settings) -> Settings:
    """The settings for one of several methods: of the options and the parameters, only those that it has."""
    own = find(name).settings_class
    parameters = {key: value for key, value in settings.parameters.items() if hasattr(own, key.replace("-", "_"))}
    lacking = {option: standard for option, standard in _OPTIONAL.items() if not hasattr(own, option)}
    return replace(settings, method=name, parameters=parameters, **lacking)


def require_text(method: Method, annotation: Annotation | None, problem: str | None = None) -> None:
    """Refuse to run a text-guided method without what it needs; `problem` tells why there is no annotation."""
    if not method.needs:
        return
    if annotation is None:
        lack = f"a TextGrid, but {problem}" if problem else "a TextGrid with a word tier, but none was given"
        remedy = "Select one with the Sound, put one of the same name beside the file, or give --textgrid FILE."
    elif method.needs == "tones" and not any(tone.kind == "accent" for tone in annotation.tones):
        lack = "a tone tier with ToBI pitch accents (H*, L+H*, ...), but none was found"
        remedy = "Add one, or name it with --tier tones=NAME."
    elif method.needs == "stress" and not annotation.words:
        lack = "a word tier, but none was found"
        remedy = "Add one, or name it with --tier words=NAME."
    elif method.needs == "stress" and all(word.vowel is None for word in annotation.words):
        lack = "word stress, but the TextGrid marks none"
        remedy = "Choose the language with --language, or name a stress tier with --tier stress=NAME."
    else:
        return
    others = ", ".join(name for name, other in METHODS.items() if not other.needs)
    raise InputError(f"the method '{method.name}' needs {lack}", f"{remedy} These methods work without: {others}.")


def method_settings(method: Method, settings: Settings, learned: Mapping[str, object]) -> MethodSettings:
    """The method's own settings from the user's; `learned` holds the prototype or trained model, already read."""
    defaults = {item.name: item.default for item in fields(method.settings_class)}
    values = {name: getattr(settings, name) for name in _COMMON}
    for name, standard in _OPTIONAL.items():
        if getattr(settings, name) not in (standard, ""):
            if name not in defaults:
                option = "--" + name.replace("_", "-")
                able = [other.name for other in METHODS.values() if hasattr(other.settings_class, name)]
                raise UsageError(
                    f"The method '{method.name}' has no {option}. Leave it out, or choose: {', '.join(able)}."
                )
            values[name] = learned.get(name, getattr(settings, name))
    if "language" in defaults:
        values["language"] = settings.language
    if "has_tones" in defaults:
        values["has_tones"] = languages.find(settings.language).is_tonal or bool(settings.tone_table)
    tunable = {
        name: default
        for name, default in defaults.items()
        if isinstance(default, bool | int | float | str) and name not in (*_OPTIONAL, *_COMMON, "language", "has_tones")
    }
    for given, value in settings.parameters.items():
        name = given.replace("-", "_")
        if name not in tunable:
            raise unknown_name(f"parameter of the method '{method.name}':", given, tunable)
        values[name] = _like(tunable[name], value, name)
    return method.settings_class(**values)


def _like(default: bool | float | str, value: object, name: str) -> bool | float | str:
    """`value`, which may be text from a command line, in the type of `default`."""
    text = str(value).strip()
    if isinstance(default, str):
        return text
    try:
        if isinstance(default, bool):
            return {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}[text.lower()]
        number = type(default)(text)
        if math.isfinite(number):
            return number
    except (KeyError, ValueError):
        pass
    raise UsageError(f"{name}={text} cannot be read; give a value like its default, {default}.")
