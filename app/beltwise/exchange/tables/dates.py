"""Dates and times, read a column at a time.

`03/04/2026` is settled by the user's choice, by the file's other dates or by one reading lying
in the future. Where none of them settles it, it is refused.
"""

import contextlib
import re
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import Literal

from beltwise.exchange.tables.cells import Cell, Unreadable, cell_text, fold, is_blank
from beltwise.words import Text

DateOrder = Literal["dmy", "mdy", "ymd"]
DATE_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy", "ymd")

_LONGEST_DATE = 60
_YEARS = range(1950, 2200)
_FIRST_YEAR_OF_LAST_CENTURY = 70
_SERIAL_EPOCH = datetime.combine(date(1899, 12, 30), time())
_SERIALS = (20_000, 80_000)  # 1954 to 2119. A bare year, such as 2026, is no serial.
_MONTH_NAMES = (
    "january enero",
    "february febrero",
    "march marzo",
    "april abril",
    "may mayo",
    "june junio",
    "july julio",
    "august agosto",
    "september septiembre setiembre",
    "october octubre",
    "november noviembre",
    "december diciembre",
)
_MONTHS = {
    name[:length]: number
    for number, names in enumerate(_MONTH_NAMES, start=1)
    for name in names.split()
    for length in (3, 4, len(name))
}
_FILLER = re.compile(
    r"de|del|of|the|at|a|las|st|nd|rd|th|t|(mon|tue|wed|thu|fri|sat|sun)[a-z]*"
    r"|lun(es)?|martes|mie(rcoles)?|jue(ves)?|vie(rnes)?|sab(ado)?|dom(ingo)?"
)
_CLOCK = re.compile(
    r"(?<!\d)(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<part>\d+))?)?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?)? ?(?P<utc>z|utc|gmt)?"
    r" ?(?:(?P<sign>[-+])(?P<hours>\d{1,2}):?(?P<minutes>\d\d)?)?$",
    re.ASCII,
)


def fitting_date_orders(cells: Iterable[Cell], *, latest: date | None = None) -> list[DateOrder]:
    """The orders under which every date exists and, if some order allows it, none is too late."""
    fitting, in_time = set(DATE_ORDERS), set(DATE_ORDERS)
    for cell in set(cells):
        if readings := _readings(cell):
            fitting &= readings.keys()
            past = {order for order, at in readings.items() if not latest or day_of(at) <= latest}
            in_time &= past or readings.keys()
    return [order for order in DATE_ORDERS if order in (in_time or fitting)]


def read_dates(cells: Sequence[Cell], orders: Sequence[DateOrder]) -> list[date | Unreadable | None]:
    """Each cell as a date, or a datetime where it has a time; None for a blank.

    `orders` is the user's choice alone, or what `fitting_date_orders` found.
    """
    values = {cell: _read(cell, orders or DATE_ORDERS) for cell in set(cells)}
    return [values[cell] for cell in cells]


def is_order_dependent(cell: Cell) -> bool:
    return len(set(_readings(cell).values())) > 1


def read_time(cell: Cell) -> time | None:
    """A cell that holds only a time of day, as text, as a time or as a fraction of a day."""
    if isinstance(cell, datetime):
        return cell.timetz()
    if isinstance(cell, time):
        return cell
    if isinstance(cell, float) and 0 <= cell < 1:
        return (_SERIAL_EPOCH + timedelta(seconds=round(cell * 86_400))).time()
    clock = _CLOCK.match(fold(cell)) if isinstance(cell, str) else None
    return _time_of(clock) if clock else None


def day_of(moment: date) -> date:
    return moment.date() if isinstance(moment, datetime) else moment


