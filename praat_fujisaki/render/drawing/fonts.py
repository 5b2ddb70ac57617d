"""Finding fonts for what matplotlib's own lacks. That has IPA, Greek and Cyrillic, but no Chinese or Japanese."""

from __future__ import annotations

import re
import shutil
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

_OWN = "DejaVu Sans"
_EAST_ASIAN = re.compile("[\u2e80-\u9fff\uac00-\ud7af]")
_KANA = re.compile("[\u3040-\u30ff]")
# How the files of good sans-serif fonts begin on Windows, macOS and Linux. The two languages shape characters apart.
_CHINESE = ("msyh.", "hiragino sans gb", "pingfang", "stheiti", "notosanscjk-regular", "notosanssc", "wqy-")
_JAPANESE = ("yugothr", "meiryo.", "msgothic", "ヒラギノ角", "notosansjp", "notosanscjkjp", "ipaexg", "ipagp", "takaop")
_STYLED = re.compile("bold|black|heavy|light|thin|italic|oblique")
_PLACEHOLDERS = re.compile("last.?resort|adobeblank|emoji")  # These have a box or a picture for every sign.


class Fonts(NamedTuple):
    """`families` are in the order to try them; `missing` are the signs that none of them has."""

    families: list[str]
    missing: str
    all_truetype: bool


def fonts_for(text: str) -> Fonts:
    """The fonts of this computer that together show `text`, made known to matplotlib."""
    from matplotlib import font_manager

    families, all_truetype, is_japanese = [_OWN], True, bool(_KANA.search(text))
    missing = _lacking(font_manager.findfont(_OWN), {sign for sign in text if sign.isprintable()})
    liked = (*_JAPANESE, *_CHINESE) if is_japanese else (*_CHINESE, *_JAPANESE)
    for path in sorted(_system_fonts(), key=lambda path: _rank(path, liked)) if missing else []:
        rest = _lacking(path, missing)
        if rest < missing and (names := _added(path)):
            families.append(next((name for name in names if name.endswith(" JP" if is_japanese else " SC")), names[0]))
            all_truetype = all_truetype and _is_truetype(path)
            missing = rest
        if not missing:
            break
    return Fonts(families, "".join(sorted(missing)), all_truetype)


def missing_in_praat(text: str) -> str:
    """East Asian signs that Praat cannot show. Windows and macOS come with fonts for them; Linux may not."""
    signs = "".join(sorted(set(_EAST_ASIAN.findall(text))))
    if not signs or sys.platform != "linux" or not shutil.which("fc-list"):
        return ""
    found = subprocess.run(["fc-list", f":charset={ord(signs[0]):x}"], capture_output=True, check=False)
    return signs if found.returncode == 0 and not found.stdout.strip() else ""


def advice(missing: str) -> str:
    """What to do about signs that no font has."""
    font = "a font for this script (Noto has one for each, at fonts.google.com/noto)"
    if _EAST_ASIAN.search(missing):
        font = "the font Noto Sans CJK (fonts.google.com/noto; on Debian or Ubuntu, the package fonts-noto-cjk)"
    return f"No font on this computer has {' '.join(missing[:5])}, so boxes are shown. Install {font}, and draw again."


@cache
def _system_fonts() -> list[str]:
    """Asked anew, since matplotlib's stored list never learns of a font that was installed after it was made."""
    from matplotlib.font_manager import findSystemFonts

    return [path for path in findSystemFonts() if not _PLACEHOLDERS.search(Path(path).name.lower())]


def _rank(path: str, liked: tuple[str, ...]) -> tuple[int, bool, bool, str]:
    name = Path(path).name.lower()
    place = next((index for index, opening in enumerate(liked) if name.startswith(opening)), len(liked))
    return place, bool(_STYLED.search(name)), "sans" not in name, path


def _lacking(path: str, signs: Iterable[str]) -> set[str]:
    from matplotlib.ft2font import FT2Font

    try:
        font = FT2Font(path)
    except (OSError, RuntimeError):  # a damaged or unreadable file
        return set(signs)
    return {sign for sign in signs if not font.get_char_index(ord(sign))}


@cache
def _added(path: str) -> list[str]:
    """The families in a font file that matplotlib can use."""
    from matplotlib.font_manager import fontManager

    known = len(fontManager.ttflist)
    with suppress(OSError, RuntimeError):
        fontManager.addfont(path)
    return [font.name for font in fontManager.ttflist[known:]]


def _is_truetype(path: str) -> bool:
    """The other kind of outlines is in a table "CFF ", and a font file lists its tables first."""
    with open(path, "rb") as file:
        return b"CFF " not in file.read(1024)
