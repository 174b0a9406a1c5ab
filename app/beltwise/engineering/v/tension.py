"""Choose a V-belt's tension target: the first method that applies, with the others beside it."""

from dataclasses import replace

from beltwise.engineering import maker, sources
from beltwise.engineering.assessment import Measure, Severity
from beltwise.engineering.v import methods
from beltwise.engineering.v.drive import reason_for_top, strand_of
from beltwise.engineering.v.factors import LEAST_ARC_DEG
from beltwise.engineering.v.force_tables import usual_tension_n
from beltwise.engineering.v.sections import section_of
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

LIKELY_MAKER_RATIO = 3
SHORT_SPAN_TOP_WIDTHS = 30
_FOR_UNKNOWN_POWER = (methods.by_wedge_table, methods.by_nearest_band)


def work_target(sheet: Worksheet) -> None:
    """Record the target, or what it lacks, or the finding that withholds it."""
    applying = []
    for method in (_by_maker, methods.by_bs3790, methods.by_power, methods.by_wedge_table):
        if method(trial := sheet.trial()):
            applying.append((method, trial))
    if not applying and methods.by_nearest_band(trial := sheet.trial()):
        applying.append((methods.by_nearest_band, trial))
    if not applying:
        _explain_no_method(sheet)
    elif applying[0][0] in _FOR_UNKNOWN_POWER and _power_is_unusable(sheet):
        _ask_for_power_inputs(sheet)
    else:
        sheet.adopt(applying[0][1])
    if sheet.target:
        sheet.alternatives = [trial.target for _, trial in applying[1:] if trial.target]
        sheet.target = replace(sheet.target, notes=_measuring_notes(sheet))
    _check_maker_force(sheet)


def _power_is_unusable(sheet: Worksheet) -> bool:
    return bool(sheet.spec.power_kw and not (sheet.spec.belts and sheet.spec.driver_rpm))


def _ask_for_power_inputs(sheet: Worksheet) -> None:
    """A table's band can be far from what a known load needs, so it does not stand in for the power method."""
    sheet.need("belts", "driver_rpm")
    sheet.find(
        "power-unused",
        Severity.WARNING,
        Text("This drive's target follows from its power, which needs the speed and the number of belts."),
        Text("Give both for a target that suits the load."),
        sources.OUR_RULE,
    )


def _by_maker(sheet: Worksheet) -> bool:
    typed = sheet.trial()
    maker.work_maker_target(typed, strand_of(sheet), top=reason_for_top(sheet) is not None, supple=True)
    if typed.target is None:
        return False
    if not maker.withhold_if_doubtful(sheet, _doubt_about(typed)):
        sheet.adopt(typed)
    return True


def _doubt_about(typed: Worksheet) -> Text | None:
    """Makers differ by a factor of two. A figure three times off the tables is more likely a slip."""
    geometry, strand, section = typed.geometry, strand_of(typed), section_of(typed.belt)
    assert typed.target
    tensions = [typed.target.tension] if typed.target.tension else []
    force, frequency = (typed.target.bands.get(measure) for measure in (Measure.FORCE, Measure.FREQUENCY))
    deflection_mm = typed.target.deflection_mm or 0
    if strand and frequency:
        tensions.append(frequency.converted(strand.tension_for_frequency_n))
    if force:
        # With no span to go by, the largest usual deflection gives the least tension that this force can mean.
        pushed = typed.belt.ribs + 1 if typed.belt.banded else 1
        per_force = strand.tension_for_force_n(1, deflection_mm) if strand else 1 / (4 * 0.02 * pushed)
        tensions.append(force.converted(lambda force_n: force_n * per_force))
    small_mm, span_mm = (geometry.small_mm, geometry.span_mm) if geometry else (float("inf"), 0)
    usual_min_n, usual_max_n = usual_tension_n(section, small_mm, typed.speed_m_s or 0, span_mm)
    least_n = usual_min_n / LIKELY_MAKER_RATIO if geometry and not section.light_duty else 0
    for tension in tensions:
        if tension.high > LIKELY_MAKER_RATIO * usual_max_n or tension.high < least_n:
            return Text(
                "The typed target means {typed} in each belt, where {usual} is usual, so no target is given.",
                typed=QuantityRange(tension.low, tension.high, "N"),
                usual=QuantityRange(usual_min_n, usual_max_n, "N"),
            )
    return None


def _explain_no_method(sheet: Worksheet) -> None:
    section = section_of(sheet.belt)
    no_table = section.name in {"E", "8V"}
    beyond_table = methods.table_lookup(sheet) is not None
    sheet.need_geometry()
    if not section.wedge or no_table or beyond_table:
        sheet.need("driver_rpm")
    if no_table or beyond_table or section.light_duty:
        sheet.need("power_kw", "belts")
    remedy = Text(
        "Check the pulleys and the speed. Then give the power and the number of belts, or the maker's figure."
    )
    if not sheet.missing:
        cause = Text(
            "No tension table covers this drive, and the power method needs {arc} of wrap.",
            arc=Quantity(LEAST_ARC_DEG, "°"),
        )
        remedy = Text("Check the pulleys and the centres, or give the maker's figure.")
    elif no_table or section.light_duty:
        cause = Text("No tension table covers section {section}.", section=sheet.belt.section)
        remedy = Text("Give the power and the number of belts, or the maker's figure.")
    elif beyond_table:
        cause = Text("The small pulley or the belt speed is well outside the tension table, so no target is given.")
    else:
        return
    if not sheet.missing or {"power_kw", "belts"} & set(sheet.missing):
        sheet.find("outside-table", Severity.WARNING, cause, remedy, sources.OUR_RULE)


def _check_maker_force(sheet: Worksheet) -> None:
    spec = sheet.spec
    if maker.typed_band(spec, maker.FORCE) and not spec.maker_deflection_mm:
        cause = Text("The maker's force has no deflection to go with it, so it is not used.")
        sheet.find(
            "maker-target-unfinished", Severity.WARNING, cause, Text("Give the maker's deflection."), sources.OUR_RULE
        )


def _measuring_notes(sheet: Worksheet) -> tuple[Text, ...]:
    notes = [Text("Turn the large pulley four full turns, then measure at the middle of the span.")]
    if sheet.belt.banded:
        notes.append(Text("Push on a bar laid across the whole band: the force is for all its ribs together."))
    if sheet.spec.belts != 1:
        notes.append(Text("Measure every belt and go by the mean."))
    if sheet.geometry and sheet.geometry.span_mm < SHORT_SPAN_TOP_WIDTHS * section_of(sheet.belt).top_width_mm:
        notes.append(Text("A frequency meter reads high on a span this short (Gates). Go by force if you can."))
    return tuple(notes)
