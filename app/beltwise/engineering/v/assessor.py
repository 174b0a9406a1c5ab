"""The assessment of a V-belt drive, in the order that its working is read."""

from beltwise.engineering import sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.v.drive import work_mass
from beltwise.engineering.v.grooves import work_grooves
from beltwise.engineering.v.length import work_length
from beltwise.engineering.v.limits import check_limits
from beltwise.engineering.v.loads import work_loads
from beltwise.engineering.v.rating import work_rating
from beltwise.engineering.v.sets import judge_set
from beltwise.engineering.v.tension import work_target
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Text


def assess_v_belt(sheet: Worksheet) -> None:
    """Fill in the sheet for a V-belt of any section."""
    belt_fits = work_length(sheet)
    work_mass(sheet)
    if belt_fits:
        work_target(sheet)
    work_rating(sheet)
    work_loads(sheet)
    work_grooves(sheet)
    check_limits(sheet)
    _check_set(sheet)


def _check_set(sheet: Worksheet) -> None:
    modules, belts = sheet.spec.modules, sheet.spec.belts
    if mismatch := judge_set(sheet.belt, modules):
        sheet.findings[mismatch.code] = mismatch
    if belts and len(modules) > belts:
        cause = Text(
            "There are more module numbers ({modules}) than belts ({belts}).", modules=len(modules), belts=belts
        )
        sheet.find(
            "set-count", Severity.INFO, cause, Text("Count the belts, and give one module for each."), sources.OUR_RULE
        )
