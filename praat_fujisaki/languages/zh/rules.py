"""Mandarin from characters or pinyin, as words of syllables in pinyin with their sounds."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from praat_fujisaki.languages import rules
from praat_fujisaki.languages.rules import Reading


def _table(text: str) -> dict[str, tuple[str, ...]]:
    return {name: tuple(sounds) for name, *sounds in map(str.split, text.split(","))}


_INITIALS = _table(
    "b b, p pʰ, m m, f f, d d, t tʰ, n n, l l, g g, k kʰ, h x, j dʑ, q tɕʰ, x ɕ, zh ɖʐ, ch ʈʂʰ, sh ʂ, r ɻ,"
    "z dz, c tsʰ, s s"
)
_FINALS = _table(
    "a a, o w o, e ɤ, ê ɛ, ai aɪ, ei eɪ, ao aʊ, ou oʊ, an a n, en ə n, ang a ŋ, eng ə ŋ, ong ʊ ŋ, er ɚ,"
    "i i, ia j a, io j o, ie j ɛ, iao j aʊ, iou j oʊ, ian j ɛ n, in i n, iang j a ŋ, ing i ŋ, iong j ʊ ŋ,"
    "u u, ua w a, uo w o, uai w aɪ, uei w eɪ, uan w a n, uen w ə n, uang w a ŋ, ueng w ə ŋ,"
    "v y, ve ɥ ɛ, van ɥ ɛ n, vn y n"
)
_APICAL_AFTER = ("z", "c", "s", "zh", "ch", "sh", "r")
_CHARACTERS = "[\u3400-\u9fff〇]+"
# pypinyin lists some words with their sandhi, which would leave F0 no choice: 一点 has yi4, but 一点五 yi1.
_BEFORE_SANDHI = {("一", "yi2"): "yi1", ("一", "yi4"): "yi1", ("不", "bu2"): "bu4"}
_MARKS = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0306": "3", "\u0300": "4"}
_VOWEL = "(?:[aeiouv][\u0304\u0301\u030c\u0306\u0300]?)"
_SYLLABLE = re.compile(rf"(?:[zcs]h|[bpmfdtnlgkhjqxrzcsyw])?{_VOWEL}{{1,3}}(?:(?:ng|n|r)(?![aeiouv]))?[0-5]?")
_DIGITS, _PLACES = "零一二三四五六七八九", ((10**8, "亿"), (10**4, "万"), (1000, "千"), (100, "百"), (10, "十"))
_NUMERAL = re.compile(r"(?<![A-Za-zü:\d])(\d+)(?:\.(\d+))?([%％]|(?= ?年))?")


class Rules(rules.Rules):
    has_mandarin_tones = True

    def read(self, clause: str) -> list[Reading]:
        """Spaces between words are kept. Text without any, or with one after each character, is cut into words."""
        clause = _NUMERAL.sub(_spoken_numeral, unicodedata.normalize("NFKC", clause))
        runs = re.findall(_CHARACTERS, clause)
        is_cut = len(runs) > 1 and 1 < max(map(len, runs)) <= 5
        if not is_cut:
            clause = re.sub(r"(?<=[\u3400-\u9fff]) (?=[\u3400-\u9fff])", "", clause)
        words: list[Reading] = []
        for part in re.findall(rf"{_CHARACTERS}|[^\s\u3400-\u9fff〇]+", clause):
            words += _from_characters(part, is_cut) if re.match(_CHARACTERS, part) else [_from_pinyin(part)]
        return words


def _from_characters(text: str, is_word: bool) -> Iterator[Reading]:
    import rjieba
    from pypinyin import Style, lazy_pinyin

    for word in [text] if is_word else rjieba.cut(text):
        listed = lazy_pinyin(word, Style.TONE3, neutral_tone_with_five=True)
        written = [_BEFORE_SANDHI.get(pair, pair[1]) for pair in zip(word, listed, strict=False)]
        yield Reading(word, tuple((each, sounds) for each in written if (sounds := _sounds(each.rstrip("12345")))))


def _from_pinyin(word: str) -> Reading:
    """Where a word has any tone, its other syllables are neutral. A word that is no pinyin is left to eSpeak."""
    plain = unicodedata.normalize("NFD", word.lower()).replace("u\u0308", "v").replace("u:", "v")
    found = _SYLLABLE.findall(plain)
    if "".join(found) != re.sub(r"[^\w\u0300-\u036f]", "", plain):
        return Reading(word)
    names = [re.sub("[^a-z]", "", each) for each in found]
    tones = [next((_MARKS.get(sign, sign) for sign in each if not sign.isalpha()), "") for each in found]
    if not all(map(_sounds, names)):
        return Reading(word)
    labels = (name + (tone.replace("0", "5") or "5" * any(tones)) for name, tone in zip(names, tones, strict=True))
    return Reading(word, tuple(zip(labels, map(_sounds, names), strict=True)))


@cache
def _sounds(pinyin: str) -> tuple[str, ...]:
    """Empty for what is no syllable."""
    if pinyin in ("n", "ng", "m"):  # Interjections.
        return ("ə", "n")
    if pinyin.endswith("r") and pinyin != "er":
        return (*sounds, "ɻ") if (sounds := _sounds(pinyin[:-1])) else ()
    initial = next((start for start in (pinyin[:2], pinyin[:1]) if start in _INITIALS), "")
    final = pinyin[len(initial) :]
    for written, meant in (("^yu", "v"), ("^yi?", "i"), ("^wu?", "u")):
        final = re.sub(written, meant, final)
    final = re.sub("^u", "v", final) if initial in ("j", "q", "x") else final
    final = {"iu": "iou", "ui": "uei", "un": "uen", "ue": "ve"}.get(final, final)
    if final not in _FINALS:
        return ()
    return (*_INITIALS.get(initial, ()), *(("ɨ",) if final == "i" and initial in _APICAL_AFTER else _FINALS[final]))


def _spoken_numeral(match: re.Match[str]) -> str:
    """Years, codes and decimals are read digit by digit."""
    whole, decimals, after = match.groups()
    is_code = (after == "" and len(whole) == 4) or len(whole) > 9 or whole.startswith("0")
    text = _digits(whole) if is_code else _number(int(whole)).replace("一十", "十", len(whole) in (2, 6))
    return "百分之" * bool(after) + text + (f"点{_digits(decimals)}" if decimals else "")


def _digits(digits: str) -> str:
    return "".join(_DIGITS[int(digit)] for digit in digits)


def _number(number: int) -> str:
    for size, name in _PLACES:
        if number >= size:
            count, rest = divmod(number, size)
            return _number(count) + name + ("零" * (rest < size // 10) + _number(rest) if rest else "")
    return _DIGITS[number]
