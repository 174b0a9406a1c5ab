"""Sharing jobs out over working days, an area at a time. Pure."""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from operator import attrgetter

_ONE_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Stop:
    """A job to place, and where it is."""

    job_id: int
    machine_id: int
    area: Hashable


_Split = Callable[[Stop], Hashable]


@dataclass(frozen=True)
class Capacity:
    per_day: int
    # Monday is 0.
    weekdays: Collection[int]
    days_off: Collection[date] = ()
    # Other jobs already due on each day, which take their share of it.
    booked: Mapping[date, int] = field(default_factory=dict)


def spread(stops: Sequence[Stop], first_day: date, capacity: Capacity) -> dict[date, list[Stop]]:
    """Place every stop, area by area in the order given, with no day over its capacity.

    An area is kept whole if it fits in what is left of the day, or in the next working day. A larger one runs over
    days that follow each other, and its machines are kept whole in the same way.
    """
    if capacity.per_day < 1 or not capacity.weekdays:
        raise ValueError("There must be room for a job on some day")
    plan: dict[date, list[Stop]] = {}

    def room(day: date) -> int:
        if day.weekday() not in capacity.weekdays or day in capacity.days_off:
            return 0
        return capacity.per_day - capacity.booked.get(day, 0) - len(plan.get(day, ()))

    def first_with_room(day: date) -> date:
        while room(day) <= 0:
            day += _ONE_DAY
        return day

    def place(bundle: Sequence[Stop], day: date, splits: Sequence[_Split]) -> date:
        day = first_with_room(day)
        for candidate in (day, first_with_room(day + _ONE_DAY)):
            if len(bundle) <= room(candidate):
                plan.setdefault(candidate, []).extend(bundle)
                return candidate
        for part in _grouped(bundle, splits[0]):
            day = place(part, day, splits[1:])
        return day

    day = first_day
    for area in _grouped(stops, attrgetter("area")):
        day = place(area, day, [attrgetter("machine_id"), attrgetter("job_id")])
    return plan


def _grouped(stops: Sequence[Stop], split: _Split) -> list[list[Stop]]:
    groups: dict[Hashable, list[Stop]] = {}
    for stop in stops:
        groups.setdefault(split(stop), []).append(stop)
    return list(groups.values())
