"""The belt's path in the working: its parts, and its length for cutting or ordering a belt."""

from typing import NamedTuple

from beltwise.engineering import sources
from beltwise.engineering.layouts.inputs import ROLLER_ROWS, Layout
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text


class PathLength(NamedTuple):
    length_mm: float
    rough: bool


def work_path(sheet: Worksheet) -> None:
    """List every wrap and span, each span with its share of the target, and say which to measure."""
    geometry = sheet.geometry
    if geometry is None:
        return
    by_marks = "marks_mm" in sheet.values
    for number, (pulley, span) in enumerate(zip(geometry.pulleys, geometry.spans, strict=True), start=1):
        ends = {"first": number, "second": number % len(geometry.pulleys) + 1}
        sheet.step(Text("Wrap on pulley {number}", number=number), "", Quantity(pulley.wrap_deg, "°"), sources.GEOMETRY)
        sheet.step(Text("Span {first} to {second}", **ends), "", Quantity(span.length_mm, "mm"), sources.GEOMETRY)
        if span.deflection_mm:
            how, deflection = Text("In proportion to the span, at the same force"), Quantity(span.deflection_mm, "mm")
            sheet.step(Text("Deflection, span {first} to {second}", **ends), how, deflection, sources.DERIVED)
        if span.frequency:
            label, frequency = Text("Frequency, span {first} to {second}", **ends), QuantityRange(*span.frequency, "Hz")
            sheet.step(label, "f = √(T/m)/(2·s)", frequency, sources.DERIVED, estimate=by_marks)
        if number == geometry.measured_span + 1:
            sheet.notes.append(Text("Measure the longest span, from pulley {first} to pulley {second}.", **ends))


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
