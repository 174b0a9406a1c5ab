"""Thin a long record for a chart without losing a peak or hiding a gap."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple


class Spread(NamedTuple):
    """The lowest and highest value from `at` to `until`. One reading has no length and no spread."""

    at: datetime
    until: datetime
    low: float
    high: float


def downsample(spreads: Iterable[Spread], slot: timedelta, longest_step: timedelta) -> list[list[Spread]]:
    """Merge spreads, given in time order, into one for each `slot`; start a new run at each gap.

    A gap narrower than a slot could not be seen, and is closed.
    """
    runs: list[list[Spread]] = []
    widest_step = max(slot, longest_step)
    for spread in spreads:
        if not runs or spread.at - runs[-1][-1].until > widest_step:
            runs.append([spread])
        elif spread.at - (last := runs[-1][-1]).at < slot:
            low, high = min(last.low, spread.low), max(last.high, spread.high)
            runs[-1][-1] = Spread(last.at, spread.until, low, high)
        else:
            runs[-1].append(spread)
    return runs
