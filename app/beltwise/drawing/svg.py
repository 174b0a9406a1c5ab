"""SVG elements whose attributes and text are always escaped."""

from collections.abc import Iterable

from markupsafe import Markup, escape


def element(tag: str, content: str | Iterable[Markup] = (), /, **attributes: str | float | None) -> Markup:
    """One element. `stroke_width` becomes `stroke-width`, `class_` becomes `class`.

    >>> element("text", "a < b", x=1.256, font_size=12)
    Markup('<text x="1.26" font-size="12">a &lt; b</text>')
    """
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{_attribute(value)}"'
        for name, value in attributes.items()
        if value is not None
    )
    inner = escape(content) if isinstance(content, str) else Markup().join(content)
    return Markup(f"<{tag}{written}>{inner}</{tag}>")


def _attribute(value: str | float) -> str:
    return escape(value) if isinstance(value, str) else f"{round(value, 2) + 0:g}"
