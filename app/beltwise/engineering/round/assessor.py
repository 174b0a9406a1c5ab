"""The assessment of a round belt drive, in the order that its working is read."""

from beltwise.engineering import friction_limits, marks, sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.bearings import bearing_loads
from beltwise.engineering.belt import Family
from beltwise.engineering.codes import read_belt
from beltwise.engineering.duty import service_factor
from beltwise.engineering.layouts.lengths import work_path_length
from beltwise.engineering.round import formulas
from beltwise.engineering.round.catalogue import ROUND_BELTS, RUNNING_C, RoundBelt, select_round_belt
from beltwise.engineering.round.formulas import USUAL_ELONGATION_PCT
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

_ORDINARY_PCT = (6, 10)
_FIXED_LENGTH_SHARE = 0.25


def check_round_inputs(_code: str, spec: DriveSpec) -> None:
    marks.refuse_slips(spec, USUAL_ELONGATION_PCT)


def assess_round_belt(sheet: Worksheet) -> None:
    spec, listed = sheet.spec, ROUND_BELTS.get(sheet.belt.code)
    _check_limits(sheet, listed)
    if not (spec.elongation_pct or _is_polycord(sheet) or spec.force_at_8_pct_n):
        sheet.need("elongation_pct")
        return
    elongation_pct = _work_elongation(sheet)
    marks.work_marks(sheet, elongation_pct, sources.POLYCORD)
    marks.work_progress(sheet, elongation_pct, _work_lengths(sheet, elongation_pct))
    pull_n = spec.force_at_8_pct_n or (listed.force_at_8_pct_n if listed else None)
    nominal_n = spec.nominal_force_n or (listed.nominal_force_n if listed else None)
    if pull_n:
        _work_shaft_load(sheet, pull_n, elongation_pct, spec.mass_kg_m or (listed.mass_kg_m if listed else None))
    if nominal_n:
        # A belt stretched less grips less; one stretched more is not rated any higher.
        _work_selection(sheet, nominal_n * min(1, elongation_pct / USUAL_ELONGATION_PCT))
    if not (pull_n and nominal_n):
        friction_limits.report_unlisted(sheet)


def _is_polycord(sheet: Worksheet) -> bool:
    """The leaflet's elongation and resistance are its material's, so they hold for any size and no other make."""
    return read_belt(sheet.belt.code).family is Family.ROUND


def _work_elongation(sheet: Worksheet) -> float:
    typed_pct = sheet.spec.elongation_pct
    if typed_pct is None:
        return sheet.work(
            "elongation_pct", USUAL_ELONGATION_PCT, Text("The usual figure for Polycord"), sources.POLYCORD
        )
    if not _ORDINARY_PCT[0] <= typed_pct <= _ORDINARY_PCT[1]:
        sheet.find(
            "elongation-out-of-range",
            Severity.WARNING,
            Text(
                "An elongation of {typed} is outside the {usual} that such a belt is given.",
                typed=Quantity(typed_pct, "%"),
                usual=QuantityRange(*_ORDINARY_PCT, "%"),
            ),
            Text("Check it against the belt's datasheet. Polycord is fitted at 8 %."),
            sources.OUR_RULE,
        )
    return sheet.work("elongation_pct", typed_pct, "ε", sources.TYPED)


def _work_lengths(sheet: Worksheet, elongation_pct: float) -> float | None:
    """Record the length to cut and the take-up, and return the slack belt's length."""
    sheet.notes.append(
        Text(
            "Cut square and weld the ends. Ventilate well and do not breathe the fumes; let it cool, "
            "then trim the bead."
        )
    )
    if not sheet.spec.take_up:
        sheet.notes.append(
            Text("With no take-up, put the belt on the small pulley, then ease it onto the large one, turning by hand.")
        )
    path = work_path_length(sheet)
    if path is None:
        return None
    stretch_mm = path.length_mm * elongation_pct / 100
    if not sheet.spec.take_up:
        cut_mm = formulas.shortened_length_mm(path.length_mm, elongation_pct)
        sheet.work("order_length_mm", cut_mm, "L·(1 − ε/100)", sources.POLYCORD)
        friction_limits.check_made_length(sheet, _FIXED_LENGTH_SHARE * stretch_mm)
        return cut_mm
    sheet.work(
        "order_length_mm",
        path.length_mm,
        Text("The path, with the pulleys at their closest"),
        sources.POLYCORD,
        estimate=path.rough,
    )
    friction_limits.check_made_length(sheet, 1.1 * stretch_mm)
    if sheet.geometry:
        marks.work_take_up(sheet, sheet.geometry, stretch_mm, rough=path.rough)
    return path.length_mm


