"""Numbers, read a column at a time.

`1.160` is 1160 in Madrid and 1.16 in Leeds. It is settled by the user's choice, by what is
physically possible or by the file's other numbers. Where none of them settles it, it is refused.
"""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from beltwise.exchange.tables.cells import Cell, NumberWithUnit, Unreadable, cell_text, is_blank
from beltwise.exchange.tables.units import find_unit
from beltwise.words import Text
from beltwise.words.units import Unit

DecimalMark = Literal["point", "comma"]
DECIMAL_MARKS: tuple[DecimalMark, ...] = ("point", "comma")

_LONGEST_NUMBER = 60
_VULGAR_FRACTION = re.compile("(?=[¼-¾⅐-⅞])")
_FRACTION = re.compile(r"(?:(\d+)(?: +| ?- ?))?(\d+) ?/ ?(\d+) ?(\D*)", re.ASCII)
_DECIMAL = re.compile(r"([-+]?[\d.,' ]*\d[.,]?(?:[eE][-+]?\d{1,3})?) ?(.*)", re.ASCII)
_GRAMMARS: dict[DecimalMark, re.Pattern[str]] = {
    mark: re.compile(rf"[-+]?(?:\d*|[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+)(?:[{point}]\d*)?(?:[eE][-+]?\d+)?")
    for mark, point, group in zip(DECIMAL_MARKS, ".,", ",.", strict=True)
}
_TO_PYTHON = {"point": str.maketrans("", "", ",' "), "comma": str.maketrans(",", ".", ".' ")}


@dataclass(frozen=True, slots=True)
class _Written:
    """A number's value under each decimal mark that its spelling allows."""

    values: dict[DecimalMark, float]
    unit: str = ""
    is_fraction: bool = False


@dataclass(frozen=True, slots=True)
class NumberColumn:
    """How to read one column. `unit` is the stored unit, and `possible` is a range in it.

    `possible` only chooses between two readings; it is not validation.
    """

    unit: str = ""
    heading_unit: Unit | None = None
    possible: tuple[float, float] = (-math.inf, math.inf)


def decimal_marks_shown(cells: Iterable[Cell], column: NumberColumn) -> set[DecimalMark]:
    """The decimal marks proved by cells that can be read only one way."""
    shown: set[DecimalMark] = set()
    for cell in set(cells):
        if isinstance(cell, str) and ("." in cell or "," in cell):
            readings = _readings(cell, column)
            if isinstance(readings, dict) and len(possible := _possible(readings, column)) == 1:
                shown.update(possible)
    return shown


def read_numbers(
    cells: Sequence[Cell],
    column: NumberColumn,
    *,
    decimal: DecimalMark | None = None,
    shown_elsewhere: Iterable[DecimalMark] = (),
) -> list[float | Unreadable | None]:
    """Each cell's value in the stored unit; None for a blank.

    `decimal` is the user's choice, and `shown_elsewhere` what the other columns prove.
    """
    shown = decimal_marks_shown(cells, column) or set(shown_elsewhere)
    usual = next(iter(shown)) if len(shown) == 1 else None
    values = {cell: _read(cell, column, decimal, usual) for cell in set(cells)}
    return [values[cell] for cell in cells]


def is_mark_dependent(cell: Cell) -> bool:
    written = _parse(cell)
    return written is not None and len(set(written.values.values())) > 1


def _read(
    cell: Cell, column: NumberColumn, chosen: DecimalMark | None, usual: DecimalMark | None
) -> float | Unreadable | None:
    if is_blank(cell):
        return None
    readings = _readings(cell, column)
    if isinstance(readings, Unreadable):
        return readings
    if chosen in readings:
        return readings[chosen]
    readings = _possible(readings, column)
    if len(set(readings.values())) == 1:
        return next(iter(readings.values()))
    if usual:
        return readings[usual]
    cause = Text(
        "“{value}” can be read with a decimal mark or a thousands mark, and the file does not "
        "show which. Choose the decimal mark (--decimal point or --decimal comma).",
        value=cell_text(cell),
    )
    return Unreadable(cause, "decimal")


def _possible(readings: dict[DecimalMark, float], column: NumberColumn) -> dict[DecimalMark, float]:
    least, most = column.possible
    return {mark: value for mark, value in readings.items() if least <= value <= most} or readings


def _readings(cell: Cell, column: NumberColumn) -> dict[DecimalMark, float] | Unreadable:
    written = _parse(cell)
    if written is None or not all(abs(value) < 1e100 for value in written.values.values()):
        return Unreadable(Text("“{value}” is not a number.", value=cell_text(cell)[:80]))
    unit = find_unit(written.unit) if written.unit else column.heading_unit
    if (written.unit and unit is None) or (unit and unit.base != column.unit):
        cause = Text("“{value}” is not a number in a unit that fits here.", value=cell_text(cell))
        return Unreadable(cause)
    if written.is_fraction and column.unit == "mm" and (unit is None or unit.symbol == "mm"):
        cause = Text(
            "“{value}” looks like inches. Write the unit in the cell or in the heading.",
            value=cell_text(cell),
        )
        return Unreadable(cause)
    if unit is None or unit.symbol == unit.base:
        return written.values
    # Rounding drops binary dust, so that 17.75 in is 450.85 mm exactly.
    return {mark: round(unit.to_base(number), 9) for mark, number in written.values.items()}


def _parse(cell: Cell) -> _Written | None:
    if isinstance(cell, NumberWithUnit):
        return _Written(dict.fromkeys(DECIMAL_MARKS, cell.number), cell.unit)
    if isinstance(cell, int | float):
        return _Written(dict.fromkeys(DECIMAL_MARKS, cell))
    if not isinstance(cell, str) or len(cell) > _LONGEST_NUMBER:
        return None
    text = _plain(cell)
    if (fraction := _FRACTION.fullmatch(text)) and int(fraction[3]):
        whole, above, below = (int(part or 0) for part in fraction.groups()[:3])
        # 1450/1750 is two speeds, and 15/10 a date: only a proper shop fraction is a number.
        if above < below <= 64:
            return _Written(dict.fromkeys(DECIMAL_MARKS, whole + above / below), fraction[4], True)
    if not (decimal := _DECIMAL.fullmatch(text)):
        return None
    values = {
        mark: float(decimal[1].translate(_TO_PYTHON[mark]))
        for mark, grammar in _GRAMMARS.items()
        if grammar.fullmatch(decimal[1])
    }
    return _Written(values, decimal[2]) if values else None


def _plain(text: str) -> str:
    if text.isascii():
        return text
    text = _VULGAR_FRACTION.sub(" ", text).replace("\u00ba", "°")
    marks = str.maketrans("\u2212\u2013\u2044\u2019", "--/'")
    return unicodedata.normalize("NFKC", text).translate(marks).lstrip("Øø⌀").strip()
