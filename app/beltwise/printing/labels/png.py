"""A label as a picture, dot for dot at a printer's resolution."""

import io
from functools import lru_cache
from itertools import groupby

from PIL import Image, ImageDraw, ImageFont

from beltwise.printing.fonts import Font, font_for, font_for_character
from beltwise.printing.labels.shapes import MM_PER_INCH, Drawing, TextRun

_BLACK, _WHITE = 0, 255


@lru_cache(maxsize=32)
def _sized(font: Font, size_dots: float) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.truetype(font.path, size_dots) if font.path else ImageFont.load_default(size_dots)


def draw_text(
    pen: ImageDraw.ImageDraw, run: TextRun, x: float, baseline: float, dots_per_mm: float, shade: int
) -> None:
    line_font = font_for(run.text, run.bold)
    for font, characters in groupby(run.text, lambda each: font_for_character(each, line_font, run.bold)):
        text, sized = "".join(characters), _sized(font, run.size_mm * dots_per_mm)
        pen.text((x, baseline), text, shade, sized, anchor="ls")
        x += pen.textlength(text, sized)


def label_png(drawing: Drawing, dpi: int) -> bytes:
    dots_per_mm = dpi / MM_PER_INCH
    image = Image.new("L", (round(drawing.width_mm * dots_per_mm), round(drawing.height_mm * dots_per_mm)), _WHITE)
    pen = ImageDraw.Draw(image)

    def fill(x: int, y: int, width: int, height: int) -> None:
        pen.rectangle((x, y, x + max(width, 1) - 1, y + max(height, 1) - 1), _BLACK)

    for box in drawing.boxes:
        fill(*(round(mm * dots_per_mm) for mm in (box.x_mm, box.y_mm, box.width_mm, box.height_mm)))
    for run in drawing.texts:
        shade = _WHITE if run.white else _BLACK
        draw_text(pen, run, run.x_mm * dots_per_mm, run.baseline_mm * dots_per_mm, dots_per_mm, shade)
    if drawing.code:
        left, top, module = drawing.code.on_dots(dots_per_mm)
        for x, y, length in drawing.code.code.dark_runs():
            fill(left + x * module, top + y * module, length * module, module)
    picture = io.BytesIO()
    image.save(picture, "PNG", dpi=(dpi, dpi))
    return picture.getvalue()
