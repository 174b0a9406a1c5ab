"""A drive drawn to scale, with the span to measure and the push or the marks."""

from collections.abc import Sequence

from markupsafe import Markup

from beltwise.drawing.drive import callouts, shapes
from beltwise.drawing.drive.sheet import WIDTH, Line, Sheet
from beltwise.drawing.svg import element
from beltwise.engineering.assessment import Assessment, Measure, Target
from beltwise.engineering.belt import Family
from beltwise.engineering.geometry import Geometry, Pulley, Role
from beltwise.engineering.layouts.inputs import PulleyRow
from beltwise.words import Quantity, QuantityRange, _

_BELT_WIDTHS = {Family.FLAT: 3.0, Family.METAL: 2.0}
_BELT_WIDTH = 4.0
_FIGURE_SIZE = 17
_PADDING = 6


def draw_drive(assessment: Assessment) -> Markup:
    """An inline SVG in the reader's language and units; empty until the pulleys and centres are known.

    It takes its ink from the surrounding text's colour, so it suits light and dark pages and print.
    """
    geometry = assessment.geometry
    if geometry is None:
        return Markup()
    sheet = Sheet(geometry)
    belt_width = _BELT_WIDTHS.get(assessment.belt.family, _BELT_WIDTH) if assessment.belt else _BELT_WIDTH
    side_by_side = len(geometry.pulleys) == 2 and geometry.pulleys[0].y_mm == geometry.pulleys[1].y_mm
    dimensions = callouts.centre_distance(sheet, geometry) if side_by_side else Markup()
    parts = [
        *(
            shapes.wheel(sheet, pulley, hub=side_by_side or not callouts.holds_its_number(sheet, pulley))
            for pulley in geometry.pulleys
        ),
        dimensions,
        shapes.belt(sheet, geometry, belt_width),
        _measurement(sheet, geometry, belt_width, assessment.target),
        Markup() if side_by_side else callouts.numbered_pulleys(sheet, geometry),
    ]
    return _framed(sheet, _describe(geometry, assessment.target), parts)


def draw_pulleys(rows: Sequence[PulleyRow]) -> Markup:
    """The pulleys alone, to show where they stand while no belt can be laid round them."""
    if not rows:
        return Markup()
    pulleys = tuple(
        Pulley(role=Role(row.role), x_mm=row.x_mm, y_mm=row.y_mm, diameter_mm=row.diameter_mm, wrap_deg=0)
        for row in rows
    )
    sheet = Sheet(Geometry(pulleys, ()))
    parts = [shapes.wheel(sheet, pulley, hub=False) for pulley in pulleys]
    for number, pulley in enumerate(pulleys, start=1):
        parts.append(sheet.label([Line(str(number), bold=True)], sheet.centre(pulley)))
    return _framed(sheet, _("The pulleys to scale, with no belt."), parts)


def _framed(sheet: Sheet, description: str, parts: Sequence[Markup]) -> Markup:
    top, height = round(sheet.top) - _PADDING - 2, round(sheet.bottom - sheet.top) + 2 * _PADDING + 2
    return element(
        "svg",
        [element("title", description), *parts],
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 {top} {WIDTH} {height}",
        class_="drive-drawing",
        role="img",
        aria_label=description,
        font_family="sans-serif",
    )


def _measurement(sheet: Sheet, geometry: Geometry, belt_width: float, target: Target | None) -> Markup:
    if target is None or not target.bands:
        return callouts.measured_span(sheet, geometry, belt_width, [], push=False)
    measure, band = next(iter(target.bands.items()))
    if measure is Measure.MARKS:
        spacing = QuantityRange(band.low, band.high, "mm") if target.estimate else Quantity(band.set_to, "mm")
        words = [Line(_("Between the marks")), Line(str(spacing), _FIGURE_SIZE, bold=True)]
        return callouts.reference_marks(sheet, geometry, belt_width, band.set_to, words)
    figure = Line(str(QuantityRange(band.low, band.high, measure.unit)), _FIGURE_SIZE, bold=True)
    if measure is Measure.FORCE and target.deflection_mm:
        action = _("Deflect {deflection}", deflection=Quantity(target.deflection_mm, "mm"))
        return callouts.measured_span(sheet, geometry, belt_width, [Line(action), figure], push=True)
    return callouts.measured_span(sheet, geometry, belt_width, [Line(_("Tap and measure here")), figure], push=False)


def _describe(geometry: Geometry, target: Target | None) -> str:
    sizes = "; ".join(str(Quantity(pulley.diameter_mm, "mm")) for pulley in geometry.pulleys)
    drive = _(
        "The drive to scale. Pulleys: {sizes}. The span to measure is {span} long.",
        sizes=sizes,
        span=Quantity(geometry.span_mm, "mm"),
    )
    return f"{drive} {target.headline}" if target else drive
