"""Hear the lexical tones: settle sandhi by F0, and find the syllables whose F0 contradicts their tone.

ln F0 is taken as a slow baseline plus an early and a late command in every syllable, at their usual times. Their
amplitudes scatter around what the tones say. That makes the cost of giving one syllable another tone a closed form.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from praat_fujisaki import languages
from praat_fujisaki.core.annotation import Annotation, TonePattern, ToneSyllable
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.core.errors import first_few
from praat_fujisaki.core.model import step_response
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Floats
from praat_fujisaki.estimators.joint.constants import GAMMA
from praat_fujisaki.estimators.joint.grammar.tones import edges

_BLOCK = 24  # syllables that are judged together,
_CONTEXT = 4  # with so many more on either side

_BETA = 14.0  # The mean of responses whose times scatter is slower than one of them.
_DELAYS = (-0.03, -0.005, 0.02, 0.045, 0.07)  # Speakers and aligners differ in timing, so the best of these is taken.

# Standard deviations in ln F0 units, for a voice whose F0 has that of `_SPREAD`. A wider one is scaled down to it.
_SPREAD = 0.1
_NOISE = 0.05
_SCATTER = 0.08  # of one command around its tone's amplitude
_SIZE, _SIZE_SD = 0.15, 0.05  # the speaker's tone amplitude
_DRIFT, _DRIFT_SECONDS = 0.07, 0.6  # of the baseline, and how long it takes to change

_CLEARLY = 5.0  # Another tone must cost this much less before a syllable is flagged.
_LISTED = 6


def with_heard_tones(annotation: Annotation, contour: Contour) -> Annotation:
    """The annotation with each syllable's `tone` and `better` set from the contour."""
    if not annotation.tone_syllables:
        return annotation
    table = {pattern.tone: pattern for pattern in annotation.tone_table}
    syllables = annotation.tone_syllables
    settled = [_settled(*both) for both in zip(syllables, tone_costs(syllables, table, contour), strict=True)]
    checked = [_checked(*both, table) for both in zip(settled, tone_costs(settled, table, contour), strict=True)]
    return replace(annotation, tone_syllables=tuple(checked))


def tone_doubts(annotation: Annotation | None) -> tuple[str, ...]:
    """One sentence that names the syllables whose F0 contradicts their tone, if there are any."""
    named = [
        f"{syllable.label} at {syllable.start:.2f} s (tone {syllable.better} rather than {syllable.tone})"
        for syllable in (annotation.tone_syllables if annotation else ())
        if syllable.better
    ]
    return (f"F0 fits another tone better in {first_few(named, _LISTED)}.",) if named else ()


def missing_tones(annotation: Annotation | None, settings: Settings) -> tuple[str, ...]:
    """The warning for a tone language whose tones are not known."""
    language = languages.find(settings.language)
    if (annotation and annotation.tone_syllables) or not (language.is_tonal or settings.tone_table):
        return ()
    if settings.tone_table or language.tone_table:
        example = "a label of the tone table" if settings.tone_table else "ma3, mǎ or ma˨˩˦"
        lack = f"a TextGrid whose syllables or finals bear their tones ({example}), but none was found"
    else:
        lack = "the language's tones: give a table of them with --tone-table FILE"
    return (f"Tone commands need {lack}. Commands of both signs were fitted to F0 alone.",)


def tone_costs(
    syllables: Sequence[ToneSyllable], table: dict[str, TonePattern], contour: Contour
) -> Iterator[dict[str, float]]:
    """For each syllable, how much more each tone would cost than its own, all other syllables staying as they are."""
    patterns = np.array([(pattern.early, pattern.late) for pattern in table.values()], dtype=float)
    for first in range(0, len(syllables), _BLOCK):
        before = min(first, _CONTEXT)
        block = syllables[first - before : first + _BLOCK + _CONTEXT]
        signs = np.array([(table[each.tone].early, table[each.tone].late) for each in block], dtype=float)
        trials = (_evidence(block, signs.ravel(), contour, delay) for delay in _DELAYS)
        _, pull, stiffness = min(trials, key=lambda trial: trial.cost)
        for index in range(before, min(before + _BLOCK, len(block))):
            own, changes = slice(2 * index, 2 * index + 2), patterns - signs[index]
            costs = ((changes @ stiffness[own, own]) * changes).sum(axis=1) - 2 * changes @ pull[own]
            yield dict(zip(table, costs.tolist(), strict=True))


class _Evidence(NamedTuple):
    """The cost of the given tones, and half its slope (downhill) and curvature by the polarity of each command."""

    cost: float
    pull: Floats
    stiffness: Floats


def _evidence(block: Sequence[ToneSyllable], signs: Floats, contour: Contour, delay: float) -> _Evidence:
    used = np.concatenate([np.arange(contour.frame_at(each.rhyme[0]), contour.frame_at(each.end)) for each in block])
    used = used[contour.weight[used] > 0]
    if not used.size:
        return _Evidence(0.0, np.zeros(signs.size), np.zeros((signs.size, signs.size)))
    times, log_f0 = contour.first + STEP * used, np.log(contour.f0[used])
    log_f0 *= _SPREAD / max(float(log_f0.std()), _SPREAD)
    scale = np.sqrt(contour.weight[used]) * contour.energy[used] / _NOISE
    steps = step_response(times[:, None, None] - delay - np.array([edges(each) for each in block]), _BETA, GAMMA)
    commands = (steps[:, :, :2] - steps[:, :, 1:]).reshape(times.size, -1) * scale[:, None]
    knots = np.unique(np.round(times / _DRIFT_SECONDS)) * _DRIFT_SECONDS
    drift = _DRIFT * np.exp(-0.5 * ((times[:, None] - knots) / _DRIFT_SECONDS) ** 2) * scale[:, None]
    residual = (log_f0 - log_f0.mean()) * scale - _SIZE * commands @ signs

    # Each unknown is in units of its standard deviation. `left` holds the products of the residual and the commands
    # with one another, less what the unknowns can explain of them.
    unknown = np.column_stack((_SIZE_SD * commands @ signs, scale, drift, _SCATTER * commands))
    seen = np.column_stack((residual, commands))
    explained = np.linalg.solve(unknown.T @ unknown + np.eye(unknown.shape[1]), unknown.T @ seen)
    left = seen.T @ seen - (seen.T @ unknown) @ explained
    size = max(_SIZE + _SIZE_SD * explained[0, 0], _SIZE_SD)
    return _Evidence(float(left[0, 0]), size * left[1:, 0], size**2 * left[1:, 1:])


def _settled(syllable: ToneSyllable, costs: dict[str, float]) -> ToneSyllable:
    if not syllable.choices:
        return syllable
    return replace(syllable, tone=min(syllable.choices, key=lambda choice: choice[1] + costs[choice[0]])[0])


def _checked(syllable: ToneSyllable, costs: dict[str, float], table: dict[str, TonePattern]) -> ToneSyllable:
    """A weak tone takes its pitch from its neighbours, so it is neither doubted nor proposed."""
    full = [tone for tone in costs if not table[tone].weak]
    if table[syllable.tone].weak:
        return replace(syllable, better=None)
    best = min(full, key=costs.__getitem__)
    return replace(syllable, better=best if costs[best] < -_CLEARLY else None)
