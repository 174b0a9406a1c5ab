"""One row as the check that a fitter would have entered."""

import re
from collections.abc import Mapping
from datetime import date, datetime, time
from typing import TypeVar
from zoneinfo import ZoneInfo

from beltwise.engineering import Measure
from beltwise.exchange.imports.fields import Record
from beltwise.exchange.tables import Cell, NumberColumn, Unreadable, cell_text, find_unit, fold, read_numbers, read_time
from beltwise.exchange.tables.cells import NumberWithUnit
from beltwise.plant.checks import Check
from beltwise.plant.checks.entry import POSSIBLE_VALUES
from beltwise.records.checks import BeltCondition, GrooveCondition
from beltwise.words import InputError, Text
from beltwise.words.units import Unit

T = TypeVar("T")

_METHODS = {
    Measure.FORCE: "force, deflection, deflection force, fuerza, flecha",
    Measure.FREQUENCY: "frequency, sonic, frecuencia",
    Measure.MARKS: "marks, mark spacing, marcas",
}
_BELT_CONDITIONS = {
    BeltCondition.GOOD: "good, ok, bien, buena, buenas",
    BeltCondition.WORN: "worn, gastada, gastadas, desgastada, desgastadas",
    BeltCondition.GLAZED: "glazed, cristalizada, cristalizadas",
    BeltCondition.OILY: "oily, con aceite",
    BeltCondition.DAMAGED: "damaged, cracked, danada, danadas",
}
_GROOVE_CONDITIONS = {
    GrooveCondition.GOOD: "good, ok, bien, buena, buenas",
    GrooveCondition.DIRTY: "dirty, sucia, sucias",
    GrooveCondition.WORN: "worn, gastada, gastadas, desgastada, desgastadas",
    GrooveCondition.DAMAGED: "damaged, danada, danadas",
}
_ANSWERS = {True: "yes, y, true, 1, x, si", False: "no, n, false, 0"}
_TRAILING_UNIT = re.compile(r"[^\d\s.,;/|]+$")
_BETWEEN_VALUES = re.compile(r"(?<=[^\s,;/|])(?:\s*[;/|]\s*|,?\s+)(?=[-+.]?\d)")
_MIXED_FRACTION = re.compile(r"(?<![\d/.,])(\d+[ -](?:1/2|[13]/4|[1357]/8))(?![\d/]|[.,]\d)")
_ONE_LENGTH = re.compile(r"\d+[ -]\d{1,2}/\d{1,2}\D*|\d \d{3}([.,]\d+)?\D*")
_TWO_BELTS_OR_A_DECIMAL = re.compile(r"\d{2,3},\d\d\D*")
# A day with no time is taken at its middle, so that it is the same day in every nearby zone.
_MIDDAY = time(12)


def check_of(record: Record) -> Check:
    values = record.values
    found_in = next((name for name in ("as_found", *(each.value for each in Measure)) if name in values), "as_found")
    cells = {name: values[name] for name in (found_in, "as_left") if name in values}
    units = {name: _unit(record, name, cell) for name, cell in cells.items()}
    method = _method(record, found_in, units) if cells else None
    measured = {
        name: _values(record, name, cell, method, units[name] or _shared_unit(record, found_in))
        for name, cell in cells.items()
        if method
    }
    return Check(
        method=method,
        as_found=measured.get(found_in, []),
        as_left=measured.get("as_left", []),
        offset_mm=values.get("offset_mm"),
        offset_over_mm=values.get("offset_over_mm"),
        belt_condition=_word(record, "belt_condition", _BELT_CONDITIONS),
        groove_condition=_word(record, "groove_condition", _GROOVE_CONDITIONS),
        note=values.get("note", ""),
        confirmed=bool(_word(record, "confirmed", _ANSWERS)),
    )


def moment_of(record: Record, zone: ZoneInfo) -> date:
    """An instant, or only a day where the row gives no time. A time with no offset is the site's."""
    moment: date = record.values["taken_at"]
    if "time" in record.values:
        if (time_of_day := read_time(record.values["time"])) is None:
            message = Text("“{value}” is not a time. Write it like 14:30.", value=cell_text(record.values["time"]))
            raise InputError("time", message)
        moment = datetime.combine(moment, time_of_day)
    return moment.replace(tzinfo=moment.tzinfo or zone) if isinstance(moment, datetime) else moment


