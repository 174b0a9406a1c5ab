"""Turn a logger's dates and times into moments, settling the order of day and month by the steps between them."""

import re
from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from statistics import median

from beltwise.exchange.loggers.choices import UnsettledError
from beltwise.exchange.loggers.clocks import END_OF_DAY, read_clock, split_moment
from beltwise.exchange.loggers.layout import Layout
from beltwise.exchange.tables import (
    DATE_ORDERS,
    DateOrder,
    Row,
    Unreadable,
    cell_at,
    cell_text,
    day_of,
    fitting_date_orders,
    read_dates,
)
from beltwise.words import InputError, Text, _, format_date

_PATTERNS: dict[DateOrder, re.Pattern[str]] = {
    "dmy": re.compile(r"\b(dd?|tt|jj)[-/.]mm?[-/.](yy|aa|jj)"),
    "mdy": re.compile(r"\bmm?[-/.]dd?[-/.](yy|aa)"),
    "ymd": re.compile(r"(yy|aa)[-/.]mm?[-/.]dd?\b"),
}
# One order wins only where the other's steps are this many times as uneven.
_CLEAR_MARGIN = 2


def read_moments(rows: Sequence[Row], layout: Layout, chosen: DateOrder | None, today: date) -> list[datetime]:
    """The time of each row, which `is_moment` has passed. It has a zone only where its cell gives one."""
    parts = [split_moment(row[layout.date_column]) for row in rows]
    days, clocks = [day for day, _ in parts], [clock for _, clock in parts]
    if layout.time_column is not None:
        clocks = [read_clock(row[layout.time_column]) for row in rows]
    if (half := layout.half_day_column) is not None:
        clocks = [_in_half(clock, cell_text(cell_at(row, half))) for clock, row in zip(clocks, rows, strict=True)]
    orders = [chosen] if chosen else fitting_date_orders(days) or DATE_ORDERS[:1]
    readings: dict[DateOrder, list[datetime]] = {}
    for order in orders:
        moments = [_moment(day, clock) for day, clock in zip(read_dates(days, [order]), clocks, strict=True)]
        if moments not in readings.values():
            readings[order] = moments
    return _settle(readings, _order_stated(layout), cell_text(rows[0][layout.date_column]), today)


def _in_half(clock: time | None, half: str) -> time | None:
    if clock is None or not half or clock.hour > 12:
        return clock
    return clock.replace(hour=clock.hour % 12 + (12 if half[0] in "Pp" else 0))


def _moment(day: date | Unreadable | None, clock: time | None) -> datetime:
    if isinstance(day, Unreadable):
        raise InputError("date_order", day.cause)
    assert day is not None
    if clock is None and isinstance(day, datetime):
        return day
    if clock == END_OF_DAY:
        return datetime.combine(day_of(day) + timedelta(days=1), time())
    return datetime.combine(day_of(day), clock or time())


def _order_stated(layout: Layout) -> DateOrder | None:
    """From a pattern such as DD/MM/YYYY in the heading or the preamble."""
    text = " ".join([layout.headings[layout.date_column].text, *layout.preamble]).lower()
    stated = [order for order, pattern in _PATTERNS.items() if pattern.search(text)]
    return stated[0] if len(stated) == 1 else None


def _settle(
    readings: dict[DateOrder, list[datetime]], stated: DateOrder | None, first_text: str, today: date
) -> list[datetime]:
    """Even steps outrank the stated order, since a spreadsheet rewrites the dates but not their heading."""
    if len(readings) > 1:
        unevenness = {order: _unevenness(moments) for order, moments in readings.items()}
        evenest = min(unevenness.values())
        readings = {order: readings[order] for order in readings if unevenness[order] <= evenest * _CLEAR_MARGIN}
    tomorrow = today + timedelta(days=1)
    readings = {
        order: moments for order, moments in readings.items() if all(at.date() <= tomorrow for at in moments)
    } or readings
    if stated in readings:
        return readings[stated]
    # 14/03/25 is not taken for 2014: that is both the rarer spelling and the older file.
    if "ymd" in readings and any(moments[0].year > readings["ymd"][0].year for moments in readings.values()):
        del readings["ymd"]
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
    return format_date(moment.date(), _("d MMMM y"))


def _unevenness(moments: Sequence[datetime]) -> float:
    """How far the steps stray from the usual one, in all, counted in usual steps."""
    clocks = sorted({moment.replace(tzinfo=None) for moment in moments})
    steps = [(later - earlier).total_seconds() for earlier, later in pairwise(clocks)]
    if not steps:
        return 0
    usual = median(steps)
    return sum(abs(step - usual) for step in steps) / usual
