"""The parts of a drive as SVG shapes, in sheet coordinates and the current colour."""

import math
from collections.abc import Iterable

from markupsafe import Markup

from beltwise.drawing.drive.sheet import Sheet
from beltwise.drawing.svg import element
from beltwise.engineering.geometry import Geometry, Pulley, Role
from beltwise.engineering.layouts.plane import Point

_SPOKED_FROM_RADIUS = 34
_DETAILED_FROM_RADIUS = 12
_SHADES = {Role.DRIVER: 0.24, Role.DRIVEN: 0.1, Role.IDLER: 0.03}


def _pair(point: Point) -> str:
    return f"{point.x:.2f} {point.y:.2f}"


def through(points: Iterable[Point]) -> str:
    """An outline of straight strokes."""
    return "M" + "L".join(_pair(point) for point in points)


def stroke(outline: str, width: float, **attributes: str | float) -> Markup:
    return element("path", d=outline, fill="none", stroke="currentColor", stroke_width=width, **attributes)


def line(start: Point, end: Point, width: float = 1, **attributes: str | float) -> Markup:
    return stroke(through([start, end]), width, **attributes)


def accented(parts: Iterable[Markup]) -> Markup:
    """What the fitter acts on. The attribute colours it in print, the class on a themed page."""
    return element("g", parts, class_="drive-accent", color="#c2410c")


def faint(parts: Iterable[Markup]) -> Markup:
    return element("g", parts, opacity=0.55)


def arrowhead(tip: Point, bearing_rad: float, length: float, half_width: float) -> Markup:
    base = tip.toward(bearing_rad, -length)
    wings = [base.toward(bearing_rad + side * math.pi / 2, half_width) for side in (1, -1)]
    return element("path", d=f"{through([tip, *wings])}Z", fill="currentColor")


def wheel(sheet: Sheet, pulley: Pulley, *, hub: bool) -> Markup:
    """A pulley, darkest for the driver. Without a hub there is room for its number."""
    centre = sheet.centre(pulley)
    radius = max(sheet.radius(pulley), 2)
    outline = _disc(centre, radius)
    if radius >= _SPOKED_FROM_RADIUS:
        for hole in range(5):
            at = centre.toward(2 * math.pi * hole / 5 - math.pi / 2, 0.56 * radius)
            outline += _disc(at, 0.17 * radius)
    parts = [
        element(
            "path",
            d=outline,
            fill="currentColor",
            fill_opacity=_SHADES[pulley.role],
            fill_rule="evenodd",
            stroke="currentColor",
            stroke_opacity=0.45,
        )
    ]
    if radius >= _DETAILED_FROM_RADIUS:
        parts.append(stroke(_disc(centre, radius - 3 - radius / 14), 1, stroke_opacity=0.3))
        if hub:
            parts.append(stroke(_disc(centre, max(5, 0.2 * radius)), 1.2, stroke_opacity=0.6))
    if hub:
        shaft = _disc(centre, min(max(2, 0.08 * radius), radius / 2))
        parts.append(element("path", d=shaft, fill="currentColor"))
    return Markup().join(parts)


def belt(sheet: Sheet, geometry: Geometry, width: float) -> Markup:
    outline = f"M{_pair(sheet.at(geometry.spans[-1].end))}"
    for pulley, span in zip(geometry.pulleys, geometry.spans, strict=True):
        radius = f"{sheet.radius(pulley):.2f}"
        flags = f"{int(pulley.wrap_deg > 180)} {int(pulley.clockwise)}"
        outline += f"A{radius} {radius} 0 {flags} {_pair(sheet.at(span.start))}"
        outline += f"L{_pair(sheet.at(span.end))}"
    return stroke(f"{outline}Z", width, stroke_linejoin="round", class_="drive-belt")


def tick(at: Point, bearing_rad: float, reach: float, width: float) -> Markup:
    """A short stroke across a belt that runs along `bearing_rad`."""
    across = bearing_rad + math.pi / 2
    return line(at.toward(across, -reach), at.toward(across, reach), width, stroke_linecap="round")


def _disc(centre: Point, radius: float) -> str:
    half = f"a{radius:.2f} {radius:.2f} 0 1 0"
    return f"M{_pair(Point(centre.x - radius, centre.y))}{half} {2 * radius:.2f} 0{half} {-2 * radius:.2f} 0Z"
