"""The rows of words, syllables and targets: the commands on each, and its plain measures."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from praat_fujisaki.core.annotation import Annotation
from praat_fujisaki.core.contour import Contour
from praat_fujisaki.core.grid import Item
from praat_fujisaki.core.model import Accent, Model, Phrase
from praat_fujisaki.core.types import Row
from praat_fujisaki.study import measures, tone_columns
from praat_fujisaki.study.placing import Unit, covered_shares, most_covered, place

Command = Phrase | Accent

_WHOLE = 0.8  # A target holds a word if it covers this share of it.
_PHRASE_LEAD = 0.5  # Without words, a phrase command acts on a target that starts within this time after it (s).


def doubts_of(command: Command) -> tuple[str, ...]:
    return command.certainty.doubts if command.certainty else ()


class Units:
    """Without a contour, only the commands are known."""

    def __init__(self, model: Model, annotation: Annotation, contour: Contour | None) -> None:
        self._model, self._annotation = model, annotation
        self._voice = None if contour is None else measures.Voice(contour, model)
        self._commands: list[Command] = [*model.phrases, *model.accents]
        self._word_of = {id(command): place(command, annotation.words) for command in self._commands}

    def word_of(self, command: Command) -> int | None:
        return self._word_of[id(command)]

    def accent_columns(self, accent: Accent) -> Row:
        index = self.word_of(accent)
        word = None if index is None else self._annotation.words[index]
        return {
            "rise_st": measures.realised_rise(accent, self._model),
            "t1_from_vowel": measures.from_vowel(accent, word),
        }

    def words(self) -> list[Row]:
        words = self._annotation.words
        rows = self._rows(words, [self.word_of(command) for command in self._commands])
        for number, (row, word) in enumerate(zip(rows, words, strict=True), 1):
            row |= {"word_number": number, "word": word.text, "stress_time": word.stress_time}
            row["word_class"] = "content" if word.is_content else "function"
        return rows

    def syllables(self) -> list[Row]:
        annotation = self._annotation
        syllables = tone_columns.syllables_of(annotation)
        rows = self._rows(syllables, [place(command, syllables) for command in self._commands])
        tones = tone_columns.syllable_columns(self._model, annotation, syllables)
        knows_stress = any(syllable.is_stressed for syllable in annotation.syllables)
        for number, (row, syllable) in enumerate(zip(rows, syllables, strict=True), 1):
            row |= {"syllable_number": number, "syllable": syllable.label} | tones.get(number - 1, {})
            row["stressed"] = syllable.is_stressed if knows_stress else None
            if (index := most_covered(syllable.start, syllable.end, annotation.words)) is not None:
                row |= {"word_number": index + 1, "word": annotation.words[index].text}
        return rows

    def targets(self, targets: Sequence[Item]) -> list[Row]:
        words = self._annotation.words
        held = [[i for i, word in enumerate(words) if _share(word.start, word.end, each) >= _WHOLE] for each in targets]
        rows = self._rows(targets, [self._target_of(command, targets, held) for command in self._commands])
        for number, (row, target, own) in enumerate(zip(rows, targets, held, strict=True), 1):
            row |= {"target_number": number, "target_label": target.label}
            around = most_covered(target.start, target.end, words)
            if own := own or ([] if around is None else [around]):
                row |= {"word_number": own[0] + 1, "word": " ".join(words[index].text for index in own)}
                row["stress_time"] = words[own[0]].stress_time if len(own) == 1 else None
        return rows

    def _target_of(self, command: Command, targets: Sequence[Item], held: Sequence[Sequence[int]]) -> int | None:
        """A target has the commands of its words. One that holds no whole word has those that act on it."""
        for index, (target, words) in enumerate(zip(targets, held, strict=True)):
            if words:
                belongs = self.word_of(command) in words
            elif isinstance(command, Phrase):
                belongs = not self._annotation.words and target.start - _PHRASE_LEAD <= command.t0 < target.end
            else:
                span = Item(command.t1, command.t2, "")
                belongs = max(_share(span.start, span.end, target), _share(target.start, target.end, span)) >= 0.5
            if belongs:
                return index
        return None

    def _rows(self, units: Sequence[Unit], places: Sequence[int | None]) -> list[Row]:
        """For each unit, how many commands belong to it, and the values of the largest of each kind."""
        commands = defaultdict(list)
        for command, index in zip(self._commands, places, strict=True):
            commands[index].append(command)
        rows = []
        for index, (unit, share) in enumerate(zip(units, covered_shares(self._model.accents, units), strict=True)):
            row: Row = {"start": unit.start, "end": unit.end, "duration": unit.end - unit.start, "covered": share}
            row |= self._command_columns(commands[index])
            row["overlapped"] = measures.overlapped_share(self._annotation.overlaps, unit.start, unit.end)
            if self._voice is not None:
                row["accent_status"] = "accent" if row["accents"] else "no accent"
                row |= self._voice.measures(unit.start, unit.end)
            rows.append(row)
        return rows

    def _command_columns(self, own: Sequence[Command]) -> Row:
        phrases = [command for command in own if isinstance(command, Phrase)]
        accents = [command for command in own if isinstance(command, Accent)]
        row: Row = {"phrases": len(phrases), "accents": len(accents)}
        row["negative_accents"] = sum(accent.aa < 0 for accent in accents)
        if any(command.certainty for command in own):
            row["doubtful"] = any(map(doubts_of, own))
        if phrases:
            phrase = max(phrases, key=lambda phrase: abs(phrase.ap))
            row |= {"t0": phrase.t0, "ap": phrase.ap}
        if accents:
            accent = max(accents, key=lambda accent: abs(accent.aa))
            row |= {"t1": accent.t1, "t2": accent.t2, "aa": accent.aa, "relative_time": accent.relative_time}
            row |= self.accent_columns(accent)
        return row


def _share(start: float, end: float, cover: Item) -> float:
    """How much of a stretch lies under `cover`. A point lies there wholly, or not at all."""
    shared = min(end, cover.end) - max(start, cover.start)
    return shared / (end - start) if end > start else float(shared >= 0)
