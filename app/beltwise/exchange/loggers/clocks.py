"""Part a day from its time, however a logger spells them. A year of readings has few of either, so each is cached."""

import re
from datetime import UTC, date, datetime, time
from functools import lru_cache

from beltwise.exchange.loggers.zones import ABBREVIATIONS
from beltwise.exchange.tables import DATE_ORDERS, Cell, cell_text, read_dates, read_time

END_OF_DAY = time.max
"""Stands for 24:00."""

_LONGEST_MOMENT = 80
_CLOCK_START = re.compile(r"(?<!\d)\d{1,2}:\d\d")
_UNIX_TIME = re.compile(r"([12]\d{9})(?:\d{3}|\.\d+)?")
_PACKED = re.compile(r"((?:19|20)\d{6})[T_ ]?(\d\d)(\d\d)(\d\d)?(Z?)")
# 13h00, 13:00'00 and 1:00p; and 13.00.00, but only after a date, which it could otherwise be.
_ODD_CLOCK = re.compile(r"(?<!\d)(\d{1,2})[h:](\d\d)(?:[:'m](\d\d))?")
_DOTTED_CLOCK = re.compile(r"(?<=\d{2}[ T_])(\d{1,2})[.-](\d\d)(?:[.-](\d\d))?$")
_HALF_DAY = re.compile(r"(?<=\d) ?([ap])$", re.IGNORECASE)
_ZONE_NAME = re.compile(rf"\(?\b({'|'.join([*ABBREVIATIONS, 'UTC', 'GMT'])})\)?$")
# The time before the date, or before its year: "Fri Mar 14 13:00:00 EDT 2025".
_CLOCK_THEN_DAY = re.compile(r"(.*?)(?<!\d)(\d{1,2}:\d\d(?::\d\d)?(?: ?[AaPp][Mm])?(?: [A-Z]{3,4}(?= \d{4}$))?),? (.+)")


@lru_cache(maxsize=4096)
def read_clock(cell: Cell) -> time | None:
    if not isinstance(cell, str):
        return read_time(cell)
    if re.fullmatch(r"24:00(:00)?", cell):
        return END_OF_DAY
    if re.fullmatch(r"\d\d?\.\d\d\.\d\d", cell):
        return read_time(cell.replace(".", ":"))
    text = _ZONE_NAME.sub(_as_offset, _HALF_DAY.sub(r" \1m", _ODD_CLOCK.sub(_with_colons, cell, count=1)))
    return read_time(cell) or read_time(text)


def split_moment(cell: Cell) -> tuple[Cell, time | None]:
    if isinstance(cell, str) and (parts := _split_text(cell) or _split_text(_respelt(cell))):
        return parts
    text = cell_text(cell)
    if unix := _UNIX_TIME.fullmatch(text):
        cell = datetime.fromtimestamp(int(unix[1]), UTC)
    elif packed := _PACKED.fullmatch(text):
        clock = read_clock(f"{packed[2]}:{packed[3]}:{packed[4] or '00'}{packed[5]}")
        return (cell, None) if clock is None else (packed[1], clock)
    return (cell.date(), cell.timetz()) if isinstance(cell, datetime) else (cell, None)


def is_moment(cell: Cell) -> bool:
    return _is_day(split_moment(cell)[0])


@lru_cache(maxsize=4096)
def _is_day(cell: Cell) -> bool:
    return any(isinstance(read_dates([cell], [order])[0], date) for order in DATE_ORDERS)


def _split_text(text: str) -> tuple[str, time] | None:
    if (start := _CLOCK_START.search(text)) and (clock := read_clock(text[start.start() :])) is not None:
        return text[: start.start()].rstrip("Tt ,"), clock
    return None


@lru_cache(maxsize=4096)
def _respelt(text: str) -> str:
    if len(text) > _LONGEST_MOMENT:
        return ""
    colons = _DOTTED_CLOCK.sub(_with_colons, _ODD_CLOCK.sub(_with_colons, text, count=1))
    moved = _CLOCK_THEN_DAY.fullmatch(colons)
    return f"{moved[1]}{moved[3]} {moved[2]}" if moved and not _split_text(colons) else colons


def _with_colons(clock: re.Match[str]) -> str:
    return ":".join(filter(None, clock.groups()))


def _as_offset(name: re.Match[str]) -> str:
    minutes = round(ABBREVIATIONS.get(name[1], 0) * 60)
    return f"{'-' if minutes < 0 else '+'}{abs(minutes) // 60:02}:{abs(minutes) % 60:02}"
