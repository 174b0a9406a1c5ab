"""Which V-belts may stand in for another. Makers' length offsets differ, so they are offered and never merged."""

from beltwise.engineering.belt import Belt, Family
from beltwise.engineering.v.sections import section_of

# Our rule. It spans the makers' offsets, and stays well inside any drive's take-up.
LEAST_TOLERANCE_MM = 10.0
TOLERANCE = 0.005


def stand_in_difference_mm(wanted: Belt, offered: Belt) -> float | None:
    """How much longer `offered` is, where it can stand in for `wanted`; None where it cannot, or is the same belt.

    It must fit the same grooves and carry no less: a plain belt never replaces a cogged one, nor a light-duty belt a
    full one.

    >>> from beltwise.engineering import read_belt
    >>> stand_in_difference_mm(read_belt("SPB 2000"), read_belt("5VX800"))
    10.0
    """
    if wanted.code == offered.code or wanted.ribs != offered.ribs or {wanted.family, offered.family} != {Family.V}:
        return None
    need, have = section_of(wanted), section_of(offered)
    if need.name.replace("XP", "SP") != have.name.replace("XP", "SP"):
        return None
    if need.cogged > have.cogged or have.light_duty > need.light_duty:
        return None
    assert wanted.pitch_length_mm
    assert offered.pitch_length_mm
    difference_mm = round(offered.pitch_length_mm - wanted.pitch_length_mm, 6)
    tolerance_mm = max(LEAST_TOLERANCE_MM, TOLERANCE * wanted.pitch_length_mm)
    return difference_mm if abs(difference_mm) <= tolerance_mm else None
