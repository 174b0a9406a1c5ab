"""Estimate what is left of a rubber belt's shelf life from its age and where it has been kept."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from typing import NamedTuple

from beltwise.engineering.climate.limits import (
    COLD_BELOW_C,
    DAMP_ABOVE_PCT,
    SHELF_LIFE_YEARS,
    SPOILED_ABOVE_C,
    WARM_UP,
)
from beltwise.engineering.climate.periods import Period

Stretch = tuple[datetime, datetime]


class Move(NamedTuple):
    """Belts of one lot entering a store (`change` above 0) or leaving it.

    `source` is the store that they came from, where they came from one.
    """

    at: datetime
    store: int
    change: int
    source: int | None = None


@dataclass(frozen=True)
class Exposure:
    """What some belts have been through. `recorded` lists the times with a known temperature."""

    extra_ageing: timedelta = timedelta()
    damp: timedelta = timedelta()
    overheated: bool = False
    last_cold_at: datetime | None = None
    recorded: tuple[Stretch, ...] = ()

    @property
    def lost_days(self) -> int:
        return round(self.extra_ageing / timedelta(days=1))

    def warm_at(self) -> datetime | None:
        """When the belts will have had their 48 hours after the cold; None if never cold."""
        return self.last_cold_at + WARM_UP if self.last_cold_at else None

    def gaps(self, start: datetime, end: datetime, longer_than: timedelta) -> list[Stretch]:
        """The times from `start` to `end` for which no temperature is known."""
        edges = [start, *(at for stretch in self.recorded for at in stretch), end]
        between = zip(edges[::2], edges[1::2], strict=True)
        return [(since, until) for since, until in between if until - since > longer_than]


def expiry_date(made_on: date, exposure: Exposure) -> date:
    """Return the day when shelf life ends, if the belts stay cool from now on.

    Six years from making, less what heat has used. Time with no record counts as cool.

    >>> expiry_date(date(2020, 3, 1), Exposure(extra_ageing=timedelta(days=10)))
    datetime.date(2026, 2, 19)
    """
    leap_day = (made_on.month, made_on.day) == (2, 29)
    anniversary = made_on.replace(made_on.year + SHELF_LIFE_YEARS, day=made_on.day - leap_day)
    return anniversary - timedelta(days=min(exposure.lost_days, (anniversary - made_on).days))


def trace_exposure(
    moves: Iterable[Move], periods: Mapping[int, Sequence[Period]], now: datetime
) -> dict[int, Exposure]:
    """Follow one lot through its moves, given in time order, and return its exposure by store.

    Belts of one lot cannot be told apart, so where two parts meet, all take the worse history.
    Belts that come back from the shop floor keep the worst history that left the stores.
    """
    exposures: dict[int, Exposure] = {}
    held: dict[int, int] = {}
    since: dict[int, datetime] = {}
    departed = Exposure()

    def bring_up_to(store: int, at: datetime) -> Exposure:
        exposure = exposures.get(store, Exposure())
        if held.get(store, 0) > 0:
            exposure = _stay(exposure, periods.get(store, ()), since[store], at)
        exposures[store], since[store] = exposure, at
        return exposure

    for move in moves:
        here = bring_up_to(move.store, move.at)
        if move.change < 0:
            departed = _worse(departed, here)
        elif move.source is not None or held.get(move.store, 0) <= 0:
            brought = departed if move.source is None else bring_up_to(move.source, move.at)
            alone = held.get(move.store, 0) <= 0
            exposures[move.store] = brought if alone else _worse(here, brought)
        held[move.store] = held.get(move.store, 0) + move.change
    return {store: bring_up_to(store, now) for store in list(exposures)}


def _stay(before: Exposure, periods: Sequence[Period], start: datetime, end: datetime) -> Exposure:
    """Add a stay in one store, whose periods are in time order."""
    ageing_s, damp, recorded = 0.0, before.damp, list(before.recorded)
    overheated, last_cold_at = before.overheated, before.last_cold_at
    for index in range(bisect_left(periods, start, key=lambda p: p.ended_at), len(periods)):
        period = periods[index]
        if period.started_at > end:
            break
        since, until = max(start, period.started_at), min(end, period.ended_at)
        if period.started_at < start == period.ended_at:
            continue
        if period.highest_pct is not None and period.highest_pct > DAMP_ABOVE_PCT:
            damp += until - since
        if period.highest_c is None:
            continue
        overheated = overheated or period.highest_c > SPOILED_ABOVE_C
        if period.highest_c < COLD_BELOW_C:
            last_cold_at = max(until, last_cold_at or until)
        if until > since:
            share = (until - since) / (period.ended_at - period.started_at)
            ageing_s += share * period.extra_ageing_s
            joins = bool(recorded) and recorded[-1][1] >= since
            recorded.append((recorded.pop()[0] if joins else since, until))
    extra_ageing = before.extra_ageing + timedelta(seconds=ageing_s)
    return Exposure(extra_ageing, damp, overheated, last_cold_at, tuple(recorded))


def _worse(first: Exposure, second: Exposure) -> Exposure:
    older = max(first, second, key=lambda exposure: (exposure.extra_ageing, exposure.recorded))
    colds = [at for at in (first.last_cold_at, second.last_cold_at) if at]
    return replace(
        older,
        damp=max(first.damp, second.damp),
        overheated=first.overheated or second.overheated,
        last_cold_at=max(colds, default=None),
    )
