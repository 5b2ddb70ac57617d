"""Train the network that tells the main voice from others: train_main_voice.py FOLDER... [--mixtures N]

Each folder holds clean recordings of other speakers than the rest. Recordings are mixed with voices from the other
folders, with echo and with noise. A candidate for F0 is right if it is what the tracker finds in the clean recording.
The shipped weights come from en-read, es-read, pt-read, heard-zh, heard-ja, words-nl, words-ru and same-en.
"""

import argparse
import json
from contextlib import suppress
from pathlib import Path

import numpy as np
import parselmouth
from numpy.random import Generator
from scipy.ndimage import uniform_filter1d
from scipy.signal import butter, fftconvolve, lfilter, sosfilt
from scipy.special import expit

from praat_fujisaki.core.errors import InputError
from praat_fujisaki.core.types import Floats
from praat_fujisaki.formats.audio import from_array
from praat_fujisaki.pitch import candidates, cleaning, tracking
from praat_fujisaki.pitch.blocks import Blocks
from praat_fujisaki.pitch.frames import measure
from praat_fujisaki.pitch.survey import survey

RATE, LONGEST = 16000, 4.5
LAYERS = (48, 24)
EPOCHS, BATCH = 10, 512
KEPT = 0.5  # Neighbouring frames say much the same.
FILE = Path(candidates.__file__).with_name("main_voice.json")


