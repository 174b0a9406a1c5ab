"""Lays out one label: the code and its letters on one side, and as much text as fits on the other."""

from dataclasses import dataclass, field, replace

from beltwise.printing.fonts import width_em
from beltwise.printing.labels.content import LabelContent, LabelLine
from beltwise.printing.labels.fitting import ELLIPSIS, clip, printable, shrink, wrap_and_clip, wrap_whole
from beltwise.printing.labels.shapes import Box, Drawing, PlacedCode, TextRun
from beltwise.printing.qr import QUIET_ZONE_MODULES, QrCode
from beltwise.words import InputError, Quantity, Text

# Just over three dots of a 203 dpi printer.
SMALLEST_MODULE_MM = 0.38

# The strongest error correction is used whose modules come out at least this large.
_LEVELS = (("Q", 0.65), ("M", SMALLEST_MODULE_MM), ("L", SMALLEST_MODULE_MM))
_SMALLEST_TYPE_MM = 1.8
_SMALLEST_BODY_MM = 2.0
_SMALLEST_TEXT_AREA_MM = (14, 8.5)
_SHRINK_STEP = 0.93
_LINE_HEIGHT = 1.17
_ASCENT = 0.9


@dataclass(frozen=True)
class LaidOutLabel:
    drawing: Drawing
    shows_details: bool


@dataclass
class _Column:
    """Text stacked from the top of an area. `is_whole` turns false when something could not be set in full."""

    area: Box
    used_mm: float = 0
    is_whole: bool = True
    texts: list[TextRun] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)

    @property
    def spare_mm(self) -> float:
        return self.area.height_mm - self.used_mm

    def add(
        self, lines: list[str], size_mm: float, bold: bool = False, *, indent_mm: float = 0, white: bool = False
    ) -> None:
        for line in lines:
            baseline_mm = self.area.y_mm + self.used_mm + size_mm * _ASCENT
            self.texts.append(TextRun(line, self.area.x_mm + indent_mm, baseline_mm, size_mm, bold, white))
            self.used_mm += size_mm * _LINE_HEIGHT

    def add_box(self, height_mm: float) -> None:
        self.boxes.append(Box(self.area.x_mm, self.area.y_mm + self.used_mm, self.area.width_mm, height_mm))

    def centre(self) -> None:
        drop_mm = max(0, self.spare_mm / 2)
        self.texts = [replace(text, baseline_mm=text.baseline_mm + drop_mm) for text in self.texts]
        self.boxes = [replace(box, y_mm=box.y_mm + drop_mm) for box in self.boxes]

    def fit_whole(self, text: str, size_mm: float, bold: bool, margins_mm: float = 0) -> tuple[list[str], float]:
        """Lines and their size: one line if a little shrinking is enough, else wrapped."""
        width_mm = self.area.width_mm - margins_mm
        smaller_mm = shrink(text, size_mm, max(_SMALLEST_TYPE_MM, 0.85 * size_mm), width_mm, bold)
        if width_em(text, bold) * smaller_mm <= width_mm:
            size_mm = smaller_mm
        lines = wrap_whole(text, width_mm / size_mm, bold)
        self.is_whole &= lines is not None
        return lines or [], size_mm


def _too_small(width_mm: float, height_mm: float) -> InputError:
    return InputError(
        "sheet",
        Text(
            "A label of {width} by {height} is too small to scan. Use a larger label or a shorter address.",
            width=Quantity(width_mm, "mm"),
            height=Quantity(height_mm, "mm"),
        ),
    )


def _place_code(drawing: Drawing, address: str, letters: str) -> Box:
    """Draws the code with its letters under it, and returns the area left for text, clear of the quiet zone."""
    width_mm, height_mm = drawing.width_mm, drawing.height_mm
    margin_mm = min(3.5, max(1.5, 0.06 * min(width_mm, height_mm)))
    letters_mm = min(4.2, max(_SMALLEST_BODY_MM, 0.075 * min(width_mm, height_mm)))
    is_upright = width_mm < 1.15 * height_mm
    if is_upright:
        side_mm = min(width_mm - margin_mm, 0.56 * height_mm)
    else:
        side_mm = min(height_mm - letters_mm - margin_mm, 0.42 * width_mm)
    for level, least_mm in _LEVELS:
        code = QrCode(address, level)
        if (module_mm := side_mm / code.modules_with_quiet_zone) >= least_mm:
            break
    else:
        raise _too_small(width_mm, height_mm)

    quiet_mm = QUIET_ZONE_MODULES * module_mm
    left_mm = (width_mm - side_mm) / 2 if is_upright else margin_mm / 3
    top_mm = margin_mm / 3 if is_upright else max(0.2, (height_mm - side_mm - letters_mm - quiet_mm) / 2)
    drawing.code = PlacedCode(code, left_mm + quiet_mm, top_mm + quiet_mm, module_mm)
    size_mm = shrink(letters, letters_mm, _SMALLEST_TYPE_MM, side_mm - quiet_mm, True)
    letters = clip(letters, (side_mm - quiet_mm) / size_mm, True)
    x_mm = left_mm + (side_mm - width_em(letters, True) * size_mm) / 2
    drawing.texts.append(TextRun(letters, x_mm, top_mm + side_mm + 0.8 * size_mm, size_mm, bold=True))

    x_mm, y_mm = (
        (margin_mm, top_mm + side_mm + 1.5 * letters_mm) if is_upright else (left_mm + side_mm + 0.2, margin_mm)
    )
    area = Box(x_mm, y_mm, width_mm - x_mm - margin_mm, height_mm - y_mm - margin_mm)
    if area.width_mm < _SMALLEST_TEXT_AREA_MM[0] or area.height_mm < _SMALLEST_TEXT_AREA_MM[1]:
        raise _too_small(width_mm, height_mm)
    return area


