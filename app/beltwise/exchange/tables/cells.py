"""What the reader gives back: sheets of rows of cells."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time

from beltwise.words import Text


@dataclass(frozen=True, slots=True)
class NumberWithUnit:
    """A workbook number whose format shows a unit, such as 0.02 shown as 2 %."""

    number: float
    unit: str


# An empty cell is "". Text files hold only text; workbooks also hold the other types.
Cell = str | float | date | datetime | time | NumberWithUnit
Row = Sequence[Cell]


@dataclass(frozen=True, slots=True)
class Sheet:
    """Row n of the user's file is `rows[n - 1]`. Rows may differ in length."""

    name: str
    rows: Sequence[Row]
    delimiter: str | None = None
    notes: tuple[Text, ...] = ()


@dataclass(frozen=True, slots=True)
class Unreadable:
    """Stands in for the value of a cell that could not be read.

    `option` names the choice that would settle it: `decimal` or `date_order`.
    """

    cause: Text
    option: str | None = None


_INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\u200b\ufeff\ud800-\udfff]")
_ODD_SPACES = re.compile("[\u00a0\u2007\u2009\u202f]")
_PLACEHOLDERS = frozenset(
    {"", "-", "--", "---", "\u2013", "\u2014", "?", "??", "n/a", "#n/a", "na", "n.a.", "none"}
    | {"null", "unknown", "tbd", "tbc", "n/d", "#n/d", "s/d", "desconocido", "sin datos"}
)


def tidy(text: str) -> str:
    """Remove what cannot be seen, so that two cells that look alike are alike."""
    if not (text.isascii() and text.isprintable()):
        text = _ODD_SPACES.sub(" ", _INVISIBLE.sub("", text)).replace("\r\n", "\n")
        text = unicodedata.normalize("NFC", text)
    return text.strip()


def cell_at(row: Row, column: int) -> Cell:
    return row[column] if column < len(row) else ""


def is_blank(cell: Cell) -> bool:
    """Whether the cell is empty, or says only that the value is not known."""
    return isinstance(cell, str) and cell.lower() in _PLACEHOLDERS


def cell_text(cell: Cell) -> str:
    """The cell as a person reads it: the number 420 is `420`, never `420.0`."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, NumberWithUnit):
        return f"{cell_text(cell.number)} {cell.unit}"
    if isinstance(cell, datetime):
        return cell.isoformat(" ")
    if isinstance(cell, date | time):
        return cell.isoformat()
    return f"{cell:.15g}"


def column_letter(column: int) -> str:
    """The spreadsheet's name for a column counted from 0: A, B, ... Z, AA."""
    before, letter = divmod(column, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + letter)


def fold(text: str) -> str:
    """Lower case with no accents or full-width forms, for comparing words."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.replace("\u00ba", "\u00b0"))
    return "".join(each for each in letters if not unicodedata.combining(each)).casefold()
