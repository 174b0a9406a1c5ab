"""Round tick positions for values and for times."""

import math
from datetime import date, datetime, time, timedelta

from babel.dates import format_datetime

from beltwise.words import current_reader

MOST_VALUE_STEPS = 6
MOST_TIME_TICKS = 7
HOUR_STEPS = (1, 2, 3, 6, 12)
DAY_STEPS = (1, 2, 4, 7, 14)
MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 600, 12_000)
DAYS_IN_MONTH = 30.44


def value_ticks(low: float, high: float) -> list[float]:
    """Return evenly spaced round values that reach from below `low` to above `high`.

    >>> value_ticks(27, 48)
    [25, 30, 35, 40, 45, 50]
    """
    if math.isclose(low, high):
        margin = abs(low) / 10 or 1
        low, high = low - margin, high + margin
    least_step = (high - low) / MOST_VALUE_STEPS
    exponent = math.floor(math.log10(least_step))
    step = next(n * 10**exponent for n in (1, 2, 5, 10) if n * 10**exponent >= least_step)
    first, last = math.floor(low / step), math.ceil(high / step)
    return [round(n * step, max(0, -exponent)) for n in range(first, last + 1)]


def wall_clock(at: date) -> datetime:
    """Return the time as a clock on the wall shows it; a plain date stands for its midnight."""
    return at.replace(tzinfo=None) if isinstance(at, datetime) else datetime.combine(at, time())


def time_ticks(start: datetime, end: datetime) -> list[tuple[datetime, str]]:
    """Return whole hours, days, months or years between two times, each with its label."""
    least_step = (end - start) / MOST_TIME_TICKS
    steps = [timedelta(hours=n) for n in HOUR_STEPS] + [timedelta(days=n) for n in DAY_STEPS]
    if step := next((step for step in steps if step >= least_step), None):
        midnight = wall_clock(start.date())
        ticks = [midnight + step * n for n in range((end - midnight) // step + 1)]
        patterns = ["d MMM" if tick.hour == 0 else "HH:mm" for tick in ticks]
    else:
        months = next(n for n in MONTH_STEPS if n * DAYS_IN_MONTH >= least_step.days)
        numbers = range(start.year * 12, end.year * 12 + end.month)
        ticks = [datetime(n // 12, n % 12 + 1, 1) for n in numbers if n % months == 0]  # noqa: DTZ001
        patterns = ["y" if months >= 12 else "MMM y"] * len(ticks)
    return [
        (tick, format_datetime(tick, pattern, locale=current_reader().language))
        for tick, pattern in zip(ticks, patterns, strict=True)
        if start <= tick <= end
    ]
