"""Find the table inside an export: where the readings start, their headings, and which columns hold the time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from beltwise.exchange.loggers.headings import Heading
from beltwise.exchange.loggers.times import is_moment, split_moment
from beltwise.exchange.tables import Cell, Row, cell_at, cell_text, is_blank, read_time

_LONGEST_PREAMBLE = 500
_MOST_HEADING_ROWS = 4
_ROWS_TO_TRY = 30
_UNIT_CELL = re.compile(r"(?:°|deg\w* ?)?[CF]|% ?(?:RH|HR|rF)?", re.IGNORECASE)
_UNIT_AFTER_NUMBER = re.compile(r"[-+\d.,]+ ?(°[CF]|% ?RH)", re.IGNORECASE)
_NUMBER = re.compile(r"[-+−]?[.,]?\d")


@dataclass(frozen=True)
class Layout:
    """Rows and columns count from 0. `preamble` is the text of each row above the headings."""

    first_row: int
    headings: list[Heading]
    heading_width: int
    date_column: int
    time_column: int | None
    preamble: list[str]


def find_layout(rows: Sequence[Row]) -> Layout | None:
    for number, row in enumerate(rows[:_LONGEST_PREAMBLE]):
        if any(is_moment(cell) for cell in row) and (layout := _layout_from(rows, number)):
            return layout
    return None


def holds_number(cell: Cell) -> bool:
    return bool(_NUMBER.match(cell_text(cell))) and (not isinstance(cell, str) or ":" not in cell)


def _layout_from(rows: Sequence[Row], first_row: int) -> Layout | None:
    """The layout if the readings start at this row, and not some line of the preamble that holds a date."""
    sample = [row for row in rows[first_row : first_row + _ROWS_TO_TRY] if _filled(row)]
    heading_rows = _heading_rows(rows, first_row)
    if not heading_rows:
        return None
    above = [rows[number] for number in heading_rows]
    headings = [_heading(column, above, sample) for column in range(max(map(len, above)))]
    date_column = _date_column(headings, sample)
    if date_column is None:
        return None
    dated = [row for row in sample if is_moment(cell_at(row, date_column))]
    measures = [column for column, heading in enumerate(headings) if heading.is_measure and column != date_column]
    undated = [row for row in sample[: sample.index(dated[-1])] if row not in dated]
    if any(Heading(cell_text(cell)).is_time for row in undated for cell in row if len(dated) < len(sample) - 1):
        return None
    if not any(holds_number(cell_at(row, column)) for row in dated for column in measures):
        return None
    preamble = [" ".join(map(cell_text, row)) for row in rows[: heading_rows[0]]]
    time_column = _time_column(headings, dated[0], date_column)
    return Layout(first_row, headings, len(above[0]), date_column, time_column, preamble)


def _filled(row: Row) -> int:
    return sum(not is_blank(cell) for cell in row)


def _heading_rows(rows: Sequence[Row], first_row: int) -> list[int]:
    """The nearest row above that names a measure, with the rows of units under it."""
    above: list[int] = []
    for number in reversed(range(first_row)):
        if any(is_moment(cell) for cell in rows[number]) or len(above) == _MOST_HEADING_ROWS:
            break
        headings = [Heading(cell_text(cell)) for cell in rows[number]]
        if _filled(rows[number]) > 1 or (len(headings) > 1 and any(each.is_measure for each in headings[1:])):
            above.insert(0, number)
            if any(heading.names_a_measure for heading in headings):
                return above
    return above[-2:]


def _heading(column: int, above: Sequence[Row], sample: Sequence[Row]) -> Heading:
    """Some loggers put the unit after each value, or in the next column."""
    parts = [cell_text(cell_at(row, column)) for row in above]
    for row in sample:
        if holds_number(value := cell_at(row, column)):
            if _UNIT_CELL.fullmatch(beside := cell_text(cell_at(row, column + 1))):
                parts.append(beside)
            elif own := _UNIT_AFTER_NUMBER.fullmatch(cell_text(value)):
                parts.append(own[1])
            break
    return Heading(" ".join(dict.fromkeys(part for part in parts if part)))


def _date_column(headings: Sequence[Heading], sample: Sequence[Row]) -> int | None:
    """A bare number is a date only under a heading that says so: 45000 may as well be lux."""
    for column, heading in enumerate(headings):
        cell = cell_at(sample[0], column)
        is_bare_number = isinstance(cell, float) or re.fullmatch(r"\d+([.,]\d+)?", cell_text(cell))
        if is_moment(cell) and (heading.is_time or not is_bare_number):
            return column
    return None


def _time_column(headings: Sequence[Heading], row: Row, date_column: int) -> int | None:
    """A column of times beside the dates. A workbook may give those dates a time of midnight."""
    own_time = split_moment(row[date_column])[1]
    if own_time is not None and (own_time.hour, own_time.minute, own_time.second) != (0, 0, 0):
        return None
    for column, heading in enumerate(headings):
        cell = cell_at(row, column)
        if column != date_column and read_time(cell) is not None and (heading.is_time or not holds_number(cell)):
            return column
    return None
