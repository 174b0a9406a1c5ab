"""Groove dimensions for classical and banded belts."""

from dataclasses import dataclass
from functools import cache

from beltwise.engineering import sources
from beltwise.engineering.tables import read_table
from beltwise.engineering.v.drive import ribs_in_all
from beltwise.engineering.v.sections import section_of
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Text

LARGE_PULLEY_ANGLE_DEG = 38


@dataclass(frozen=True)
class Groove:
    """One section's groove. A belt bulges as it bends, so small pulleys have a narrower angle."""

    width_mm: float
    depth_mm: float
    spacing_mm: float
    edge_mm: float
    small_angle_deg: float
    angle_38_from_mm: float

    def angle_deg(self, pulley_mm: float) -> float:
        """The groove's angle on a pulley of this pitch diameter."""
        return LARGE_PULLEY_ANGLE_DEG if pulley_mm >= self.angle_38_from_mm else self.small_angle_deg

    def face_width_mm(self, grooves: int) -> float:
        """The width of a pulley with this many grooves."""
        return self.spacing_mm * (grooves - 1) + 2 * self.edge_mm


@cache
def grooves() -> dict[tuple[str, bool], Groove]:
    """Dunlop's grooves, by section and whether the belt is banded."""
    return {
        (row.pop("section"), row.pop("banded") == "yes"): Groove(**{name: float(cell) for name, cell in row.items()})
        for row in read_table("v-belts", "grooves")
    }


def work_grooves(sheet: Worksheet) -> None:
    """Record the grooves that the pulleys should have, where Dunlop lists them."""
    section, banded = section_of(sheet.belt), sheet.belt.banded
    groove = grooves().get((section.name, banded))
    if groove is None or section.light_duty:
        return
    if sheet.geometry:
        sheet.work("groove_small_deg", groove.angle_deg(sheet.geometry.small_mm), "", sources.DUNLOP)
        sheet.work("groove_large_deg", groove.angle_deg(sheet.geometry.large_mm), "", sources.DUNLOP)
    sheet.work(
        "groove_width_mm", groove.width_mm, Text("At the top") if banded else Text("At the pitch line"), sources.DUNLOP
    )
    sheet.work("groove_depth_mm", groove.depth_mm, "", sources.DUNLOP)
    sheet.work("groove_spacing_mm", groove.spacing_mm, "", sources.DUNLOP)
    if count := ribs_in_all(sheet):
        sheet.work("face_width_mm", groove.face_width_mm(count), "e·(N − 1) + 2·f", sources.DUNLOP)
