"""Belt life from sets that failed and sets that have not (Kaplan and Meier's estimate).

Averaging only the failures would understate life, as the best belts are still running.
"""

from collections.abc import Iterable
from typing import NamedTuple

# Rounding must not hide a share of just one half.
_HALF = 0.5 + 1e-9


class Service(NamedTuple):
    """How long one set ran. Unless it `failed`, its life is only known to be longer."""

    days: int
    failed: bool


class BeltLife(NamedTuple):
    sets: int
    failed: int
    longest_days: int
    # The share still running after each day on which a set failed.
    survival: dict[int, float]
    # None while more than half are still running.
    median_days: int | None


def belt_life(services: Iterable[Service]) -> BeltLife:
    """S(t) is the product, over failure days up to t, of 1 - failures / sets then running.

    >>> belt_life([Service(100, True), Service(300, True), Service(400, False)]).median_days
    300
    """
    # On one day, sets that failed go before those that did not: the latter were still at risk.
    ordered = sorted(services, key=lambda service: (service.days, not service.failed))
    share, failed, median_days = 1.0, 0, None
    survival: dict[int, float] = {}
    for gone, service in enumerate(ordered):
        if service.failed:
            share *= 1 - 1 / (len(ordered) - gone)
            survival[service.days] = share
            failed += 1
            if median_days is None and share <= _HALF:
                median_days = service.days
    return BeltLife(len(ordered), failed, ordered[-1].days if ordered else 0, survival, median_days)
