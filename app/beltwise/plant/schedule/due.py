"""The rules for what is due. Pure: dates in, dates out, all in the site's own zone."""

import calendar
import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from enum import StrEnum
from itertools import pairwise
from zoneinfo import ZoneInfo

from beltwise.records.schedule import IntervalUnit

HOURS_A_DAY = 24
# Further off than this, a date worked out from running hours means nothing.
LONGEST_WAIT_DAYS = 3650
_METER_TREND_DAYS = 90


class Status(StrEnum):
    OVERDUE = "overdue"
    DUE = "due"
    UPCOMING = "upcoming"


@dataclass(frozen=True)
class Interval:
    """Counted from the last check or, with `fixed_from`, in steps from that date."""

    every: int
    unit: IntervalUnit = IntervalUnit.DAYS
    fixed_from: date | None = None


@dataclass(frozen=True)
class Usage:
    """How much a machine runs. Meter readings are (date, hours), oldest first."""

    hours_per_day: float | None = None
    meter: Sequence[tuple[date, float]] = ()
    paused_on: date | None = None
    resumes_on: date | None = None

    @property
    def paused_until_further_notice(self) -> bool:
        return self.paused_on is not None and self.resumes_on is None

    def after_pause(self, day: date) -> date:
        """Work that would fall due before the machine restarts waits for that day."""
        return max(day, self.resumes_on) if self.resumes_on else day


def status_of(due_on: date, today: date) -> Status:
    """A job is due on its date and overdue from the next day."""
    if due_on == today:
        return Status.DUE
    return Status.OVERDUE if due_on < today else Status.UPCOMING


def local_date(instant: datetime, time_zone: str) -> date:
    return instant.astimezone(ZoneInfo(time_zone)).date()


def next_due_on(last_done_on: date, interval: Interval, usage: Usage) -> date:
    """When the routine job after `last_done_on` falls due."""
    if interval.unit is IntervalUnit.HOURS:
        return _day_hours_are_run(last_done_on, interval.every, usage)
    if interval.fixed_from is None:
        return _step(last_done_on, interval, 1)
    # A check up to a quarter of the interval early counts for the date that it was meant for.
    length = _step(last_done_on, interval, 1) - last_done_on
    covered_to = last_done_on + timedelta(days=length.days // 4)
    steps = (covered_to - interval.fixed_from).days // length.days
    while _step(interval.fixed_from, interval, steps) > covered_to:
        steps -= 1
    while _step(interval.fixed_from, interval, steps) <= covered_to:
        steps += 1
    return _step(interval.fixed_from, interval, steps)


def add_months(day: date, months: int) -> date:
    """The same day of a later month, or that month's last day.

    >>> add_months(date(2028, 1, 31), 1)
    datetime.date(2028, 2, 29)
    """
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def daily_hours(usage: Usage) -> float:
    """The stated hours a day, else the meter's recent trend, else round the clock."""
    if usage.hours_per_day:
        return usage.hours_per_day
    if len(usage.meter) >= 2:
        last_day, last_hours = usage.meter[-1]
        old_enough = [row for row in usage.meter if (last_day - row[0]).days >= _METER_TREND_DAYS]
        first_day, first_hours = old_enough[-1] if old_enough else usage.meter[0]
        if last_hours > first_hours:
            return (last_hours - first_hours) / (last_day - first_day).days
    return HOURS_A_DAY


def _step(start: date, interval: Interval, steps: int) -> date:
    if interval.unit is IntervalUnit.MONTHS:
        return add_months(start, interval.every * steps)
    return start + timedelta(days=interval.every * steps)


def _day_hours_are_run(start: date, hours: float, usage: Usage) -> date:
    """Use up the hours between meter readings, then at the daily rate, less any pause."""
    usual_rate = daily_hours(usage)
    stretches = [
        (later_day, (later_hours - earlier_hours) / (later_day - earlier_day).days)
        for (earlier_day, earlier_hours), (later_day, later_hours) in pairwise(usage.meter)
    ]
    if usage.meter:
        stretches.insert(0, (usage.meter[0][0], usual_rate))
    if usage.paused_on and usage.resumes_on:
        stretches += [(usage.paused_on, usual_rate), (usage.resumes_on, 0.0)]

    day = start
    for until, rate in stretches:
        if until <= day:
            continue
        if rate * (until - day).days >= hours:
            return day + _days_to_run(hours, rate)
        hours -= rate * (until - day).days
        day = until
    return day + _days_to_run(hours, usual_rate)


def _days_to_run(hours: float, hours_per_day: float) -> timedelta:
    return timedelta(days=min(math.ceil(round(hours / hours_per_day, 6)), LONGEST_WAIT_DAYS))
