"""The assessment of a metal belt drive, in the order that its working is read."""

from beltwise.engineering import friction_limits, sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.duty import service_factor
from beltwise.engineering.layouts.inputs import TWISTED
from beltwise.engineering.metal import formulas
from beltwise.engineering.metal.catalogue import ALLOYS, Alloy
from beltwise.engineering.metal.limits import check_limits, strength_is_known, work_yield
from beltwise.engineering.metal.pretension import work_pretension
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import InputError, Quantity, Text

_SOURCE = sources.BELT_TECHNOLOGIES
_THICKEST_MM = 3


def check_metal_inputs(_code: str, spec: DriveSpec) -> None:
    if spec.thickness_mm and spec.thickness_mm > _THICKEST_MM:
        cause = Text(
            "A metal belt is at most {most} thick, and usually under a quarter of that. Check the decimal point.",
            most=Quantity(_THICKEST_MM, "mm"),
        )
        raise InputError("thickness_mm", cause)


def assess_metal_belt(sheet: Worksheet) -> None:
    spec = sheet.spec
    alloy = ALLOYS[spec.alloy] if spec.alloy else None
    sheet.need("alloy", "width_mm", "thickness_mm")
    sheet.need_geometry()
    if spec.power_kw and not spec.torque_n_m:
        sheet.need("driver_rpm")
    _work_loads(sheet)
    if alloy and spec.thickness_mm:
        _work_stresses(sheet, alloy, spec.thickness_mm)
    if spec.thickness_mm:
        _work_life(sheet, alloy, spec.thickness_mm)
    if alloy and spec.thickness_mm and spec.width_mm and not _is_past_belief(sheet):
        work_pretension(sheet, alloy, spec.thickness_mm * spec.width_mm)
    _work_length(sheet)
    check_limits(sheet, alloy)


def _is_past_belief(sheet: Worksheet) -> bool:
    """Our rule: twice the bending stress allowed is a slip in the thickness, which would multiply the target."""
    if sheet.values.get("bending_stress_n_mm2", 0) <= 2 * sheet.values.get("allowed_stress_n_mm2", 0):
        return False
    sheet.notes.append(
        Text("No target is given, because no belt would last round so small a pulley. Check the thickness.")
    )
    return True


def _work_loads(sheet: Worksheet) -> None:
    """One belt's share of the load, and the pull in its tight span."""
    spec, geometry = sheet.spec, sheet.geometry
    if geometry is None:
        return
    by_power_n = 1000 * spec.power_kw / sheet.speed_m_s if spec.power_kw and sheet.speed_m_s else 0
    by_torque_n = 2000 * spec.torque_n_m / geometry.driver.diameter_mm if spec.torque_n_m else 0
    if not (by_power_n or by_torque_n):
        return
    how = (
        Text("Power × service factor/belt speed")
        if by_power_n >= by_torque_n
        else Text("Torque × service factor/pulley radius")
    )
    load_n = sheet.work(
        "working_load_n", max(by_power_n, by_torque_n) * service_factor(sheet) / (spec.belts or 1), how, _SOURCE
    )
    friction = spec.friction or formulas.DEFAULT_FRICTION
    tight_n = formulas.tight_side_n(load_n, friction_limits.gripping_arc_deg(sheet, geometry), friction)
    sheet.work(
        "tight_side_n",
        tight_n,
        Text("F1 = Fw·e^(µβ)/(e^(µβ) − 1), with µ = {friction}", friction=Quantity(friction)),
        _SOURCE,
    )
    sheet.work("slack_side_n", tight_n - load_n, "F1 − Fw", _SOURCE)


def _work_stresses(sheet: Worksheet, alloy: Alloy, thickness_mm: float) -> None:
    pulley_mm, width_mm = friction_limits.smallest_pulley_mm(sheet), sheet.spec.width_mm
    if pulley_mm is None:
        return
    stress = formulas.bending_stress_n_mm2(alloy.modulus_n_mm2, alloy.poisson, thickness_mm, pulley_mm)
    sheet.work("bending_stress_n_mm2", stress, "E·t/((1 − ν²)·d)", _SOURCE)
    if width_mm and "tight_side_n" in sheet.values:
        stress += sheet.work(
            "working_stress_n_mm2", sheet.values["tight_side_n"] / (width_mm * thickness_mm), "F1/(b·t)", _SOURCE
        )
        sheet.work("total_stress_n_mm2", stress, Text("Bending + working stress"), _SOURCE)
    else:
        sheet.notes.append(
            Text(
                "Only bending is checked so far. Record the width, and the power or torque, to check the whole stress."
            )
        )
    allowed = formulas.allowed_stress_n_mm2(work_yield(sheet, alloy))
    sheet.work("allowed_stress_n_mm2", allowed, Text("A third of the yield strength"), _SOURCE)
    if stress > allowed:
        by_bending = sheet.values["bending_stress_n_mm2"] > allowed
        sheet.find(
            "overstressed",
            Severity.DANGER,
            Text(
                "The belt's stress is {stress}, over the {allowed} allowed for {alloy}. It may crack without warning.",
                stress=Quantity(stress, "N/mm²"),
                allowed=Quantity(allowed, "N/mm²"),
                alloy=alloy.name,
            ),
            Text("Fit larger pulleys, a thinner belt or a stronger alloy.")
            if by_bending
            else Text("Check the load. If it is right, fit a wider belt, larger pulleys or a stronger alloy."),
            _SOURCE,
        )


def _work_life(sheet: Worksheet, alloy: Alloy | None, thickness_mm: float) -> None:
    spec, pulley_mm = sheet.spec, friction_limits.smallest_pulley_mm(sheet)
    if pulley_mm is None:
        return
    sheet.work("diameter_ratio", pulley_mm / thickness_mm, "d/t", _SOURCE)
    least_mm = round(formulas.LIFE_TABLE[-1][0] * thickness_mm, 6)
    friction_limits.check_smallest_pulley(sheet, spec.min_pulley_mm or least_mm, _SOURCE)
    cycles = formulas.life_cycles(pulley_mm, thickness_mm)
    if not (cycles and alloy and strength_is_known(sheet, alloy)) or "overstressed" in sheet.findings:
        return
    if len(spec.pulleys) > 2 or spec.timing_teeth or spec.timing_pitch_mm or spec.layout in TWISTED:
        sheet.notes.append(Text("No life is given: the published figures are for plain belts on two pulleys."))
    else:
        sheet.work("life_cycles", cycles, Text("The row of the life table that d/t reaches"), _SOURCE, estimate=True)


def _work_length(sheet: Worksheet) -> None:
    spec = sheet.spec
    if not (sheet.geometry and spec.thickness_mm):
        return
    length_mm = formulas.belt_length_mm(sheet.geometry.length_mm, spec.thickness_mm)
    sheet.work("order_length_mm", length_mm, Text("L + π·t, at mid-thickness"), _SOURCE)
    friction_limits.check_made_length(sheet, length_mm * (0.01 if spec.take_up else 0.0001))