def _work_shaft_load(sheet: Worksheet, pull_at_8_pct_n: float, elongation_pct: float, mass_kg_m: float | None) -> None:
    pull_n = pull_at_8_pct_n * elongation_pct / USUAL_ELONGATION_PCT
    scaled = elongation_pct != USUAL_ELONGATION_PCT
    how = Text("The pull at 8 %, in proportion to ε") if scaled else Text("The pull at 8 %, from the belt's data")
    sheet.work("span_pull_n", pull_n * (sheet.spec.belts or 1), how, sources.POLYCORD, estimate=scaled)
    load_n = sheet.work("shaft_load_n", 2 * sheet.values["span_pull_n"], "2·T", sources.POLYCORD, estimate=scaled)
    bearing_loads(sheet, load_n)
    if mass_kg_m:
        friction_limits.check_lift_off(sheet, pull_n, mass_kg_m)
    # A take-up of 8 % moves a pulley so far that the spans are no longer those given.
    if mass_kg_m and not sheet.spec.take_up:
        marks.work_span_frequencies(sheet, pull_n, mass_kg_m, elongation_pct)


def _work_selection(sheet: Worksheet, nominal_n: float) -> None:
    spec, geometry, speed_m_s = sheet.spec, sheet.geometry, sheet.speed_m_s
    if not (geometry and speed_m_s and spec.power_kw):
        return
    arc_deg = friction_limits.gripping_arc_deg(sheet, geometry)
    power_kw = spec.power_kw * service_factor(sheet)
    factor = sheet.work(
        "round_arc_factor", formulas.arc_factor(arc_deg), "c1 = (180°/β)^0.735", sources.POLYCORD, estimate=True
    )
    design_kw = sheet.work("design_power_kw", power_kw * factor, Text("Power × service factor × c1"), sources.POLYCORD)
    rating_kw = sheet.work(
        "rating_kw", nominal_n * speed_m_s / 1000, Text("Nominal force × belt speed"), sources.POLYCORD
    )
    needed, fitted = formulas.belts_needed(power_kw, nominal_n, speed_m_s, arc_deg), spec.belts or 1
    sheet.work("belts_needed", needed, Text("Design power/rating, rounded up"), sources.POLYCORD)
    sheet.work(
        "margin_pct",
        100 * (fitted * rating_kw / design_kw - 1),
        Text("Capacity over the force needed"),
        sources.DERIVED,
    )
    choice = select_round_belt(power_kw, speed_m_s, arc_deg, min(pulley.diameter_mm for pulley in geometry.pulleys))
    remedy = Text("Check the power and speed. If they are right, fit larger pulleys.")
    if choice:
        best = Text("{belts} × {belt}", belts=choice[1], belt=choice[0].code)
        sheet.step(
            Text("Lightest choice"),
            Text("The fewest and thinnest belts that carry it and fit the pulleys"),
            best,
            sources.POLYCORD,
        )
        remedy = Text("Check the power and speed. If they are right, {best} at 8 % suits this drive.", best=best)
    powers = {"needed": Quantity(design_kw, "kW"), "rating": Quantity(fitted * rating_kw, "kW")}
    if needed > fitted:
        cause = Text("The drive needs {needed}, and what is fitted carries {rating}.", **powers)
        sheet.find("overloaded", Severity.WARNING, cause, remedy, sources.POLYCORD)
    elif (
        fitted * rating_kw > friction_limits.OVER_BELTED_RATIO * design_kw
        and choice
        and choice[0].code != sheet.belt.code
    ):
        cause = Text("The drive needs only {needed}, and what is fitted carries {rating}.", **powers)
        sheet.find("over-belted", Severity.INFO, cause, remedy, sources.OUR_RULE)


def _check_limits(sheet: Worksheet, listed: RoundBelt | None) -> None:
    spec = sheet.spec
    friction_limits.check_smallest_pulley(
        sheet, spec.min_pulley_mm or (listed.min_pulley_mm if listed else None), sources.POLYCORD
    )
    friction_limits.check_path(sheet)
    if not _is_polycord(sheet):
        return
    if spec.explosive:
        cause = Text("Polycord is not antistatic, and a spark could ignite gas or dust here.")
        sheet.find(
            "wrong-for-surroundings",
            Severity.DANGER,
            cause,
            Text("Change to a belt that is marked antistatic, and earth the frame."),
            sources.POLYCORD,
        )
    friction_limits.check_temperature(sheet, *RUNNING_C, sources.POLYCORD)
    if spec.chemicals:
        cause = Text("Polycord stands water, oil and grease, but acids and alkalis only so far.")
        sheet.find(
            "chemical-attack",
            Severity.WARNING,
            cause,
            Text("Ask the belt's maker about this chemical, or shield the drive."),
            sources.POLYCORD,
        )
