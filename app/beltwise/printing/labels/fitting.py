"""Fits text into a width: by wrapping, shrinking and, last of all, cutting it short."""

import re
import unicodedata
from bisect import bisect_right

from beltwise.printing.fonts import width_em

ELLIPSIS = "…"

_JOINERS = "\N{ZERO WIDTH JOINER}\N{ZERO WIDTH NON-JOINER}"
_LONGEST_TEXT = 400
_SPACE_NOT_AFTER_A_FIGURE = re.compile(r"(?<!\d) ")
_PHRASE_END = re.compile(r"(?<=[,.;:]) ")


def printable(text: str) -> str:
    """One line, without the control characters that a printer might obey or that SVG forbids.

    >>> printable(" Pump\\r\\n\\x1b house\\u202e")
    'Pump house'
    """
    text = unicodedata.normalize("NFC", " ".join(text[:_LONGEST_TEXT].split()))
    if text.isprintable():
        return text
    return " ".join("".join(each for each in text if each.isprintable() or each in _JOINERS).split())


def in_own_direction(text: str) -> str:
    """Marks Arabic or Hebrew text so that a Latin word or a bracket at its end falls on the left."""
    if text.isascii() or not any(unicodedata.bidirectional(each) in {"R", "AL"} for each in text):
        return text
    return f"\N{FIRST STRONG ISOLATE}{text}\N{POP DIRECTIONAL ISOLATE}"


def _characters_that_fit(text: str, room_em: float, bold: bool, suffix: str = "") -> int:
    return bisect_right(range(1, len(text) + 1), room_em, key=lambda end: width_em(text[:end] + suffix, bold))


def clip(text: str, room_em: float, bold: bool) -> str:
    if width_em(text, bold) <= room_em:
        return text
    return text[: _characters_that_fit(text, room_em, bold, ELLIPSIS)].rstrip() + ELLIPSIS


def _fill(pieces: list[str], room_em: float, bold: bool) -> list[str]:
    lines = pieces[:1]
    for piece in pieces[1:]:
        if width_em(longer := f"{lines[-1]} {piece}", bold) <= room_em:
            lines[-1] = longer
        else:
            lines.append(piece)
    return lines


def wrap_whole(text: str, room_em: float, bold: bool) -> list[str] | None:
    """Every word, broken between phrases if possible to keep a figure with its unit. None if a word is too long."""
    for pieces in ([text], _PHRASE_END.split(text), _SPACE_NOT_AFTER_A_FIGURE.split(text), text.split(" ")):
        if all(width_em(piece, bold) <= room_em for piece in pieces):
            return _fill(pieces, room_em, bold) if text else []
    return None


def wrap_and_clip(text: str, room_em: float, bold: bool, most_lines: int) -> list[str]:
    """Breaks inside a word when it must, as Chinese needs, and cuts the last line short."""
    lines: list[str] = []
    while len(lines) < most_lines - 1 and width_em(text, bold) > room_em:
        end = max(1, _characters_that_fit(text, room_em, bold))
        if (gap := max(text.rfind(" ", 0, end + 1), text.rfind("-", 0, end) + 1)) > end // 3:
            end = gap
        lines.append(text[:end])
        text = text[end:].lstrip()
    return [*lines, clip(text, room_em, bold)] if text else lines


def shrink(text: str, size_mm: float, least_mm: float, width_mm: float, bold: bool) -> float:
    """The size, no smaller than `least_mm`, at which the text takes one line."""
    # The hair's breadth keeps rounding from making a line that just fits too long.
    return max(least_mm, min(size_mm, 0.999 * width_mm / max(width_em(text, bold), 0.1)))
