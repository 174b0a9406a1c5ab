"""The sheet that a drive is drawn on: its scale, and where there is still room for a label."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup

from beltwise.drawing.svg import element
from beltwise.engineering.geometry import Geometry, Pulley
from beltwise.engineering.layouts.plane import Point

WIDTH = 360
FONT_SIZE = 13.5
_MARGIN = 12
_TALLEST_DRIVE = 200
_LINE_HEIGHT = 1.22
_LETTER_WIDTH = 0.6
_CLEARANCE = 4
_LABEL_GAPS = (2, 10, 20, 34, 52, 76)
_LABEL_TURNS = tuple(side * step * math.pi / 4 for step in range(5) for side in (1, -1))[1:-1]


class Line(NamedTuple):
    """One line of a label."""

    text: str
    size: float = FONT_SIZE
    bold: bool = False


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def meets_box(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def meets_disc(self, centre: Point, radius: float) -> bool:
        nearest = min(max(centre.x, self.left), self.right), min(max(centre.y, self.top), self.bottom)
        return math.dist(centre, nearest) < radius + _CLEARANCE

    def meets_stroke(self, start: Point, end: Point) -> bool:
        (left, right), (top, bottom) = sorted((start.x, end.x)), sorted((start.y, end.y))
        reach = Box(left - _CLEARANCE, top - _CLEARANCE, right + _CLEARANCE, bottom + _CLEARANCE)
        if not self.meets_box(reach):
            return False
        run, rise = end.x - start.x, end.y - start.y
        sides = [
            run * (y - start.y) - rise * (x - start.x) for x in (self.left, self.right) for y in (self.top, self.bottom)
        ]
        slack = _CLEARANCE * math.hypot(run, rise)
        return min(sides) < slack and max(sides) > -slack


class Sheet:
    """A fixed width, so that text is the same size on every drive; the height grows to suit.

    Sheet coordinates have y downwards, as SVG does.
    """

    def __init__(self, geometry: Geometry) -> None:
        pulleys = geometry.pulleys
        left = min(p.x_mm - p.diameter_mm / 2 for p in pulleys)
        right = max(p.x_mm + p.diameter_mm / 2 for p in pulleys)
        low = min(p.y_mm - p.diameter_mm / 2 for p in pulleys)
        self._high_mm = max(p.y_mm + p.diameter_mm / 2 for p in pulleys)
        self._middle_mm = (left + right) / 2
        self.scale = min((WIDTH - 2 * _MARGIN) / (right - left), _TALLEST_DRIVE / (self._high_mm - low))
        self.top, self.bottom = 0.0, (self._high_mm - low) * self.scale
        self._discs = [(self.centre(p), self.radius(p)) for p in pulleys]
        self._strokes = [(self.at(span.start), self.at(span.end)) for span in geometry.spans]
        self._boxes: list[Box] = []

    def at(self, point_mm: tuple[float, float]) -> Point:
        return Point(
            WIDTH / 2 + (point_mm[0] - self._middle_mm) * self.scale,
            (self._high_mm - point_mm[1]) * self.scale,
        )

    def centre(self, pulley: Pulley) -> Point:
        return self.at((pulley.x_mm, pulley.y_mm))

    def radius(self, pulley: Pulley) -> float:
        return pulley.diameter_mm / 2 * self.scale

    def keep_clear(self, start: Point, end: Point) -> None:
        """Keep later labels off this stroke."""
        self._strokes.append((start, end))
        self._grow(min(start.y, end.y), max(start.y, end.y))

    def label(self, lines: Sequence[Line], centre: Point) -> Markup:
        """A label at a fixed place, moved only to stay on the sheet."""
        return self._write(lines, _box_at(centre, *_measure(lines)))

    def label_near(
        self, lines: Sequence[Line], anchor: Point, bearing_rad: float, clear_of: float = 0
    ) -> Markup | None:
        """A label in the nearest free place beyond `clear_of`, by choice along `bearing_rad`."""
        places = _places(anchor, bearing_rad, clear_of, *_measure(lines))
        box = next((box for box in places if self._is_free(box)), None)
        return None if box is None else self._write(lines, box)

    def caption(self, lines: Sequence[Line]) -> Markup:
        """A label under everything drawn so far."""
        return self.label(lines, Point(WIDTH / 2, self.bottom + 8 + _measure(lines)[1] / 2))

    def _is_free(self, box: Box) -> bool:
        return not (
            any(box.meets_box(other) for other in self._boxes)
            or any(box.meets_disc(*disc) for disc in self._discs)
            or any(box.meets_stroke(*stroke) for stroke in self._strokes)
        )

    def _grow(self, top: float, bottom: float) -> None:
        self.top, self.bottom = min(self.top, top), max(self.bottom, bottom)

    def _write(self, lines: Sequence[Line], box: Box) -> Markup:
        self._boxes.append(box)
        self._grow(box.top, box.bottom)
        written, top = [], box.top
        for line in lines:
            written.append(
                element(
                    "text",
                    line.text,
                    x=(box.left + box.right) / 2,
                    y=top + 0.95 * line.size,
                    font_size=line.size,
                    font_weight="bold" if line.bold else None,
                    text_anchor="middle",
                    fill="currentColor",
                )
            )
            top += line.size * _LINE_HEIGHT
        return Markup().join(written)


def _measure(lines: Sequence[Line]) -> tuple[float, float]:
    """A generous guess at a label's size: the reader's font is not known here."""
    width = max(len(line.text) * line.size * (_LETTER_WIDTH + 0.05 * line.bold) for line in lines)
    return min(width, WIDTH), sum(line.size * _LINE_HEIGHT for line in lines)


def _box_at(centre: Point, width: float, height: float) -> Box:
    left = min(max(centre.x - width / 2, 0), WIDTH - width)
    return Box(left, centre.y - height / 2, left + width, centre.y + height / 2)


def _places(anchor: Point, bearing_rad: float, clear_of: float, width: float, height: float) -> Iterator[Box]:
    for gap in _LABEL_GAPS:
        for turn in _LABEL_TURNS:
            bearing = bearing_rad + turn
            edge = anchor.toward(bearing, clear_of + gap + _CLEARANCE)
            across = min(1.0, max(-1.0, math.sqrt(2) * math.cos(bearing)))
            down = min(1.0, max(-1.0, math.sqrt(2) * math.sin(bearing)))
            centre = Point(edge.x + across * width / 2, edge.y + down * height / 2)
            yield _box_at(centre, width, height)
