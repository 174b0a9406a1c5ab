"""What a flat belt does to its shafts, and what it can carry."""

import math

from beltwise.engineering import friction_limits, marks, sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.bearings import bearing_loads
from beltwise.engineering.duty import service_factor
from beltwise.engineering.flat import formulas
from beltwise.engineering.flat.catalogue import FlatBelt
from beltwise.engineering.layouts.inputs import Layout
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text


def work_loads(sheet: Worksheet, belt: FlatBelt) -> None:
    """The driver's shaft load: settled, just after tensioning, and running."""
    spec, width_mm = sheet.spec, _whole_width_mm(sheet)
    if not (belt.k1_n_mm and width_mm and spec.elongation_pct):
        return
    tension_n = formulas.strand_tension_n(belt.k1_n_mm, width_mm, spec.elongation_pct)
    sheet.work("span_pull_n", tension_n, "T = k1·b·ε", sources.HABASIT)
    if sheet.geometry is None:
        return
    wrap_deg = sheet.geometry.driver.wrap_deg
    settled_n = friction_limits.shaft_load_n(tension_n, wrap_deg)
    sheet.work("shaft_load_n", settled_n, "2·T·sin(β/2)", sources.DERIVED)
    low_n, high_n = (factor * settled_n for factor in formulas.PEAK_FACTORS)
    sheet.values |= {"peak_shaft_load_min_n": low_n, "peak_shaft_load_max_n": high_n}
    how = Text("1.4 to 1.5 times the settled load; rarely twice, if tensioned fast")
    sheet.step(Text("Shaft load just after tensioning"), how, QuantityRange(low_n, high_n, "N"), sources.HABASIT)
    bearing_loads(sheet, settled_n)
    if "bearing_a_n" in sheet.values:
        worst_n = max(sheet.values["bearing_a_n"], sheet.values["bearing_b_n"])
        sheet.work(
            "peak_bearing_n",
            max(formulas.PEAK_FACTORS) * worst_n,
            Text("1.5 times the larger bearing load"),
            sources.HABASIT,
        )
        sheet.notes.append(
            Text(
                "If that is too much for a bearing: use larger pulleys or a constant-force tensioner, "
                "or tension in two steps."
            )
        )
    mass_kg_m = spec.mass_kg_m * (spec.belts or 1) if spec.mass_kg_m else (spec.mass_kg_m2 or 0) * width_mm / 1000
    if mass_kg_m:
        marks.work_span_frequencies(sheet, tension_n, mass_kg_m, spec.elongation_pct)
    if mass_kg_m and sheet.speed_m_s:
        running_n = friction_limits.shaft_load_n(max(0, tension_n - mass_kg_m * sheet.speed_m_s**2), wrap_deg)
        sheet.work("running_shaft_load_n", running_n, "2·(T − m·v²)·sin(β/2)", sources.DERIVED)
        bearing_loads(sheet, running_n, running=True)
        friction_limits.check_lift_off(sheet, tension_n, mass_kg_m)


def work_capacity(sheet: Worksheet, belt: FlatBelt) -> None:
    """The force that the belt can pass, against the force that the power calls for."""
    spec, width_mm = sheet.spec, _whole_width_mm(sheet)
    # With no elongation recorded, a belt is overloaded only if it is so at the top of the usual range.
    elongation_pct = spec.elongation_pct or (belt.layer.usual_to_pct if belt.layer else None)
    if not (sheet.geometry and width_mm and elongation_pct and belt.k1_n_mm and belt.nominal_force_n_mm):
        return
    arc_deg = friction_limits.gripping_arc_deg(sheet, sheet.geometry)
    rated_n = formulas.rated_capacity_n(belt.nominal_force_n_mm, width_mm, arc_deg)
    grip_n = formulas.grip_n(formulas.strand_tension_n(belt.k1_n_mm, width_mm, elongation_pct), arc_deg)
    half_crossed = spec.layout == Layout.HALF_CROSSED
    capacity_n = min(rated_n, grip_n) * (formulas.HALF_CROSSED_SHARE if half_crossed else 1)
    sheet.work("rated_force_n", rated_n, "Fn·b·(1 − e^(−0.4β))/(1 − e^(−0.4π))", sources.HABASIT, estimate=True)
    if spec.elongation_pct:
        sheet.work("grip_n", grip_n, "2·T·tanh(0.2β)", sources.DERIVED, estimate=True)
        how = Text("80 % of the lesser, being half-crossed") if half_crossed else Text("The lesser of the two")
        sheet.work("capacity_n", capacity_n, how, sources.HABASIT if half_crossed else sources.DERIVED, estimate=True)
    if spec.power_kw and sheet.speed_m_s:
        needed_n = 1000 * spec.power_kw * service_factor(sheet) / sheet.speed_m_s
        sheet.work("design_force_n", needed_n, Text("Power × service factor/belt speed"), sources.DERIVED)
        if spec.elongation_pct:
            sheet.work(
                "margin_pct",
                100 * (capacity_n / needed_n - 1),
                Text("Capacity over the force needed"),
                sources.DERIVED,
                estimate=True,
            )
        _judge(sheet, capacity_n, needed_n, width_mm)


def _judge(sheet: Worksheet, capacity_n: float, needed_n: float, width_mm: float) -> None:
    forces = {"capacity": Quantity(capacity_n, "N"), "needed": Quantity(needed_n, "N")}
    if needed_n > capacity_n:
        sheet.find(
            "overloaded",
            Severity.WARNING,
            Text("The drive needs {needed}, and the belt can pass about {capacity}, so it may slip.", **forces),
            Text(
                "Check the power and speed. If they are right, ask the maker about a belt {width} wide, "
                "a stronger type or larger pulleys.",
                width=Quantity(math.ceil(width_mm * needed_n / capacity_n), "mm"),
            ),
            sources.HABASIT,
        )
    elif sheet.spec.elongation_pct and capacity_n > friction_limits.OVER_BELTED_RATIO * needed_n:
        sheet.find(
            "over-belted",
            Severity.INFO,
            Text("The belt can pass about {capacity}, and the drive needs only {needed}.", **forces),
            Text("Check the power. A narrower belt would spare the bearings."),
            sources.OUR_RULE,
        )


def _whole_width_mm(sheet: Worksheet) -> float | None:
    return sheet.spec.width_mm * (sheet.spec.belts or 1) if sheet.spec.width_mm else None
