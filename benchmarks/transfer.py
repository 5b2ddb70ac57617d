"""How closely a transfer follows its donor: python -m benchmarks.transfer ../shared/data/same-en

Only the sounds and their transcripts are given to the product. The words that are scored are those of the reference
TextGrids, and F0 is measured in the written sounds by Praat's own tracker.
"""

from __future__ import annotations

import shutil
import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np
import parselmouth
import tgt

import praat_fujisaki as fujisaki

_FEWEST_FRAMES = 3


def scores(data: Path, work: Path, sentences: slice) -> list[float]:
    """Mean correlations with the donor's model over both directions: of each word's mean ln F0 after the transfer,
    the same in the untouched recording, and both again for all frames, with time running evenly within each word.
    """
    items = sorted({path.stem.partition("_")[2] for path in data.glob("*.flac")})[sentences]
    (work / "in").mkdir(parents=True)
    for path in (path for item in items for path in data.glob(f"*_{item}.*") if path.suffix != ".TextGrid"):
        shutil.copy(path, work / "in")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", fujisaki.FujisakiWarning)
        fujisaki.fit_folder(work / "in", work / "fits", language="en", jobs=1)
        fujisaki.transfer(work / "fits", work / "fits", work / "out", design="{speaker}_{item}")
    rows = []
    for path in sorted((work / "out").glob("*.wav")):
        recipient, donor = path.name.partition(".")[0].split("_from_")
        model = fujisaki.read_model(work / "fits" / f"{donor}.fujisaki.json")
        grids = [tgt.io.read_textgrid(data / f"{name}.TextGrid") for name in (donor, recipient)]
        words = list(zip(*(grid.get_tier_by_name("words") for grid in grids), strict=True))
        new, old = (_correlations(sound, model, words) for sound in (path, data / f"{recipient}.flac"))
        rows.append([new[0], old[0], new[1], old[1]])
    return np.mean(rows, axis=0).tolist()


def _correlations(sound: Path, model: fujisaki.Model, words: list[tuple]) -> tuple[float, float]:
    pitch = parselmouth.Sound(str(sound)).to_pitch_ac(time_step=0.01, pitch_floor=60, pitch_ceiling=500)
    f0, times = pitch.selected_array["frequency"], pitch.xs()
    heard, meant = [], []
    for given, own in words:
        inside = (f0 > 0) & (times >= own.start_time) & (times < own.end_time)
        if inside.sum() >= _FEWEST_FRAMES:
            at = np.interp(times[inside], [own.start_time, own.end_time], [given.start_time, given.end_time])
            heard.append(np.log(f0[inside]))
            meant.append(model.log_f0(at))
    by_word = np.corrcoef([each.mean() for each in heard], [each.mean() for each in meant])[0, 1]
    return by_word, np.corrcoef(np.concatenate(heard), np.concatenate(meant))[0, 1]


if __name__ == "__main__":
    for title, half in (("used to choose the lags", slice(0, None, 2)), ("held out", slice(1, None, 2))):
        with tempfile.TemporaryDirectory() as folder:
            figures = scores(Path(sys.argv[1]), Path(folder), half)
        print(
            "Sentences {}: by word {:.3f} (untouched {:.3f}), by frame {:.3f} (untouched {:.3f})".format(
                title, *figures
            )
        )
