"""The limits of a V-belt drive: pulley size, speed, wrap, centres and surroundings."""

from beltwise.engineering import sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.friction_limits import LEAST_WRAP_DEG
from beltwise.engineering.geometry import Geometry
from beltwise.engineering.v.sections import Section, banded_ranges, section_of
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

LONG_CENTRES_MM = 2000
MISALIGNMENT_PER_MM = 0.0087
FAR_TOO_FAST = 1.1


def least_pulley_mm(section: Section, *, banded: bool) -> float:
    """The smallest pulley that the belt should bend round; 0 where none is published."""
    banded_range = banded_ranges().get(section.name) if banded else None
    return banded_range.min_pulley_mm if banded_range else section.min_pulley_mm


def least_centres_mm(small_mm: float, large_mm: float) -> float:
    """Dunlop's shortest centres: (D + d)/2 + d, or D from a ratio of 3, where the two rules meet.

    >>> least_centres_mm(137, 265), least_centres_mm(280, 900)
    (338.0, 900)
    """
    return max((small_mm + large_mm) / 2 + small_mm, large_mm)


def temperature_range_c(section: Section) -> tuple[float, float]:
    """Dunlop's range for classical belts, and Texrope's for wrapped and cogged wedge belts."""
    if section.wedge:
        return (-40, 110) if section.cogged else (-30, 80)
    return -10, 90


def check_limits(sheet: Worksheet) -> None:
    """Raise a finding for each limit that the drive passes."""
    section = section_of(sheet.belt)
    _check_pulleys(sheet, section)
    if sheet.speed_m_s:
        _check_speed(sheet, section, round(sheet.speed_m_s, 6))
    if sheet.geometry:
        _check_path(sheet, sheet.geometry)
    _check_surroundings(sheet, section)


def _check_pulleys(sheet: Worksheet, section: Section) -> None:
    typed_mm = [size for size in (sheet.spec.driver_pulley_mm, sheet.spec.driven_pulley_mm) if size]
    sizes_mm = [pulley.diameter_mm for pulley in sheet.geometry.pulleys] if sheet.geometry else typed_mm
    least_mm = sheet.spec.min_pulley_mm or least_pulley_mm(section, banded=sheet.belt.banded)
    if sizes_mm and min(sizes_mm) < least_mm:
        sizes = {"pulley": Quantity(min(sizes_mm), "mm"), "least": Quantity(least_mm, "mm")}
        sheet.find(
            "pulley-too-small",
            Severity.WARNING,
            Text(
                "A pulley of {pulley} bends {belt} too sharply, which shortens its life. It needs {least} or more.",
                belt=sheet.belt.code,
                **sizes,
            ),
            Text("Fit larger pulleys, or change to a smaller section."),
            sources.TYPED if sheet.spec.min_pulley_mm else sources.WEDGE_PULLEYS if section.wedge else sources.DUNLOP,
        )


def _check_speed(sheet: Worksheet, section: Section, speed_m_s: float) -> None:
    speed = Quantity(speed_m_s, "m/s")
    balance_above_m_s = 32 if section.wedge else 25
    if speed_m_s > section.max_speed_m_s:
        sheet.find(
            "speed-too-high",
            Severity.DANGER if speed_m_s > FAR_TOO_FAST * section.max_speed_m_s else Severity.WARNING,
            Text(
                "The belt runs at {speed}, over the {limit} that it and ordinary pulleys can take.",
                speed=speed,
                limit=Quantity(section.max_speed_m_s, "m/s"),
            ),
            Text("Check the speed. If it is right, fit smaller pulleys, or ask the maker for special ones."),
            sources.OUR_RULE if section.wedge else sources.DUNLOP,
        )
    if speed_m_s > balance_above_m_s:
        sheet.find(
            "balance-pulleys",
            Severity.INFO,
            Text("At {speed}, pulleys that are only balanced statically will vibrate.", speed=speed),
            Text("Use dynamically balanced pulleys."),
            sources.TEXROPE if section.wedge else sources.DUNLOP,
        )


def _check_path(sheet: Worksheet, geometry: Geometry) -> None:
    if geometry.arc_deg < LEAST_WRAP_DEG:
        sheet.find(
            "too-little-wrap",
            Severity.WARNING,
            Text(
                "The belt wraps only {arc} of a pulley. Under {least} it slips easily.",
                arc=Quantity(geometry.arc_deg, "°"),
                least=Quantity(LEAST_WRAP_DEG, "°"),
            ),
            Text("Move the pulleys apart, or add an outside idler on the slack span."),
            sources.OUR_RULE,
        )
    centres_mm = geometry.centres_mm
    how = Text("0.5°, which is {gap} in {distance}", gap=Quantity(8.7, "mm"), distance=Quantity(1000, "mm"))
    sheet.work("alignment_mm", MISALIGNMENT_PER_MM * (centres_mm or geometry.span_mm), how, sources.PRUFTECHNIK)
    least_mm = least_centres_mm(geometry.small_mm, geometry.large_mm)
    if centres_mm and centres_mm < least_mm:
        sheet.find(
            "centres-out-of-range",
            Severity.WARNING,
            Text(
                "Centres of {centres} are short for these pulleys, which should be {least} or more apart.",
                centres=Quantity(centres_mm, "mm"),
                least=Quantity(least_mm, "mm"),
            ),
            Text("If there is room, move the motor out and fit longer belts next time."),
            sources.DUNLOP,
        )
    if sheet.belt.banded or sheet.spec.belts == 1:
        return
    remedy = Text("Fit a banded belt, if the grooves suit it.")
    if (centres_mm or geometry.span_mm) > LONG_CENTRES_MM:
        cause = Text(
            "With pulleys over {limit} apart, single belts whip and can turn over.",
            limit=Quantity(LONG_CENTRES_MM, "mm"),
        )
        sheet.find("centres-out-of-range", Severity.INFO, cause, remedy, sources.DUNLOP)
    if sheet.spec.pulsing:
        cause = Text("Under a pulsing or reversing load, single belts whip and can turn over.")
        sheet.find("banded-advised", Severity.INFO, cause, remedy, sources.DUNLOP)


def _check_surroundings(sheet: Worksheet, section: Section) -> None:
    spec, (coldest_c, hottest_c) = sheet.spec, temperature_range_c(section)
    if spec.temperature_c is not None and not coldest_c <= spec.temperature_c <= hottest_c:
        sheet.find(
            "wrong-for-surroundings",
            Severity.WARNING,
            Text(
                "The belt runs at {temperature}, and it is made for {made_for}.",
                temperature=Quantity(spec.temperature_c, "°C"),
                made_for=QuantityRange(coldest_c, hottest_c, "°C"),
            ),
            Text("Shield or ventilate the drive, or fit a belt made for that temperature."),
            sources.TEXROPE if section.wedge else sources.DUNLOP,
        )
    if spec.oily:
        cause = Text("The belt stands splashes of mineral oil, but not constant wetting, nor animal or plant fats.")
        sheet.find("oil-on-belt", Severity.INFO, cause, Text("Stop the leak or shield the drive."), sources.DUNLOP)
    if spec.explosive:
        cause = Text("A belt that does not conduct can build up static and spark.")
        remedy = Text("Fit only belts marked antistatic (ISO 1813), and earth the frame.")
        sheet.find("static-risk", Severity.INFO, cause, remedy, sources.TEXROPE)
    if spec.dusty:
        sheet.notes.append(
            Text("Dust grinds belts and grooves. Enclose the drive, and leave the guard open below for air.")
        )
