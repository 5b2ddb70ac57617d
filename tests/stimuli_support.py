"""A synthetic speaker whose true commands are known, and a way to measure what a stimulus holds."""

import csv
import json

import numpy as np
import parselmouth

from praat_fujisaki import analysis
from praat_fujisaki.core.grid import Grid, Item, Tier
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.formats.model_json import model_to_dict
from praat_fujisaki.formats.textgrid import write_grid
from praat_fujisaki.render.resynthesis import write_wav

MODEL = Model(100, 3, 20, 0.9, (Phrase(-0.1, 0.4), Phrase(0.95, 0.2)), (Accent(0.3, 0.55, 0.3), Accent(1.2, 1.5, 0.4)))


def spoken(model=MODEL, *, rate=16000, seconds=2.0, ripple=0.0, peak=0.5):
    """A vowel from 0.1 s to 0.1 s before the end that follows `model`, with a 6 Hz ripple in ln units."""
    times = (np.arange(round(seconds * rate)) + 0.5) / rate
    f0 = model.f0(times) * np.exp(ripple * np.sin(2 * np.pi * 6 * times))
    phase = 2 * np.pi * np.cumsum(f0) / rate
    samples = sum(np.cos(k * phase) / k**0.7 for k in range(1, 13))
    samples *= np.clip((np.minimum(times, seconds - times) - 0.1) / 0.01, 0, 1)
    return parselmouth.Sound(samples * peak / np.abs(samples).max(), rate)


def result_of(source, model=MODEL, textgrid=None, **settings):
    chosen = Settings(**settings)
    return analysis.assess(analysis.load(source, chosen, textgrid=textgrid), model, chosen)


def measured(sound):
    """The times and F0 of the voiced frames of a Sound or a file."""
    sound = sound if isinstance(sound, parselmouth.Sound) else parselmouth.Sound(str(sound))
    pitch = sound.to_pitch_ac(time_step=0.01, pitch_floor=65, pitch_ceiling=600)
    f0 = pitch.selected_array["frequency"]
    return pitch.xs()[f0 > 0], f0[f0 > 0]


def cents_off(sound, model, percentile=90, offset=0.0):
    """How far the sound, tracked again, lies from the model; `offset` is added to the sound's times."""
    times, f0 = measured(sound)
    assert times.size > 50
    return np.percentile(np.abs(1200 * np.log2(f0 / model.f0(times + offset))), percentile)


def table(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def recording_in(folder, name="take", model=MODEL, **voice):
    """NAME.wav with the words "Olá, mundo olá" beside it, and its true commands as NAME.json."""
    folder.mkdir(parents=True, exist_ok=True)
    write_wav(spoken(model, **voice), folder / f"{name}.wav")
    words = (Item(0.1, 0.7, "Olá,"), Item(0.7, 1.1, "mundo"), Item(1.1, 1.9, "olá"))
    write_grid(Grid(0, 2, (Tier("words", words),)), folder / f"{name}.TextGrid")
    (folder / f"{name}.json").write_text(json.dumps({"format_version": 1, **model_to_dict(model)}))
    return folder / f"{name}.wav"


def trials_of(test):
    return json.loads((test / "design.json").read_text())["trials"]


def save_answers(path, answers, encoding="utf-8"):
    """A ResultsMFC in Praat's short text format from (stimulus, response) pairs; the reaction times follow the name."""
    pace = 0.5 + sum(path.stem.encode()) / 10000
    lines = [f'"{stimulus}" "{response}" 0 {pace if response else 0}' for stimulus, response in answers]
    head = ['File type = "ooTextFile"', 'Object class = "ResultsMFC 2"', "", str(len(lines))]
    path.write_text("\n".join([*head, *lines, ""]), encoding=encoding)
