"""Find the times that a store spent outside its limits."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum

from beltwise.engineering.climate.limits import DAMP_ABOVE_PCT, TOLERABLE_C, Limits
from beltwise.engineering.climate.periods import Period


class ExcursionKind(StrEnum):
    WARM = "warm"
    COLD = "cold"
    DAMP = "damp"
    DRY = "dry"

    @property
    def is_temperature(self) -> bool:
        return self in (ExcursionKind.WARM, ExcursionKind.COLD)


@dataclass(frozen=True)
class Excursion:
    """From the first reading outside a limit to the first one back inside, or the last one known."""

    kind: ExcursionKind
    started_at: datetime
    ended_at: datetime
    worst: float

    @property
    def length(self) -> timedelta:
        return self.ended_at - self.started_at

    @property
    def is_harmful(self) -> bool:
        """Beyond what belts may be kept in for long, and not merely outside the best range."""
        low, high = TOLERABLE_C
        if self.kind.is_temperature:
            return not low <= self.worst <= high
        return self.worst > DAMP_ABOVE_PCT


def find_excursions(periods: Iterable[Period], limits: Limits) -> list[Excursion]:
    """Join periods, given in time order, into excursions. A reading exactly on a limit is inside."""
    found: list[Excursion] = []
    latest: dict[ExcursionKind, int] = {}
    for period in periods:
        for kind, value in _breaches(period, limits):
            index = latest.get(kind)
            if index is not None and found[index].ended_at == period.started_at:
                worse = max if kind in (ExcursionKind.WARM, ExcursionKind.DAMP) else min
                worst = worse(found[index].worst, value)
                found[index] = replace(found[index], ended_at=period.ended_at, worst=worst)
            else:
                latest[kind] = len(found)
                found.append(Excursion(kind, period.started_at, period.ended_at, value))
    return found


def _breaches(period: Period, limits: Limits) -> Iterator[tuple[ExcursionKind, float]]:
    if period.highest_c is not None and period.highest_c > limits.max_c:
        yield ExcursionKind.WARM, period.highest_c
    if period.lowest_c is not None and period.lowest_c < limits.min_c:
        yield ExcursionKind.COLD, period.lowest_c
    if period.highest_pct is not None and period.highest_pct > limits.max_pct:
        yield ExcursionKind.DAMP, period.highest_pct
    if period.lowest_pct is not None and period.lowest_pct < limits.min_pct:
        yield ExcursionKind.DRY, period.lowest_pct
