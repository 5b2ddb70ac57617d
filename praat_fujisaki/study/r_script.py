"""The R script that loads a table and fits the models of `contrast` with lme4."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from praat_fujisaki.study.columns import Tables, factors_in
from praat_fujisaki.study.observations import KEYS, MEASURES, Observations, item_factor, ordered

_TEXT_COLUMNS = ("word", "syllable", "tone", "written_tone", "better_tone", "target_label", "curve", "unit", "note")
_Choice = str | Sequence[str] | None


def script_for_contrast(observed: Observations, decimal_comma: bool) -> str:
    question = observed.question
    by_speaker = "speaker" in (question.by.lower(), (question.cross or "").lower())
    columns = {"by": "level", "reference": observed.reference, "cross": "within" if question.cross else None}
    columns |= {"cross_reference": observed.withins[0] or "", "speaker": None if by_speaker else "speaker"}
    choices = {"table": "observations", **columns, "item": "item", "measures": observed.measures}
    return _script(choices, [*KEYS, "reference"], decimal_comma)


def script_for_tables(tables: Tables, decimal_comma: bool) -> str | None:
    """It compares the factor with the fewest levels. Without a factor that has two, there is none."""
    recordings, item = tables["recordings"], item_factor(tables)
    levels = {
        name: ordered(row[name] for row in recordings if row[name]) for name in factors_in(tables) if name != item
    }
    by = min((name for name in levels if len(levels[name]) > 1), key=lambda name: len(levels[name]), default=None)
    if by is None:
        return None
    measures = [name for name in MEASURES if any(row.get(name) is not None for row in recordings)]
    columns = {"by": by, "reference": levels[by][0], "cross": None, "cross_reference": "", "speaker": "speaker"}
    choices = {"table": "recordings", **columns, "item": item, "measures": measures}
    return _script(choices, ["file", "speaker", *factors_in(tables), *_TEXT_COLUMNS], decimal_comma)


def _script(choices: Mapping[str, _Choice], labels: Sequence[str], decimal_comma: bool) -> str:
    spelling = {"labels": labels, "separator": ";" if decimal_comma else ",", "decimal": "," if decimal_comma else "."}
    lines = [f"{name} <- {_literal(value)}" for name, value in {**choices, **spelling}.items()]
    return Path(__file__).with_name("contrasts.R").read_text(encoding="ascii").replace("@CHOICES@", "\n".join(lines))


def _literal(value: _Choice) -> str:
    """In ASCII, which R reads alike in every locale."""
    if value is None:
        return "NA"
    if not isinstance(value, str):
        return f"c({', '.join(map(_literal, value))})"
    signs = (
        sign if " " <= sign <= "~" and sign not in '"\\' else f"\\U{{{ord(sign):x}}}" for sign in value if sign != "\0"
    )
    return f'"{"".join(signs)}"'
