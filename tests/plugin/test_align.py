"""A Sound and a typed sentence, or a TextGrid of whole utterances, in real Praat."""

from praat_fujisaki import example
from praat_fujisaki.formats.praat_script import quoted
from praat_fujisaki.formats.textgrid import read_grid
from tests.praat_harness import read


def labels(path, name):
    return [item.label for tier in read_grid(path).tiers if tier.name == name for item in tier.items if item.label]


def test_align_a_typed_sentence_and_fit_whole_utterances(plugin):
    outcome = plugin.run(f"""
        sound = {read(example.SOUND)}
        runScript: plugin$ + "/scripts/align.praat", {quoted(example.SENTENCE)}, "en", ""
        Save as text file: work$ + "/typed.TextGrid"
        selectObject: sound
        To TextGrid: "sentences", ""
        Set interval text: 1, 1, {quoted(example.SENTENCE)}
        plusObject: sound
        runScript: plugin$ + "/scripts/fit.praat", "joint", "en", 0, 0, "no", ""
        selectObject: selected ("TextGrid")
        Save as text file: work$ + "/fitted.TextGrid"
    """)
    words = [word.strip(",.") for word in example.SENTENCE.split()]
    assert labels(plugin.work / "typed.TextGrid", "words") == labels(plugin.work / "fitted.TextGrid", "words") == words
    assert labels(plugin.work / "fitted.TextGrid", "sentences") == [example.SENTENCE]
    assert "Accent commands: 5" in outcome.info and "Warning" not in outcome.info
