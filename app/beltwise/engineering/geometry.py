"""A belt's path round its pulleys, and the closed form for two of them."""

import math
from dataclasses import dataclass
from enum import StrEnum

from beltwise.words import InputError, Quantity, Text

Point = tuple[float, float]


class Role(StrEnum):
    """What a pulley does."""

    DRIVER = "driver"
    DRIVEN = "driven"
    IDLER = "idler"


@dataclass(frozen=True, kw_only=True)
class Pulley:
    """A pulley on the path. The y axis points up."""

    role: Role
    x_mm: float
    y_mm: float
    diameter_mm: float
    wrap_deg: float
    clockwise: bool = True
    """Which way the path goes round it, in the order of the spans."""
    outside: bool = False
    """Whether it presses on the belt's back."""


@dataclass(frozen=True, kw_only=True)
class Span:
    """A free length of belt. Its deflection and frequency are filled in with the target."""

    start: Point
    end: Point
    length_mm: float
    deflection_mm: float | None = None
    frequency: tuple[float, float] | None = None
    """The band's two ends on this span, in Hz."""


@dataclass(frozen=True)
class Geometry:
    """Pulleys in the belt's order; span `i` runs from pulley `i` to the next."""

    pulleys: tuple[Pulley, ...]
    spans: tuple[Span, ...]

    @property
    def length_mm(self) -> float:
        """The length of the path at the pitch line."""
        wrapped = sum(math.radians(each.wrap_deg) * each.diameter_mm / 2 for each in self.pulleys)
        return wrapped + sum(span.length_mm for span in self.spans)

    @property
    def measured_span(self) -> int:
        """Which span to measure: the longest, where a gauge errs least."""
        return max(range(len(self.spans)), key=lambda index: round(self.spans[index].length_mm, 6))

    @property
    def span_mm(self) -> float:
        """The length of the span to measure."""
        return self.spans[self.measured_span].length_mm

    @property
    def driver(self) -> Pulley:
        """The pulley on the motor."""
        return next(each for each in self.pulleys if each.role is Role.DRIVER)

    @property
    def loaded(self) -> tuple[Pulley, ...]:
        """The pulleys that pass power: all but the idlers."""
        return tuple(each for each in self.pulleys if each.role is not Role.IDLER)

    @property
    def small_mm(self) -> float:
        """The diameter of the smallest pulley that passes power."""
        return min(each.diameter_mm for each in self.loaded)

    @property
    def large_mm(self) -> float:
        """The diameter of the largest pulley that passes power."""
        return max(each.diameter_mm for each in self.loaded)

    @property
    def arc_deg(self) -> float:
        """The least wrap on a pulley that passes power: where the belt slips first."""
        return min(each.wrap_deg for each in self.loaded)

    @property
    def crossed(self) -> bool:
        """Whether this is two pulleys that turn opposite ways."""
        return len(self.pulleys) == 2 and self.pulleys[0].clockwise != self.pulleys[1].clockwise

    @property
    def centres_mm(self) -> float | None:
        """The centre distance of a two-pulley drive; None with more pulleys."""
        first, second, *others = self.pulleys
        return None if others else math.hypot(second.x_mm - first.x_mm, second.y_mm - first.y_mm)


def two_pulleys(driver_mm: float, driven_mm: float, centres_mm: float, *, crossed: bool = False) -> Geometry:
    """Lay a belt round two pulleys: the driver at the origin, the driven one to its right.

    span = √(C² − ((D − d)/2)²) and arc = 2·acos((D − d)/2C); a crossed belt has D + d in both,
    and wraps more than 180° (Dunlop; Habasit). Pulleys that touch are refused.

    >>> pump = two_pulleys(137, 265, 450)
    >>> round(pump.span_mm, 1), round(pump.arc_deg, 1), round(pump.length_mm, 1)
    (445.4, 163.6, 1540.6)
    """
    touching_mm = (driver_mm + driven_mm) / 2
    if centres_mm <= touching_mm:
        raise InputError(
            "centres_mm",
            Text(
                "The pulleys would touch or overlap: centres must be more than {least}.",
                least=Quantity(touching_mm, "mm"),
            ),
        )
    near, far = driver_mm / 2, -driven_mm / 2 if crossed else driven_mm / 2
    # The upper span touches the driver where its radius points along (cosine, sine).
    cosine = (near - far) / centres_mm
    sine = math.sqrt(1 - cosine**2)
    driver_wrap = 360 - 2 * math.degrees(math.acos(cosine))
    near_x, near_y = near * cosine, near * sine
    far_x, far_y = centres_mm + far * cosine, far * sine
    return Geometry(
        (
            Pulley(role=Role.DRIVER, x_mm=0, y_mm=0, diameter_mm=driver_mm, wrap_deg=driver_wrap),
            Pulley(
                role=Role.DRIVEN,
                x_mm=centres_mm,
                y_mm=0,
                diameter_mm=driven_mm,
                wrap_deg=driver_wrap if crossed else 360 - driver_wrap,
                clockwise=not crossed,
            ),
        ),
        (
            Span(start=(near_x, near_y), end=(far_x, far_y), length_mm=centres_mm * sine),
            Span(start=(far_x, -far_y), end=(near_x, -near_y), length_mm=centres_mm * sine),
        ),
    )


def centres_for_length(first_mm: float, second_mm: float, length_mm: float, *, crossed: bool = False) -> float | None:
    """The centres at which a belt of this pitch length fits; None if the pulleys would touch.

    >>> round(centres_for_length(137, 265, 1540.6), 1)
    450.0
    """
    touching_mm = (first_mm + second_mm) / 2
    offset_mm = touching_mm if crossed else abs(first_mm - second_mm) / 2
    free_mm = length_mm - math.pi * touching_mm
    # Newton's method from above. Length is convex in the centres, so it never overshoots.
    centres_mm = free_mm / 2
    for _ in range(100):
        if centres_mm <= touching_mm:
            return None
        lean = math.asin(offset_mm / centres_mm)
        excess_mm = 2 * centres_mm * math.cos(lean) + 2 * offset_mm * lean - free_mm
        if excess_mm < 1e-9:
            break
        centres_mm -= excess_mm / (2 * math.cos(lean))
    return centres_mm


def belt_speed_m_s(pulley_mm: float, rpm: float) -> float:
    """Belt speed, π·d·n/60000.

    >>> round(belt_speed_m_s(137, 1160), 2)
    8.32
    """
    return math.pi * pulley_mm * rpm / 60_000
