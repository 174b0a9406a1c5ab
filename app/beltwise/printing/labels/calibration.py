"""The calibration page: each label's outline, and rulers that show whether the printer scales or shifts."""

from beltwise.printing.fonts import width_em
from beltwise.printing.labels.fitting import wrap_and_clip
from beltwise.printing.labels.shapes import Box, Drawing, TextRun
from beltwise.printing.labels.sheets import Sheet
from beltwise.words import _, format_number

_LINE_MM = 0.15
_NUMBER_MM = 2.2
_RULER_BREADTH_MM = 8.5


def _outline(x_mm: float, y_mm: float, width_mm: float, height_mm: float) -> list[Box]:
    return [
        Box(x_mm, y_mm, width_mm, _LINE_MM),
        Box(x_mm, y_mm + height_mm - _LINE_MM, width_mm, _LINE_MM),
        Box(x_mm, y_mm, _LINE_MM, height_mm),
        Box(x_mm + width_mm - _LINE_MM, y_mm, _LINE_MM, height_mm),
    ]


def _tick_mm(mark: int) -> float:
    return 3.5 if mark % 10 == 0 else 2.5 if mark % 5 == 0 else 1.5


def _add_rulers(drawing: Drawing, sheet: Sheet) -> None:
    """Both start at the first label's corner and run to the far edge of the last."""
    left_mm, top_mm = sheet.corner_mm(0)
    last_left_mm, last_top_mm = sheet.corner_mm(sheet.cells - 1)
    across, down = int(last_left_mm + sheet.label_width_mm - left_mm), int(last_top_mm + sheet.label_height_mm - top_mm)
    for mark in range(1, across):
        drawing.boxes.append(Box(left_mm + mark - _LINE_MM / 2, top_mm, _LINE_MM, _tick_mm(mark)))
    for mark in range(1, down):
        drawing.boxes.append(Box(left_mm, top_mm + mark - _LINE_MM / 2, _tick_mm(mark), _LINE_MM))
    for mark in range(10, across - 2, 10):
        x_mm = left_mm + mark - width_em(str(mark), False) * _NUMBER_MM / 2
        drawing.texts.append(TextRun(str(mark), x_mm, top_mm + 5.8, _NUMBER_MM))
    for mark in range(10, down - 1, 10):
        drawing.texts.append(TextRun(str(mark), left_mm + 4, top_mm + mark + 0.8, _NUMBER_MM))


def calibration_drawing(sheet: Sheet, offset_x_mm: float, offset_y_mm: float) -> Drawing:
    drawing = Drawing(sheet.page_width_mm, sheet.page_height_mm)
    for cell in range(sheet.cells):
        drawing.boxes += _outline(*sheet.corner_mm(cell), sheet.label_width_mm, sheet.label_height_mm)
    _add_rulers(drawing, sheet)

    right, down = format_number(offset_x_mm), format_number(offset_y_mm)
    notes = [
        _("{sheet}, offset {right} mm right and {down} mm down.", sheet=sheet.name, right=right, down=down),
        _("The rulers are in mm. If a real ruler disagrees, print at 100 %, not “fit to page”."),
        _("If the outlines miss the labels, add the distance that they must move to the offset."),
    ]
    # A note to each label down the first column, or all on the only one.
    has_own_cells = sheet.rows > len(notes)
    size_mm = min(3.2, sheet.label_width_mm / 20, sheet.label_height_mm / (8 if has_own_cells else 13))
    room_em = (sheet.label_width_mm - _RULER_BREADTH_MM - 2) / size_mm
    baseline_mm = sheet.top_mm + _RULER_BREADTH_MM
    for number, note in enumerate(notes):
        x_mm, y_mm = sheet.corner_mm((number + 1) * sheet.columns if has_own_cells else 0)
        if has_own_cells:
            baseline_mm = y_mm + 2
        for line in wrap_and_clip(note, room_em, number == 0, most_lines=5):
            baseline_mm += 1.2 * size_mm
            drawing.texts.append(TextRun(line, x_mm + _RULER_BREADTH_MM + 1, baseline_mm, size_mm, bold=number == 0))
    return drawing
