"""Dates for people. The month is always a word, so that day and month cannot be confused."""

from datetime import date, datetime
from functools import lru_cache
from zoneinfo import ZoneInfo

from beltwise.words.reader import current_reader


def format_date(day: date, pattern: str = "d MMM y") -> str:
    """
    >>> format_date(date(2026, 3, 14))
    '14 Mar 2026'
    """
    return _in_language(date(day.year, day.month, day.day), pattern, current_reader().language)


@lru_cache(maxsize=1024)
def _in_language(day: date, pattern: str, language: str) -> str:
    from babel.dates import format_date as format_with_pattern

    return format_with_pattern(day, pattern, locale=language)


def format_instant(instant: datetime, time_zone: str) -> str:
    """An instant as the clock showed it in that zone."""
    local = instant.astimezone(ZoneInfo(time_zone))
    return f"{format_date(local.date())}, {local:%H:%M}"
