"""What the page is told of a recording when it opens it."""

from __future__ import annotations

from collections import Counter
from typing import Any

from praat_fujisaki import languages
from praat_fujisaki.core.annotation import ToneSyllable
from praat_fujisaki.core.contour import STEP
from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.types import Span
from praat_fujisaki.editor.open_recording import OpenRecording
from praat_fujisaki.editor.state import difference
from praat_fujisaki.editor.stores import Store
from praat_fujisaki.editor.word_tiers import words_in, written
from praat_fujisaki.estimators import registry
from praat_fujisaki.languages.voices import voices


def row(store: Store, *, unsaved: bool) -> dict[str, Any]:
    """One line of the list."""
    marks = {name: getattr(store.marks, name) for name in ("checked", "rejected", "reason", "note")}
    return {"name": store.name, "doubts": store.doubts, **marks, "unsaved": unsaved}


def language_choices() -> list[tuple[str, str]]:
    """The code and the name of each, those that have only a voice of eSpeak included."""
    known = [*(languages.find(voice.codes[0]) for voice in voices()), *languages.listed()]
    names = {language.code: language.name for language in known if language.code}
    counts = Counter(names.values())
    names |= {code: f"{name} ({code})" for code, name in names.items() if counts[name] > 1}
    return [("unknown", "Unknown"), *sorted(names.items(), key=lambda pair: pair[1])]


def description(current: OpenRecording) -> dict[str, Any]:
    contour = current.measured
    return {
        "name": current.store.name,
        "start": contour.start,
        "end": contour.end,
        "first": contour.first,
        "step": STEP,
        "f0": [value or 0 for value in contour.f0.round(3).tolist()],
        "audible": current.recording.audio is not None,
        **text(current),
        "asked": {name: str(value) for name, value in current.asked.items()},
        "saved": difference(None, current.saved),
        "unsaved": difference(current.saved, current.state) if current.is_unsaved else None,
    }


def text(current: OpenRecording) -> dict[str, Any]:
    """What depends on the words and their language."""
    recording = current.recording
    return {
        "tiers": _tiers(recording),
        "hasWords": bool(words_in(recording, None)),
        "methods": [_method(method, recording) for method in registry.METHODS.values()],
        "warnings": [*_notices(current), *recording.warnings],
    }


def wording(current: OpenRecording, span: Span | None) -> dict[str, Any]:
    """The text to correct. Times are worth keeping unless the aligner has placed the words and doubts most of them."""
    words = words_in(current.recording, span)
    return {"text": " ".join(written(words)), "keepTimes": 2 * sum(word.is_doubtful for word in words) < len(words)}


def _notices(current: OpenRecording) -> list[str]:
    notices = list(current.store.notes)
    if current.journal.others():
        notices.append("Another editor has unsaved edits to this recording. They are left alone.")
    if current.unheeded:
        names = ", ".join(name.replace("_", " ") for name in current.unheeded)
        notices.append(f"This result was made without your choice of {names}. To use that, fit it with --overwrite.")
    return notices


def _tiers(recording: Recording) -> list[dict[str, Any]]:
    """The words and tones as they were understood, then each of the user's other tiers that has labels."""
    tiers: list[dict[str, Any]] = []
    annotation, word_tier = recording.annotation, None
    if annotation is not None and annotation.words:
        word_tier = dict(annotation.roles).get("words")
        items = [(word.start, word.end, word.text) for word in annotation.words]
        doubted = [word.start for word in annotation.words if word.is_doubtful]
        tiers.append({"name": "words", "items": items, "doubted": doubted})
    if annotation is not None and annotation.tone_syllables:
        items = [(each.start, each.end, _with_tone(each)) for each in annotation.tone_syllables]
        tiers.append({"name": "tones", "items": items, "preferred": True})
    for tier in recording.grid.tiers if recording.grid else ():
        labelled = [item for item in tier.items if item.label.strip()]
        if labelled and tier.name != word_tier:
            tiers.append({"name": tier.name, "items": labelled})
    return tiers


def _with_tone(syllable: ToneSyllable) -> str:
    """Such as "ni 3>2" after sandhi, or "ma 1 (4?)" if F0 fits another tone better."""
    tone = syllable.tone if syllable.tone == syllable.written else f"{syllable.written}>{syllable.tone}"
    label = f"{syllable.label.removesuffix(syllable.written)} {tone}"
    return f"{label} ({syllable.better}?)" if syllable.better else label


def _method(method: registry.Method, recording: Recording) -> dict[str, Any]:
    entry = {"name": method.name, "summary": method.summary, "lack": None}
    try:
        registry.require_text(method, recording.annotation, recording.text_problem)
    except InputError as error:
        return entry | {"lack": error.cause}
    return entry
