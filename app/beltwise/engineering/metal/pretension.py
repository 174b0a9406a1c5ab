"""A metal belt's target: the lowest pre-tension that works, checked by the span's frequency.

No deflection force is offered. Steel is so stiff that the push itself would multiply the tension.
"""

from beltwise.engineering import friction_limits, sources
from beltwise.engineering.assessment import Band, Measure, Severity, Target
from beltwise.engineering.bearings import bearing_loads
from beltwise.engineering.geometry import Geometry
from beltwise.engineering.metal import formulas
from beltwise.engineering.metal.catalogue import Alloy
from beltwise.engineering.strand import DERIVED_WORKING, Strand, record_target
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

_SOURCE = sources.BELT_TECHNOLOGIES
_TIMING_LEEWAY = 1.2
_LIKELY_MASS_RATIO = 2


def work_pretension(sheet: Worksheet, alloy: Alloy, area_mm2: float) -> None:
    if sheet.geometry is None or sheet.missing:
        return
    tension = _tension_band(sheet, area_mm2)
    if tension is None:
        return
    strand = Strand(sheet.geometry.span_mm, _work_mass(sheet, alloy.density_g_cm3 * area_mm2 / 1000))
    frequency = Band(*(strand.frequency_hz(pull_n) for pull_n in (tension.low, tension.high, tension.set_to)))
    target = Target(
        method="pre-tension",
        method_label=Text("Pre-tension by stress"),
        source=_SOURCE,
        headline=Text(
            "Pre-tension {tension}, {frequency}",
            tension=QuantityRange(tension.low, tension.high, "N"),
            frequency=QuantityRange(frequency.low, frequency.high, "Hz"),
        ),
        set_to=Text(
            "Set to {tension} in each span ({frequency}): the lowest that works is best.",
            tension=Quantity(tension.set_to, "N"),
            frequency=Quantity(frequency.set_to, "Hz"),
        ),
        bands={Measure.FREQUENCY: frequency},
        tension=tension,
        span=sheet.geometry.measured_span,
        notes=(
            Text(
                "Tap the span and read its frequency. "
                "Do not push a metal belt with a gauge, nor tighten it to cure sag."
            ),
        ),
    )
    how = Text(
        "{timing} for a timing belt, {plain} for a plain one, and no less than the load needs",
        timing=Quantity(6.9, "N/mm²"),
        plain=QuantityRange(6.9, 34.5, "N/mm²"),
    )
    record_target(sheet, target, DERIVED_WORKING | {"tension": (how, _SOURCE)})
    _work_effects(sheet, sheet.geometry, alloy, area_mm2, tension.set_to)
    friction_limits.check_lift_off(sheet, tension.set_to, strand.mass_kg_m)


def _tension_band(sheet: Worksheet, area_mm2: float) -> Band | None:
    """None, with a finding, when the load needs more than any metal belt should be given."""
    low_n, top_n = formulas.LEAST_PRETENSION_N_MM2 * area_mm2, formulas.MOST_PRETENSION_N_MM2 * area_mm2
    if "tight_side_n" in sheet.values:
        needed_n = formulas.pretension_needed_n(sheet.values["working_load_n"], sheet.values["tight_side_n"])
        low_n = max(low_n, sheet.work("pretension_needed_n", needed_n, "F1 − Fw/2", sources.DERIVED))
    if low_n > top_n:
        sheet.find(
            "overloaded",
            Severity.WARNING,
            Text(
                "The load needs a pre-tension of {needed}, over the {top} that this belt should have. "
                "No target is given.",
                needed=Quantity(low_n, "N"),
                top=Quantity(top_n, "N"),
            ),
            Text("Check the power, speed, width and thickness. If they are right, fit a wider belt or larger pulleys."),
            _SOURCE,
        )
        return None
    timing = sheet.spec.timing_teeth or sheet.spec.timing_pitch_mm
    return Band(low_n, min(top_n, _TIMING_LEEWAY * low_n) if timing else top_n, low_n)


def _work_mass(sheet: Worksheet, plain_kg_m: float) -> float:
    """Holes or a coating change the mass, so a weighed one is used unless it is past belief."""
    weighed_kg_m = sheet.spec.mass_kg_m
    if weighed_kg_m and 1 / _LIKELY_MASS_RATIO <= weighed_kg_m / plain_kg_m <= 5 * _LIKELY_MASS_RATIO:
        return sheet.work("mass_kg_m", weighed_kg_m, "m", sources.TYPED)
    if weighed_kg_m or sheet.spec.coating:
        sheet.find(
            "mass-doubtful",
            Severity.WARNING,
            Text(
                "The frequency is for the bare metal's mass of {mass}. A heavier belt set to it would be too tight.",
                mass=Quantity(plain_kg_m, "kg/m"),
            ),
            Text("Weigh one whole belt again, and divide by its length."),
            sources.OUR_RULE,
        )
    return sheet.work("mass_kg_m", plain_kg_m, Text("Density × width × thickness"), sources.DERIVED)


def _work_effects(sheet: Worksheet, geometry: Geometry, alloy: Alloy, area_mm2: float, tension_n: float) -> None:
    spec = sheet.spec
    if not (spec.timing_teeth or spec.timing_pitch_mm):
        sheet.work(
            "stretch_mm",
            formulas.stretch_mm(tension_n, geometry.length_mm, area_mm2, alloy.modulus_n_mm2),
            "T·L/(b·t·E)",
            _SOURCE,
        )
    pull_n = sheet.work(
        "span_pull_n",
        tension_n * (spec.belts or 1),
        Text("The pre-tension to set, of all belts together"),
        sources.DERIVED,
    )
    load_n = friction_limits.shaft_load_n(pull_n, geometry.driver.wrap_deg)
    bearing_loads(sheet, sheet.work("shaft_load_n", load_n, "2·T·sin(β/2)", sources.DERIVED))
