"""Reading the reference tables in `seed/`, and looking values up in them."""

import csv
from bisect import bisect_left
from collections.abc import Sequence

from beltwise.resources import SEED


def read_table(subject: str, name: str) -> list[dict[str, str]]:
    """The rows of `seed/<subject>/<name>.csv`."""
    with (SEED / subject / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def interpolate(points: Sequence[tuple[float, float]], x: float) -> float:
    """Read between points sorted by x. Past either end, that end's value: callers say so.

    >>> interpolate([(10, 1.0), (20, 2.0)], 15)
    1.5
    """
    after = bisect_left(points, x, key=lambda point: point[0])
    if after == 0 or after == len(points):
        return points[min(after, len(points) - 1)][1]
    (x0, y0), (x1, y1) = points[after - 1], points[after]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
