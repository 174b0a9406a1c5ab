"""Checks that actions share. Each returns the value as it will be stored, or names the field and the cause."""

import unicodedata
from collections.abc import Iterable
from datetime import date
from enum import StrEnum
from functools import cache
from typing import TypeVar
from zoneinfo import available_timezones

from beltwise.words import InputError, Quantity, QuantityRange, Text, format_date

MemberT = TypeVar("MemberT", bound=StrEnum)
NAME_LENGTH = 200
NOTE_LENGTH = 4000
EARLIEST_DATE = date(1950, 1, 1)


def key_of(name: str) -> str:
    """The form in which names are compared: letter case and spacing do not count."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _storable(field: str, text: str, longest: int, required: bool) -> str:
    if required and not text:
        raise InputError(field, Text("This cannot be empty."))
    if len(text) > longest:
        raise InputError(
            field, Text("Use at most {most} characters; this has {length}.", most=longest, length=len(text))
        )
    if any(unicodedata.category(letter) in {"Cc", "Cs"} or letter in "\ufffe\uffff" for letter in set(text) - {"\n"}):
        raise InputError(field, Text("This holds a control character, which cannot be stored."))
    return text


def line(field: str, text: str | None, *, longest: int = NAME_LENGTH, required: bool = False) -> str:
    return _storable(field, unicodedata.normalize("NFC", " ".join((text or "").split())), longest, required)


def note(field: str, text: str | None, *, longest: int = NOTE_LENGTH, required: bool = False) -> str:
    return _storable(field, "\n".join((text or "").expandtabs(4).strip().splitlines()), longest, required)


def within(field: str, value: float | None, low: float, high: float, unit: str = "") -> None:
    # NaN fails every comparison, so it is refused here too.
    if value is not None and not low <= value <= high:
        shown = Quantity(value, unit) if isinstance(value, float) else value
        raise InputError(field, Text("{value} is outside {range}.", value=shown, range=QuantityRange(low, high, unit)))


def not_in_future(field: str, day: date | None, today: date) -> None:
    if day is not None and day > today:
        raise InputError(field, Text("{date} is in the future.", date=format_date(day)))
    if day is not None and day < EARLIEST_DATE:
        raise InputError(field, Text("{date} is too long ago. Check the year.", date=day.isoformat()))


def member(field: str, value: object, members: type[MemberT]) -> MemberT:
    try:
        return members(str(value).strip().lower())
    except ValueError:
        raise InputError(field, Text("Choose one of: {choices}.", choices=", ".join(members))) from None


def only_fields(given: Iterable[str], known: Iterable[str]) -> None:
    for name in sorted(set(given) - set(known)):
        raise InputError(name, Text("There is no such field."))


@cache
def time_zones() -> list[str]:
    return sorted(zone for zone in available_timezones() if zone == "UTC" or (zone[0].isupper() and "/" in zone))


def time_zone(field: str, name: str) -> str:
    if name not in time_zones():
        raise InputError(field, Text("“{name}” is not a time zone. Use one such as Europe/Madrid.", name=name))
    return name
