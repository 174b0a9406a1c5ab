"""The length of the belt's path, for cutting or ordering a belt."""

from typing import NamedTuple

from beltwise.engineering import sources
from beltwise.engineering.layouts.inputs import ROLLER_ROWS, Layout
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Text


class PathLength(NamedTuple):
    length_mm: float
    rough: bool


def work_path_length(sheet: Worksheet) -> PathLength | None:
    """A tape's figure if there is one, else the geometry's.

    Geometry in one plane is only rough for a twisted drive, or where rollers are left out of it.
    That will not do for a belt with no take-up, whose length sets its tension.
    """
    spec = sheet.spec
    if spec.tape_length_mm:
        return PathLength(sheet.work("tape_length_mm", spec.tape_length_mm, "L", sources.TYPED), rough=False)
    if sheet.geometry is None:
        return None
    rollers_left_out = spec.layout in {*ROLLER_ROWS, Layout.SPINDLE_TAPE} and len(sheet.geometry.pulleys) == 2
    rough = rollers_left_out or spec.layout in {Layout.HALF_CROSSED, Layout.ANGULAR}
    if rough:
        sheet.notes.append(
            Text("In this layout the computed length is only a guide. Measure round the pulleys before ordering.")
        )
    return None if rough and not spec.take_up else PathLength(sheet.geometry.length_mm, rough)
