"""The path of a belt round any number of pulleys, from their centre coordinates."""

import math
from collections.abc import Sequence
from itertools import combinations

from beltwise.engineering.geometry import Geometry, Pulley, Role, Span
from beltwise.engineering.layouts.inputs import PulleyRow
from beltwise.engineering.layouts.plane import Point, distance_to_segment, segments_cross
from beltwise.words import InputError, Text

_GRAZE_MM = 1e-6
_GRAZE_DEG = 1e-7
_TANGLED = Text(
    "The belt would cross itself. List the pulleys in the order in which the belt meets them, "
    "and check which are inside and which outside."
)


def trace_path(rows: Sequence[PulleyRow], *, clockwise: bool | None = None) -> Geometry:
    """Lay a belt on the common tangents of these pulleys, or refuse a path that cannot exist.

    The list may run either way round. Where both ways are possible (an outside idler could press
    on either span) the shorter belt is taken, unless `clockwise` settles it.
    """
    _refuse_bad_list(rows)
    ways = (True, False) if clockwise is None else (clockwise,)
    attempts = sorted((_lay(rows, clockwise=way) for way in ways), key=_taut_length_mm)
    for attempt in attempts:
        if _fault(attempt) is None:
            return attempt
    raise InputError("pulleys", _fault(attempts[0]) or _TANGLED)


def main_pair(rows: Sequence[PulleyRow]) -> dict[str, float]:
    """The driver, the first driven pulley and their centres, by the names of a two-pulley drive's inputs."""
    _refuse_bad_list(rows)
    driver, driven = (next(row for row in rows if row.role == role) for role in (Role.DRIVER, Role.DRIVEN))
    centres_mm = round(math.dist(centre_of(driver), centre_of(driven)), 6)
    return {"driver_pulley_mm": driver.diameter_mm, "driven_pulley_mm": driven.diameter_mm, "centres_mm": centres_mm}


def centre_of(pulley: Pulley | PulleyRow) -> Point:
    return Point(pulley.x_mm, pulley.y_mm)


def station(geometry: Geometry, span: int, distance_mm: float) -> tuple[Point, float]:
    """The point so far along the belt from the start of span `span`, and the belt's heading there."""
    left_mm = distance_mm % geometry.length_mm
    while True:
        run = geometry.spans[span]
        start = Point(*run.start)
        heading = start.bearing_to(Point(*run.end))
        if left_mm <= run.length_mm:
            return start.toward(heading, left_mm), heading
        span = (span + 1) % len(geometry.spans)
        pulley = geometry.pulleys[span]
        radius_mm, sense = pulley.diameter_mm / 2, -1 if pulley.clockwise else 1
        turned = (left_mm - run.length_mm) / radius_mm
        if turned <= math.radians(pulley.wrap_deg):
            heading += sense * turned
            return centre_of(pulley).toward(heading - sense * math.pi / 2, radius_mm), heading
        left_mm -= run.length_mm + math.radians(pulley.wrap_deg) * radius_mm


def _refuse_bad_list(rows: Sequence[PulleyRow]) -> None:
    roles = [row.role for row in rows]
    if sum(not row.outside for row in rows) < 2:
        raise InputError("pulleys", Text("At least two pulleys must be inside the belt."))
    if roles.count(Role.DRIVER) != 1:
        raise InputError("pulleys", Text("Exactly one pulley must be the driver."))
    if Role.DRIVEN not in roles:
        raise InputError("pulleys", Text("At least one pulley must be driven."))
    for (first, one), (second, other) in combinations(enumerate(rows, start=1), 2):
        if math.dist(centre_of(one), centre_of(other)) <= (one.diameter_mm + other.diameter_mm) / 2 + _GRAZE_MM:
            cause = Text(
                "Pulleys {first} and {second} touch or overlap. Check their centres and diameters.",
                first=first,
                second=second,
            )
            raise InputError("pulleys", cause)


def _lay(rows: Sequence[PulleyRow], *, clockwise: bool) -> Geometry:
    senses = [-1 if clockwise != row.outside else 1 for row in rows]
    # A signed radius is how far a pulley's centre lies to the left of the belt.
    radii = [sense * row.diameter_mm / 2 for row, sense in zip(rows, senses, strict=True)]
    spans, headings = [], []
    for here, row in enumerate(rows):
        there = (here + 1) % len(rows)
        first, second = centre_of(row), centre_of(rows[there])
        heading = first.bearing_to(second) - math.asin((radii[there] - radii[here]) / math.dist(first, second))
        right = heading - math.pi / 2
        start, end = first.toward(right, radii[here]), second.toward(right, radii[there])
        spans.append(Span(start=start, end=end, length_mm=math.dist(start, end)))
        headings.append(heading)
    pulleys = []
    for index, (row, sense) in enumerate(zip(rows, senses, strict=True)):
        wrap_deg = math.degrees(sense * (headings[index] - headings[index - 1])) % 360
        pulleys.append(
            Pulley(
                role=Role(row.role),
                x_mm=row.x_mm,
                y_mm=row.y_mm,
                diameter_mm=row.diameter_mm,
                wrap_deg=0.0 if wrap_deg > 360 - _GRAZE_DEG else wrap_deg,
                clockwise=sense < 0,
                outside=row.outside,
            )
        )
    return Geometry(tuple(pulleys), tuple(spans))


def _turns_once(geometry: Geometry) -> bool:
    turned_deg = sum(-each.wrap_deg if each.outside else each.wrap_deg for each in geometry.pulleys)
    return math.isclose(turned_deg, 360, abs_tol=1e-3)


def _missed(geometry: Geometry) -> list[int]:
    """Pulleys that stand clear of the belt, which could reach them only by a loop."""
    if _turns_once(geometry):
        return []
    return [
        index for index, pulley in enumerate(geometry.pulleys) if pulley.wrap_deg > (180 if pulley.outside else 270)
    ]


def _taut_length_mm(geometry: Geometry) -> float:
    loops_mm = sum(math.pi * geometry.pulleys[index].diameter_mm for index in _missed(geometry))
    return round(geometry.length_mm - loops_mm, 6)


def _fault(geometry: Geometry) -> Text | None:
    grazed = [
        index for index, each in enumerate(geometry.pulleys) if each.role is not Role.IDLER and each.wrap_deg < 0.01
    ]
    if missed := _missed(geometry) or grazed:
        return Text(
            "The belt does not touch pulley {number}. Move that pulley into the belt, "
            "or check whether it is inside or outside.",
            number=missed[0] + 1,
        )
    runs = [(Point(*span.start), Point(*span.end)) for span in geometry.spans]
    for first, run in enumerate(runs, start=1):
        for number, pulley in enumerate(geometry.pulleys, start=1):
            if distance_to_segment(centre_of(pulley), *run) < pulley.diameter_mm / 2 - _GRAZE_MM:
                return Text(
                    "The belt from pulley {first} to pulley {second} would run through pulley {number}. "
                    "Check their positions and their order.",
                    first=first,
                    second=first % len(runs) + 1,
                    number=number,
                )
    crossing = any(segments_cross(*one, *other) for one, other in combinations(runs, 2))
    return _TANGLED if crossing or not _turns_once(geometry) else None
