"""What a time chart can show. A layer with a label gets an entry in the legend."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

Tone = Literal["main", "second", "good", "warning", "bad", "muted"]
Shape = Literal["dot", "ring", "diamond"]


@dataclass(frozen=True)
class Point:
    """One value at a date or time. `hint` is its tooltip; `tone` overrides the series' own."""

    at: date
    value: float
    hint: str = ""
    tone: Tone | None = None


@dataclass(frozen=True)
class Series:
    """Points in time order, joined by a line, marked with a shape, or both."""

    label: str
    points: Sequence[Point]
    tone: Tone = "main"
    line: Literal["solid", "dashed"] | None = "solid"
    shape: Shape | None = None


@dataclass(frozen=True)
class Band:
    """A shaded range of values. An end left out runs to the edge of the chart."""

    label: str
    low: float
    high: float
    start: date | None = None
    end: date | None = None
    tone: Tone = "good"


@dataclass(frozen=True)
class Ribbon:
    """An interval that changes with time, as `(at, low, high)` in time order."""

    label: str
    steps: Sequence[tuple[date, float, float]]
    tone: Tone = "second"


@dataclass(frozen=True)
class Marker:
    """An event, drawn as an upright line."""

    label: str
    at: date
    tone: Tone = "muted"


Layer = Series | Band | Ribbon | Marker
