"""What one belt can carry, and so how many a drive needs."""

import math
from dataclasses import dataclass

from beltwise.engineering import sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.duty import service_factor
from beltwise.engineering.geometry import Geometry
from beltwise.engineering.tables import interpolate
from beltwise.engineering.v.drive import ribs_in_all
from beltwise.engineering.v.factors import arc_factor, length_factor_points
from beltwise.engineering.v.rating_tables import formulas, ratio_step, xpb_rating_kw
from beltwise.engineering.v.sections import section_of
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, Text

BANDED_GAIN = 1.25
OVER_BELTED_TIMES = 2
OVER_BELTED_SPARE = 2


def belts_for(design_power_kw: float, rating_kw: float) -> int:
    """The count, rounded up.

    >>> belts_for(12, 3.13), belts_for(12, 3)
    (4, 4)
    """
    return max(1, math.ceil(round(design_power_kw / rating_kw, 9)))


def work_rating(sheet: Worksheet) -> None:
    """Record the rating, the belts needed and the margin, as far as they can be known."""
    power_kw, geometry, speed_m_s = sheet.spec.power_kw, sheet.geometry, sheet.speed_m_s
    if power_kw:
        sheet.work("design_power_kw", power_kw * service_factor(sheet), Text("Power × service factor"), sources.DUNLOP)
    if not geometry or not speed_m_s or not (wrap_factor := arc_factor(geometry.arc_deg)):
        return
    listed = _listed_rating(sheet, geometry, speed_m_s)
    if listed is None:
        if power_kw and section_of(sheet.belt).wedge:
            sheet.notes.append(Text("To check the load, type in the rating per belt from the belt's catalogue."))
        return
    if listed.power_kw <= 0:
        cause = Text("At this speed and pulley size the belt can carry nothing, by Dunlop's rating table.")
        sheet.find("overloaded", Severity.DANGER, cause, Text("Check the speed and the small pulley."), listed.source)
        return
    sheet.work("arc_factor", wrap_factor, Text("Read between the table's rows"), sources.DUNLOP)
    rating_kw = listed.power_kw * wrap_factor * _work_length_factor(sheet) * (BANDED_GAIN if sheet.belt.banded else 1)
    how = Text("Rating × both factors × 1.25, for one rib") if sheet.belt.banded else Text("Rating × both factors")
    sheet.work("rating_kw", rating_kw, how, listed.source, estimate=listed.estimate)
    if power_kw:
        _judge_count(sheet, listed, rating_kw)


@dataclass(frozen=True)
class _Listed:
    """A belt's rating at 180° of wrap and the reference length."""

    power_kw: float
    source: Text
    estimate: bool = False
    lower_bound: bool = False


def _listed_rating(sheet: Worksheet, geometry: Geometry, speed_m_s: float) -> _Listed | None:
    section, small_mm = section_of(sheet.belt), geometry.small_mm
    ratio = geometry.large_mm / small_mm
    small_rpm = speed_m_s * 60_000 / (math.pi * small_mm)
    if sheet.spec.rating_kw:
        return _Listed(sheet.work("basic_rating_kw", sheet.spec.rating_kw, "", sources.TYPED), sources.TYPED)
    if section.name == "XPB" and (power_kw := xpb_rating_kw(small_mm, small_rpm, ratio)):
        how = Text("A lower bound: the table looks like a smaller section's")
        sheet.work("basic_rating_kw", power_kw, how, sources.TEXROPE, estimate=True)
        return _Listed(power_kw, sources.TEXROPE, estimate=True, lower_bound=True)
    if section.wedge or section.light_duty:
        return None
    formula = formulas()[section.name]
    basic_kw = formula.basic_kw(small_mm, small_rpm)
    if basic_kw <= 0:
        return _Listed(0, sources.DUNLOP)
    estimate = not formula.checked_from_mm <= small_mm <= formula.checked_to_mm or speed_m_s > section.max_speed_m_s
    how = (
        Text("x·S^0.91 − y·S/d − z·S³, beyond the table cells that could be checked")
        if estimate
        else Text("x·S^0.91 − y·S/d − z·S³, which reproduces the table")
    )
    sheet.work("basic_rating_kw", basic_kw, how, sources.DUNLOP, estimate=estimate)
    step = ratio_step(ratio)
    add_on_kw = sheet.work(
        "ratio_add_on_kw", formula.add_on_kw(small_rpm, step), f"0.0316·y·(n/1000)·{step}/9", sources.DUNLOP
    )
    return _Listed(basic_kw + add_on_kw, sources.DUNLOP, estimate)


