"""Choose the temperature and humidity columns, and read them in °C and per cent."""

import re
from collections.abc import Callable, Sequence
from statistics import median

from beltwise.engineering.climate.limits import POSSIBLE_C, POSSIBLE_PCT
from beltwise.exchange.loggers.choices import LoggerChoices, UnsettledError
from beltwise.exchange.loggers.headings import Heading
from beltwise.exchange.loggers.layout import UNIT_CELL, Layout, holds_number
from beltwise.exchange.tables import (
    Cell,
    NumberColumn,
    Row,
    Unreadable,
    cell_at,
    cell_text,
    column_letter,
    fold,
    read_numbers,
)
from beltwise.words import InputError, Text
from beltwise.words.units import UNITS

# What loggers write in place of a reading that failed: -888.88, -9999, 999.9, 327.67, 6553.5.
_FAULT_CODE = re.compile(r"-?(8{3,}|9{3,})([.,][890]*)?|-99([.,]9+)?|-?(327[.,]?6[.,]?[78]|655[.,]?3[.,]?5)")
_NUMBER_AMONG_WORDS = re.compile(r"^\W?\d|\d[.,]\d")
_UNIT_STATED = re.compile(r"(?:units?|scale|unidad|einheit)\W+([CF])(?:\b|elsius|ahrenheit)", re.IGNORECASE)
_ABOUT_DEGREES = re.compile(r"[°º℃℉]|deg|temp|celsius|fahrenheit", re.IGNORECASE)
_SENTENCE = re.compile(r"[^\W\d]{3,}\W+[^\W\d]{2,}")
# A humidity's unit, or the mark that a logger puts on a reading outside its alarm limits.
_UNIT_AT_END = re.compile(r"(?<=\d) ?(% ?(rh|hr|rf)|[*!↑↓▲▼])$", re.IGNORECASE)
# With no unit anywhere: up to here °F would be a freezer, and from there °C would be an oven.
_SURELY_CELSIUS, _SURELY_FAHRENHEIT = 32, 60
# A wet sensor reads a little over 100 %.
_SATURATED_PCT = 105


