"""How a pulley's load is shared between the two bearings of its shaft."""

from beltwise.engineering import sources
from beltwise.engineering.worksheet import Worksheet


def bearing_loads(sheet: Worksheet, shaft_load_n: float, *, running: bool = False) -> None:
    """Record both bearings' loads, if their places are known.

    With the bearings c₂ apart and the pulley c₁ from A, overhung or between them (Habasit).
    """
    spacing_mm, offset_mm = sheet.spec.bearing_spacing_mm, sheet.spec.pulley_offset_mm
    if spacing_mm is None or offset_mm is None:
        return
    prefix = "running_" if running else ""
    share = offset_mm / spacing_mm
    sheet.work(f"{prefix}bearing_a_n", shaft_load_n * abs(share - 1), "F·|c₁ − c₂|/c₂", sources.HABASIT)
    sheet.work(f"{prefix}bearing_b_n", shaft_load_n * share, "F·c₁/c₂", sources.HABASIT)