def excerpt(path: Path, rng: Generator) -> Floats:
    """Up to a few seconds, played a little faster or slower, which gives a new voice."""
    sound = parselmouth.Sound(str(path)).convert_to_mono()
    start = rng.uniform(0, max(0, sound.duration - LONGEST))
    sound = sound.extract_part(start, min(sound.duration, start + rng.uniform(1.5, LONGEST)))
    samples = sound.resample(RATE * rng.uniform(0.85, 1.25), precision=1).values[0]
    if rng.random() < 0.5:  # Fluent speech that was cut closely has no silence, and must not pass for two voices.
        level = np.sqrt(np.maximum(uniform_filter1d(samples**2, RATE // 20), 0))
        is_spoken = level > rng.uniform(0.03, 0.15) * np.quantile(level, 0.9)
        samples = samples[is_spoken] if is_spoken.sum() > RATE else samples
    if rng.random() < 0.4:  # Another microphone, or a softer voice.
        samples = lfilter([1], [1, -rng.uniform(0.5, 0.97)], samples - samples.mean())
    return samples / samples.std()


def disturbed(speech: Floats, others: list[Floats], rng: Generator) -> tuple[Floats, bool]:
    """The mixture, and whether it holds other voices."""

    def added(sound: Floats, noise: Floats, decibels: float) -> Floats:
        return sound + noise * speech.std() / noise.std() * 10 ** (-decibels / 20)

    def voice() -> Floats:
        other = others[rng.integers(len(others))]
        return np.resize(np.roll(other, rng.integers(other.size)), speech.size)

    def echo(sound: Floats) -> Floats:
        times = np.arange(int(rng.uniform(0.2, 0.9) * RATE)) / RATE
        tail = rng.standard_normal(times.size) * 10 ** (-3 * times / times[-1]) * (times > 0.004)
        return added(sound, fftconvolve(sound, tail)[: sound.size], rng.uniform(-3, 9))

    count = rng.choice([0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 5, 9])
    sound = speech
    if count:
        sound = added(sound, sum(voice() for _ in range(count)), rng.uniform(5 if count == 1 else 2, 14))
    if rng.random() < (0.1 if count else 0.4):
        sound = echo(sound)
    if rng.random() < (0.05 if count else 0.15):
        sound = sosfilt(butter(4, (300, 3400), "bandpass", fs=RATE, output="sos"), sound)
    if rng.random() < 0.3:
        sound = sound + added(np.zeros(sound.size), rng.standard_normal(sound.size), rng.uniform(12, 35)) * sound.std()
    return sound, count > 0


def examples(speech: Floats, others: list[Floats], rng: Generator) -> list[tuple[Floats, Floats]]:
    """The features of some candidates, and for each whether it is right and whether other voices are heard."""
    span = (0.0, speech.size / RATE)
    truth = cleaning.clean(tracking.track(from_array(speech, RATE, None), span, None, None, among_others=False))
    mixture, is_crowded = disturbed(speech, others, rng)
    blocks = Blocks(from_array(mixture, RATE, None), span)
    voice = survey(blocks, tracking.sustained_peak(blocks), None, None, None)
    sound = blocks.sound(span)
    frames = measure(sound, 0.01, voice.floor, voice.ceiling, voice.speech_peak)
    if np.count_nonzero(frames.f0) < 30:
        return []
    nearest = np.clip(np.round((frames.times - truth.first) / 0.01).astype(int), 0, truth.f0.size - 1)
    is_right = np.abs(frames.candidates - truth.f0[nearest, None]) < 0.06 * truth.f0[nearest, None]
    kept = (frames.candidates > 0) & (rng.random((frames.times.size, 1)) < KEPT)
    targets = np.column_stack([is_right[kept], np.full(kept.sum(), is_crowded)])
    return [(candidates.described(sound, frames, frames.f0 > 0)[kept], targets)]


def trained(features: Floats, targets: Floats, rng: Generator) -> list[Floats]:
    """A perceptron with rectified units and two logistic outputs, by Adam."""
    mean, scale = features.mean(axis=0, dtype=float), features.std(axis=0, dtype=float)
    features = ((features - mean) / scale).astype(np.float32)
    sizes = (features.shape[1], *LAYERS, targets.shape[1])
    layers = [
        (rng.standard_normal((a + 1, b)) * (1 / a) ** 0.5).astype(np.float32)
        for a, b in zip(sizes, sizes[1:], strict=False)
    ]
    moments = [np.zeros((2, *layer.shape), np.float32) for layer in layers]
    batches = [
        batch for _ in range(EPOCHS) for batch in np.array_split(rng.permutation(len(features)), len(features) // BATCH)
    ]
    for step, batch in enumerate(batches):
        inputs = [features[batch] + 0.15 * rng.standard_normal((batch.size, sizes[0]), np.float32)]
        for layer in layers[:-1]:
            inputs.append(np.maximum(inputs[-1] @ layer[:-1] + layer[-1], 0))
        error = (expit(inputs[-1] @ layers[-1][:-1] + layers[-1][-1]) - targets[batch]) / batch.size
        rate = 0.004 * min(step / 200, 1 - step / len(batches))
        for layer, moment, below in list(zip(layers, moments, inputs, strict=True))[::-1]:
            gradient = np.vstack([below.T @ error, error.sum(axis=0)]) + 1e-4 * layer
            error = error @ layer[:-1].T * (below > 0)
            moment[0] += 0.1 * (gradient - moment[0])
            moment[1] += 0.01 * (gradient**2 - moment[1])
            layer -= rate * moment[0] / (np.sqrt(moment[1]) + 1e-8)
    first = layers[0][:-1] / scale[:, None]
    return [np.vstack([first, layers[0][-1] - mean @ first]), *layers[1:]]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--mixtures", type=int, default=1600)
    options = parser.parse_args()
    rng = np.random.default_rng(0)
    paths = [sorted(folder.glob("*.flac")) for folder in options.folders]
    each = options.mixtures // len(paths)
    voices = [[excerpt(own[index % len(own)], rng) for index in range(each)] for own in paths]
    found = []
    for own in voices:
        others = [speech for theirs in voices if theirs is not own for speech in theirs]
        for speech in own:
            with suppress(InputError):
                found += examples(speech, others, rng)
    layers = trained(*map(np.concatenate, zip(*found, strict=True)), rng)
    rows = (",\n".join(json.dumps([float(f"{value:.4g}") for value in row]) for row in layer) for layer in layers)
    FILE.write_text("[[\n" + "\n],[\n".join(rows) + "\n]]\n")


if __name__ == "__main__":
    main()
