"""Three ways to print labels, for `labels.py` to time: `label_baselines.py WAY LABELS.json OUT.pdf`.

None opens a database or works out a target: they are handed each label's address and lines.
"""

import base64
import html
import io
import json
import sys
from pathlib import Path

import qrcode

COLUMNS, ROWS = 3, 7
# Absolute places, since flex or a table would make the usual way slower than it need be.
STYLE = """<style>
@page { size: A4; margin: 0 }
section { height: 290mm; break-after: page }
img { position: absolute; width: 27mm; height: 27mm }
p { position: absolute; width: 35mm; font: 7pt sans-serif }
</style>"""


def corner_mm(index):
    row, column = divmod(index % (COLUMNS * ROWS), COLUMNS)
    return 7.2 + column * 66.04, 15.15 + row * 38.1


def usual(labels, output):
    """A full-size PNG for each label, placed by WeasyPrint."""
    from weasyprint import HTML

    cells = []
    for index, (address, lines) in enumerate(labels):
        picture = io.BytesIO()
        qrcode.make(address).save(picture)
        source = "data:image/png;base64," + base64.b64encode(picture.getvalue()).decode()
        left_mm, top_mm = corner_mm(index)
        cells.append(
            f'<img src="{source}" style="left: {left_mm}mm; top: {top_mm}mm">'
            f'<p style="left: {left_mm + 28}mm; top: {top_mm}mm">{"<br>".join(map(html.escape, lines))}</p>'
        )
    sheets = ("".join(cells[start : start + COLUMNS * ROWS]) for start in range(0, len(cells), COLUMNS * ROWS))
    HTML(string=STYLE + "".join(f"<section>{sheet}</section>" for sheet in sheets)).write_pdf(output)


def bare(labels, output):
    """ReportLab with a built-in font: no fitting, no shaping, and no font to embed."""
    from reportlab.lib.units import mm
    from reportlab.pdfgen.canvas import Canvas

    canvas = Canvas(output)
    for index, (address, lines) in enumerate(labels):
        if index and index % (COLUMNS * ROWS) == 0:
            canvas.showPage()
        left_mm, top_mm = corner_mm(index)
        code = qrcode.QRCode(mask_pattern=2)
        code.add_data(address)
        grid = code.get_matrix()
        module = 27 * mm / len(grid)
        squares = "".join(f"{x} {y} 1 1 re " for y, row in enumerate(grid) for x, is_dark in enumerate(row) if is_dark)
        canvas.addLiteral(f"q {module:f} 0 0 {-module:f} {left_mm * mm:f} {(297 - top_mm) * mm:f} cm {squares}f Q")
        text = canvas.beginText((left_mm + 28) * mm, (292 - top_mm) * mm)
        text.setFont("Helvetica", 7)
        text.textLines(lines)
        canvas.drawText(text)
    canvas.save()


def ours(labels, output):
    """Beltwise's own way, from the same start as the other two."""
    from beltwise.printing.labels import LabelContent, LabelLine, PrintSetup, find_sheet, make_labels

    contents = [
        LabelContent(address, code, tag, name, tuple(map(LabelLine, drives[::2], drives[1::2])), date, warning)
        for address, (tag, name, *drives, date, warning, code) in labels
    ]
    Path(output).write_bytes(make_labels(lambda _done: None, contents, PrintSetup(find_sheet("L7160"))).data)


if __name__ == "__main__":
    way, source, target = sys.argv[1:]
    {"usual": usual, "bare": bare, "ours": ours}[way](json.loads(Path(source).read_text(encoding="utf-8")), target)
