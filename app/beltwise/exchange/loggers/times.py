"""Turn a logger's dates and times into moments, settling the order of day and month by the steps between them."""

import re
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from itertools import pairwise
from statistics import median

from beltwise.exchange.loggers.choices import UnsettledError
from beltwise.exchange.tables import (
    DATE_ORDERS,
    Cell,
    DateOrder,
    Unreadable,
    cell_text,
    day_of,
    fitting_date_orders,
    read_dates,
    read_time,
)
from beltwise.words import InputError, Text, format_date

_CLOCK_START = re.compile(r"(?<!\d)\d{1,2}:\d\d")
_UNIX_TIME = re.compile(r"([12]\d{9})(?:\d{3}|\.\d+)?")
# One order wins only where the other's steps are this many times as uneven.
_CLEAR_MARGIN = 2

_read_time = lru_cache(maxsize=4096)(read_time)


def split_moment(cell: Cell) -> tuple[Cell, time | None]:
    """Part the day from its time. A year of readings has few of either, so each is then read only once."""
    if isinstance(cell, str) and (clock := _CLOCK_START.search(cell)):
        time_of_day = _read_time(cell[clock.start() :])
        return (cell, None) if time_of_day is None else (cell[: clock.start()].rstrip("Tt ,"), time_of_day)
    if unix := _UNIX_TIME.fullmatch(cell_text(cell)):
        cell = datetime.fromtimestamp(int(unix[1]), UTC)
    return (cell.date(), cell.timetz()) if isinstance(cell, datetime) else (cell, None)


def is_moment(cell: Cell) -> bool:
    return _is_day(split_moment(cell)[0])


@lru_cache(maxsize=4096)
def _is_day(cell: Cell) -> bool:
    return any(isinstance(read_dates([cell], [order])[0], date) for order in DATE_ORDERS)


def read_moments(
    dates: Sequence[Cell], times: Sequence[Cell] | None, chosen: DateOrder | None, today: date
) -> list[datetime]:
    """Each cell, which `is_moment` has passed, with its time. It has a zone only where the cell gives one."""
    parts = [split_moment(cell) for cell in dates]
    days = [day for day, _ in parts]
    clocks = [clock for _, clock in parts] if times is None else [_read_time(cell) for cell in times]
    orders = [chosen] if chosen else fitting_date_orders(days) or DATE_ORDERS[:1]
    readings: dict[DateOrder, list[datetime]] = {}
    for order in orders:
        moments = [_moment(day, clock) for day, clock in zip(read_dates(days, [order]), clocks, strict=True)]
        if moments not in readings.values():
            readings[order] = moments
    return _settle(readings, cell_text(dates[0]), today)


def _moment(day: date | Unreadable | None, clock: time | None) -> datetime:
    if isinstance(day, Unreadable):
        raise InputError("date_order", day.cause)
    assert day is not None
    if clock is None and isinstance(day, datetime):
        return day
    return datetime.combine(day_of(day), clock or time())


def _settle(readings: dict[DateOrder, list[datetime]], first_text: str, today: date) -> list[datetime]:
    if len(readings) > 1:
        unevenness = {order: _unevenness(moments) for order, moments in readings.items()}
        evenest = min(unevenness.values())
        readings = {order: readings[order] for order in readings if unevenness[order] <= evenest * _CLEAR_MARGIN}
    tomorrow = today + timedelta(days=1)
    readings = {
        order: moments for order, moments in readings.items() if all(at.date() <= tomorrow for at in moments)
    } or readings
    if len(readings) == 1:
        return next(iter(readings.values()))
    message = Text(
        "The dates, such as “{value}”, can be read with day and month either way round, and the steps between "
        "them do not show which. Choose the order (--date-order dmy, mdy or ymd).",
        value=first_text,
    )
    answers: dict[str, Text | str] = {
        order: Text("It starts on {first} and ends on {last}", first=_long(moments[0]), last=_long(moments[-1]))
        for order, moments in readings.items()
    }
    raise UnsettledError("date_order", message, answers)


def _long(moment: datetime) -> str:
    return format_date(moment.date(), "d MMMM y")


def _unevenness(moments: Sequence[datetime]) -> float:
    """How far the steps stray from the usual one, in all, counted in usual steps."""
    clocks = sorted({moment.replace(tzinfo=None) for moment in moments})
    steps = [(later - earlier).total_seconds() for earlier, later in pairwise(clocks)]
    if not steps:
        return 0
    usual = median(steps)
    return sum(abs(step - usual) for step in steps) / usual
