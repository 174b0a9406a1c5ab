"""The fonts on this computer: which one can draw a text, and how wide it comes out."""

import os
import unicodedata
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path

# Regular and bold files, best first. Liberation Sans has Arial's widths, so a label looks alike everywhere.
_PREFERRED_FILES = (
    ("liberationsans-regular.ttf", "liberationsans-bold.ttf"),
    ("arial.ttf", "arialbd.ttf"),
    ("arial.ttf", "arial bold.ttf"),
    ("dejavusans.ttf", "dejavusans-bold.ttf"),
    ("notosans-regular.ttf", "notosans-bold.ttf"),
)
_FOLDERS = (
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    "~/.local/share/fonts",
    "~/.fonts",
    "/System/Library/Fonts",
    "/Library/Fonts",
    "~/Library/Fonts",
    "%WINDIR%/Fonts",
    "%LOCALAPPDATA%/Microsoft/Windows/Fonts",
)
_UNKNOWN_WIDTH_EM = 1.0


@dataclass(frozen=True, eq=False)
class Font:
    family: str
    path: Path | None
    widths_em: dict[str, float] = field(repr=False)


# With no font installed, a browser or a Zebra printer still draws the text. These widths err on the wide side.
_GENERIC = Font("sans-serif", None, {chr(point): 0.65 for point in range(0x20, 0x100)} | {"…": 1.0})


@cache
def _files() -> dict[str, Path]:
    folders = [Path(os.path.expandvars(os.path.expanduser(folder))) for folder in _FOLDERS]  # noqa: PTH111
    found = (Path(root, name) for folder in folders for root, _folders, names in os.walk(folder) for name in names)
    return {path.name.lower(): path for path in found if path.suffix.lower() in {".ttf", ".otf", ".ttc"}}


def _read(path: Path) -> Font:
    from fontTools.ttLib import TTFont

    try:
        with TTFont(path, fontNumber=0, lazy=True) as font:
            metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
            widths = {chr(point): metrics[glyph][0] / em for point, glyph in font.getBestCmap().items()}
            return Font(font["name"].getBestFamilyName(), path, widths)
    except Exception:  # fontTools fails in many ways on a damaged file, and any other font will do.
        return Font("", None, {})


_kept = cache(_read)


@cache
def _candidates(bold: bool) -> list[Path]:
    files = _files()
    preferred = [pair[bold] for pair in _PREFERRED_FILES if pair[bold] in files]
    others = sorted(
        files,
        key=lambda name: ("italic" in name or "oblique" in name, "sans" not in name, ("bold" in name) != bold, name),
    )
    return [files[name] for name in dict.fromkeys(preferred + others)]


@cache
def label_font(bold: bool) -> Font:
    return next((font for font in map(_kept, _candidates(bold)) if "A" in font.widths_em), _GENERIC)


@cache
def _coverage(path: Path) -> int:
    """One bit for each character: small enough to keep for every font on the computer."""
    bits = bytearray(0x110000 // 8)
    for point in map(ord, _read(path).widths_em):
        bits[point // 8] |= 1 << point % 8
    return int.from_bytes(bits, "little")


@lru_cache(maxsize=20_000)
def _font_having(character: str, bold: bool) -> Font | None:
    if character in label_font(bold).widths_em:
        return label_font(bold)
    return next((_kept(path) for path in _candidates(bold) if _coverage(path) >> ord(character) & 1), None)


def font_for(text: str, bold: bool) -> Font:
    """The font to set this line in: the label font, unless it lacks a character that another has."""
    usual = label_font(bold)
    if text.isascii():
        return usual
    others = (_font_having(character, bold) for character in text if character not in usual.widths_em)
    return next(filter(None, others), usual)


def font_for_character(character: str, line_font: Font, bold: bool) -> Font:
    return line_font if character in line_font.widths_em else _font_having(character, bold) or line_font


@lru_cache(maxsize=4096)
def width_em(text: str, bold: bool) -> float:
    """Without kerning or Arabic joining, both of which shorten a line."""
    font = font_for(text, bold)
    try:
        return sum(map(font.widths_em.__getitem__, text))
    except KeyError:
        return sum(font_for_character(each, font, bold).widths_em.get(each, _UNKNOWN_WIDTH_EM) for each in text)


def undrawable(text: str) -> list[str]:
    """The visible characters in this text that no font here has."""
    visible = (each for each in set(text) if not each.isascii() and unicodedata.category(each)[0] in "LNPS")
    return sorted(each for each in visible if _font_having(each, False) is None)
