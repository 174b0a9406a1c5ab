"""Label sheets as PDF. Import this only where `has_pango()` holds.

Labels are laid out already, so CSS layout, which takes most of WeasyPrint's time, is left out. WeasyPrint makes one
empty page; each copy of it paints its labels with WeasyPrint's text engine, which shapes the text and embeds the fonts.
That engine is not a public interface, so `pyproject.toml` holds WeasyPrint to one major version.
"""

import copy
import zlib
from collections.abc import Callable
from functools import partial
from typing import Any

from markupsafe import Markup
from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.draw.text import draw_first_line
from weasyprint.matrix import Matrix
from weasyprint.svg.text import Style, TextBox
from weasyprint.text.line_break import Layout

from beltwise.printing.documents import lay_out
from beltwise.printing.fonts import font_for
from beltwise.printing.labels.fitting import in_own_direction
from beltwise.printing.labels.shapes import MM_PER_INCH, Page, Placed, PlacedCode, TextRun

_PIXELS_PER_MM = 96 / MM_PER_INCH
# Text is shaped at one size and scaled into place, so that a line that recurs is shaped once.
_SHAPED_SIZE = 100
_MOST_LINES_KEPT = 2000
_EMPTY_PAGE = Markup("<title>{title}</title><style>@page {{ size: {width:g}mm {height:g}mm; margin: 0 }}</style>")


class _Painter:
    def __init__(self, font_config: Any) -> None:
        self._font_config = font_config
        self._text_boxes: dict[tuple[str, bool], Any] = {}
        self._shaped: dict[tuple[str, bool], bytes] = {}

    def _text_box(self, family: str, bold: bool) -> Any:
        if (family, bold) not in self._text_boxes:
            style = Style(
                INITIAL_VALUES, font_family=[family], font_size=_SHAPED_SIZE, font_weight=700 if bold else 400
            )
            style.font_config = self._font_config
            self._text_boxes[family, bold] = TextBox(Layout(style), style)
        return self._text_boxes[family, bold]

    def _shape(self, stream: Any, text: str, bold: bool) -> bytes:
        """The PDF operators that draw this line at the origin."""
        box = self._text_box(font_for(text, bold).family, bold)
        box.pango_layout.set_text(in_own_direction(text))
        box.baseline = 0
        scratch = stream.clone()
        scratch.begin_text()
        draw_first_line(scratch, box, "clip", "none", Matrix(d=-1))
        scratch.end_text()
        return _operators(scratch)

    def _text(self, stream: Any, run: TextRun) -> bytes:
        key = run.text, run.bold
        if key not in self._shaped:
            if len(self._shaped) >= _MOST_LINES_KEPT:
                self._shaped.clear()
            self._shaped[key] = self._shape(stream, *key)
        scale = run.size_mm / _SHAPED_SIZE
        placing = b"%.5f 0 0 %.5f %.3f %.3f cm" % (scale, scale, run.x_mm, run.baseline_mm)
        return b"q %d g %b %b Q" % (run.white, placing, self._shaped[key])

    def paint(self, stream: Any, item: Placed, points_per_mm: float) -> None:
        drawing = item.drawing
        x, y = item.x_mm * points_per_mm, item.y_mm * points_per_mm
        parts = [b"q 0 g %.6f 0 0 %.6f %.3f %.3f cm" % (points_per_mm, points_per_mm, x, y)]
        parts += [
            b"%.3f %.3f %.3f %.3f re f" % (box.x_mm, box.y_mm, box.width_mm, box.height_mm) for box in drawing.boxes
        ]
        parts += [self._text(stream, run) for run in drawing.texts]
        if drawing.code:
            parts.append(_code(drawing.code))
        stream.stream.append(b"\n".join([*parts, b"Q"]))


def _code(placed: PlacedCode) -> bytes:
    # One path, filled once, leaves no seams between the rows.
    runs = b" ".join([b"%d %d %d 1 re" % run for run in placed.code.dark_runs()])
    return b"%.5f 0 0 %.5f %.3f %.3f cm %b f" % (placed.module_mm, placed.module_mm, placed.x_mm, placed.y_mm, runs)


def _compress(stream: Any) -> None:
    """Now and lightly. Left to the PDF writer, every page would wait in memory for its slowest setting."""
    stream.stream = [zlib.compress(_operators(stream), level=3)]
    stream.compress, stream.extra["Filter"] = False, "/FlateDecode"


def _operators(stream: Any) -> bytes:
    return b"\n".join(each if isinstance(each, bytes) else each.encode() for each in stream.stream)


def pages_pdf(pages: list[Page], title: str, on_page: Callable[[Page], object]) -> bytes:
    """Pages of one size. `on_page` is told of each as it is finished."""
    document = lay_out(_EMPTY_PAGE.format(title=title, width=pages[0].width_mm, height=pages[0].height_mm))
    painter = _Painter(document.font_config)

    def paint(page: Page, stream: Any, scale: float) -> None:
        for item in page.items:
            painter.paint(stream, item, scale * _PIXELS_PER_MM)
        _compress(stream)
        on_page(page)

    def forbid_scaling(_document: Any, pdf: Any) -> None:
        pdf.catalog["ViewerPreferences"] = "<</PrintScaling /None>>"

    copies = [copy.copy(document.pages[0]) for _page in pages]
    for empty, page in zip(copies, pages, strict=True):
        empty.paint = partial(paint, page)
    pdf: bytes = document.copy(copies).write_pdf(finisher=forbid_scaling)
    return pdf
