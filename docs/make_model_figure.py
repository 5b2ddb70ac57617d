"""Draw images/model.png, the picture on the page about the model.

python docs/make_model_figure.py
"""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from praat_fujisaki import Accent, Model, Phrase

MODEL = Model(
    fb=90,
    alpha=3,
    phrases=(Phrase(0, 0.45), Phrase(1.5, 0.25)),
    accents=(Accent(0.25, 0.55, 0.4), Accent(0.95, 1.15, 0.3), Accent(1.9, 2.25, 0.35)),
)
PHRASE, ACCENT = "#0072b2", "#d55e00"


def draw() -> Figure:
    times = np.linspace(-0.2, 2.9, 1000)
    base = MODEL.fb * np.exp(MODEL.phrase_component(times))
    figure = Figure(figsize=(7.5, 5), layout="constrained")
    contour, phrases, accents = figure.subplots(3, sharex=True, height_ratios=(3, 1, 1))

    contour.fill_between(times, MODEL.fb, base, color=PHRASE, alpha=0.15, linewidth=0, label="phrase component")
    contour.fill_between(times, base, MODEL.f0(times), color=ACCENT, alpha=0.25, linewidth=0, label="accent component")
    contour.plot(times, base, color=PHRASE, linestyle="--", linewidth=1)
    contour.plot(times, MODEL.f0(times), color="black", label="F0")
    contour.axhline(MODEL.fb, color="grey", linestyle=":", label="base frequency Fb")
    contour.set(yscale="log", ylabel="F0 (Hz, logarithmic)", ylim=(82, 235))
    contour.set_yticks([90, 120, 160, 200], labels=["90", "120", "160", "200"])
    contour.minorticks_off()
    contour.legend(frameon=False, loc="upper right", ncols=2)

    for phrase in MODEL.phrases:
        arrow = {"arrowstyle": "-|>", "color": PHRASE, "shrinkA": 0, "shrinkB": 0}
        phrases.annotate("", (phrase.t0, phrase.ap), (phrase.t0, 0), arrowprops=arrow)
    for accent in MODEL.accents:
        accents.bar(accent.t1, accent.aa, accent.t2 - accent.t1, align="edge", color=ACCENT, alpha=0.6)
    phrase, accent = MODEL.phrases[0], MODEL.accents[0]
    phrases.text(phrase.t0 + 0.04, phrase.ap, "Ap", va="top")
    phrases.text(phrase.t0 - 0.02, 0.02, "T0", ha="right")
    accents.text((accent.t1 + accent.t2) / 2, accent.aa + 0.02, "Aa", ha="center")
    accents.text(accent.t1 - 0.02, 0.02, "T1", ha="right")
    accents.text(accent.t2 + 0.02, 0.02, "T2")
    phrases.set(ylabel="Phrase\ncommands", ylim=(0, 0.55))
    accents.set(ylabel="Accent\ncommands", ylim=(0, 0.55), xlabel="Time (s)", xlim=(times[0], times[-1]))
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    return figure


if __name__ == "__main__":
    draw().savefig(Path(__file__).parent / "images" / "model.png", dpi=120)
