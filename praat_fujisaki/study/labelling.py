"""The speaker and the factors of each utterance, from all that can tell them."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from praat_fujisaki.batch.tasks import Failure
from praat_fujisaki.core.errors import UsageError
from praat_fujisaki.study.design import Factors, Source, factors_of
from praat_fujisaki.study.speakers import no_speaker, speakers_of

# Such a name stands for another person in each dialogue.
_ANYBODY = re.compile(r"(?i)[a-z]|(speaker|spkr?|sp|s|channel|tier)?[ _-]?(0?\d|[a-d])|left|right")


@dataclass(frozen=True)
class Labels:
    """`factors` lack the speaker. Unless `speaker_is_given`, the speaker is only the name of the input's folder.

    `is_of_design` tells whether the design gave the speaker.
    """

    speaker: str
    factors: Factors = field(default_factory=dict)
    speaker_is_given: bool = False
    is_of_design: bool = False


def labels_of(
    sources: Sequence[Source], design: str | None, speaker_from: str | None, speaker: str | None = None
) -> list[Labels | Failure]:
    """The speaker is that of the design, or of `speaker_from`, or `speaker`, or the one that the recording tells."""
    designs = (
        factors_of(sources, design) if design else [{"item": each.label} if each.label else {} for each in sources]
    )
    tells_speakers = any("speaker" in factors for factors in designs if not isinstance(factors, Failure))
    if tells_speakers and speaker_from not in (None, "folder"):
        raise UsageError("Both --design and --speaker-from tell the speaker. Leave out --speaker-from.")
    others = speakers_of([source.recording for source in sources], speaker_from)
    labels: list[Labels | Failure] = []
    for source, factors, other, own in zip(sources, designs, others, _own_speakers(sources), strict=True):
        path = source.recording.path
        if isinstance(factors, Failure):
            labels.append(factors)
        elif tells_speakers:
            lacking = Failure(str(path), f"the design '{design}' gives no speaker for it", "Fill its cell.")
            name = factors.pop("speaker", own if source.voice else None)
            labels.append(Labels(name, factors, True, True) if name else lacking)
        elif speaker_from:
            labels.append(Labels(source.speaker_in(other), factors, True) if other else no_speaker(path, speaker_from))
        else:
            name = own if source.voice else speaker or own
            labels.append(Labels(name or other or "", factors, bool(name)))
    return labels


def _own_speakers(sources: Sequence[Source]) -> list[str | None]:
    """In a dialogue, the name on its tiers. A session is one speaker's, unless sessions lie in folders of their own."""
    recordings: dict[str | None, set[Path]] = defaultdict(set)
    for source in sources:
        recordings[source.voice].add(source.recording.path)
    has_folders = len({source.recording.path.parent for source in sources}) > 1

    def own(source: Source) -> str | None:
        name = "/".join([*source.recording.name.split("/")[:-1], source.recording.path.stem])
        if source.voice is None:
            return name if source.label and not has_folders else None
        is_anybody = _ANYBODY.fullmatch(source.voice) and len(recordings[source.voice]) > 1
        return source.speaker_in(name) if is_anybody else source.voice

    return list(map(own, sources))


def stored_factors(provenance: Mapping[str, Any]) -> Factors:
    stored = provenance.get("factors")
    return {str(name): str(level) for name, level in stored.items()} if isinstance(stored, Mapping) else {}
