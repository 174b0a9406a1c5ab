"""Where flat, round and metal belts, layouts and a plant's own belts join the assessment."""

from collections.abc import Callable

from beltwise.engineering.belt import Belt, Family
from beltwise.engineering.codes import read_belt
from beltwise.engineering.geometry import Geometry, two_pulleys
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.worksheet import Worksheet

ASSESSORS: dict[Family, Callable[[Worksheet], None]] = {}


def belt_of(spec: DriveSpec) -> Belt:
    """The drive's belt; only called when it has a code."""
    return read_belt(spec.belt or "")


def geometry_of(spec: DriveSpec) -> Geometry | None:
    """The belt's path, once enough is known."""
    if spec.driver_pulley_mm and spec.driven_pulley_mm and spec.centres_mm:
        return two_pulleys(spec.driver_pulley_mm, spec.driven_pulley_mm, spec.centres_mm)
    return None


def check_inputs(spec: DriveSpec) -> None:
    """Refuse what cannot be right for this belt."""


def check_layout(sheet: Worksheet) -> None:
    """Add the layout's findings and notes."""
