"""How often another recording's TextGrid is noticed: python benchmarks/swapped_grids.py FOLDER...

Each recording gets the TextGrid of the next shorter one in its folder, stretched to its own length.
"""

from __future__ import annotations

import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

from praat_fujisaki import analysis
from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.settings import Settings
from praat_fujisaki.text.timing import check_alignment


def stretched(annotation: Annotation, factor: float) -> Annotation:
    words, phones = (
        tuple(replace(each, start=each.start * factor, end=each.end * factor) for each in events)
        for events in (annotation.words, annotation.phones)
    )
    stretches = tuple((start * factor, end * factor) for start, end in annotation.stretches)
    return replace(annotation, words=words, phones=phones, stretches=stretches)


def main() -> None:
    warned: Counter[str] = Counter()
    total = 0
    for folder in map(Path, sys.argv[1:]):
        recordings = (analysis.load(path, Settings()) for path in sorted(folder.glob("*.flac")))
        pairs = [(each.contour, each.annotation) for each in recordings if each.annotation]
        pairs.sort(key=lambda pair: pair[0].end)
        total += len(pairs)
        for index, (contour, own) in enumerate(pairs):
            other_contour, other = pairs[index - 1]
            swapped = stretched(other, contour.end / other_contour.end)
            cases = {"own": own, "swapped": swapped, "swapped, words only": replace(swapped, phones=())}
            for name, annotation in cases.items():
                warnings = check_alignment(replace(annotation, warnings=()), contour).warnings
                warned[name] += any("belongs to this recording" in warning for warning in warnings)
    for name, count in warned.items():
        print(f"{name}: {count} of {total} got a warning ({count / total:.0%})")


if __name__ == "__main__":
    main()
