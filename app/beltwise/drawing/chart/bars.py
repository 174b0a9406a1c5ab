"""Horizontal bars, each under its own label, so that long names fit a phone."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from beltwise.drawing.chart.layers import Tone
from beltwise.drawing.chart.svg import part, percent

BAR_HEIGHT_PX = 14


@dataclass(frozen=True)
class Bar:
    """One bar. `shown` is its value in words, such as "82 %" or "14 belts"."""

    label: str
    value: float
    shown: str
    tone: Tone = "main"


def bar_chart(description: str, bars: Sequence[Bar], *, full: float | None = None) -> Markup:
    """Draw the bars from zero. `full` is the value that fills the width; by default the largest."""
    if not bars:
        return Markup()
    full = full or max(bar.value for bar in bars)
    rows = (_row(bar, bar.value / full if full > 0 else 0) for bar in bars)
    return part("figure", "chart", part("ul", "chart-bars", *rows), aria_label=description)


def _row(bar: Bar, share: float) -> Markup:
    width = percent(min(max(share, 0), 1))
    drawn = part(
        "svg",
        "",
        part("rect", "chart-track", width="100%", height=BAR_HEIGHT_PX, rx=3),
        part("rect", f"chart-bar chart-{bar.tone}", width=width, height=BAR_HEIGHT_PX, rx=3),
        height=BAR_HEIGHT_PX,
        aria_hidden="true",
    )
    return part("li", "", part("span", "", bar.label), part("b", "", bar.shown), drawn)