def _work_length_factor(sheet: Worksheet) -> float:
    section, length_mm = section_of(sheet.belt), sheet.values["belt_length_mm"]
    points = length_factor_points().get(section.name)
    if points is None:
        return sheet.work(
            "length_factor",
            1,
            Text("No table for this section: allow for it in the typed rating"),
            sources.OUR_RULE,
            estimate=True,
        )
    inside = points[0][0] <= length_mm <= points[-1][0]
    how = (
        Text("Read between the table's rows")
        if inside
        else Text("The belt is outside the table, so its nearest row is used")
    )
    return sheet.work(
        "length_factor",
        interpolate(points, length_mm),
        how,
        sources.TEXROPE if section.wedge else sources.DUNLOP,
        estimate=not inside,
    )


def _judge_count(sheet: Worksheet, listed: _Listed, rating_kw: float) -> None:
    design_kw, fitted = sheet.values["design_power_kw"], ribs_in_all(sheet)
    needed = belts_for(design_kw, rating_kw)
    if fitted and fitted < needed and listed.lower_bound:
        cause = Text("The only XPB rating at hand is a lower bound, and it is too low to pass this drive.")
        remedy = Text("Type in the rating per belt from the belt's catalogue.")
        sheet.find("rating-unproven", Severity.INFO, cause, remedy, listed.source)
        return
    how = (
        Text("Design power ÷ rating, rounded up; this counts ribs")
        if sheet.belt.banded
        else Text("Design power ÷ rating, rounded up")
    )
    sheet.work("belts_needed", needed, how, listed.source, estimate=listed.estimate)
    if not fitted:
        return
    margin_pct = 100 * (fitted * rating_kw / design_kw - 1)
    sheet.work(
        "margin_pct",
        margin_pct,
        Text("Belts × rating, against the design power"),
        sources.DERIVED,
        estimate=listed.estimate,
    )
    counts = {
        "needed": needed,
        "fitted": fitted,
        "power": Quantity(design_kw, "kW"),
        "factor": Quantity(sheet.values["service_factor"]),
    }
    if fitted < needed:
        if listed.source is sources.DUNLOP:
            cause = Text(
                "By Dunlop's rating table, {power} (service factor {factor}) needs {needed} belts or ribs, and the "
                "drive has {fitted}. That table is old, and later belts carry about 30 % more.",
                **counts,
            )
        else:
            cause = Text(
                "By the typed rating, {power} (service factor {factor}) needs {needed} belts or ribs, and the drive "
                "has {fitted}.",
                **counts,
            )
        remedy = Text(
            "Check the speed, the power and the number of belts. If they are right, use more belts, larger pulleys "
            "or a stronger section."
        )
        sheet.find("overloaded", Severity.WARNING, cause, remedy, listed.source)
    elif fitted > OVER_BELTED_TIMES * needed and fitted - needed >= OVER_BELTED_SPARE:
        cause = Text(
            "The drive has {fitted} belts or ribs, and {power} (service factor {factor}) needs only {needed}. Spare "
            "belts load the bearings and need not last longer.",
            **counts,
        )
        sheet.find(
            "over-belted",
            Severity.INFO,
            cause,
            Text("Check the power and the duty. If they are right, fit fewer belts next time."),
            sources.DUNLOP,
        )
