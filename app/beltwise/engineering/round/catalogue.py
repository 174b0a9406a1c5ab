"""Habasit's Polycord round belts, and choosing among them."""

from dataclasses import dataclass

from beltwise.engineering.round.formulas import belts_needed
from beltwise.engineering.tables import read_table

RUNNING_C = (-20, 50)


@dataclass(frozen=True)
class RoundBelt:
    code: str
    diameter_mm: float
    nominal_force_n: float
    min_pulley_mm: float
    force_at_8_pct_n: float
    mass_kg_m: float


ROUND_BELTS = {
    row["code"]: RoundBelt(
        row["code"],
        float(row["diameter_mm"]),
        float(row["nominal_force_n"]),
        float(row["min_pulley_mm"]),
        float(row["force_at_8_pct_n"]),
        float(row["mass_g_m"]) / 1000,
    )
    for row in read_table("round", "belts")
}
"""Thinnest first."""


def select_round_belt(
    power_kw: float, speed_m_s: float, arc_deg: float, pulley_mm: float
) -> tuple[RoundBelt, int] | None:
    """The fewest belts that carry the power round this pulley, and of those the thinnest.

    None when the pulley is too small for every belt.

    >>> belt, count = select_round_belt(0.2, 5.31, 132.8, 70)
    >>> belt.code, count
    ('R-7', 1)
    """
    choices = [
        (belt, belts_needed(power_kw, belt.nominal_force_n, speed_m_s, arc_deg))
        for belt in ROUND_BELTS.values()
        if belt.min_pulley_mm <= pulley_mm
    ]
    return min(choices, key=lambda choice: choice[1], default=None)
