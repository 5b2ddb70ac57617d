"""Make a small synthetic study, with transcripts, to try `fit --design` and `contrast` on.

Six voices say four sentences, once with broad focus and once with narrow focus on the last word. Narrow focus raises
that word's Aa by 0.2, and changes nothing else.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.parameters import REQUIRED, parameter
from praat_fujisaki.example.study import readings
from praat_fujisaki.formats.atomic import write_text
from praat_fujisaki.operations import Audience, Form, Outcome
from praat_fujisaki.render.resynthesis import write_wav

FORM = Form("Create example study", ("out",), menus=("New > More",))
FUNCTION = "demo_study"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    out: Path = parameter(REQUIRED, "a new or empty folder for the recordings", names="new folder", label="New folder")


def run(parameters: Parameters, audience: Audience) -> Outcome[list[Path]]:
    """
    Returns
    -------
    list of Path
        The sounds, named SPEAKER_ITEM_FOCUS.wav. Each has its transcript beside it.

    Raises
    ------
    InputError
        If the folder holds anything.
    """
    out, sounds = parameters.out, []
    if out.is_dir() and any(not path.name.startswith(".") for path in out.iterdir()):
        raise InputError("this folder is not empty", "Choose a new one.", out)
    for name, sentence, sound in readings():
        sounds.append(out / f"{name}.wav")
        write_wav(sound, sounds[-1])
        write_text(out / f"{name}.txt", f"{sentence}\n")
    return Outcome(sounds, f"Wrote {len(sounds)} recordings with their transcripts to {out}")
