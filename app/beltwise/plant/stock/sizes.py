"""What the code of a flat, round or metal belt leaves unsaid. Lots, orders and drives each carry it."""

from typing import Any, NamedTuple

from beltwise.engineering import Family
from beltwise.engineering.spec import INPUTS
from beltwise.plant import validate
from beltwise.plant.belt_names import belt_name
from beltwise.words import Quantity, _

# A plant's own flat and round belts have codes that only its catalogue knows, and read as "other".
CUT_FAMILIES = (Family.FLAT, Family.ROUND, Family.OTHER)
SIZED_FAMILIES = (*CUT_FAMILIES, Family.METAL)
# Our rule: an endless belt this near the length to order is within any tensioner's travel.
LENGTH_TOLERANCE = 0.005
WIDTH_TOLERANCE_MM = 0.5
# Enough for 0.005 in written as 0.13 mm, and less than the step between gauges.
THICKNESS_TOLERANCE = 0.03


class Size(NamedTuple):
    """None is not known, or does not apply. A roll has no `length_mm`, and only metal has the last two."""

    width_mm: float | None = None
    length_mm: float | None = None
    thickness_mm: float | None = None
    alloy: str | None = None

    @classmethod
    def of(cls, sized: Any) -> "Size":
        return cls(sized.width_mm, sized.length_mm, sized.thickness_mm, sized.alloy)

    def allows(self, other: "Size") -> bool:
        """Whether nothing known of both tells them apart."""
        return not (
            (self.width_mm and other.width_mm and abs(other.width_mm - self.width_mm) > WIDTH_TOLERANCE_MM)
            or _differ(self.length_mm, other.length_mm, LENGTH_TOLERANCE)
            or _differ(self.thickness_mm, other.thickness_mm, THICKNESS_TOLERANCE)
            or (self.alloy and other.alloy and self.alloy != other.alloy)
        )

    def named(self, belt: str) -> str:
        """
        >>> Size(25, 1514, 0.127, "301 full hard").named("metal")
        'metal, 25 mm wide, 1514 mm long, 0.127 mm thick, 301 full hard'
        """
        thick = self.thickness_mm and _("{thickness} thick", thickness=Quantity(self.thickness_mm, "mm", 3))
        return ", ".join(part for part in (belt_name(belt, self.width_mm, self.length_mm), thick, self.alloy) if part)

    def checked(self, family: Family, on_roll: bool) -> "Size":
        """As it will be stored: without what does not apply to such a belt."""
        validate.within("width_mm", self.width_mm, 0.5, 5000, "mm")
        validate.within("length_mm", self.length_mm, 50, 1_000_000, "mm")
        if family not in SIZED_FAMILIES:
            return Size()
        size = Size(None if family is Family.ROUND else self.width_mm, None if on_roll else self.length_mm)
        if family is not Family.METAL:
            return size
        validate.within("thickness_mm", self.thickness_mm, 0.01, 3, "mm")
        alloy = str(INPUTS["alloy"].clean("alloy", self.alloy)) if self.alloy else None
        return size._replace(thickness_mm=self.thickness_mm, alloy=alloy)


def full_name(sized: Any) -> str:
    """Of a lot, a holding, an order or a need."""
    return Size.of(sized).named(sized.belt)


def _differ(ours: float | None, theirs: float | None, tolerance: float) -> bool:
    return bool(ours and theirs and abs(theirs / ours - 1) > tolerance)
