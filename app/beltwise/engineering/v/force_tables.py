"""The two deflection-force tables: BS 3790 for classical belts, and Fenner's for wedge belts."""

import math
from dataclasses import dataclass
from functools import cache

from beltwise.engineering.tables import read_table
from beltwise.engineering.v.sections import Section, sections

SHORT_SPAN_MM = 500
WEDGE_DEFLECTION_PER_MM = 0.016
NEAR_TABLE = 0.1
_DEFLECTION_PER_MM_BY_CONDITION = {"1": 0.02, "2": 0.01}
_STAND_INS = {"E": "D", "8V": "SPC"}


@dataclass(frozen=True)
class Cell:
    """One band of a table: the force on one belt that gives this deflection."""

    deflection_per_mm: float
    force_min_n: float
    force_max_n: float
    pulley_from_mm: float
    pulley_to_mm: float
    speed_from_m_s: float = 0
    speed_to_m_s: float = math.inf


@dataclass(frozen=True)
class Lookup:
    """The nearest cell, and the share by which the drive lies beyond the table: 0 inside it."""

    cell: Cell
    beyond: float


@cache
def _cells() -> dict[str, list[Cell]]:
    cells: dict[str, list[Cell]] = {}
    for row in read_table("v-belts", "bs3790-deflection") + read_table("v-belts", "wedge-deflection"):
        cell = Cell(
            _DEFLECTION_PER_MM_BY_CONDITION.get(row.get("condition", ""), WEDGE_DEFLECTION_PER_MM),
            float(row["force_min_n"]),
            float(row["force_max_n"]),
            float(row["small_pulley_from_mm"]),
            float(row["small_pulley_to_mm"] or math.inf),
            float(row.get("speed_from_m_s", 0)),
            float(row.get("speed_to_m_s", math.inf)),
        )
        cells.setdefault(row["section"], []).append(cell)
    return cells


def look_up(name: str, small_mm: float, speed_m_s: float, span_mm: float) -> Lookup | None:
    """A section's nearest cell; None if no table has that section.

    A value on a band's upper edge belongs to that band. Between two wedge bands, the lower is taken.
    """
    cells = _cells().get(name.replace("XP", "SP"))
    if cells is None:
        return None
    # Rounding keeps a value that is on an edge from being pushed over it by binary noise.
    small_mm, speed_m_s, span_mm = round(small_mm, 6), round(speed_m_s, 6), round(span_mm, 6)
    if sections()[name].wedge:
        cell = next((each for each in reversed(cells) if small_mm >= each.pulley_from_mm), cells[0])
    else:
        deflection_per_mm = _DEFLECTION_PER_MM_BY_CONDITION["1" if span_mm <= SHORT_SPAN_MM else "2"]
        listed_m_s = min(speed_m_s, cells[-1].speed_to_m_s)
        cell = next(
            each
            for each in cells
            if each.deflection_per_mm == deflection_per_mm
            and small_mm <= each.pulley_to_mm
            and listed_m_s <= each.speed_to_m_s
        )
    beyond = max(
        0,
        1 - small_mm / cells[0].pulley_from_mm,
        small_mm / cells[-1].pulley_to_mm - 1,
        speed_m_s / cells[-1].speed_to_m_s - 1,
    )
    return Lookup(cell, round(beyond, 9))


def least_listed_pulley_mm(section: Section) -> float:
    """Where the section's tension table starts; 0 if it has none."""
    cells = _cells().get(section.name.replace("XP", "SP"))
    return cells[0].pulley_from_mm if cells else 0


def usual_tension_n(section: Section, small_mm: float, speed_m_s: float, span_mm: float) -> tuple[float, float]:
    """The static tension of the nearest table band, as a yardstick. E and 8V take D's and SPC's, scaled by mass."""
    stand_in = sections()[_STAND_INS.get(section.name, section.name)]
    found = look_up(stand_in.name, small_mm, speed_m_s, span_mm)
    assert found is not None
    scale = section.mass_kg_m / stand_in.mass_kg_m / (4 * found.cell.deflection_per_mm)
    return found.cell.force_min_n * scale, found.cell.force_max_n * scale
