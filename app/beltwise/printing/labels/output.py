"""Turns labels into the file that a printer takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from beltwise.printing.labels.calibration import calibration_drawing
from beltwise.printing.labels.content import LabelContent
from beltwise.printing.labels.layout import lay_out_label
from beltwise.printing.labels.shapes import Drawing, Page, Placed
from beltwise.printing.labels.sheets import Sheet
from beltwise.printing.labels.svg import page_svg
from beltwise.printing.labels.zpl import DOTS_PER_MM, label_zpl
from beltwise.printing.support import font_warning, has_pango
from beltwise.printing.worker import Progress
from beltwise.words import InputError, Quantity, Text, _

LARGEST_OFFSET_MM = 15
_PROGRESS_STEP = 50


class LabelFormat(StrEnum):
    """Each value is also the file's extension."""

    PDF = "pdf"
    HTML = "html"
    ZPL = "zpl"
    PNG = "png"
    SVG = "svg"

    @property
    def media_type(self) -> str:
        types = {"pdf": "application/pdf", "html": "text/html", "png": "image/png", "svg": "image/svg+xml"}
        return types.get(self, "application/octet-stream")

    @property
    def is_picture(self) -> bool:
        return self in {LabelFormat.PNG, LabelFormat.SVG}


@dataclass(frozen=True)
class PrintSetup:
    """`start_cell` counts from 1 along the rows. The offset moves the print right and down."""

    sheet: Sheet
    format: LabelFormat = LabelFormat.PDF
    start_cell: int = 1
    offset_x_mm: float = 0
    offset_y_mm: float = 0
    dpi: int = 203

    def __post_init__(self) -> None:
        if not 1 <= self.start_cell <= self.sheet.cells:
            raise InputError(
                "start_cell",
                Text("Give a cell from 1 to {last} for {sheet}.", last=self.sheet.cells, sheet=self.sheet.name),
            )
        for name in ("offset_x_mm", "offset_y_mm"):
            if not abs(getattr(self, name)) <= LARGEST_OFFSET_MM:
                most = Quantity(LARGEST_OFFSET_MM, "mm")
                raise InputError(name, Text("An offset can be at most {most} either way.", most=most))
        if self.dpi not in DOTS_PER_MM:
            raise InputError("dpi", Text("Choose 203 or 300 dpi."))

    def check_count(self, count: int) -> None:
        if count == 0:
            raise InputError("", Text("There are no labels to print."))
        if count > 1 and self.format.is_picture:
            raise InputError("format", Text("A picture holds one label. Choose one label, or print a PDF."))


@dataclass(frozen=True)
class LabelFile:
    """`format` is HTML where a PDF was asked for and Pango is missing."""

    data: bytes
    format: LabelFormat
    shows_details: tuple[bool, ...] = ()
    font_warning: Text | None = None


def _pages(drawings: list[Drawing], setup: PrintSetup) -> list[Page]:
    sheet = setup.sheet
    pages = [
        Page(sheet.page_width_mm, sheet.page_height_mm, [])
        for _page in range(sheet.pages_for(len(drawings), setup.start_cell))
    ]
    for position, drawing in enumerate(drawings, start=setup.start_cell - 1):
        page, cell = divmod(position, sheet.cells)
        x_mm, y_mm = sheet.corner_mm(cell)
        pages[page].items.append(Placed(drawing, x_mm + setup.offset_x_mm, y_mm + setup.offset_y_mm))
    return pages


def _write(pages: list[Page], setup: PrintSetup, title: str, progress: Progress) -> tuple[bytes, LabelFormat]:
    done = 0

    def count(page: Page) -> Page:
        nonlocal done
        before, done = done, done + len(page.items)
        if done // _PROGRESS_STEP > before // _PROGRESS_STEP:
            progress(done)
        return page

    first = pages[0].items[0].drawing
    match setup.format:
        case LabelFormat.PDF if has_pango():
            from beltwise.printing.labels.pdf import pages_pdf

            return pages_pdf(pages, title, count), setup.format
        case LabelFormat.ZPL:
            drawings = (item.drawing for page in map(count, pages) for item in page.items)
            codes = (label_zpl(Placed(each, setup.offset_x_mm, setup.offset_y_mm), setup.dpi) for each in drawings)
            return "".join(codes).encode(), setup.format
        case LabelFormat.PNG:
            from beltwise.printing.labels.png import label_png

            return label_png(first, setup.dpi), setup.format
        case LabelFormat.SVG:
            return page_svg(Page(first.width_mm, first.height_mm, [Placed(first)])).encode(), setup.format
    from beltwise.printing.documents import browser_page, render_document

    document = render_document(
        "print/label_sheets.html",
        title=title,
        page_mm=(pages[0].width_mm, pages[0].height_mm),
        pages=map(page_svg, map(count, pages)),
    )
    return browser_page(document, pango_missing=setup.format is LabelFormat.PDF).encode(), LabelFormat.HTML


def make_labels(progress: Progress, contents: Sequence[LabelContent], setup: PrintSetup) -> LabelFile:
    """A task for a `Worker`, since a PDF loads WeasyPrint."""
    setup.check_count(len(contents))
    labels = [lay_out_label(content, setup.sheet.label_width_mm, setup.sheet.label_height_mm) for content in contents]
    drawings = [label.drawing for label in labels]
    data, made_as = _write(_pages(drawings, setup), setup, _("Labels"), progress)
    # A web page and an SVG are drawn with the fonts of the computer that shows them.
    uses_our_fonts = made_as not in {LabelFormat.HTML, LabelFormat.SVG}
    text = "".join(run.text for drawing in drawings for run in drawing.texts if uses_our_fonts)
    return LabelFile(data, made_as, tuple(label.shows_details for label in labels), font_warning(text))


def rehearse(progress: Progress, address_start: str, setup: PrintSetup) -> None:
    """For `Worker.prepare`: loads the fonts, and encodes what codes that start this way have in common."""
    # O differs from 0 in all seven bits.
    make_labels(progress, [LabelContent(address_start + "O" * 8, "0", "0", "0")], setup)


def make_calibration_page(progress: Progress, setup: PrintSetup) -> LabelFile:
    """A task for a `Worker`, like `make_labels`."""
    sheet = setup.sheet
    if setup.format is LabelFormat.ZPL:
        sheet = Sheet(
            sheet.name, sheet.label_width_mm, sheet.label_height_mm, sheet.label_width_mm, sheet.label_height_mm
        )
    drawing = calibration_drawing(sheet, setup.offset_x_mm, setup.offset_y_mm)
    page = Page(sheet.page_width_mm, sheet.page_height_mm, [Placed(drawing, setup.offset_x_mm, setup.offset_y_mm)])
    return LabelFile(*_write([page], setup, _("Calibration page"), progress))
