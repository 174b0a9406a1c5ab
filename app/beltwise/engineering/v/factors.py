"""Corrections to a belt's rating for its wrap and its length."""

from functools import cache

from beltwise.engineering.tables import interpolate, read_table
from beltwise.engineering.v.sections import INCH_MM, pitch_lengths_mm, sections

LEAST_ARC_DEG = 90

Points = list[tuple[float, float]]


@cache
def arc_factor_points() -> Points:
    """Dunlop's factors for two grooved pulleys, by rising wrap."""
    return sorted((float(row["arc_deg"]), float(row["grooved_both"])) for row in read_table("v-belts", "arc-factors"))


def arc_factor(arc_deg: float) -> float | None:
    """The share of its rating that a belt keeps at this wrap; None below the table. Over 180° earns nothing.

    >>> arc_factor(164), arc_factor(200), arc_factor(80)
    (0.96, 1.0, None)
    """
    return interpolate(arc_factor_points(), arc_deg) if arc_deg >= LEAST_ARC_DEG else None


@cache
def length_factor_points() -> dict[str, Points]:
    """Each section's factors, by rising pitch length in mm: Dunlop's, and Texrope's for XPB and SPB."""
    points: dict[str, Points] = {}
    for row in read_table("v-belts", "length-factors"):
        name, number = row["section"], int(row["number"])
        length_mm = pitch_lengths_mm()[name].get(number) or number * INCH_MM + sections()[name].pitch_minus_inside_mm
        points.setdefault(name, []).append((length_mm, float(row["factor"])))
    wedge = [
        (float(row["pitch_length_mm"]), float(row["factor"])) for row in read_table("v-belts", "xpb-length-factors")
    ]
    return points | {"XPB": wedge, "SPB": wedge}
