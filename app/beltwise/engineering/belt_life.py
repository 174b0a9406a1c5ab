"""Belt life from sets that failed and sets that have not (Kaplan and Meier's estimate).

Averaging only the failures would understate life, as the best belts are still running.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Service:
    """How long one set ran. Unless it `failed`, its life is only known to be longer."""

    days: int
    failed: bool


@dataclass(frozen=True)
class BeltLife:
    sets: int
    failed: int
    longest_days: int
    # The share still running after each day on which a set failed.
    survival: tuple[tuple[int, float], ...]
    # None while more than half are still running.
    median_days: int | None


def belt_life(services: Iterable[Service]) -> BeltLife:
    """S(t) is the product, over failure days up to t, of 1 - failures / sets then running.

    >>> belt_life([Service(100, True), Service(300, True), Service(400, False)]).median_days
    300
    """
    ended: Counter[int] = Counter()
    failures: Counter[int] = Counter()
    for service in services:
        ended[service.days] += 1
        failures[service.days] += service.failed

    running = ended.total()
    share = Fraction(1)  # Exact, so that a share of just one half is not missed.
    survival = []
    median_days = None
    for day in sorted(ended):
        if failures[day]:
            share *= Fraction(running - failures[day], running)
            survival.append((day, float(share)))
            if median_days is None and share <= Fraction(1, 2):
                median_days = day
        running -= ended[day]
    return BeltLife(ended.total(), failures.total(), max(ended, default=0), tuple(survival), median_days)