def instant_of(moment: date, zone: ZoneInfo, now: datetime) -> datetime:
    if isinstance(moment, datetime):
        return moment
    midday = datetime.combine(moment, _MIDDAY, zone)
    return min(midday, now) if moment == now.astimezone(zone).date() else midday


def _word(record: Record, name: str, spellings: Mapping[T, str]) -> T | None:
    if name not in record.values:
        return None
    for meaning, words in spellings.items():
        if fold(record.values[name]).rstrip(".") in words.split(", "):
            return meaning
    names = ", ".join(words.partition(",")[0] for words in spellings.values())
    raise InputError(name, Text("There is no “{name}”. Choose from: {names}.", name=record.values[name], names=names))


def _unit(record: Record, name: str, cell: Cell) -> Unit | None:
    """The unit that the cell names, else the row, else the heading."""
    in_cell = _TRAILING_UNIT.search(cell_text(cell)) if isinstance(cell, str | NumberWithUnit) else None
    if in_cell and (unit := find_unit(in_cell[0])):
        return unit
    if "unit" not in record.values:
        return record.spelling.units.get(name)
    if unit := find_unit(record.values["unit"]):
        return unit
    raise InputError(
        "unit", Text("“{value}” is not a unit. Use N, kgf, lbf, Hz, mm or in.", value=record.values["unit"])
    )


def _shared_unit(record: Record, found_in: str) -> Unit | None:
    """A value with no unit of its own is in that of the other value of its row."""
    units = (_unit(record, name, record.values.get(name, "")) for name in (found_in, "as_left"))
    return next(filter(None, units), None)


def _method(record: Record, found_in: str, units: Mapping[str, Unit | None]) -> Measure:
    if found_in != "as_found":
        return Measure(found_in)
    by_unit = (each for unit in units.values() for each in Measure if unit and unit.base == each.unit)
    if method := _word(record, "method", _METHODS) or next(by_unit, None):
        return method
    message = Text("Say how this was measured: add a “method” column (force, frequency or marks), or give the unit.")
    raise InputError("as_found", message)


def _values(record: Record, name: str, cell: Cell, method: Measure, unit: Unit | None) -> list[float]:
    """One value for each belt, such as `32 34 33` or `32; 34; 33 N`."""
    spelling = record.spelling
    column = NumberColumn(method.unit, unit, POSSIBLE_VALUES[method])
    parts = _split(record, name, cell, method) if isinstance(cell, str) else [cell]
    values = read_numbers(parts, column, decimal=spelling.decimal, shown_elsewhere=spelling.decimal_shown)
    for value in values:
        if isinstance(value, Unreadable):
            raise InputError(name, value.cause)
    return [value for value in values if isinstance(value, float)]


def _split(record: Record, name: str, text: str, method: Measure) -> list[str]:
    if method is Measure.MARKS and _ONE_LENGTH.fullmatch(text):
        return [text]
    if _MIXED_FRACTION.search(text):  # "8 1/2" is one belt, not three.
        pieces = (piece.strip(" ,;/|") for piece in _MIXED_FRACTION.split(_TRAILING_UNIT.sub("", text)) if piece)
        return [
            part
            for piece in filter(None, pieces)
            for part in ([piece] if _MIXED_FRACTION.fullmatch(piece) else _BETWEEN_VALUES.split(piece))
        ]
    parts = _BETWEEN_VALUES.split(text)
    if len(parts) > 1:
        return parts
    marks = {record.spelling.decimal} if record.spelling.decimal else record.spelling.decimal_shown
    if _TWO_BELTS_OR_A_DECIMAL.fullmatch(text) and len(marks) != 1:
        message = Text(
            "“{value}” could be two belts or one number. Put a space between belts, "
            "or choose the decimal mark (--decimal).",
            value=text,
        )
        raise InputError(name, message)
    is_list = text.count(",") > 1 or (marks == {"point"} and _TWO_BELTS_OR_A_DECIMAL.fullmatch(text))
    return text.split(",") if is_list else parts
