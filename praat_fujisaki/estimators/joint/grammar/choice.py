"""Choose the grammar that suits the language and what is known of the recording."""

from __future__ import annotations

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import STEP, Contour
from praat_fujisaki.estimators.joint.grammar import japanese, phrasing, speech, stress, tones
from praat_fujisaki.estimators.joint.grammar.plan import Plan

_FEWEST_SYLLABLES = 2.0  # per voiced second; humming and a sustained vowel have fewer


def plan_for(contour: Contour, annotation: Annotation | None, has_tones: bool = False) -> Plan:
    """`has_tones` says that it is a tone language, which matters where the annotation gives no tones."""
    # A stretch without voice, such as a whispered one, could not show its phrase command.
    labelled = [span for span in (annotation.stretches if annotation else ()) if contour.part(*span).voiced.any()]
    stretches = labelled or speech.stretches(contour)
    if annotation is not None and annotation.tone_syllables:
        return tones.from_tones(contour, annotation, stretches)
    if has_tones:
        return Plan.tuned("tones", "unknown_tones", both_signs=True).filled((), phrasing.after_pauses(stretches))
    if annotation is not None and annotation.words:
        if annotation.accent_phrases:
            return japanese.from_accent_phrases(contour, annotation, stretches)
        return stress.from_words(contour, annotation, stretches)
    has_loudness = speech.has_loudness(contour)
    syllables = speech.syllables(contour) if has_loudness else []
    if len(syllables) >= _FEWEST_SYLLABLES * STEP * contour.voiced.sum():
        return stress.from_syllables(contour, syllables, stretches)
    are_gaps = not (has_loudness or labelled)
    return Plan.tuned("bare").filled((), phrasing.after_pauses(stretches, are_gaps=are_gaps))
