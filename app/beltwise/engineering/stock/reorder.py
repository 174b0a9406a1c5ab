"""How many spare sets to keep and to order. The whole method is our rule, not a publication's."""

import math
from dataclasses import dataclass

DAYS_A_YEAR = 365.25
CATALOGUE_LIFE_HOURS = 24_000
SERVICE_LEVEL = 0.95
CRITICAL_SERVICE_LEVEL = 0.99


@dataclass(frozen=True)
class Demand:
    """What the plant asks of one belt. `set_size` is its largest set, in belts or in mm of roll."""

    drives: int
    set_size: int
    used_last_year: int
    lead_time_days: int
    critical: bool = False

    @property
    def sets_a_year(self) -> float:
        """Last year's use, but no less than every drive wearing out a set in its catalogue life."""
        by_wear = self.drives * DAYS_A_YEAR * 24 / CATALOGUE_LIFE_HOURS
        return max(by_wear, self.used_last_year / self.set_size)


def sets_to_keep(demand: Demand) -> int:
    """Return the sets that outlast the lead time 95 times in 100 (99 for a critical drive).

    Failures are taken to come singly and at random (Poisson). Any belt in use gets one set.

    >>> sets_to_keep(Demand(drives=10, set_size=4, used_last_year=96, lead_time_days=30))
    5
    """
    if demand.drives == 0:
        return 0
    mean = demand.sets_a_year * demand.lead_time_days / DAYS_A_YEAR
    level = CRITICAL_SERVICE_LEVEL if demand.critical else SERVICE_LEVEL
    return max(1, _poisson_quantile(mean, level))


def quantity_to_order(keep_sets: int, sets_on_shelf: int, on_order: int, set_size: int) -> int:
    """Return what to order, in whole sets. Odd belts on the shelf or on order do not count.

    >>> quantity_to_order(keep_sets=3, sets_on_shelf=1, on_order=5, set_size=4)
    4
    """
    return max(0, keep_sets - sets_on_shelf - on_order // set_size) * set_size


def _poisson_quantile(mean: float, level: float) -> int:
    if mean <= 0:
        return 0
    # Start where the mass begins, and work in logarithms: e^-mean underflows for large means.
    count = max(0, math.floor(mean - 8 * math.sqrt(mean)))
    reached = 0.0
    while True:
        reached += math.exp(count * math.log(mean) - mean - math.lgamma(count + 1))
        if reached >= level:
            return count
        count += 1
