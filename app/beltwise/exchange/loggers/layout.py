"""Find the table inside an export: where the readings start, their headings, and which columns hold the time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from beltwise.exchange.loggers.clocks import is_moment, read_clock, split_moment
from beltwise.exchange.loggers.headings import Heading
from beltwise.exchange.loggers.zones import zone_in
from beltwise.exchange.tables import Cell, Row, cell_at, cell_text, is_blank

_LONGEST_PREAMBLE = 500
_MOST_HEADING_ROWS = 4
_ROWS_TO_TRY = 30
UNIT_CELL = re.compile(r"(?:°|deg\w* ?)?[CF]|% ?(?:RH|HR|rF)?", re.IGNORECASE)
_UNIT_AFTER_NUMBER = re.compile(r"[-+\d.,]+ ?(°[CF]|% ?RH)", re.IGNORECASE)
_HALF_DAY = re.compile(r"[ap]\.? ?m\.?", re.IGNORECASE)
_NUMBER = re.compile(r"[-+−]?[.,]?\d")


@dataclass(frozen=True)
class Layout:
    """Rows and columns count from 0. `preamble` is the text of each row above the headings."""

    first_row: int
    headings: list[Heading]
    heading_width: int
    date_column: int
    time_column: int | None
    half_day_column: int | None
    preamble: list[str]


def find_layout(rows: Sequence[Row]) -> Layout | None:
    """The first table of readings. One of highs and lows may only be a summary of the next."""
    summary = None
    for number, row in enumerate(rows[:_LONGEST_PREAMBLE]):
        if any(is_moment(cell) for cell in row) and (layout := _layout_from(rows, number)):
            if any(each.is_value or max(each.temperature_rank, each.humidity_rank) > 1 for each in layout.headings):
                return layout
            summary = summary or layout
    return summary


def measure_columns(headings: Sequence[Heading]) -> list[int]:
    return [column for column, heading in enumerate(headings) if heading.is_measure or heading.is_value]


def holds_number(cell: Cell) -> bool:
    return bool(_NUMBER.match(cell_text(cell))) and (not isinstance(cell, str) or ":" not in cell)


def _layout_from(rows: Sequence[Row], first_row: int) -> Layout | None:
    """The layout if the readings start at this row, and not some line of the preamble that holds a date."""
    sample = [row for row in rows[first_row : first_row + _ROWS_TO_TRY] if _filled(row)]
    heading_rows = _heading_rows(rows, first_row)
    if not heading_rows:
        return None
    above = [rows[number] for number in heading_rows]
    headings = _headings(above, sample)
    named = [heading.text for heading in headings if heading.is_measure]
    if len(set(named)) < len(named) and heading_rows[0]:  # The row above tells "Dew point / Temp" from "Air / Temp".
        headings = _headings([rows[heading_rows[0] - 1], *above], sample)
    date_column = _date_column(headings, sample)
    if date_column is None:
        return None
    dated = [row for row in sample if is_moment(cell_at(row, date_column))]
    if date_column and _counts_rows(dated):
        headings[0] = Heading("")
    measures = [column for column in measure_columns(headings) if column != date_column]
    undated = [row for row in sample[: sample.index(dated[-1])] if row not in dated]
    if any(Heading(cell_text(cell)).is_time for row in undated for cell in row if len(dated) < len(sample) - 1):
        return None
    if not any(holds_number(cell_at(row, column)) for row in dated for column in measures):
        return None
    preamble = [" ".join(map(cell_text, row)) for row in rows[: heading_rows[0]]]
    time_column = _time_column(headings, dated, date_column)
    half_day = next((column for column, cell in enumerate(dated[0]) if _HALF_DAY.fullmatch(cell_text(cell))), None)
    return Layout(first_row, headings, len(above[0]), date_column, time_column, half_day, preamble)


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
            is_plain = any(each.is_value for each in headings) and any(each.is_time for each in headings)
            if is_plain or any(heading.names_a_measure for heading in headings):
                return above
    return above[-2:]


def _headings(above: Sequence[Row], sample: Sequence[Row]) -> list[Heading]:
    return [_heading(column, above, sample) for column in range(max(map(len, above)))]


def _heading(column: int, above: Sequence[Row], sample: Sequence[Row]) -> Heading:
    """Some loggers put the unit after each value, or in the next column."""
    parts = [cell_text(cell_at(row, column)) for row in above]
    for row in sample:
        if holds_number(value := cell_at(row, column)):
            if UNIT_CELL.fullmatch(beside := cell_text(cell_at(row, column + 1))):
                parts.append(beside)
            elif own := _UNIT_AFTER_NUMBER.fullmatch(cell_text(value)):
                parts.append(own[1])
            break
    return Heading(" ".join(dict.fromkeys(part for part in parts if part)))


def _counts_rows(sample: Sequence[Row]) -> bool:
    """Lascar heads its row numbers with the logger's name, which may be "Store" or "Temp 1"."""
    return len(sample) > 1 and all(cell_text(row[0]) == str(number) for number, row in enumerate(sample[:5], start=1))


def _date_column(headings: Sequence[Heading], sample: Sequence[Row]) -> int | None:
    """The first, unless a later one gives each row's time together with its zone, or with the same day."""
    columns = [column for column, heading in enumerate(headings) if _is_date(heading, cell_at(sample[0], column))]
    for column in columns:
        clocks = [split_moment(cell_at(row, column))[1] for row in sample]
        same_day = split_moment(sample[0][column])[0] == sample[0][columns[0]]
        if clocks[0] and len(set(clocks)) > 1 and (same_day or clocks[0].tzinfo or zone_in(headings[column].text)):
            return column
    return columns[0] if columns else None


def _is_date(heading: Heading, cell: Cell) -> bool:
    """A bare number is a date only under a heading that says so: 45000 may as well be lux."""
    is_bare_number = isinstance(cell, float) or re.fullmatch(r"\d+([.,]\d+)?", cell_text(cell))
    return is_moment(cell) and (heading.is_time or not is_bare_number)


def _time_column(headings: Sequence[Heading], dated: Sequence[Row], date_column: int) -> int | None:
    """The column of times nearest the dates. A workbook may give those dates a time of midnight."""
    own_times = (split_moment(row[date_column])[1] for row in dated)
    if any(own and (own.hour, own.minute, own.second) != (0, 0, 0) for own in own_times):
        return None
    for column in sorted(range(len(headings)), key=lambda column: (abs(column - date_column), -column)):
        heading, cell = headings[column], cell_at(dated[0], column)
        is_clock = read_clock(cell) is not None and not (heading.is_duration or heading.is_zone)
        if column != date_column and is_clock and (heading.is_time or not holds_number(cell)):
            return column
    return None
