"""The paragraph that a paper's methods section needs, from what the results themselves record."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean, stdev
from typing import Any

from praat_fujisaki.core.settings import Settings
from praat_fujisaki.core.types import Row
from praat_fujisaki.corpus.table_input import Described
from praat_fujisaki.estimators.joint.settings import LEADS, SIZES
from praat_fujisaki.estimators.registry import METHODS
from praat_fujisaki.text.transcript_tiers import ALIGNER

_REFERENCES = {
    "Boersma, 1993": "Boersma, P. (1993). Accurate short-term analysis of the fundamental frequency and the "
    "harmonics-to-noise ratio of a sampled sound. Proceedings of the Institute of Phonetic Sciences, 17, 97–110.",
    "Fujisaki & Gu, 2006": "Fujisaki, H., & Gu, W. (2006). Phonological representation of tone systems of some tone "
    "languages based on the command-response model for F0 contour generation. Proceedings of Tonal Aspects of "
    "Languages.",
    "Fujisaki & Hirose, 1984": "Fujisaki, H., & Hirose, K. (1984). Analysis of voice fundamental frequency contours "
    "for declarative sentences of Japanese. Journal of the Acoustical Society of Japan (E), 5(4), 233–242.",
    "Fujisaki et al., 2003": "Fujisaki, H., Narusawa, S., Ohno, S., & Freitas, D. (2003). Analysis and modeling of "
    "F0 contours of Portuguese utterances based on the command-response model. Proceedings of Eurospeech, 2317–2320.",
    "Jadoul et al., 2018": "Jadoul, Y., Thompson, B., & de Boer, B. (2018). Introducing Parselmouth: A Python "
    "interface to Praat. Journal of Phonetics, 71, 1–15.",
    "Kameoka et al., 2015": "Kameoka, H., Yoshizato, K., Ishihara, T., Kadowaki, K., Ohishi, Y., & Kashino, K. (2015). "
    "Generative modeling of voice fundamental frequency contours. IEEE/ACM Transactions on Audio, Speech, and "
    "Language Processing, 23(6).",
    "Mixdorff, 2000": "Mixdorff, H. (2000). A novel approach to the fully automatic extraction of Fujisaki model "
    "parameters. Proceedings of ICASSP, 3, 1281–1284.",
    "Narusawa et al., 2002": "Narusawa, S., Minematsu, N., Hirose, K., & Fujisaki, H. (2002). A method for automatic "
    "extraction of model parameters from fundamental frequency contours of speech. Proceedings of ICASSP, 509–512.",
    "Torres & Gurlekian, 2016": "Torres, H., & Gurlekian, J. (2016). Novel estimation method for the "
    "superpositional intonation model. IEEE/ACM Transactions on Audio, Speech, and Language Processing, 24(1).",
    "Torres et al., 2014": "Torres, H. M., Gurlekian, J. A., Mixdorff, H., & Pfitzinger, H. (2014). Linguistically "
    "motivated parameter estimation methods for a superpositional intonation model. EURASIP Journal on Audio, "
    "Speech, and Music Processing, 2014.",
}
_METHODS = {
    "joint": "which chooses the commands and their values by one penalised, robust fit in ln F0, within a grammar: "
    "each stretch of speech opens with a phrase command, and accent commands are favoured at sites that learned cues "
    "of duration, loudness and pitch mark as prominent",
    "mixdorff": "an implementation of the automatic extractor (Mixdorff, 2000)",
    "mixdorff-plus": "the automatic extractor (Mixdorff, 2000) with optimised constants (Torres et al., 2014)",
    "lexical": "an implementation of L-ME (Torres et al., 2014)",
    "tonal": "an implementation of T-ME (Torres et al., 2014)",
    "torres": "an implementation of the text-guided method (Torres & Gurlekian, 2016)",
    "narusawa": "a reconstruction of Narusawa's extractor (Narusawa et al., 2002)",
    "kameoka": "an implementation of the generative model's algorithm P1 (Kameoka et al., 2015)",
    "kameoka-nonneg": "an implementation of the generative model's algorithm P2 (Kameoka et al., 2015)",
}
_JOINT_BEFORE_GRAMMAR = "which chooses the number of commands and their values by one penalised, robust fit in ln F0"
# By the kind of anchor that shows it to have been used.
_GRAMMARS = {
    "accent-phrase": "In {}, accent commands were tied to the accent phrases of Japanese and their nuclei.",
    "tone": "In {}, each syllable was given the tone commands, of either polarity, that its tone calls for "
    "(Fujisaki & Gu, 2006); one that F0 did not support was left out.",
}
_BY_HAND = {"manual": "set or corrected by hand", "refine": "given and then refined by analysis-by-synthesis"}
_MOST_VALUES, _MOST_REASONS = 3, 5
_CONSTANTS = {"alpha": ("α", "/s"), "beta": ("β", "/s"), "gamma": ("γ", ""), "fb": ("Fb", " Hz")}


def paragraph(files: Sequence[Described]) -> str:
    """After the count of those that were rejected, it speaks of the others alone."""
    rows = [file.recording for file in files if not file.recording["rejected"]]
    fitted = [file for file in files if file.versions and not file.recording["rejected"]]
    versions = _values(file.versions for file in fitted)
    ours = {*versions.pop("praat-fujisaki", []), *(row["version"] for row in rows if row["version"])}
    program = " ".join(["praat-fujisaki", _joined(sorted(ours))]).strip()
    sentences = [
        f"The F0 contours of {_recordings(len(files))} were analysed with the command-response model "
        f"(Fujisaki & Hirose, 1984), using {program}.",
        _rejections([file.recording for file in files]),
        _pitch(fitted, _joined(versions.get("praat", ["unknown"]))),
        *_estimation(fitted),
        _review(rows),
        _constants(fitted),
        _quality([row for row in rows if row["rmse_st"] is not None]),
        f"Software: {_listed(versions, ' ')}." if versions else "",
    ]
    return " ".join(filter(None, sentences))


def references(text: str) -> list[str]:
    """The works that `text` cites."""
    return [reference for citation, reference in _REFERENCES.items() if citation in text]


def own_constants(files: Sequence[Described]) -> dict[str, str]:
    """By method, every constant that it ran with."""
    by_method = defaultdict(list)
    for file in files:
        by_method[file.recording["method"]].append(
            {k: v for k, v in file.method_settings.items() if k not in _CONSTANTS}
        )
    return {method: text for method, each in by_method.items() if (text := _listed(_values(each)))}


def _recordings(count: int) -> str:
    return "1 recording" if count == 1 else f"{count} recordings"


def _values(mappings: Iterable[Mapping[str, Any]]) -> dict[str, list[str]]:
    """For each name, the different values that it has."""
    values: dict[str, dict[str, None]] = defaultdict(dict)
    for mapping in mappings:
        for name, value in mapping.items():
            values[name][_shown(value)] = None
    return {name: list(found) for name, found in values.items()}


def _shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def _joined(values: Sequence[str]) -> str:
    return " or ".join(values) if len(values) <= _MOST_VALUES else f"one of {len(values)} values"


def _listed(values: Mapping[str, Sequence[str]], between: str = " = ") -> str:
    return ", ".join(f"{name}{between}{_joined(found)}" for name, found in values.items())


def _range(values: Sequence[float]) -> str:
    return f"{min(values):.4g}" if min(values) == max(values) else f"{min(values):.4g} to {max(values):.4g}"


def _pitch(files: Sequence[Described], praat: str) -> str:
    tracked = [file.recording for file in files if file.tracked]
    given = len(files) - len(tracked)
    supplied = f"F0 was read from pitch files for {_recordings(given)}." if given else ""
    if not tracked:
        return supplied
    floors, ceilings = (_range([row[name] for row in tracked]) for name in ("pitch_floor", "pitch_ceiling"))
    return (
        f"F0 was tracked every 10 ms with the autocorrelation method (Boersma, 1993) of Praat {praat}, through "
        f"Parselmouth (Jadoul et al., 2018), with a pitch floor of {floors} Hz and a ceiling of {ceilings} Hz; "
        f"octave errors and stray frames were then repaired or dropped. {supplied}"
    ).strip()


def _estimation(files: Sequence[Described]) -> list[str]:
    sentences = []
    for how, count in Counter(_how(file.recording) for file in files).most_common():
        which = "The commands" if count == len(files) else f"The commands of {_recordings(count)}"
        sentences.append(f"{which} were {how}.")
    for kind, sentence in _GRAMMARS.items():
        if count := sum(any(row["anchor"] == kind for row in file.tables["commands"]) for file in files):
            sentences.append(sentence.format(_recordings(count)))
    if with_text := sum(bool(file.tables["words"]) for file in files):
        sentences.append(f"Word alignments were available for {_recordings(with_text)}.")
    if aligned := sum("soundswallower" in file.versions for file in files):
        sentences.append(f"In {_recordings(aligned)}, the words were placed from a transcript by {ALIGNER}.")
    return [*sentences, _settings(files)] if files else sentences


def _settings(files: Sequence[Described]) -> str:
    """A value that only some of the recordings were fitted with is given with their number."""
    told = ("method", *_CONSTANTS, "speaker", "start", "end", "text", "transcript")
    defaults = {name: value for name, value in Settings().to_dict().items() if name not in told}
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for file in files:
        for name, value in _chosen(file).items():
            if value != defaults.get(name, value):
                counts[name][_shown(value)] += 1
    exceptions = []
    for name, values in counts.items():
        each = values.items() if len(values) <= _MOST_VALUES else [(_joined(list(values)), values.total())]
        exceptions += [f"{name} = {value}{_among(count, files)}" for value, count in each]
    excerpts = sum(file.settings.get("start") is not None or file.settings.get("end") is not None for file in files)
    return " ".join(
        [
            f"Settings were the defaults{', except ' if exceptions else ''}{', '.join(exceptions)}.",
            *([f"Excerpts of longer files made up {_recordings(excerpts)}."] if excerpts else []),
        ]
    )


def _among(count: int, files: Sequence[Described]) -> str:
    return "" if count == len(files) else f" (in {count} of the {len(files)} recordings)"


def _rejections(rows: Sequence[Row]) -> str:
    reasons = Counter(row["reject_reason"] or "no reason given" for row in rows if row["rejected"])
    if not reasons:
        return ""
    count, common = reasons.total(), reasons.most_common(_MOST_REASONS)
    others = count - sum(number for _, number in common)
    listed = "; ".join(f"{reason}: {number}" for reason, number in [*common, ("other reasons", others)] if number)
    rest = f"; what follows describes the other {len(rows) - count}" if count < len(rows) else ""
    return f"Of these, {count} {'was' if count == 1 else 'were'} rejected on review ({listed}){rest}."


def _how(recording: Row) -> str:
    method = recording["method"]
    described = _METHODS.get(method) or (METHODS[method].summary if method in METHODS else "see its manual")
    if method == "joint" and (recording["version"] or "").startswith("0.1."):
        described = _JOINT_BEFORE_GRAMMAR
    return _BY_HAND.get(method) or f"estimated with the method ‘{method}’, {described}"


def _review(rows: Sequence[Row]) -> str:
    corrected, checked = (sum(bool(row[column]) for row in rows) for column in ("f0_corrections", "checked"))
    sentences = [f"F0 was corrected by hand in {_recordings(corrected)}."] if corrected else []
    if checked:
        sentences.append(f"The analysis of {_recordings(checked)} was checked by hand.")
    return " ".join(sentences)


def _by_likelihood(file: Described) -> bool:
    """`joint` took medians too, in the versions in which it knew no habits."""
    return file.speaker_constants and SIZES[0] in file.method_settings


def _chosen(file: Described) -> Mapping[str, Any]:
    """The settings, less the speaker's habits, which the run has set."""
    if not _by_likelihood(file):
        return file.settings
    own = {name: value for name, value in file.settings.get("parameters", {}).items() if name not in (*SIZES, *LEADS)}
    return {**file.settings, "parameters": own}


