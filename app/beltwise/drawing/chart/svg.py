"""A chart's parts: elements that the style sheet paints by their classes."""

from markupsafe import Markup, escape

from beltwise.drawing.svg import element


def part(name: str, classes: str, *children: str, **attributes: str | float) -> Markup:
    return element(name, map(escape, children), class_=classes or None, **attributes)


def percent(fraction: float) -> str:
    """A share of the chart's width, as an SVG length."""
    return f"{round(fraction * 100, 2):g}%"
