"""SVG elements whose attributes and text are always escaped."""

from markupsafe import Markup, escape


def element(name: str, classes: str, *children: str, **attributes: str | float) -> Markup:
    """Build one element; an underscore in an attribute's name becomes a hyphen."""
    pairs = {"class": classes, **attributes} if classes else attributes
    written = Markup().join(
        Markup(' {}="{}"').format(key.replace("_", "-"), _plain(value)) for key, value in pairs.items()
    )
    content = Markup().join(escape(child) for child in children)
    return Markup("<{0}{1}>{2}</{0}>").format(name, written, content)


def percent(fraction: float) -> str:
    """Write a share of the chart's width as an SVG length."""
    return f"{_plain(fraction * 100)}%"


def _plain(value: str | float) -> str:
    return value if isinstance(value, str) else f"{round(value, 2):g}"
