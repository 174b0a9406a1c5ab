"""Labels as SVG: a file of its own, a preview, or a sheet on a web page."""

from markupsafe import Markup, escape

from beltwise.printing.fonts import font_for
from beltwise.printing.labels.fitting import in_own_direction
from beltwise.printing.labels.shapes import Page, Placed, TextRun


def _text(run: TextRun) -> str:
    family = escape(f"'{font_for(run.text, run.bold).family}', Arial, sans-serif")
    look = (' font-weight="bold"' if run.bold else "") + (' fill="#fff"' if run.white else "")
    words = escape(in_own_direction(run.text))
    place = f'x="{run.x_mm:.2f}" y="{run.baseline_mm:.2f}"'
    return f'<text {place} font-size="{run.size_mm:.2f}" font-family="{family}"{look}>{words}</text>'


def _group(item: Placed) -> str:
    drawing = item.drawing
    parts = [
        f'<rect x="{box.x_mm:.2f}" y="{box.y_mm:.2f}" width="{box.width_mm:.2f}" height="{box.height_mm:.2f}"/>'
        for box in drawing.boxes
    ]
    parts += map(_text, drawing.texts)
    if placed := drawing.code:
        transform = f"translate({placed.x_mm:.3f} {placed.y_mm:.3f}) scale({placed.module_mm:.4f})"
        parts.append(f'<path transform="{transform}" d="{placed.code.svg_path()}"/>')
    return f'<g transform="translate({item.x_mm:.2f} {item.y_mm:.2f})">{"".join(parts)}</g>'


def page_svg(page: Page) -> Markup:
    width, height = f"{page.width_mm:g}", f"{page.height_mm:g}"
    return Markup(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" '
        f'viewBox="0 0 {width} {height}" text-rendering="geometricPrecision">'
        f'<rect width="{width}" height="{height}" fill="#fff"/>{"".join(map(_group, page.items))}</svg>'
    )
