"""The computed tension methods. Each works on a trial sheet, and returns whether it applies to the drive."""

from beltwise.engineering import sources
from beltwise.engineering.assessment import Band, Measure, Severity, Target
from beltwise.engineering.strand import DERIVED_WORKING, Working, headline, record_target
from beltwise.engineering.v.drive import BANDED_RIB_MASS, reason_for_top, ribs_in_all, strand_of
from beltwise.engineering.v.factors import arc_factor
from beltwise.engineering.v.force_tables import NEAR_TABLE, Cell, Lookup, look_up, usual_tension_n
from beltwise.engineering.v.sections import section_of
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

POWER_DEFLECTION_PER_MM = 0.01
POWER_BAND = 1.5
POWER_CAP = 1.5
POWER_FLOOR = 1 / 3

_METHODS = {
    "bs3790": (Text("From the force table"), sources.BS_3790),
    "power": (Text("From the power"), sources.TEXROPE),
    "wedge-table": (Text("Wedge belt table"), sources.FENNER),
}
_CHECK_DUTY = Text("Check the speed, the power and the number of belts.")


def table_lookup(sheet: Worksheet) -> Lookup | None:
    """The drive's nearest table cell; None if it has no table, or too little is known to enter it."""
    section, geometry = section_of(sheet.belt), sheet.geometry
    if section.light_duty or geometry is None or (sheet.speed_m_s is None and not section.wedge):
        return None
    return look_up(section.name, geometry.small_mm, sheet.speed_m_s or 0, geometry.span_mm)


def by_bs3790(sheet: Worksheet) -> bool:
    """Sections Z to D, inside the table."""
    return not section_of(sheet.belt).wedge and _by_table(sheet, most_beyond=0)


def by_wedge_table(sheet: Worksheet) -> bool:
    """SP and XP sections, inside Fenner's table."""
    return section_of(sheet.belt).wedge and _by_table(sheet, most_beyond=0)


def by_nearest_band(sheet: Worksheet) -> bool:
    """A last resort, for a pulley or a speed within 10 % of its table."""
    if not _by_table(sheet, most_beyond=NEAR_TABLE):
        return False
    sheet.find(
        "outside-table",
        Severity.WARNING,
        Text("The small pulley or the belt speed is just outside the tension table, so its nearest band is used."),
        Text("Give the power and the number of belts, or the maker's figure, for a surer target."),
        sources.OUR_RULE,
    )
    return True


def _by_table(sheet: Worksheet, most_beyond: float) -> bool:
    found = table_lookup(sheet)
    if found is None or found.beyond > most_beyond:
        return False
    cell, method = found.cell, "wedge-table" if section_of(sheet.belt).wedge else "bs3790"
    working: Working = {"force": (_describe(cell, section_of(sheet.belt).name), _METHODS[method][1])}
    _record(
        sheet, method, cell.deflection_per_mm, (cell.force_min_n, cell.force_max_n), working, estimate=found.beyond > 0
    )
    return True


def _describe(cell: Cell, section: str) -> Text:
    pulley = _between(cell.pulley_from_mm, cell.pulley_to_mm, "mm")
    if cell.speed_to_m_s == float("inf"):
        return Text("Section {section}, small pulley {pulley}", section=section, pulley=pulley)
    speed = _between(cell.speed_from_m_s, cell.speed_to_m_s, "m/s")
    return Text(
        "Section {section}, small pulley {pulley}, belt speed {speed}", section=section, pulley=pulley, speed=speed
    )


def _between(low: float, high: float, unit: str) -> Text | QuantityRange:
    return Text("over {low}", low=Quantity(low, unit)) if high == float("inf") else QuantityRange(low, high, unit)


def initial_tension_n(power_kw: float, belts: int, speed_m_s: float, wrap_factor: float, mass_kg_m: float) -> float:
    """Texrope's fitting tension for one belt: Fi = 500·(2.5 − a)·P/(a·N·v) + m·v².

    >>> round(initial_tension_n(30, 3, 15.24, 0.965, 0.19))
    566
    """
    return 500 * (2.5 - wrap_factor) * power_kw / (wrap_factor * belts * speed_m_s) + mass_kg_m * speed_m_s**2


