"""Points and segments in the plane of a drive."""

import math
from typing import NamedTuple


class Point(NamedTuple):
    x: float
    y: float

    def toward(self, bearing_rad: float, distance: float) -> "Point":
        return Point(self.x + distance * math.cos(bearing_rad), self.y + distance * math.sin(bearing_rad))

    def bearing_to(self, other: "Point") -> float:
        return math.atan2(other.y - self.y, other.x - self.x)

    def part_way(self, other: "Point", share: float) -> "Point":
        return Point(self.x + (other.x - self.x) * share, self.y + (other.y - self.y) * share)


def distance_to_segment(point: Point, start: Point, end: Point) -> float:
    """The shortest distance from `point` to the segment.

    >>> distance_to_segment(Point(5, 3), Point(0, 0), Point(10, 0))
    3.0
    """
    run, rise = end.x - start.x, end.y - start.y
    square = run**2 + rise**2
    along = ((point.x - start.x) * run + (point.y - start.y) * rise) / square if square else 0.0
    return math.dist(point, start.part_way(end, min(1.0, max(0.0, along))))


def segments_cross(start: Point, end: Point, other_start: Point, other_end: Point) -> bool:
    """Whether each segment has an end clearly on either side of the other."""
    return _straddles(start, end, other_start, other_end) and _straddles(other_start, other_end, start, end)


def _straddles(start: Point, end: Point, first: Point, second: Point) -> bool:
    run, rise = end.x - start.x, end.y - start.y
    sides = [run * (p.y - start.y) - rise * (p.x - start.x) for p in (first, second)]
    # Spans that share a tangent point, at a pulley that only grazes the belt, do not cross.
    rounding = 1e-6 * math.hypot(run, rise)
    return min(sides) < -rounding and max(sides) > rounding
