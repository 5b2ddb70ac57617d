"""The speaker and the factors of each input, from all the options that can tell them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from praat_fujisaki.batch.discovery import Input
from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.study.design import Factors, factors_of
from praat_fujisaki.study.speakers import no_speaker, speakers_of


@dataclass(frozen=True)
class Labels:
    """`factors` lack the speaker. Unless `speaker_is_given`, the speaker is only the name of the input's folder."""

    speaker: str
    factors: Factors = field(default_factory=dict)
    speaker_is_given: bool = False


def labels_of(
    inputs: Sequence[Input], design: str | None, speaker_from: str | None, speaker: str | None = None
) -> list[Labels | Failure]:
    """The speaker is that of the design, or of `speaker_from`, or `speaker`, or the folder."""
    designs = factors_of(inputs, design) if design else [{} for _ in inputs]
    tells_speakers = any("speaker" in factors for factors in designs if not isinstance(factors, Failure))
    if tells_speakers and speaker_from not in (None, "folder"):
        raise UsageError("Both --design and --speaker-from tell the speaker. Leave out --speaker-from.")
    others = [speaker] * len(inputs) if speaker and not speaker_from else speakers_of(inputs, speaker_from)
    labels: list[Labels | Failure] = []
    for item, factors, other in zip(inputs, designs, others, strict=True):
        if isinstance(factors, Failure):
            labels.append(factors)
        elif own := factors.pop("speaker", None) if tells_speakers else other:
            labels.append(Labels(own, factors, bool(tells_speakers or speaker_from or speaker)))
        elif tells_speakers:
            labels.append(Failure(str(item.path), f"the design '{design}' gives no speaker for it", "Fill its cell."))
        else:
            labels.append(no_speaker(item.path, speaker_from))
    return labels


def stored_factors(provenance: Mapping[str, Any]) -> Factors:
    stored = provenance.get("factors")
    return {str(name): str(level) for name, level in stored.items()} if isinstance(stored, Mapping) else {}