def _read(cell: Cell, orders: Sequence[DateOrder]) -> date | Unreadable | None:
    if is_blank(cell):
        return None
    readings = _readings(cell)
    values = sorted({moment for order, moment in readings.items() if order in orders})
    if len(values) == 1:
        return values[0]
    text = cell_text(cell)[:80]
    if values:
        cause = Text(
            "“{value}” could be {first} or {second}, and the file does not show which. "
            "Choose the order of day and month (--date-order dmy, mdy or ymd).",
            value=text,
            first=day_of(values[0]).isoformat(),
            second=day_of(values[1]).isoformat(),
        )
        return Unreadable(cause, "date_order")
    if readings:
        cause = Text(
            "“{value}” is not a date in the order {order} (--date-order).",
            value=text,
            order=orders[0],
        )
        return Unreadable(cause, "date_order")
    return Unreadable(Text("“{value}” is not a date. Write it like 2026-03-14.", value=text))


def _readings(cell: Cell) -> dict[DateOrder, date]:
    """What the cell means under each order that gives a real date."""
    if isinstance(cell, date):
        return _in_any_order(cell)
    if isinstance(cell, int | float):
        return _from_number(cell)
    if not isinstance(cell, str) or len(cell) > _LONGEST_DATE:
        return {}
    text = fold(cell).replace("\u2212", "-")
    if re.fullmatch(r"\d+([.,]\d+)?", text, re.ASCII):
        return _from_number(float(text.replace(",", ".")))
    if not (clock := _CLOCK.search(text)):
        return _days(text)
    if (time_of_day := _time_of(clock)) is None:
        return {}
    days = _days(text[: clock.start()])
    return {order: datetime.combine(day, time_of_day) for order, day in days.items()}


def _in_any_order(moment: date) -> dict[DateOrder, date]:
    return dict.fromkeys(DATE_ORDERS, moment) if moment.year in _YEARS else {}


def _from_number(number: float) -> dict[DateOrder, date]:
    """A spreadsheet's serial number, or eight digits such as 20260314."""
    if _SERIALS[0] <= number <= _SERIALS[1]:
        moment = _SERIAL_EPOCH + timedelta(seconds=round(number * 86_400))
        return _in_any_order(moment.date() if number == int(number) else moment)
    if 10**7 <= number < 10**8 and number == int(number):
        digits = str(int(number))
        return _days(f"{digits[:4]}-{digits[4:6]}-{digits[6:]}")
    return {}


@lru_cache(maxsize=4096)
def _days(text: str) -> dict[DateOrder, date]:
    parts = [part for part in re.findall(r"[0-9]+|[a-z]+", text) if not _FILLER.fullmatch(part)]
    if len(parts) != 3:
        return {}
    if len(parts[0]) == 4 and parts[0].isdigit():
        return _written_as(parts, "ymd")
    if parts[0] in _MONTHS:
        return _written_as(parts, "mdy")
    if parts[1] in _MONTHS:
        return _written_as(parts, "dmy")
    return {order: day for order in DATE_ORDERS if (day := _day(parts, order))}


def _written_as(parts: list[str], order: DateOrder) -> dict[DateOrder, date]:
    day = _day(parts, order)
    return _in_any_order(day) if day else {}


def _day(parts: list[str], order: DateOrder) -> date | None:
    year, month, day = (parts[order.index(letter)] for letter in "ymd")
    with contextlib.suppress(ValueError, OverflowError):
        full_year = int(year)
        if len(year) == 2:
            full_year += 1900 if full_year >= _FIRST_YEAR_OF_LAST_CENTURY else 2000
        if full_year in _YEARS:
            return date(full_year, _MONTHS.get(month) or int(month), int(day))
    return None


def _time_of(clock: re.Match[str]) -> time | None:
    hour = int(clock["hour"])
    if clock["half"]:
        if hour > 12:
            return None
        hour = hour % 12 + (12 if clock["half"] == "p" else 0)
    try:
        zone = UTC if clock["utc"] else None
        if clock["sign"]:
            offset = timedelta(hours=int(clock["hours"]), minutes=int(clock["minutes"] or 0))
            zone = timezone(-offset if clock["sign"] == "-" else offset)
        microsecond = int((clock["part"] or "").ljust(6, "0")[:6])
        return time(hour, int(clock["minute"]), int(clock["second"] or 0), microsecond, zone)
    except ValueError:
        return None
