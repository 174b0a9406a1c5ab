"""What is written and marked on a drive's drawing. Each function claims its room on the sheet."""

import math
from collections.abc import Sequence

from markupsafe import Markup

from beltwise.drawing.drive import shapes
from beltwise.drawing.drive.sheet import Line, Sheet
from beltwise.engineering.geometry import Geometry, Pulley
from beltwise.engineering.layouts.inputs import ROLES
from beltwise.engineering.layouts.path import station
from beltwise.engineering.layouts.plane import Point
from beltwise.words import Quantity, _

_ARROW_LENGTH = 30
_NUMBER_FITS_RADIUS = 10
_MOST_NAMED_PULLEYS = 8
_MARKS_STEPS = 60


def measured_span(sheet: Sheet, geometry: Geometry, belt_width: float, words: Sequence[Line], *, push: bool) -> Markup:
    """The span to measure; with `push`, the arrow and the belt giving way under it."""
    span = geometry.spans[geometry.measured_span]
    start, end = sheet.at(span.start), sheet.at(span.end)
    middle, outward = start.part_way(end, 0.5), _outward_rad(sheet, geometry)
    parts = [shapes.line(start, end, belt_width + 1)]
    parts += [shapes.tick(point, start.bearing_to(end), 7, 2) for point in (start, end)]
    inside, outside = middle, middle
    if push:
        inside = middle.toward(outward, -min(12, math.dist(start, end) / 8))
        outside = middle.toward(outward, _ARROW_LENGTH)
        tip = middle.toward(outward, 3)
        sheet.keep_clear(inside, outside)
        parts += [
            shapes.stroke(shapes.through([start, inside, end]), 1.5, stroke_dasharray="5 3"),
            shapes.line(outside, tip.toward(outward, 10), 4),
            shapes.arrowhead(tip, outward + math.pi, 14, 8),
        ]
    if words:
        parts.append(_label(sheet, words, outside, outward))
    length = [Line(_("Span {span}", span=Quantity(span.length_mm, "mm")))]
    parts.append(_label(sheet, length, inside, outward + math.pi * bool(words)))
    return shapes.accented(parts)


def reference_marks(
    sheet: Sheet, geometry: Geometry, belt_width: float, spacing_mm: float, words: Sequence[Line]
) -> Markup:
    """Two marks centred on the longest span, their true distance apart where the belt is long enough."""
    span_mm = geometry.span_mm
    shown_mm = spacing_mm
    if spacing_mm > 0.8 * geometry.length_mm:
        shown_mm, words = 0.8 * span_mm, [*words, Line(_("(not to scale)"))]
    stations = [
        station(geometry, geometry.measured_span, span_mm / 2 + shown_mm * (step / _MARKS_STEPS - 0.5))
        for step in range(_MARKS_STEPS + 1)
    ]
    points = [sheet.at(point) for point, _heading in stations]
    parts = [shapes.stroke(shapes.through(points), belt_width + 1.5, stroke_linejoin="round")]
    for end in (0, -1):
        bearing = -stations[end][1]
        sheet.keep_clear(*(points[end].toward(bearing + math.pi / 2, reach) for reach in (-9, 9)))
        parts.append(shapes.tick(points[end], bearing, 9, 3))
    parts.append(_label(sheet, words, points[_MARKS_STEPS // 2], _outward_rad(sheet, geometry)))
    return shapes.accented(parts)


def centre_distance(sheet: Sheet, geometry: Geometry) -> Markup:
    """The dimension line under two level pulleys, with each one's size at its end."""
    level = sheet.bottom + 27
    pulleys = sorted(geometry.pulleys, key=lambda pulley: pulley.x_mm)
    left, right = (Point(sheet.centre(pulley).x, level) for pulley in pulleys)
    words = [Line(_("Centres {distance}", distance=Quantity(pulleys[1].x_mm - pulleys[0].x_mm, "mm")))]
    rules = [shapes.line(left, right)]
    labels = [sheet.label(words, Point((left.x + right.x) / 2, level - 10))]
    for pulley, foot, bearing in zip(pulleys, (left, right), (math.pi, 0.0), strict=True):
        sheet.keep_clear(sheet.centre(pulley), foot)
        rules.append(shapes.line(sheet.centre(pulley), Point(foot.x, level + 5), stroke_dasharray="7 3 1.5 3"))
        rules.append(shapes.arrowhead(foot, bearing, 8, 3))
        labels.append(sheet.label(_pulley_words(pulley), Point(foot.x, level + 24)))
    return shapes.faint(rules) + Markup().join(labels)


def numbered_pulleys(sheet: Sheet, geometry: Geometry) -> Markup:
    """Each pulley's number in the list; on a short list, its part and its size as well."""
    parts = []
    for index, pulley in enumerate(geometry.pulleys):
        centre, radius = sheet.centre(pulley), sheet.radius(pulley)
        words = _pulley_words(pulley) if len(geometry.pulleys) <= _MOST_NAMED_PULLEYS else []
        number = Line(str(index + 1), bold=True)
        if holds_its_number(sheet, pulley):
            parts.append(sheet.label([number], centre))
        if words:
            words[0] = Line(f"{number.text} {words[0].text}", bold=True)
        elif not holds_its_number(sheet, pulley):
            words = [number]
        half_wrap = math.radians(pulley.wrap_deg / 2) * (-1 if pulley.clockwise else 1)
        mid_wrap = centre.bearing_to(sheet.at(geometry.spans[index].start)) + half_wrap
        if words and (label := sheet.label_near(words, centre, mid_wrap + math.pi * pulley.outside, radius)):
            parts.append(label)
    return Markup().join(parts)


def holds_its_number(sheet: Sheet, pulley: Pulley) -> bool:
    return sheet.radius(pulley) >= _NUMBER_FITS_RADIUS


def _pulley_words(pulley: Pulley) -> list[Line]:
    return [Line(str(ROLES[pulley.role]), bold=True), Line(f"Ø {Quantity(pulley.diameter_mm, 'mm')}")]


def _outward_rad(sheet: Sheet, geometry: Geometry) -> float:
    """The bearing from the measured span to the outside of the loop."""
    span = geometry.spans[geometry.measured_span]
    inner = next(pulley for pulley in geometry.pulleys if not pulley.outside)
    return sheet.at(span.start).bearing_to(sheet.at(span.end)) + math.pi / 2 * (-1 if inner.clockwise else 1)


def _label(sheet: Sheet, lines: Sequence[Line], anchor: Point, bearing_rad: float) -> Markup:
    return sheet.label_near(lines, anchor, bearing_rad) or sheet.caption(lines)
