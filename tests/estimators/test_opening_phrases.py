"""The methods that promise an opening phrase command give one, on real sentences."""

import pytest

from praat_fujisaki import analysis
from praat_fujisaki.core.settings import Settings


@pytest.mark.slow
def test_a_phrase_command_stands_within_a_second_before_the_voice(shared):
    paths = sorted(shared.glob("data/e[ns]-read/*.flac"))
    assert len(paths) == 50
    opened = {"mixdorff": 0, "mixdorff-plus": 0, "narusawa": 0}
    for path in paths:
        recording = analysis.load(path, Settings(no_text=True))
        voice = recording.contour.times[recording.contour.voiced][0]
        for method in opened:
            phrases = analysis.fit(recording, Settings(method=method)).model.phrases
            opened[method] += any(-0.001 <= voice - phrase.t0 <= 1 and phrase.ap >= 0.05 for phrase in phrases)
    assert min(opened.values()) >= 0.95 * len(paths) and opened["mixdorff-plus"] == len(paths), opened
