"""Turns a sheet's cells into records, a column at a time, and says what it had to settle."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from beltwise.exchange.imports.fields import Field, Holds, Record, Spelling
from beltwise.exchange.imports.layout import Layout
from beltwise.exchange.imports.results import Outcome, Problem, RowResult
from beltwise.exchange.imports.rows import data_rows, overlong_rows
from beltwise.exchange.tables import (
    Cell,
    DateOrder,
    DecimalMark,
    NumberColumn,
    Sheet,
    Unreadable,
    cell_at,
    cell_text,
    day_of,
    decimal_marks_shown,
    fitting_date_orders,
    is_blank,
    read_dates,
    read_numbers,
)
from beltwise.exchange.tables.dates import is_order_dependent
from beltwise.exchange.tables.numbers import is_mark_dependent
from beltwise.words import Quantity, Text, format_date

_ROWS_NAMED = 10
_ONE_DECIMAL = re.compile(r"(?<![\d.,])\d\d+[.,]\d(?![\d.,])")
_MONTH_THEN_YEAR = re.compile(r"(?:(?P<month>0?[1-9]|1[0-2]|[A-Za-z]{3,10})[-/. ]+)?(?P<year>(?:19|20)\d\d)")
_YEAR_THEN_MONTH = re.compile(r"(?P<year>(?:19|20)\d\d)[-/](?P<month>0?[1-9]|1[0-2])")
_ERRORS = frozenset({"#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#¡REF!", "#¡VALOR!", "#¿NOMBRE?"})
_DITTOS = frozenset({'"', "''", "”", "〃", "ditto", "idem", "ídem", "same as above", "as above"})
_OVERLONG = Text(
    "The row has more cells than there are headings. A value that holds a comma, such as 137,5, needs quotation marks."
)


@dataclass(frozen=True)
class ReadTable:
    """`refused` holds the rows with a cell that could not be read."""

    records: list[Record]
    refused: list[RowResult]
    notes: list[Text]


def read_records(
    sheet: Sheet,
    layout: Layout,
    fields: Sequence[Field],
    *,
    today: date,
    decimal: DecimalMark | None = None,
    date_order: DateOrder | None = None,
) -> ReadTable:
    rows, passed_over = data_rows(sheet, layout, fields)
    reader = _ColumnReader(sheet, layout, fields, rows, today, decimal, date_order)
    records = [Record(number + 1, {}, reader.spelling) for number in rows]
    problems: dict[int, list[Problem]] = defaultdict(list)
    for field in reader.cells:
        for record, value in zip(records, reader.read(field), strict=True):
            if isinstance(value, Unreadable):
                problems[record.row].append(Problem(field.name, value.cause, value.option))
            elif value is not None:
                record.values[field.name] = value
            elif field.required:
                problems[record.row].append(Problem(field.name, Text("This cell must be filled in.")))
    for number in overlong_rows(sheet, layout, rows):
        problems[number + 1] = [Problem("", _OVERLONG)]

    refused = [
        RowResult(
            each.row, Outcome.REFUSED, str(each.values.get(fields[0].name, "")), problems=tuple(problems[each.row])
        )
        for each in records
        if each.row in problems
    ]
    notes = [*sheet.notes, *reader.notes]
    if passed_over:
        named = ", ".join(str(number + 1) for number in passed_over[:_ROWS_NAMED])
        more = "…" if len(passed_over) > _ROWS_NAMED else ""
        notes.append(Text("Passed over as totals, remarks or repeated headings: row {rows}", rows=named + more))
    return ReadTable([record for record in records if record.row not in problems], refused, notes)


class _ColumnReader:
    """Reads each column in the light of the others."""

    def __init__(
        self,
        sheet: Sheet,
        layout: Layout,
        fields: Sequence[Field],
        rows: Sequence[int],
        today: date,
        decimal: DecimalMark | None,
        date_order: DateOrder | None,
    ) -> None:
        self._used, self._date_order = layout.used, date_order
        self.notes: list[Text] = []
        self.cells = {
            field: [cell_at(sheet.rows[number], column.index) for number in rows]
            for field in fields
            if (column := self._used.get(field.name))
        }
        shown = [decimal_marks_shown(self.cells[each], self._numbers(each)) for each in self.cells if each.is_numeric]
        shown += [_marks_shown_by_lists(self.cells[each]) for each in self.cells if each.holds is Holds.CELL]
        units = {name: column.unit for name, column in self._used.items() if column.unit}
        self.spelling = Spelling(units, decimal, frozenset().union(*shown))
        dates = (cell for each in self.cells if each.holds in (Holds.DATE, Holds.MOMENT) for cell in self.cells[each])
        self._orders = [date_order] if date_order else fitting_date_orders(dates, latest=today)

    def read(self, field: Field) -> Sequence[object]:
        """Each cell's value, None for a blank, or Unreadable."""
        cells = self.cells[field]
        match field.holds:
            case Holds.NUMBER:
                return self._read_numbers(field)
            case Holds.WHOLE:
                return [_whole(value, cell) for value, cell in zip(self._read_numbers(field), cells, strict=True)]
            case Holds.DATE:
                return [day_of(value) if isinstance(value, date) else value for value in self._read_dates(field)]
            case Holds.MOMENT:
                return self._read_dates(field)
            case Holds.CELL:
                return [None if is_blank(cell) else cell for cell in cells]
            case Holds.CODE:
                return [None if is_blank(cell) else _text(cell) for cell in cells]
            case Holds.TEXT:
                return [_text(cell) for cell in cells]

    def _numbers(self, field: Field) -> NumberColumn:
        return NumberColumn(field.unit, self._used[field.name].unit, field.possible)

    def _read_numbers(self, field: Field) -> list[float | Unreadable | None]:
        cells, column, spelling = self.cells[field], self._used[field.name], self.spelling
        values = read_numbers(
            cells, self._numbers(field), decimal=spelling.decimal, shown_elsewhere=spelling.decimal_shown
        )
        readable = {cell: value for cell, value in zip(cells, values, strict=True) if isinstance(value, float)}
        if (
            column.unit is None
            and field.unit in ("mm", "kW")
            and any(cell_text(each)[-1].isdigit() for each in readable)
        ):
            note = Text(
                "Column {column} names no unit, so its numbers are read as {unit}.",
                column=column.title,
                unit=field.unit,
            )
            self.notes.append(note)
        if not spelling.decimal and (settled := next(filter(is_mark_dependent, readable), None)):
            self._note_settled(field, settled, Quantity(readable[settled], field.unit, 3))
        return values

    def _read_dates(self, field: Field) -> list[date | Unreadable | None]:
        cells = self.cells[field]
        values = read_dates([_first_day(cell) for cell in cells] if field.month_will_do else cells, self._orders)
        rough = next((cell for cell in cells if field.month_will_do and _first_day(cell) != cell), None)
        if rough and isinstance(day := values[cells.index(rough)], date):
            self._note_settled(field, rough, format_date(day))
        readable = {cell: value for cell, value in zip(cells, values, strict=True) if isinstance(value, date)}
        if not self._date_order and (settled := next(filter(is_order_dependent, readable), None)):
            self._note_settled(field, settled, format_date(day_of(readable[settled])))
        return values

    def _note_settled(self, field: Field, cell: Cell, reading: object) -> None:
        note = Text(
            "In column {column}, “{value}” is read as {reading}, going by the other cells and what is possible.",
            column=self._used[field.name].title,
            value=cell_text(cell),
            reading=reading,
        )
        self.notes.append(note)


