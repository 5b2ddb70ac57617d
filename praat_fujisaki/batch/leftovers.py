"""Tell the user of the recordings and annotations that a run over a folder does not use."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from praat_fujisaki.core.errors import InputError, first_few
from praat_fujisaki.formats import limits
from praat_fujisaki.formats.annotation_files import is_annotation, is_plain_text_of
from praat_fujisaki.formats.est_track import is_est
from praat_fujisaki.formats.sources import is_media, kind_of

_OTHER_SOUNDS = "raw pcm dss ds2 msv dvf ra rm ape voc gsm spx aup aup3"
_SOUND_MARKS = (b"RIFF", b"RF64", b"FORM", b"fLaC", b"OggS", b"ID3", b"NIST_1A", b".snd", b"#!AMR", b"\x1a\x45\xdf\xa3")
_NOT_SOUND = (b"WEBP", b"heic", b"heix", b"mif1", b"avif")  # Pictures that share a container with sounds.

_COPY = "Passed over, since a sound of the same name lies beside each: {}. To fit one, give it by name."
_UNKNOWN_SOUND = "Passed over, although they seem to be recordings: {}. Give them by name, or convert them to WAV."
_TABLE = "Tables of F0 are fitted only when given by name. Passed over: {}."
_ORPHAN = "No recording was paired with these annotations: {}. Give each the name of its recording."
_SECOND = "Not used, since another annotation of the same name was: {}."
_SPARE = "These transcripts are used only if the annotation of the same name holds no text: {}."
_UNREAD = (
    "Not used, although they look like transcripts: {}. Save each as plain text or as a TextGrid, "
    "with exactly the name of its recording."
)


def notes_on_transcripts(beside: Iterable[tuple[Path, Path, bool]]) -> list[str]:
    """For each transcript, its recording, and whether that has an annotation with times, which goes first."""
    by_reason = defaultdict(list)
    for path, recording, has_annotation in beside:
        is_plain = is_plain_text_of(recording, path)
        if has_annotation:
            by_reason[_SPARE if is_plain else _SECOND].append(path)
        elif not is_plain:
            by_reason[_UNREAD].append(path)
    return [reason.format(_listed(paths)) for reason, paths in by_reason.items()]


def notes_on(unused: Iterable[Path], recordings: set[Path], *, with_text: bool) -> list[str]:
    """One warning for each reason. `recordings` holds the inputs' paths without their suffixes."""
    by_reason = defaultdict(list)
    for path in unused:
        reason = _reason(path, path.with_suffix("") in recordings)
        if reason is not None and (with_text or reason != _ORPHAN):
            by_reason[reason].append(path)
    return [reason.format(_listed(paths)) for reason, paths in by_reason.items()]


def _reason(path: Path, has_recording: bool) -> str | None:
    kind, suffix = kind_of(path), path.suffix[1:].lower()
    if is_media(path):
        return _COPY
    if is_annotation(path):
        return _ORPHAN
    if has_recording or suffix in ("json", "pac"):
        return None
    head = b""
    with suppress(InputError):
        head = limits.check_file(path)
    if is_est(head) or (kind == "table" and _has_f0_heading(head)):
        return _TABLE
    is_sound = (head.startswith(_SOUND_MARKS) or head[4:8] == b"ftyp") and head[8:12] not in _NOT_SOUND
    return _UNKNOWN_SOUND if is_sound or suffix in _OTHER_SOUNDS.split() else None


def _has_f0_heading(head: bytes) -> bool:
    line = head.lower().split(b"\n")[0]
    return b"time" in line and any(name in line for name in (b"f0", b"pitch", b"freq"))


def _listed(paths: Sequence[Path]) -> str:
    names = first_few([str(path) for path in paths], 5)
    return f"{names} ({len(paths)} in all)" if len(paths) > 5 else names