def _constants(files: Sequence[Described]) -> str:
    parts = []
    for name, (symbol, unit) in _CONSTANTS.items():
        if values := [file.recording[name] for file in files]:
            fixed = sum(file.settings.get(name) is not None for file in files)
            some = f" (fixed in {fixed} of them)" if 0 < fixed < len(files) else ""
            parts.append(f"{symbol} was {'fixed at ' if fixed == len(files) else ''}{_range(values)}{unit}{some}")
    text = f"Over the recordings, {', '.join(parts)}." if parts else ""
    if count := sum(file.speaker_constants for file in files):
        some = "" if count == len(files) else f" for {_recordings(count)}"
        factors = sorted({file.base_by for file in files if file.base_by})
        by_level = f" Fb had one value per speaker and {' or '.join(factors)}." if factors else ""
        if any(map(_by_likelihood, files)):
            how = (
                "at the values that were most likely given all of a speaker's recordings; the usual sizes and leads "
                "of the speaker's commands were learned in the same pass"
            )
        else:
            how = "at values (medians; for Fb, the lower quartile) from a first pass"
        return f"α, β and Fb were held constant per speaker (cf. Fujisaki et al., 2003){some}, {how}.{by_level} {text}"
    return text


def _quality(rows: Sequence[Row]) -> str:
    if not rows:
        return ""
    errors = [row["rmse_st"] for row in rows]
    spread = f" (SD {stdev(errors):.2f})" if len(errors) > 1 else ""
    seconds = sum(row["seconds"] for row in rows)
    phrases, accents, negative = (sum(row[name] for row in rows) for name in ("phrases", "accents", "negative_accents"))
    signs = f" Of the {accents} accent commands, {negative} were negative." if negative else ""
    return (
        f"The RMS error over voiced frames averaged {fmean(errors):.2f} semitones{spread}, with "
        f"{phrases / seconds:.2f} phrase and {accents / seconds:.2f} accent commands per second.{signs}"
    )