def _heading(content: LabelContent, area: Box, body_mm: float, subtitle_lines: int) -> _Column:
    column = _Column(area)
    title_mm = shrink(content.title, 2.0 * body_mm, max(_SMALLEST_BODY_MM, 0.7 * body_mm), area.width_mm, True)
    column.add(wrap_and_clip(content.title, area.width_mm / title_mm, True, subtitle_lines), title_mm, bold=True)
    size_mm = shrink(content.subtitle, body_mm, max(_SMALLEST_TYPE_MM, 0.82 * body_mm), area.width_mm, False)
    column.add(wrap_and_clip(content.subtitle, area.width_mm / size_mm, False, subtitle_lines), size_mm)
    if content.lines:
        column.used_mm += 0.3 * body_mm
        column.add_box(max(0.2, 0.07 * body_mm))
        column.used_mm += 0.2 * body_mm
    return column


def _with_details(content: LabelContent, area: Box, body_mm: float, subtitle_lines: int) -> _Column:
    column = _heading(content, area, body_mm, subtitle_lines)
    for line in content.lines:
        column.used_mm += 0.25 * body_mm
        column.add(*column.fit_whole(line.text, 1.25 * body_mm, True), bold=True)
        column.add(*column.fit_whole(line.detail, body_mm, False))
    small_mm = max(_SMALLEST_TYPE_MM, 0.7 * body_mm)
    inset_mm = 0.3 * small_mm
    footnote, footnote_mm = column.fit_whole(content.footnote, small_mm, False)
    warning, warning_mm = column.fit_whole(content.warning, small_mm, True, 4 * inset_mm)
    band_mm = len(warning) * warning_mm * _LINE_HEIGHT + 2 * inset_mm if warning else 0
    foot_mm = len(footnote) * footnote_mm * _LINE_HEIGHT + inset_mm + band_mm
    column.is_whole &= column.spare_mm >= foot_mm + inset_mm
    column.used_mm = area.height_mm - foot_mm
    column.add(footnote, footnote_mm)
    if warning:
        column.used_mm += inset_mm
        column.add_box(band_mm)
        column.used_mm += inset_mm
        column.add(warning, warning_mm, bold=True, indent_mm=2 * inset_mm, white=True)
    return column


def _without_details(content: LabelContent, area: Box, body_mm: float, subtitle_lines: int) -> _Column:
    column = _heading(content, area, body_mm, subtitle_lines)
    for number, line in enumerate(content.lines, start=1):
        size_mm = shrink(line.text, 1.25 * body_mm, _SMALLEST_BODY_MM, area.width_mm, True)
        column.used_mm += 0.25 * body_mm
        room_for_next = column.spare_mm >= _LINE_HEIGHT * (size_mm + 1.25 * body_mm) + 0.25 * body_mm
        is_cut_off = number < len(content.lines) and not room_for_next
        text = f"{line.text} {ELLIPSIS}" if is_cut_off else line.text
        column.add([clip(text, area.width_mm / size_mm, True)], size_mm, bold=True)
        if is_cut_off:
            column.is_whole = False
            break
    column.is_whole &= column.spare_mm >= 0
    return column


def _attempts(area: Box) -> list[tuple[float, int]]:
    """Body sizes and lines for the name, from the most generous to the tightest."""
    body_mm = min(area.width_mm / 11.5, area.height_mm / 7.5)
    attempts = []
    while body_mm > _SMALLEST_BODY_MM:
        attempts.append((body_mm, 2))
        body_mm *= _SHRINK_STEP
    return [*attempts, (_SMALLEST_BODY_MM, 2), (_SMALLEST_BODY_MM, 1)]


def _cleaned(content: LabelContent) -> LabelContent:
    lines = tuple(LabelLine(printable(line.text), printable(line.detail)) for line in content.lines)
    code, title, subtitle = map(printable, (content.code, content.title, content.subtitle))
    return LabelContent(
        content.address, code, title, subtitle, lines, printable(content.footnote), printable(content.warning)
    )


def lay_out_label(content: LabelContent, width_mm: float, height_mm: float) -> LaidOutLabel:
    """Refuses a label whose code would be too small to scan."""
    content = _cleaned(content)
    drawing = Drawing(width_mm, height_mm)
    area = _place_code(drawing, content.address, content.code)
    attempts = _attempts(area)
    detailed = (_with_details(content, area, *attempt) for attempt in attempts if content.has_details)
    column = next((column for column in detailed if column.is_whole), None)
    shows_details = column is not None
    if column is None:
        brief = (_without_details(content, area, *attempt) for attempt in attempts)
        column = next((column for column in brief if column.is_whole), None)
        column = column or _without_details(content, area, *attempts[-1])
        column.centre()
    drawing.texts += column.texts
    drawing.boxes += column.boxes
    return LaidOutLabel(drawing, shows_details)
