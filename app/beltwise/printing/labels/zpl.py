"""Labels in ZPL II, the language of Zebra printers."""

import math
import re

from beltwise.printing.fonts import width_em
from beltwise.printing.labels.shapes import Placed, TextRun

# A "203 dpi" head has exactly 8 dots to the mm.
DOTS_PER_MM = {203: 8.0, 300: 300 / 25.4}

_LARGEST_MAGNIFICATION = 10
# A printer draws a QR code this far below its origin: the bar height that ^BY sets.
_QR_DROP_DOTS = 10
_COMMAND_OR_NOT_ASCII = re.compile(rb"[\^~_\\]|[^ -~]")
# Windows-1252's letters, which the built-in font has on every model.
_IN_PRINTER_FONT = re.compile(r"[ -\[\]-~¡-ÿ]*")


def _field(text: str) -> str:
    """Text that no printer can take for a command: ^ and ~ go as hex escapes.

    >>> _field("^XZ ~JR ñ")
    '^FH^FD_5EXZ _7EJR _C3_B1^FS'
    """
    escaped = _COMMAND_OR_NOT_ASCII.sub(lambda match: b"_%02X" % match[0][0], text.encode())
    return f"^FH^FD{escaped.decode()}^FS"


def _text_as_picture(run: TextRun, x: int, baseline: int, dots_per_mm: float) -> str:
    """For scripts that the printer's own font lacks."""
    from PIL import Image, ImageDraw

    from beltwise.printing.labels.png import draw_text

    size = run.size_mm * dots_per_mm
    ascent, row_bytes = min(baseline, math.ceil(size)), math.ceil(width_em(run.text, run.bold) * size / 8) + 1
    image = Image.new("1", (row_bytes * 8, ascent + math.ceil(0.3 * size)))
    draw_text(ImageDraw.Draw(image), run, 0, ascent, dots_per_mm, 1)
    dots = image.tobytes()
    reverse = "^FR" if run.white else ""
    return f"^FO{x},{baseline - ascent}{reverse}^GFA,{len(dots)},{len(dots)},{row_bytes},{dots.hex().upper()}^FS"


def _text(run: TextRun, x: int, baseline: int, dots_per_mm: float) -> str:
    if not _IN_PRINTER_FONT.fullmatch(run.text):
        return _text_as_picture(run, x, baseline, dots_per_mm)
    size = int(run.size_mm * dots_per_mm)
    return f"^FT{x},{baseline}^A0N,{size},{size}{'^FR' if run.white else ''}{_field(run.text)}"


def label_zpl(item: Placed, dpi: int) -> str:
    drawing, dots_per_mm = item.drawing, DOTS_PER_MM[dpi]

    def dots(mm: float) -> int:
        return max(1, round(mm * dots_per_mm))

    def at(x_mm: float, y_mm: float) -> tuple[int, int]:
        return max(0, round((item.x_mm + x_mm) * dots_per_mm)), max(0, round((item.y_mm + y_mm) * dots_per_mm))

    commands = ["^XA", "^CI28", f"^PW{dots(drawing.width_mm)}", f"^LL{dots(drawing.height_mm)}", "^LH0,0"]
    for box in drawing.boxes:
        (x, y), width, height = at(box.x_mm, box.y_mm), dots(box.width_mm), dots(box.height_mm)
        commands.append(f"^FO{x},{y}^GB{width},{height},{min(width, height)}^FS")
    commands += [_text(run, *at(run.x_mm, run.baseline_mm), dots_per_mm) for run in drawing.texts]
    if placed := drawing.code:
        left, top, module = placed.on_dots(dots_per_mm, _LARGEST_MAGNIFICATION)
        x, y = at(left / dots_per_mm, (top - _QR_DROP_DOTS) / dots_per_mm)
        data = _field(f"{placed.code.level}A,{placed.code.address}")
        commands.append(f"^BY2,3,{_QR_DROP_DOTS}^FO{x},{y}^BQN,2,{module}{data}")
    return "\n".join([*commands, "^XZ\n"])