def _first_day(cell: Cell) -> Cell:
    """Of a month or a year that stands alone: 03/2024, 2024-03, Mar 2024 or 2024."""
    text = cell_text(cell)
    if not (found := _MONTH_THEN_YEAR.fullmatch(text) or _YEAR_THEN_MONTH.fullmatch(text)):
        return cell
    return f"{found['year']} {found['month'] or 1} 1"


def _marks_shown_by_lists(cells: Sequence[Cell]) -> set[DecimalMark]:
    """In a cell that may list several numbers, only a mark before one last digit is surely a decimal mark."""
    numbers = (number for cell in set(cells) if isinstance(cell, str) for number in _ONE_DECIMAL.findall(cell))
    return decimal_marks_shown(numbers, NumberColumn())


def _text(cell: Cell) -> str | Unreadable | None:
    if cell in _ERRORS:
        return Unreadable(Text("The cell holds a formula's error, {error}.", error=cell))
    text = cell_text(cell)
    if text.lower() in _DITTOS:
        return Unreadable(Text("This cell only points to the row above. Write its value out."))
    return text or None


def _whole(value: float | Unreadable | None, cell: Cell) -> int | Unreadable | None:
    if not isinstance(value, float):
        return value
    if value.is_integer():
        return int(value)
    return Unreadable(Text("“{value}” is not a whole number.", value=cell_text(cell)))
