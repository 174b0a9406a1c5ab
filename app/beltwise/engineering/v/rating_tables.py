"""The published ratings of one belt, at 180° of wrap and the reference length."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from functools import cache

from beltwise.engineering.tables import interpolate, read_table
from beltwise.engineering.v.sections import INCH_MM
from beltwise.words.units import UNITS

HP_KW = UNITS["hp"].scale
RATIO_STEPS = (1.02, 1.05, 1.09, 1.13, 1.19, 1.25, 1.35, 1.52, 2.0)


@dataclass(frozen=True)
class RatingFormula:
    """A classical section's constants, and the pulleys over which they were checked against Dunlop's table."""

    x: float
    y: float
    z: float
    checked_from_mm: float
    checked_to_mm: float

    def basic_kw(self, small_mm: float, small_rpm: float) -> float:
        """x·S^0.91 − y·S/d − z·S³ hp, with S in 1000 ft/min and d in inches. Far outside the table it goes below 0.

        >>> round(formulas()["B"].basic_kw(137.16, 1160) / HP_KW, 2)
        3.09
        """
        inches = small_mm / INCH_MM
        speed = math.pi * inches * small_rpm / 12_000
        return HP_KW * (self.x * math.pow(speed, 0.91) - self.y * speed / inches - self.z * speed**3)

    def add_on_kw(self, small_rpm: float, step: int) -> float:
        """What the gentler bend round the large pulley adds: 0.0316·y·(rpm/1000)·step/9 hp.

        >>> round(formulas()["B"].add_on_kw(1160, ratio_step(265 / 137)) / HP_KW, 2)
        0.45
        """
        return HP_KW * 0.0316 * self.y * small_rpm / 1000 * step / len(RATIO_STEPS)


def ratio_step(ratio: float) -> int:
    """The column of the add-on table, 0 to 9."""
    return bisect_right(RATIO_STEPS, round(ratio, 9))


@cache
def formulas() -> dict[str, RatingFormula]:
    """The rating formula of each classical section."""
    columns = ("x", "y", "z", "checked_from_mm", "checked_to_mm")
    return {
        row["section"]: RatingFormula(*(float(row[column] or 0) for column in columns))
        for row in read_table("v-belts", "rating-constants")
    }


@cache
def _xpb_cells() -> dict[float, dict[float, list[tuple[float, float]]]]:
    """Ratio from, then rpm, gives the (pulley, kW) points of one row."""
    cells: dict[float, dict[float, list[tuple[float, float]]]] = {}
    for row in read_table("v-belts", "xpb-ratings"):
        by_rpm = cells.setdefault(float(row["ratio_from"]), {})
        by_rpm.setdefault(float(row["rpm"]), []).append((float(row["small_pulley_mm"]), float(row["power_kw"])))
    return cells


def xpb_rating_kw(small_mm: float, small_rpm: float, ratio: float) -> float | None:
    """Texrope's table, read between its rows and columns; None outside it.

    >>> xpb_rating_kw(160, 1455, 2), xpb_rating_kw(250, 1455, 2)
    (5.1, None)
    """
    rows = _xpb_cells()[max(start for start in _xpb_cells() if start <= round(ratio, 9))]
    by_rpm = [(rpm, interpolate(row, small_mm)) for rpm, row in rows.items() if row[0][0] <= small_mm <= row[-1][0]]
    small_rpm = round(small_rpm, 6)
    return interpolate(by_rpm, small_rpm) if by_rpm and by_rpm[0][0] <= small_rpm <= by_rpm[-1][0] else None
