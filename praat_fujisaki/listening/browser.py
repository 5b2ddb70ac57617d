"""The test as one web page that holds all it needs, and as a study archive for JATOS."""

from __future__ import annotations

import base64
import hashlib
import html
import json
import re
import uuid
import zipfile
from collections.abc import Mapping, Sequence
from importlib import resources
from pathlib import Path
from string import Template
from typing import Any

from praat_fujisaki.listening.design import RATING, Design, Trial
from praat_fujisaki.listening.presentation import SILENCE_AFTER, SILENCE_BEFORE, Presentation
from praat_fujisaki.listening.trials import for_practice

PAGE_FILE, JATOS_FILE = "index.html", "jatos.jzip"
ANSWERS_VERSION = 1
HEADPHONE_TRIALS = 6
_SCRIPTS = ("screen", "order", "sound", "trial", "answers", "steps", "main")  # Each needs only those before it.
_LOADS_NOTHING = (
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:\">"
)
_LOADS_JATOS = '<script src="jatos.js"></script>'
_JATOS_WORKERS = ["Jatos", "PersonalSingle", "PersonalMultiple", "GeneralSingle", "GeneralMultiple"]


def digest(content: object, length: int = 12) -> str:
    return hashlib.sha256(content if isinstance(content, bytes) else repr(content).encode()).hexdigest()[:length]


def write_pages(
    folder: Path,
    design: Design,
    practice: Sequence[Trial],
    wavs: Mapping[str, bytes],
    shown: Presentation,
    ends: Sequence[str] = (),
) -> None:
    """`wavs` are the sound files by their stems, and `ends` the words at the ends of a rating scale.

    The page names sounds and trials by codes, and holds them in the order of those, so that it tells no condition.
    """
    codes = {stem: digest(wav) for stem, wav in wavs.items()}
    test: dict[str, Any] = _test(design, practice, codes, shown) | {"ends": ends}
    test["edition"] = digest(test)
    sounds = [
        f'<script type="text/plain" id="sound-{code}">{base64.b64encode(wav).decode()}</script>'
        for code, wav in sorted({codes[stem]: wav for stem, wav in wavs.items()}.items())
    ]
    texts = {name.replace(" ", "_"): html.escape(text) for name, text in test["texts"].items()}
    parts = {"style": _source("page.css"), "script": _script(), "sounds": "\n".join(sounds)}
    parts["test"] = json.dumps(test).replace("<", "\\u003c")  # So that no text can end the element.
    page = Template(_source("page.html"))
    (folder / PAGE_FILE).write_bytes(page.substitute(texts | parts, head=_LOADS_NOTHING).encode())
    _write_archive(folder / JATOS_FILE, page.substitute(texts | parts, head=_LOADS_JATOS), str(design.code))


def _test(design: Design, practice: Sequence[Trial], codes: Mapping[str, str], shown: Presentation) -> dict[str, Any]:
    """The type `Test` of page/types.js."""

    def entries(trials: Sequence[Trial], *, with_answers: bool = False) -> list[dict[str, Any]]:
        return [
            {"code": trial.code, "sounds": [codes[stem] for stem in trial.stems]}
            | ({"right": design.responses.index(trial.right)} if with_answers and trial.right else {})
            for trial in sorted(trials, key=lambda trial: str(trial.code))
        ]

    lists = [design.trials_in(number) for number in range(1, design.lists + 1)]
    texts = shown.all_texts(design.task)
    questions = [[part.strip() for part in line.split("|")] for line in texts["questions"].splitlines() if line.strip()]
    return {
        "code": design.code,
        "formatVersion": ANSWERS_VERSION,
        "lists": [
            {
                "trials": entries(own),
                "practice": entries(practice or for_practice(own, shown.practice), with_answers=True),
            }
            for own in lists
        ],
        "labels": shown.labels,
        "isScale": design.task == RATING,
        "repetitions": shown.repetitions,
        "breakEvery": shown.break_every,
        "replays": shown.replays,
        "silence": {"before": SILENCE_BEFORE, "gap": shown.gap, "after": SILENCE_AFTER},
        "headphoneTrials": HEADPHONE_TRIALS if shown.headphone_check else 0,
        "questions": [{"text": text, "choices": list(filter(None, choices))} for text, *choices in questions],
        "completionCode": shown.completion_code,
        "texts": texts,
    }


def _source(name: str) -> str:
    return resources.files(__package__).joinpath("page").joinpath(name).read_text(encoding="utf-8")


def _script() -> str:
    """The modules as one, since a page that is opened from a folder may import none."""
    joined = "\n".join(_source(f"{name}.js") for name in _SCRIPTS)
    return re.sub(r"^import .*;$|^export ", "", joined, flags=re.MULTILINE)


def _write_archive(path: Path, page: str, code: str) -> None:
    """A test that is built again keeps its identifiers, so that JATOS offers to replace the study."""

    def part(title: str) -> dict[str, Any]:
        identifier = uuid.uuid5(uuid.NAMESPACE_OID, f"praat-fujisaki {code} {title}")
        return {"uuid": str(identifier), "title": title, "active": True}

    assets = f"listening_test_{code}"
    study = {
        **part(f"Listening test {code}"),
        "dirName": assets,
        "componentList": [part("Test") | {"htmlFilePath": PAGE_FILE, "reloadable": True}],
        "batchList": [part("Default") | {"allowedWorkerTypes": _JATOS_WORKERS}],
    }
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(f"{assets}.jas", json.dumps({"version": "3", "data": study}))
        archive.writestr(f"{assets}/{PAGE_FILE}", page)
