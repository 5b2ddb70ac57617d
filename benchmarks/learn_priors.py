"""Learn how joint weighs the cues to an accent, and write them to its learned.json.

    python benchmarks/learn_priors.py

Each set of weights is a logistic regression of "people heard an accent" on the cues in grammar/cues.py. The speakers
in `heard.HELD_OUT` are not used. No cue tells which word or which speaker it is.
"""

from __future__ import annotations

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import heard
import numpy as np
from fits import language_of

from praat_fujisaki import analysis
from praat_fujisaki.core.annotation import Word
from praat_fujisaki.core.result import Recording
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.estimators.joint.grammar import cues, speech, stress

# The English set is small and the only one in which a sentence's last content word is often unaccented.
SETS = {"heard-de": 1.0, "heard-de-acted": 1.0, "heard-en-focus": 3.0}
SOURCE = (
    "Learned by benchmarks/learn_priors.py from listeners' judgements in the Berlin Database of Emotional Speech "
    "(Burkhardt et al. 2005) and tune labels in the Intonational Bestiary (Goodhue and Wagner)."
)
CLASS_CUES = ("content word", "after a content word")
RIDGE = 1.0

Example = tuple[dict[str, float], bool]


def verdict(labels: list[heard.Label], time: float) -> bool | None:
    """Whether the word at this time was heard as accented; None if people did not agree."""
    text = next((label.text for label in labels if label.start <= time < label.end), "either")
    return None if text == "either" else text.startswith("accent")


def word_examples(recording: Recording, labels: list[heard.Label], *, with_stress: bool) -> Iterator[Example]:
    assert recording.annotation is not None
    words = [word if with_stress else replace(word, vowel=None) for word in recording.annotation.words]
    for word, own in zip(
        words, cues.measure(recording.contour, stress.with_vowels(recording.contour, words)), strict=True
    ):
        accented = verdict(labels, (word.start + word.end) / 2)
        if accented is not None:
            yield own, accented


def syllable_examples(recording: Recording, labels: list[heard.Label]) -> Iterator[Example]:
    """In an accented word, the syllable nearest to the stress is the accented one."""
    assert recording.annotation is not None
    syllables = speech.syllables(recording.contour)
    stressed = {
        min(syllables, key=lambda syllable: abs(middle(syllable) - middle(word)))
        for word in recording.annotation.words
        if verdict(labels, middle(word))
    }
    for syllable, own in zip(syllables, cues.measure(recording.contour, syllables), strict=True):
        if syllable in stressed or verdict(labels, middle(syllable)) is not None:
            yield own, syllable in stressed


def middle(word: Word) -> float:
    return sum(word.vowel or (word.start, word.end)) / 2


def regression(examples: list[tuple[Example, float]], left_out: tuple[str, ...]) -> dict[str, float]:
    """Newton's method on the weighted likelihood, with a ridge on all but the constant."""
    names = [name for name in examples[0][0][0] if name not in left_out]
    values = np.array([[own[name] for name in names] for (own, _), _ in examples])
    accented = np.array([accented for (_, accented), _ in examples])
    counts = np.array([count for _, count in examples])
    ridge = np.diag([0.0 if name == "constant" else RIDGE for name in names])
    weights = np.zeros(len(names))
    for _ in range(30):
        chance = 1 / (1 + np.exp(-values @ weights))
        curvature = values.T @ (values * (counts * chance * (1 - chance))[:, None]) + ridge
        weights += np.linalg.solve(curvature, values.T @ (counts * (accented - chance)) - ridge @ weights)
    return dict(zip(names, weights.round(2).tolist(), strict=True))


def main() -> None:
    words, plain_words, syllables = [], [], []
    for name, count in SETS.items():
        for path in heard.recordings(name, held_out=False):
            recording = analysis.load(path, Settings(language=language_of(name)))
            labels = heard.labels(path, "word")
            words += [(example, count) for example in word_examples(recording, labels, with_stress=True)]
            plain_words += [(example, count) for example in word_examples(recording, labels, with_stress=False)]
            syllables += [(example, count) for example in syllable_examples(recording, labels)]
    learned = {
        "source": SOURCE,
        "words": regression(words, ()),
        "words of unknown class": regression(plain_words, CLASS_CUES),
        "syllables": regression(syllables, CLASS_CUES),
    }
    path = Path(cues.__file__).with_name("learned.json")
    path.write_text(json.dumps(learned, indent=2) + "\n", encoding="utf-8")
    print(f"Learned from {len(words)} words and {len(syllables)} syllables: {path}")


if __name__ == "__main__":
    main()
