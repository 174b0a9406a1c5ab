"""Does the belt fit its pulleys, and how far must the motor be able to move?"""

import math
from functools import cache

from beltwise.engineering import sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.geometry import centres_for_length
from beltwise.engineering.tables import read_table
from beltwise.engineering.v.sections import Section, section_of
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, Text

WEDGE_TRAVEL = 0.03
LONGEST_TAKE_UP = 0.015
WITHHOLD_BEYOND = 0.1


@cache
def _allowances() -> list[dict[str, str]]:
    return read_table("v-belts", "allowances")


def travel_mm(section: Section, length_mm: float) -> tuple[float, float]:
    """Motor travel inwards for fitting and outwards for take-up; the take-up both ways where no other is listed.

    >>> from beltwise.engineering.v.sections import sections
    >>> travel_mm(sections()["B"], 1540), travel_mm(sections()["SPB"], 2000)
    ((32.0, 51.0), (60.0, 60.0))
    """
    if section.wedge:
        return WEDGE_TRAVEL * length_mm, WEDGE_TRAVEL * length_mm
    row = next(row for row in _allowances() if length_mm <= float(row["length_to_mm"] or math.inf))
    take_up_mm = float(row["take_up_mm"]) if row["length_to_mm"] else LONGEST_TAKE_UP * length_mm
    return float(row[f"fit_{section.name}_mm"] or take_up_mm), take_up_mm


def work_length(sheet: Worksheet) -> bool:
    """Record the belt's own centres and travel. False if it is so far from fitting that no target may be given."""
    belt, geometry, section = sheet.belt, sheet.geometry, section_of(sheet.belt)
    assert belt.pitch_length_mm
    source = sources.TEXROPE if section.wedge else sources.DUNLOP
    belt_mm = sheet.work("belt_length_mm", belt.pitch_length_mm, belt.read_as, sources.BELT_CODE)
    fit_mm, take_up_mm = travel_mm(section, belt_mm)
    how = f"{WEDGE_TRAVEL}·L" if section.wedge else Text("By section and belt length")
    sheet.work("fit_travel_mm", fit_mm, how, source)
    sheet.work("take_up_mm", take_up_mm, how, source)
    own_centres_mm = _own_centres_mm(sheet, belt_mm)
    if own_centres_mm:
        sheet.work(
            "belt_centres_mm", own_centres_mm, Text("The length formula, solved for the centres"), sources.GEOMETRY
        )
    if geometry is None:
        if sheet.spec.driver_pulley_mm and sheet.spec.driven_pulley_mm and not own_centres_mm:
            cause = Text("{code} is too short to go round these pulleys.", code=belt.code)
            sheet.find(
                "length-mismatch",
                Severity.WARNING,
                cause,
                Text("Check the belt code and both pulleys."),
                sources.GEOMETRY,
            )
        return True
    # Moving a pulley changes the length of a path by about twice the move.
    moved_mm = (
        geometry.centres_mm - own_centres_mm
        if geometry.centres_mm and own_centres_mm
        else (geometry.length_mm - belt_mm) / 2
    )
    lengths = {"code": belt.code, "belt": Quantity(belt_mm, "mm"), "path": Quantity(geometry.length_mm, "mm")}
    if abs(geometry.length_mm / belt_mm - 1) > WITHHOLD_BEYOND and not sheet.spec.length_confirmed:
        cause = Text(
            "{code} is {belt} long, but its path round the pulleys is {path}, so no target is given.", **lengths
        )
        remedy = Text(
            "Check the belt code, both pulleys and the centres. If an idler explains it, mark the drive as checked "
            "on the machine."
        )
        sheet.find("length-mismatch", Severity.DANGER, cause, remedy, sources.OUR_RULE)
        return False
    too_short = geometry.centres_mm and not own_centres_mm
    if too_short or not -fit_mm <= round(moved_mm, 6) <= take_up_mm:
        cause = Text(
            "{code} is {belt} long, but its path round the pulleys is {path}: more than the motor's travel explains.",
            **lengths,
        )
        remedy = Text("Check the belt code, both pulleys and the centres. An idler can explain it.")
        sheet.find(
            "length-mismatch", Severity.INFO if sheet.spec.length_confirmed else Severity.WARNING, cause, remedy, source
        )
    return True


def _own_centres_mm(sheet: Worksheet, belt_mm: float) -> float | None:
    geometry, spec = sheet.geometry, sheet.spec
    if geometry and geometry.centres_mm:
        first, second = geometry.pulleys
        return centres_for_length(first.diameter_mm, second.diameter_mm, belt_mm, crossed=geometry.crossed)
    if geometry is None and spec.driver_pulley_mm and spec.driven_pulley_mm:
        return centres_for_length(spec.driver_pulley_mm, spec.driven_pulley_mm, belt_mm)
    return None
