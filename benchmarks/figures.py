"""The tables and the picture of the docs, from the fits of every method on every set."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from statistics import fmean, stdev

from fits import ACCENTED, HEARD, OTHER, READ, SYNTHETIC, Fits

Scores = dict[str, float]
Sets = dict[str, Fits]
Everything = dict[str, Sets]  # by a method's name, which its options may follow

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


def mean(sets: Sets, names: Sequence[str], key: str) -> float:
    return fmean(sets[name]["scores"][key] for name in names)


def _having(everything: Everything, names: Sequence[str]) -> Everything:
    return {label: sets for label, sets in everything.items() if set(names) <= set(sets)}


def _by_set(everything: Everything, names: Sequence[str], cell: Callable[[Scores], str]) -> str:
    def marked(fits: Fits) -> str:
        missing = fits["scores"]["missing"]
        return cell(fits["scores"]) + (f" ({missing} files lack the text)" if missing else "")

    rows = (
        [f"`{label}`", *(marked(sets[name]) if name in sets else "" for name in names)]
        for label, sets in everything.items()
    )
    return table(["Method", *names], (row for row in rows if any(row[1:])))


def _meaning_and_fit(sets: Sets) -> list[str]:
    forms = {"accent_f1": ".0f", "phrase_f1": ".0f", "rmse_st": ".2f", "commands_per_s": ".1f"}
    return [format(mean(sets, ACCENTED, key), form) for key, form in forms.items()]


_MEANING_AND_FIT = ("Accent F1", "Phrase F1", "RMSE (ST)", "Commands/s")


def overview(everything: Everything) -> str:
    rows = ([f"`{label}`", *_meaning_and_fit(sets)] for label, sets in _having(everything, ACCENTED).items())
    return table(["Method", *_MEANING_AND_FIT], rows)


def heard(everything: Everything) -> str:
    def cell(scores: Scores) -> str:
        accents = f"{scores['accent_f1']:.0f}" if "accent_f1" in scores else "–"
        return f"{accents} / {scores['phrase_f1']:.0f}; {scores['rmse_st']:.2f}"

    return _by_set(everything, HEARD, cell)


def details(everything: Everything) -> str:
    """The scores that only some of the heard sets have."""
    columns = {
        "ρ, de": ("heard-de", "prominence_rho", ".2f"),
        "ρ, de-acted": ("heard-de-acted", "prominence_rho", ".2f"),
        "Main accent, en-focus (%)": ("heard-en-focus", "focus_found", ".0f"),
        "Falls, ja (%)": ("heard-ja", "fall_found", ".0f"),
        "Tones, zh (%)": ("heard-zh", "tone_found", ".0f"),
    }
    rows = []
    for label, sets in everything.items():
        cells = [
            format(sets[name]["scores"][key], form) if name in sets else "" for name, key, form in columns.values()
        ]
        if any(cells):
            rows.append([f"`{label}`", *cells])
    return table(["Method", *columns], rows)


def speech(everything: Everything) -> str:
    return _by_set(everything, (*READ, *OTHER), lambda s: f"{s['rmse_st']:.2f} at {s['commands_per_s']:.1f}")


def synthetic(everything: Everything) -> str:
    def cell(scores: Scores) -> str:
        rates = " / ".join(f"{scores[f'all_detected_{seconds}']:.1f}" for seconds in _TOLERANCES)
        return f"{rates}; {scores['rmse_st']:.2f}"

    return _by_set(everything, SYNTHETIC, cell)


def worst(everything: Everything) -> str:
    rows = []
    for method, sets in everything.items():
        files = [(file["error"], file["flagged"]) for n in (*READ, *OTHER) if n in sets for file in sets[n]["files"]]
        bad = [flagged for error, flagged in files if error >= 2]
        rows.append([f"`{method}`", len(files), f"{max(files)[0]:.2f}", len(bad), sum(bad), sum(f for _, f in files)])
    return table(["Method", "Files", "Worst (ST)", "Over 2 ST", "Of these, flagged", "All flagged"], rows)


def speed(sets: Sets) -> float:
    spoken = [fits for fits in sets.values() if fits["to_pitch_seconds"]]
    return sum(fits["seconds"] for fits in spoken) / sum(fits["to_pitch_seconds"] for fits in spoken)


def draw_meaning_against_error(everything: Everything, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure((6.4, 3.6), layout="constrained")
    axes = figure.subplots()
    axes.set(xlabel="RMSE (semitones)", ylabel="Accent F1")
    for (label, sets), marker in zip(_having(everything, ACCENTED).items(), "os^v<D>Px*+", strict=False):
        axes.plot(mean(sets, ACCENTED, "rmse_st"), mean(sets, ACCENTED, "accent_f1"), marker, label=label)
    figure.legend(loc="outside right upper", frameon=False)
    figure.savefig(path, dpi=110, metadata={"Software": None})


def method_page(method: str, sets: Sets) -> str:
    keys = ("rmse_st", "phrases_per_s", "accents_per_s")
    names = [name for name in READ if name in sets] or list(sets)
    text = table(
        ["Set", "RMSE (ST)", "Phrases/s", "Accents/s"],
        ([name, *(f"{sets[name]['scores'][key]:.2f}" for key in keys)] for name in names),
    )
    rows = []
    for (owner, name), published in _PAPER.items():
        for row, seconds in enumerate(_TOLERANCES if owner == method else ()):
            ours = [sets[name]["scores"][f"{kind}_detected_{seconds}"] for kind in _KINDS]
            rows.append([name, f"{seconds} s", *(f"{a:.1f} ({published[3 * row + i]})" for i, a in enumerate(ours))])
    header = ["Set", "Within", "All, % (paper)", "Phrases", "Accents"]
    return f"{text}\n\n{table(header, rows)}" if rows else text


def claims(everything: Everything) -> str:
    """Torres and Gurlekian's findings against A-ME, and whether each holds."""

    def measures(sets: Sets) -> list[float]:
        files = [file for name in READ for file in sets[name]["files"]]
        sizes = fmean(ap for file in files for ap in file["ap"]), fmean(aa for file in files for aa in file["aa"])
        return [mean(sets, READ, "rmse_st"), mean(sets, READ, "phrases_per_s"), *sizes, _fb_scatter(sets)]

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


def _fb_scatter(sets: Sets) -> float:
    """SD over mean, in per cent, averaged over speakers. A German file's name begins with its speaker's number."""
    speakers = defaultdict(list, pt=[file["fb"] for file in sets["pt-read"]["files"]])
    for file in sets["de-read"]["files"]:
        speakers[file["name"][:2]].append(file["fb"])
    return fmean(100 * stdev(values) / fmean(values) for values in speakers.values() if len(values) > 2)