class Measures:
    """The two columns of one file. `numbers` are the rows' numbers as the user sees them."""

    def __init__(self, rows: Sequence[Row], numbers: Sequence[int], layout: Layout, choices: LoggerChoices) -> None:
        self._rows, self._numbers, self._layout, self._choices = rows, numbers, layout, choices
        self.notes: list[Text] = []

    def temperatures_c(self) -> list[float | None]:
        chosen = self._choices.temperature_column
        column = self._column("temperature_column", chosen, lambda heading: heading.temperature_rank)
        if column is None:
            return [None] * len(self._rows)
        unit = UNITS[f"°{self._temperature_unit(column)}"]
        self.notes.append(
            Text("Temperature, in {unit}, is from {column}.", unit=unit.symbol, column=self._name(column))
        )
        return self._read(column, NumberColumn("°C", unit, POSSIBLE_C), self._units_by_row(column, unit.symbol))

    def humidities_pct(self) -> list[float | None]:
        column = self._column("humidity_column", self._choices.humidity_column, lambda heading: heading.humidity_rank)
        if column is None:
            return [None] * len(self._rows)
        self.notes.append(Text("Humidity is from {column}.", column=self._name(column)))
        values = self._read(column, NumberColumn("%", UNITS["%"], (POSSIBLE_PCT[0], _SATURATED_PCT)))
        if max(filter(None, values), default=100) <= 1 and "%" not in self._layout.headings[column].text:
            self.notes.append(Text("No humidity is over 1, so they were read as fractions: 0.5 is 50 %."))
            values = [None if value is None else round(value * 100, 1) for value in values]
        return [None if value is None else min(value, POSSIBLE_PCT[1]) for value in values]

    def _name(self, column: int) -> Text:
        heading = self._layout.headings[column].text
        return Text("column {letter}, “{heading}”", letter=column_letter(column), heading=heading)

    def _column(self, field: str, chosen: str | None, rank: Callable[[Heading], int]) -> int | None:
        headings = self._layout.headings
        if chosen:
            for column, heading in enumerate(headings):
                if fold(chosen) in (fold(column_letter(column)), fold(heading.text)):
                    return column
            raise InputError(field, Text("The file has no column “{name}”.", name=chosen))
        ranks = {
            column: rank(heading)
            for column, heading in enumerate(headings)
            if rank(heading)
            and column not in (self._layout.date_column, self._layout.time_column)
            and any(holds_number(cell_at(row, column)) for row in self._rows)
        }
        best = [column for column in ranks if ranks[column] == max(ranks.values())]
        if [headings[column].temperature_unit for column in best] in (["C", "F"], ["F", "C"]):
            return next(column for column in best if headings[column].temperature_unit == "C")
        if len(best) > 1:
            message = Text(
                "More than one column could hold this: {columns}. Choose the store's own ({option}).",
                columns="; ".join(str(self._name(column)) for column in best),
                option="--" + field.replace("_", "-"),
            )
            raise UnsettledError(field, message, {column_letter(column): headings[column].text for column in best})
        return best[0] if best else None

    def _temperature_unit(self, column: int) -> str:
        if unit := self._choices.temperature_unit or self._layout.headings[column].temperature_unit:
            return unit
        if by_row := [unit for unit in self._units_by_row(column) if unit]:
            return by_row[0][-1]
        preamble = self._layout.preamble
        stated = {found[1].upper() for line in preamble if (found := _UNIT_STATED.search(line))} or {
            Heading(line.strip()).temperature_unit for line in preamble if _ABOUT_DEGREES.search(line)
        } - {None}
        if len(stated) == 1:
            return str(stated.pop())
        bare = self._read(column, NumberColumn("°C", None, (-100, 200)))
        usual = median([value for value in bare if value is not None] or [0])
        if _SURELY_CELSIUS < usual <= _SURELY_FAHRENHEIT:
            message = Text("The file does not say whether its temperatures are °C or °F. Choose (--unit C or F).")
            raise UnsettledError("temperature_unit", message, {"C": "°C", "F": "°F"})
        self.notes.append(Text("The file names no temperature unit, so it was judged from the values."))
        return "C" if usual <= _SURELY_CELSIUS else "F"

    def _units_by_row(self, column: int, usual: str = "") -> list[str]:
        """From a column of units, where a row's is not the usual one: a logger may be switched from °C to °F."""
        headings = self._layout.headings
        if self._choices.temperature_unit:
            return []
        places = [column + 1]
        if not headings[column].temperature_unit:
            places += [place for place, heading in enumerate(headings) if heading.names_channels]
        for place in places:
            texts = [cell_text(cell_at(row, place)) for row in self._rows]
            units = {
                text: f"°{text[-1].upper()}" for text in set(texts) if UNIT_CELL.fullmatch(text) and "%" not in text
            }
            if units:
                return ["" if units.get(text, usual) == usual else units[text] for text in texts]
        return []

    def _read(self, column: int, kind: NumberColumn, units: Sequence[str] = ()) -> list[float | None]:
        cells = [cell_at(row, column) for row in self._rows]
        for place, unit in enumerate(units):
            if unit and _reading_or_blank(cells[place]) != "":
                cells[place] = f"{cell_text(cells[place])} {unit}"
        cleaned = {cell: _reading_or_blank(cell) for cell in set(cells)}
        values = read_numbers([cleaned[cell] for cell in cells], kind, decimal=self._choices.decimal)
        readings: list[float | None] = []
        for number, cell, value in zip(self._numbers, cells, values, strict=True):
            if isinstance(value, float | int) and not kind.possible[0] <= value <= kind.possible[1]:
                value = Unreadable(Text("“{value}” cannot be a reading from a store.", value=cell_text(cell)))
            if isinstance(value, Unreadable):
                message = Text("Row {row}, {column}: {cause}", row=number, column=self._name(column), cause=value.cause)
                raise InputError(value.option or "file", message)
            readings.append(None if value is None else round(value, 3))
        return readings


def _reading_or_blank(cell: Cell) -> Cell:
    """An event's name or a sensor's fault code is no reading. A number with other words is left, to be refused."""
    text = cell_text(cell)
    if not _NUMBER_AMONG_WORDS.search(text) or _SENTENCE.match(text) or _FAULT_CODE.fullmatch(text):
        return ""
    return _UNIT_AT_END.sub("", cell) if isinstance(cell, str) else cell
