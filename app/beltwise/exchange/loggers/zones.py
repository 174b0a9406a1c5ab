"""Find the zone of a logger's clock, and turn its times into instants."""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from functools import lru_cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from beltwise.words import InputError, Text

_OFFSET = re.compile(
    r"(?:\b(?:GMT|UTC) ?|(?:offset|zone)[:= ]+|^)([-+−]) ?(\d{1,2})(?::?([0-5]\d))?(?!\d)", re.IGNORECASE
)
_BARE_OFFSET = re.compile(r"[ (]([-+−])(\d\d):?([0-5]\d)\b")
_UNSIGNED_OFFSET = re.compile(r"\b(GMT|UTC) ?0?[1-9]", re.IGNORECASE)
_UTC = re.compile(r"(?<![a-z])(utc|gmt)(?![a-z]| offset)", re.IGNORECASE)
_PLACE = re.compile(r"\b[A-Z][a-z]+(?:/[A-Z][A-Za-z_-]+){1,2}")
_ZONE_LINE = re.compile(
    r"time ?zone|zona horaria|huso|zeitzone|fuseau|(utc|gmt) offset|\btime(stamp)?s (are|in)\b", re.IGNORECASE
)
# Where an abbreviation has several meanings this is the commonest; the one used is always shown.
ABBREVIATIONS = {
    **{"WET": 0, "WEST": 1, "BST": 1, "CET": 1, "MEZ": 1, "CEST": 2, "MESZ": 2, "EET": 2, "EEST": 3},
    **{"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7},
    **{"AKST": -9, "AKDT": -8, "HST": -10, "AST": -4, "ADT": -3, "ART": -3, "BRT": -3, "COT": -5},
    **{"SAST": 2, "IST": 5.5, "SGT": 8, "AWST": 8, "JST": 9, "KST": 9, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13},
}
_WITH_SUMMER_TIME = {
    frozenset({"GMT", "BST"}): "Europe/London",
    frozenset({"WET", "WEST"}): "Europe/Lisbon",
    frozenset({"CET", "CEST"}): "Europe/Paris",
    frozenset({"EET", "EEST"}): "Europe/Athens",
    frozenset({"EST", "EDT"}): "America/New_York",
    frozenset({"CST", "CDT"}): "America/Chicago",
    frozenset({"MST", "MDT"}): "America/Denver",
    frozenset({"PST", "PDT"}): "America/Los_Angeles",
    frozenset({"AEST", "AEDT"}): "Australia/Sydney",
    frozenset({"NZST", "NZDT"}): "Pacific/Auckland",
}
_SPELT_OUT = re.compile(
    r"(?:^|[:=(]|(?i:zone)|\bin|\bare) ?(Eastern|Central|Mountain|Pacific) (?:Standard |(Daylight) )?Time"
)
_WIDEST_OFFSET = timedelta(hours=14)


def zone_chosen(name: str) -> tzinfo:
    zone = zone_in(name.strip())
    if zone is None or _UNSIGNED_OFFSET.search(name):
        message = Text("“{name}” is not a time zone. Write it like Europe/Madrid or UTC-4.", name=name)
        raise InputError("time_zone", message)
    return zone


def zone_stated(headings: Iterable[str], preamble: Iterable[str]) -> tzinfo | None:
    """The zone that the time's heading names, or else a line of the preamble that is about the zone."""
    for line in [*headings, *(line for line in preamble if _ZONE_LINE.search(line))]:
        if _UNSIGNED_OFFSET.search(line):
            message = Text("“{text}” does not say whether it is east or west. Give the zone (--time-zone).", text=line)
            raise InputError("time_zone", message)
        if zone := zone_in(line):
            return zone
    return None


@lru_cache(maxsize=64)
def zone_in(text: str) -> tzinfo | None:
    if found := _OFFSET.search(text) or _BARE_OFFSET.search(text):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        if offset <= _WIDEST_OFFSET:
            return timezone(offset if found[1] == "+" else -offset)
        return None
    if spelt := _SPELT_OUT.search(text):  # Windows says "Eastern Standard Time" all the year round.
        text += f" {spelt[1][0]}DT" if spelt[2] else f" {spelt[1][0]}ST {spelt[1][0]}DT"
    capitals = re.findall(r"\b[A-Z]{3,4}\b", text)
    places = [*_PLACE.findall(text), *(name for pair, name in _WITH_SUMMER_TIME.items() if pair <= set(capitals))]
    for place in places:
        try:
            return ZoneInfo(place)
        except (ZoneInfoNotFoundError, ValueError, OSError):
            continue
    if abbreviation := next((word for word in capitals if word in ABBREVIATIONS), None):
        return timezone(timedelta(hours=ABBREVIATIONS[abbreviation]))
    return UTC if _UTC.search(text) else None


def clock_zone(moments: Sequence[datetime], zone: tzinfo) -> tzinfo:
    """A clock that shows a time which summer time skips was never changed, and keeps its first offset."""
    # In a skipped hour, and only there, the earlier of the two offsets is the smaller.
    if any(_offset(at, zone, fold=0) < _offset(at, zone, fold=1) for at in moments if at.tzinfo is None):
        return timezone(_offset(min(at.replace(tzinfo=None) for at in moments), zone, fold=0))
    return zone


def _offset(moment: datetime, zone: tzinfo, *, fold: int) -> timedelta:
    return zone.utcoffset(moment.replace(fold=1) if fold else moment) or timedelta()


def to_instants(moments: Sequence[datetime], zone: tzinfo) -> list[datetime]:
    """In the hour that a clock shows twice, the file's order tells the second time from the first."""
    newest_first = moments[0].replace(tzinfo=None) > moments[-1].replace(tzinfo=None)
    instants: list[datetime] = []
    for moment in reversed(moments) if newest_first else moments:
        instant = (moment if moment.tzinfo else moment.replace(tzinfo=zone)).astimezone(UTC)
        if instants and instant <= instants[-1] and moment.tzinfo is None:
            instant = moment.replace(tzinfo=zone, fold=1).astimezone(UTC)
        instants.append(instant)
    return instants[::-1] if newest_first else instants
