"""The tables of the docs, from the fits of every method on every set."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from statistics import fmean, stdev

import meaning
from fits import READ, Fits

from praat_fujisaki.core.result import Result

Everything = dict[str, dict[str, Fits]]  # by method, then by set

# Tables II and I of Kameoka et al. (2015): all, phrase and accent commands, within 0.1, 0.2 and 0.3 s.
_PAPER = {
    ("narusawa", "synthetic-clean"): (75.7, 52.1, 89.9, 85.6, 66.2, 97.5, 88.6, 71.5, 99.3),
    ("kameoka", "synthetic-clean"): (88.1, 97.0, 83.5, 93.2, 98.4, 90.5, 94.4, 99.3, 91.8),
    ("kameoka-nonneg", "synthetic-clean"): (84.2, 85.9, 83.4, 91.7, 91.0, 92.1, 93.8, 95.5, 92.8),
    ("narusawa", "synthetic-noisy"): (64.5, 69.0, 62.7, 84.2, 84.9, 83.8, 89.1, 87.4, 90.0),
    ("kameoka", "synthetic-noisy"): (58.3, 83.6, 54.8, 85.0, 94.9, 79.8, 91.2, 99.0, 87.1),
    ("kameoka-nonneg", "synthetic-noisy"): (67.9, 72.4, 65.6, 88.0, 88.1, 88.0, 93.2, 90.3, 94.7),
}
_KINDS, _TOLERANCES = ("all", "phrases", "accents"), (0.1, 0.2, 0.3)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def read_mean(sets: dict[str, Fits], key: str) -> float:
    return fmean(sets[name].scores[key] for name in READ)


def speed(sets: dict[str, Fits]) -> float:
    spoken = [fits for fits in sets.values() if fits.to_pitch_seconds]
    return sum(fits.seconds for fits in spoken) / sum(fits.to_pitch_seconds for fits in spoken)


def errors(everything: Everything, names: Sequence[str]) -> str:
    def cell(fits: Fits | None) -> str:
        return f"{fits.scores['rmse_st']:.2f} at {fits.scores['commands_per_s']:.2f}" if fits else ""

    rows = ([f"`{method}`", *(cell(sets.get(name)) for name in names)] for method, sets in everything.items())
    return table(["Method", *names], (row for row in rows if any(row[1:])))


def detected(everything: Everything, names: Sequence[str]) -> str:
    def cell(fits: Fits) -> str:
        return " / ".join(f"{fits.scores[f'all_detected_{seconds}']:.1f}" for seconds in _TOLERANCES)

    able = {method: sets for method, sets in everything.items() if names[0] in sets}
    return table(["Method", *names], ([f"`{m}`", *(cell(sets[name]) for name in names)] for m, sets in able.items()))


def worst(everything: Everything) -> str:
    rows = []
    for method, sets in everything.items():
        files = [(e, bool(r.doubts)) for fits in sets.values() for e, r in zip(fits.errors, fits.results, strict=True)]
        bad = [flagged for error, flagged in files if error >= 2]
        rows.append([f"`{method}`", len(files), f"{max(files)[0]:.2f}", len(bad), sum(bad), sum(f for _, f in files)])
    return table(["Method", "Files", "Worst (ST)", "Over 2 ST", "Of these, flagged", "All flagged"], rows)


def labels(everything: Everything) -> str:
    rows = []
    for method, sets in everything.items():
        ranks = [f"{rho:.2f}" for rho in meaning.prominence(sets["de-read"].results)] if "de-read" in sets else [""] * 3
        rows.append([f"`{method}`", *ranks, *(f"{x:.0f}" for x in meaning.pitch_accents(sets["en-tobi"].results))])
    return table(["Method", "ρ, words", "ρ, syllables", "ρ, accented words", "Precision (%)", "Recall (%)"], rows)


def method_page(method: str, sets: dict[str, Fits]) -> str:
    keys = ("rmse_st", "phrases_per_s", "accents_per_s")
    names = [name for name in READ if name in sets] or list(sets)
    text = table(
        ["Set", "RMSE (ST)", "Phrases/s", "Accents/s"],
        ([name, *(f"{sets[name].scores[key]:.2f}" for key in keys)] for name in names),
    )
    rows = []
    for (owner, name), published in _PAPER.items():
        for row, seconds in enumerate(_TOLERANCES if owner == method else ()):
            ours = [sets[name].scores[f"{kind}_detected_{seconds}"] for kind in _KINDS]
            rows.append([name, f"{seconds} s", *(f"{a:.1f} ({published[3 * row + i]})" for i, a in enumerate(ours))])
    header = ["Set", "Within", "All, % (paper)", "Phrases", "Accents"]
    return f"{text}\n\n{table(header, rows)}" if rows else text


def claims(everything: Everything) -> str:
    """Torres and Gurlekian's findings against A-ME, and whether each holds."""

    def amplitude(sets: dict[str, Fits], kind: str, name: str) -> float:
        return fmean(getattr(c, name) for s in READ for r in sets[s].results for c in getattr(r.model, kind))

    def measures(sets: dict[str, Fits]) -> list[float]:
        sizes = amplitude(sets, "phrases", "ap"), amplitude(sets, "accents", "aa")
        return [read_mean(sets, "rmse_st"), read_mean(sets, "phrases_per_s"), *sizes, _fb_scatter(sets)]

    ours, theirs = measures(everything["torres"]), measures(everything["mixdorff"])
    verdicts = {
        "34 to 43 % less error (ST)": ours[0] <= 0.66 * theirs[0],
        "More phrase commands (per s)": ours[1] > theirs[1],
        "Smaller Ap": ours[2] < theirs[2],
        "Smaller Aa": ours[3] < theirs[3],
        "A speaker's Fb scatters by at most 10.2 % (de-read and pt-read)": ours[4] <= 10.2,
    }
    rows = zip(verdicts.items(), ours, theirs, strict=True)
    cells = ([claim, f"{a:.2f}", f"{b:.2f}", "yes" if holds else "no"] for (claim, holds), a, b in rows)
    return table(["Claim", "`torres`", "`mixdorff`", "Holds here"], cells)


def _fb_scatter(sets: dict[str, Fits]) -> float:
    """SD over mean, in per cent, averaged over speakers. A German file's name begins with its speaker's number."""
    speakers = defaultdict(list, pt=[result.model.fb for result in sets["pt-read"].results])
    for result in sets["de-read"].results:
        speakers[result.recording.name[:2]].append(result.model.fb)
    return fmean(100 * stdev(values) / fmean(values) for values in speakers.values() if len(values) > 2)


def negative_use(name: str, results: Sequence[Result]) -> list[object]:
    signs = [[accent.aa < 0 for accent in result.model.accents] for result in results]
    share = 100 * sum(map(sum, signs)) / sum(map(len, signs))
    return [name, f"{share:.1f}", f"{sum(map(any, signs))} of {len(signs)}"]