def by_power(sheet: Worksheet) -> bool:
    """Any section, once the power, the speed and the number of belts are known."""
    geometry, speed_m_s, power_kw, belts = sheet.geometry, sheet.speed_m_s, sheet.spec.power_kw, ribs_in_all(sheet)
    if not (geometry and speed_m_s and power_kw and belts and (wrap_factor := arc_factor(geometry.arc_deg))):
        return False
    section = section_of(sheet.belt)
    # A banded rib takes a single belt's tension, so its share of the cover band is left out here.
    mass_kg_m = sheet.values["mass_kg_m"] / (BANDED_RIB_MASS if sheet.belt.banded else 1)
    needed_n = initial_tension_n(power_kw, belts, speed_m_s, wrap_factor, mass_kg_m)
    usual_min_n, usual_max_n = usual_tension_n(section, geometry.small_mm, speed_m_s, geometry.span_mm)
    cap_n = POWER_CAP * usual_max_n
    if needed_n > cap_n:
        cause = Text(
            "This power would need {needed} in each belt, and the section should not have more than {cap}, so no "
            "target is given.",
            needed=Quantity(needed_n, "N"),
            cap=Quantity(cap_n, "N"),
        )
        sheet.find("overloaded", Severity.DANGER, cause, _CHECK_DUTY, sources.OUR_RULE)
        return True
    if needed_n < POWER_FLOOR * usual_min_n and not section.light_duty:
        cause = Text(
            "This power needs only {needed} in each belt, far under the section's usual {usual} or more.",
            needed=Quantity(needed_n, "N"),
            usual=Quantity(usual_min_n, "N"),
        )
        sheet.find("tension-low", Severity.WARNING, cause, _CHECK_DUTY, sources.OUR_RULE)
    formula = Text("Fi = 500·(2.5 − a)·P/(a·N·v) + m·v², with a = {factor}", factor=Quantity(wrap_factor, "", 3))
    sheet.step(Text("Tension that the power needs"), formula, Quantity(needed_n, "N"), sources.TEXROPE)
    top_n = min(POWER_BAND * needed_n, cap_n)
    band = (
        Text("From Fi to 1.5 times the top of the nearest table band") if top_n == cap_n else Text("From Fi to 1.5·Fi")
    )
    working: Working = {"force": ("F = T/25", sources.TEXROPE), "tension": (band, sources.OUR_RULE)}
    _record(sheet, "power", POWER_DEFLECTION_PER_MM, (needed_n / 25, top_n / 25), working)
    return True


def _record(
    sheet: Worksheet,
    method: str,
    deflection_per_mm: float,
    single_force_n: tuple[float, float],
    working: Working,
    *,
    estimate: bool = False,
) -> None:
    """Turn the force band of one single belt into the drive's target."""
    strand = strand_of(sheet)
    assert strand
    assert sheet.geometry
    label, source = _METHODS[method]
    low_n, high_n = single_force_n
    reason = reason_for_top(sheet)
    single = Band(low_n, high_n, high_n if reason else (low_n + high_n) / 2)
    force = single.converted(lambda force_n: force_n * strand.pushed)
    tension = single.converted(lambda force_n: force_n / (4 * deflection_per_mm))
    deflection_mm = deflection_per_mm * strand.span_mm
    working = DERIVED_WORKING | {"deflection": (f"δ = {deflection_per_mm}·s", source)} | working
    if sheet.belt.banded:
        formula, force_source = working["force"]
        working["force"] = (
            Text("{single}; times {pushed} (ribs + 1) across the band", single=formula, pushed=strand.pushed),
            force_source,
        )
    figure = Quantity(force.set_to, "N")
    target = Target(
        method=method,
        method_label=label,
        source=source,
        headline=headline(Measure.FORCE, force, deflection_mm),
        set_to=Text("Set to {figure}: {reason}.", figure=figure, reason=reason)
        if reason
        else Text("Set to {figure}, the middle of the band.", figure=figure),
        bands={Measure.FORCE: force, Measure.FREQUENCY: tension.converted(strand.frequency_hz)},
        deflection_mm=deflection_mm,
        tension=tension,
        span=sheet.geometry.measured_span,
        estimate=estimate,
    )
    record_target(sheet, target, working)
    how, set_source = (
        (Text("The top of the band"), sources.BS_3790) if reason else (Text("The middle of the band"), sources.OUR_RULE)
    )
    sheet.work("force_set_n", force.set_to, how, set_source)
