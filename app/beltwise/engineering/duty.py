"""The service factor: how much more than its nameplate power a drive must be able to carry."""

from functools import cache

from beltwise.engineering import sources
from beltwise.engineering.common_inputs import DutyInputs
from beltwise.engineering.geometry import Geometry, Role
from beltwise.engineering.tables import read_table
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, Text

IMPACT_FACTOR = 2.0
_IDLER_ADD_ON = {"slack inside": 0.0, "slack outside": 0.1, "tight inside": 0.1, "tight outside": 0.2}


@cache
def _factors() -> dict[tuple[str, str], dict[str, str]]:
    return {(row["load"], row["motor"]): row for row in read_table("v-belts", "service-factors")}


def table_factor(load: str, motor: str, hours_per_day: float) -> float:
    """Dunlop's factor for a driven machine, a kind of motor and the hours that it runs.

    >>> table_factor("light", "normal torque", 24)
    1.2
    """
    if load == "impact":
        return IMPACT_FACTOR
    column = "under_8_h" if hours_per_day < 8 else "up_to_16_h" if hours_per_day <= 16 else "over_16_h"
    return float(_factors()[load, motor][column])


def service_factor(sheet: Worksheet) -> float:
    """Record the drive's service factor with how it was found, and return it."""
    factor, how = duty_factor(sheet.spec, sheet.geometry)
    return sheet.work("service_factor", factor, how, sources.TYPED if sheet.spec.service_factor else sources.DUNLOP)


def duty_factor(given: DutyInputs, geometry: Geometry | None = None) -> tuple[float, Text | str]:
    """The service factor, and how it was found. A typed one is taken as the whole of it."""
    if given.service_factor:
        return given.service_factor, ""
    duty = (given.load, given.motor, given.hours_per_day)
    factor = table_factor(given.load or "light", given.motor or "normal torque", given.hours_per_day or 0)
    if all(duty) or given.load == "impact":
        how = Text("From the machine, the motor and the hours")
    elif any(duty):
        how = Text("The duty is partly given, and the lightest case is assumed for the rest")
    else:
        how = Text("No duty is given, so 1.0 is assumed")
    if add_on := _IDLER_ADD_ON[given.idler] if given.idler else _unplaced_idlers_add_on(geometry):
        how = Text("{how}; the idler adds {add_on}", how=how, add_on=Quantity(add_on))
    return round(factor + add_on, 2), how


def _unplaced_idlers_add_on(geometry: Geometry | None) -> float:
    """A path does not say which span is tight, so its idlers are taken to be on that one."""
    idlers = [each for each in geometry.pulleys if each.role is Role.IDLER] if geometry else []
    return max((_IDLER_ADD_ON["tight outside" if each.outside else "tight inside"] for each in idlers), default=0)
