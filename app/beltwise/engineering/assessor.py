"""Assess any drive: check its inputs, lay out its belt, and hand it to the belt's family."""

from beltwise.engineering import families, sources
from beltwise.engineering.assessment import Assessment
from beltwise.engineering.belt import Belt, Family
from beltwise.engineering.geometry import Geometry, Role, belt_speed_m_s
from beltwise.engineering.maker import check_maker_inputs
from beltwise.engineering.other_belts import assess_other_belt
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.v.assessor import assess_v_belt
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Text

_ASSESSORS = {Family.V: assess_v_belt, **families.ASSESSORS}
_NO_BELT = Belt(family=Family.OTHER, code="", read_as=Text("No belt is recorded."))


def validate(spec: DriveSpec) -> None:
    """Raise `InputError`, naming the field, if anything given cannot be right."""
    _start_sheet(spec)


def assess(spec: DriveSpec) -> Assessment:
    """Work out all that follows from what is known. Bad input raises `InputError`, as in `validate`."""
    sheet = _start_sheet(spec)
    if sheet.geometry:
        _work_geometry(sheet, sheet.geometry)
    _work_speeds(sheet)
    if sheet.spec.belt:
        _ASSESSORS.get(sheet.belt.family, assess_other_belt)(sheet)
    else:
        sheet.need("belt")
        sheet.need_geometry()
        sheet.need("driver_rpm")
    families.check_layout(sheet)
    return sheet.finish()


def _start_sheet(given: DriveSpec) -> Worksheet:
    spec = DriveSpec.from_dict(given.known())
    check_maker_inputs(spec)
    families.check_inputs(spec)
    return Worksheet(spec, families.belt_of(spec) if spec.belt else _NO_BELT, families.geometry_of(spec))


def _work_geometry(sheet: Worksheet, geometry: Geometry) -> None:
    formulas: list[Text | str]
    if geometry.centres_mm is None:
        formulas = [
            Text("The longest tangent"),
            Text("The least on a pulley that passes power"),
            Text("All spans and wraps"),
        ]
    elif geometry.crossed:
        formulas = ["√(C² − ((D + d)/2)²)", "β = 360° − 2·acos((D + d)/2C)", "2·s + β·(D + d)/2"]
    else:
        formulas = ["s = √(C² − ((D − d)/2)²)", "β = 2·acos((D − d)/2C)", "2·s + β·d/2 + (2π − β)·D/2"]
    for name, formula in zip(["span_mm", "arc_deg", "length_mm"], formulas, strict=True):
        sheet.work(name, getattr(geometry, name), formula, sources.GEOMETRY)


def _work_speeds(sheet: Worksheet) -> None:
    spec = sheet.spec
    driver_mm, driven_mm = spec.driver_pulley_mm, spec.driven_pulley_mm
    if sheet.geometry:
        driver_mm = sheet.geometry.driver.diameter_mm
        driven_mm = next((each.diameter_mm for each in sheet.geometry.pulleys if each.role is Role.DRIVEN), None)
    if driver_mm and spec.driver_rpm:
        sheet.work("speed_m_s", belt_speed_m_s(driver_mm, spec.driver_rpm), "v = π·d₁·n₁", sources.GEOMETRY)
        if driven_mm:
            sheet.work("driven_rpm", spec.driver_rpm * driver_mm / driven_mm, "n₁·d₁/d₂", sources.GEOMETRY)
