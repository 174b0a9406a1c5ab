"""The checks that flat, round and metal belts share."""

import math

from beltwise.engineering import sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.geometry import Geometry
from beltwise.engineering.layouts.inputs import ROLLER_ROWS, Layout
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

LEAST_WRAP_DEG = 120
LEAST_TAPE_WRAP_DEG = 90
OVER_BELTED_RATIO = 4
_SPACE_BETWEEN_SHARE = 0.1


def smallest_pulley_mm(sheet: Worksheet) -> float | None:
    """The sharpest bend, idlers included; known as soon as one pulley is."""
    if sheet.geometry:
        return min(pulley.diameter_mm for pulley in sheet.geometry.pulleys)
    return min(filter(None, (sheet.spec.driver_pulley_mm, sheet.spec.driven_pulley_mm)), default=None)


def gripping_arc_deg(sheet: Worksheet, geometry: Geometry) -> float:
    """The wrap that limits the power. Along a row of rollers, only the driver passes all of it."""
    return geometry.driver.wrap_deg if sheet.spec.layout in ROLLER_ROWS else geometry.arc_deg


def shaft_load_n(tension_n: float, wrap_deg: float) -> float:
    """The pull of two spans on a pulley: 2·T·sin(β/2).

    >>> shaft_load_n(70, 180)
    140.0
    """
    return 2 * tension_n * math.sin(math.radians(wrap_deg) / 2)


def check_smallest_pulley(sheet: Worksheet, least_mm: float | None, source: Text) -> None:
    pulley_mm = smallest_pulley_mm(sheet)
    if pulley_mm and least_mm and pulley_mm < least_mm:
        sheet.find(
            "pulley-too-small",
            Severity.WARNING,
            Text(
                "A pulley of {pulley} bends {belt} too sharply, which shortens its life. It needs {least} or more.",
                pulley=Quantity(pulley_mm, "mm"),
                belt=sheet.belt.code,
                least=Quantity(least_mm, "mm"),
            ),
            Text("Fit a larger pulley, or change to a thinner belt."),
            sources.TYPED if sheet.spec.min_pulley_mm else source,
        )


def check_path(sheet: Worksheet) -> None:
    """Enough wrap to grip, and enough room between two pulleys."""
    geometry = sheet.geometry
    if geometry is None:
        return
    tape = sheet.spec.layout == Layout.SPINDLE_TAPE
    arc_deg, least_deg = gripping_arc_deg(sheet, geometry), LEAST_TAPE_WRAP_DEG if tape else LEAST_WRAP_DEG
    if round(arc_deg, 6) < least_deg:
        sheet.find(
            "too-little-wrap",
            Severity.WARNING,
            Text(
                "The belt wraps only {arc} of a pulley. Under {least} it slips easily.",
                arc=Quantity(arc_deg, "°"),
                least=Quantity(least_deg, "°"),
            ),
            Text("Move the pulleys apart, or add an outside idler on the slack span."),
            sources.HABASIT if tape else sources.OUR_RULE,
        )
    least_mm = (1 + _SPACE_BETWEEN_SHARE) * (geometry.small_mm + geometry.large_mm) / 2
    if geometry.centres_mm and geometry.centres_mm < least_mm:
        sheet.find(
            "centres-out-of-range",
            Severity.WARNING,
            Text(
                "Centres of {centres} are short for these pulleys, which should be {least} or more apart.",
                centres=Quantity(geometry.centres_mm, "mm"),
                least=Quantity(least_mm, "mm"),
            ),
            Text("Check the centres. If they are right, there is little room to slacken the belt."),
            sources.OUR_RULE,
        )


def check_made_length(sheet: Worksheet, leeway_mm: float) -> None:
    """Compare the belt in hand with the length that the drive calls for."""
    made_mm, wanted_mm = sheet.spec.belt_length_mm, sheet.values.get("order_length_mm")
    if made_mm and wanted_mm and abs(made_mm - wanted_mm) > leeway_mm:
        sheet.find(
            "length-mismatch",
            Severity.WARNING if sheet.spec.take_up else Severity.DANGER,
            Text(
                "The belt is {made} long, but this drive calls for {wanted}.",
                made=Quantity(made_mm, "mm"),
                wanted=Quantity(wanted_mm, "mm"),
            ),
            Text("Check the belt's length, both pulleys and the centres. Never force a short belt on."),
            sources.OUR_RULE,
        )


def check_temperature(sheet: Worksheet, coldest_c: float, hottest_c: float, source: Text) -> None:
    temperature_c = sheet.spec.temperature_c
    if temperature_c is not None and not coldest_c <= temperature_c <= hottest_c:
        sheet.find(
            "wrong-for-surroundings",
            Severity.WARNING,
            Text(
                "The belt runs at {temperature}, and it is made for {made_for}.",
                temperature=Quantity(temperature_c, "°C"),
                made_for=QuantityRange(coldest_c, hottest_c, "°C"),
            ),
            Text("Shield or ventilate the drive, or fit a belt made for that temperature."),
            source,
        )


def check_lift_off(sheet: Worksheet, tension_n: float, mass_kg_m: float) -> None:
    """Our rule: the speed is too high once m·v² takes half of the tension off the pulleys."""
    limit_m_s = math.sqrt(tension_n / 2 / mass_kg_m)
    if sheet.speed_m_s and sheet.speed_m_s > limit_m_s:
        sheet.find(
            "speed-too-high",
            Severity.WARNING,
            Text(
                "The belt runs at {speed}. Over {limit}, its own mass takes away half of its grip.",
                speed=Quantity(sheet.speed_m_s, "m/s"),
                limit=Quantity(limit_m_s, "m/s"),
            ),
            Text("Check the speed. If it is right, fit smaller pulleys, or ask the belt's maker."),
            sources.OUR_RULE,
        )


def report_unlisted(sheet: Worksheet) -> None:
    sheet.find(
        "outside-table",
        Severity.INFO,
        Text(
            "The catalogue lacks figures for {belt}, so its loads and capacity are not all checked.",
            belt=sheet.belt.code,
        ),
        Text("Check the code. If it is right, add the belt to the plant's catalogue from its datasheet."),
        sources.OUR_RULE,
    )
