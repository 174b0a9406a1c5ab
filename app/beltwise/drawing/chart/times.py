"""Values against time: series, bands, ribbons and markers on one pair of axes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from markupsafe import Markup

from beltwise.drawing.chart.axes import time_ticks, value_ticks, wall_clock
from beltwise.drawing.chart.layers import Band, Layer, Marker, Ribbon, Series, Shape
from beltwise.drawing.chart.svg import part, percent
from beltwise.words import format_number

TOP_PX = 26
PLOT_HEIGHT_PX = 200
BOTTOM_PX = TOP_PX + PLOT_HEIGHT_PX
HEIGHT_PX = BOTTOM_PX + 26
# Paths cannot take percentages, so they are drawn this wide and stretched to fit.
PATH_WIDTH = 1000
SIDE_MARGIN = 0.04
LEAST_SIDE_MARGIN = timedelta(hours=1)
MOST_TICKS_ON_A_PHONE = 3
# Areas lie under lines, and lines under points.
DRAWING_ORDER = (Band, Ribbon, Marker, Series)


@dataclass(frozen=True)
class _Frame:
    start: datetime
    end: datetime
    ticks: list[float]

    def across(self, at: date) -> float:
        return (wall_clock(at) - self.start) / (self.end - self.start)

    def down_px(self, value: float) -> float:
        low, high = self.ticks[0], self.ticks[-1]
        return BOTTOM_PX - (value - low) / (high - low) * PLOT_HEIGHT_PX

    def path(self, name: str, classes: str, corners: Iterable[tuple[date, float]]) -> Markup:
        points = " ".join(f"{self.across(at) * PATH_WIDTH:.1f},{self.down_px(value):.1f}" for at, value in corners)
        return part(
            "svg",
            "",
            part(name, classes, points=points),
            viewBox=f"0 0 {PATH_WIDTH} {HEIGHT_PX}",
            preserveAspectRatio="none",
        )


def time_chart(description: str, unit: str, layers: Sequence[Layer]) -> Markup:
    """Draw the layers, with a legend. `description` is what a screen reader says instead.

    With nothing to place in time the result is empty, so a page can show its own empty state.
    """
    times = [wall_clock(at) for layer in layers for at in _times(layer)]
    values = [value for layer in layers for value in _values(layer)]
    if not times or not values:
        return Markup()
    margin = max((max(times) - min(times)) * SIDE_MARGIN, LEAST_SIDE_MARGIN)
    frame = _Frame(min(times) - margin, max(times) + margin, value_ticks(min(values), max(values)))
    stacked = sorted(layers, key=lambda layer: DRAWING_ORDER.index(type(layer)))
    plot = part(
        "svg",
        "chart-plot",
        part("text", "chart-value", unit, x=-8, y=11),
        *_value_axis(frame),
        *_time_axis(frame),
        *(drawn for layer in stacked for drawn in _draw(layer, frame)),
        height=HEIGHT_PX,
        role="img",
        aria_label=description,
    )
    return part("figure", "chart", plot, _legend(layers))


def _times(layer: Layer) -> list[date]:
    match layer:
        case Series():
            return [point.at for point in layer.points]
        case Band():
            return [at for at in (layer.start, layer.end) if at]
        case Ribbon():
            return [at for at, _low, _high in layer.steps]
        case Marker():
            return [layer.at]


def _values(layer: Layer) -> list[float]:
    match layer:
        case Series():
            return [point.value for point in layer.points]
        case Band():
            return [layer.low, layer.high]
        case Ribbon():
            return [value for _at, low, high in layer.steps for value in (low, high)]
        case Marker():
            return []


def _value_axis(frame: _Frame) -> Iterator[Markup]:
    for value in frame.ticks:
        y = frame.down_px(value)
        label = format_number(value, 6)
        yield part("line", "chart-grid", x1=0, x2="100%", y1=y, y2=y)
        yield part("text", "chart-value", label, x=-8, y=y + 4)


def _time_axis(frame: _Frame) -> Iterator[Markup]:
    ticks = time_ticks(frame.start, frame.end)
    crowded = len(ticks) > MOST_TICKS_ON_A_PHONE
    for number, (at, label) in enumerate(ticks):
        x = percent(frame.across(at))
        classes = "chart-time chart-wide-only" if crowded and number % 2 else "chart-time"
        yield part("line", "chart-grid", x1=x, x2=x, y1=BOTTOM_PX, y2=BOTTOM_PX + 5)
        yield part("text", classes, label, x=x, y=BOTTOM_PX + 20)


def _draw(layer: Layer, frame: _Frame) -> Iterator[Markup]:
    classes = _classes(layer)
    match layer:
        case Series():
            yield from _draw_series(layer, frame)
        case Band():
            left = frame.across(layer.start) if layer.start else 0
            right = frame.across(layer.end) if layer.end else 1
            top, bottom = frame.down_px(layer.high), frame.down_px(layer.low)
            width = percent(right - left)
            yield part("rect", classes, x=percent(left), y=top, width=width, height=bottom - top)
        case Ribbon():
            upper = [(at, high) for at, _low, high in layer.steps]
            lower = [(at, low) for at, low, _high in reversed(layer.steps)]
            yield frame.path("polygon", classes, upper + lower)
        case Marker():
            x = percent(frame.across(layer.at))
            yield part("line", classes, x1=x, x2=x, y1=TOP_PX - 6, y2=BOTTOM_PX)


def _draw_series(series: Series, frame: _Frame) -> Iterator[Markup]:
    if series.line:
        corners = [(point.at, point.value) for point in series.points]
        yield frame.path("polyline", _classes(series), corners)
    if series.shape:
        for point in series.points:
            x, y = percent(frame.across(point.at)), frame.down_px(point.value)
            yield _mark(series.shape, point.tone or series.tone, x, y, point.hint)


def _mark(shape: Shape, tone: str, x: str, y: float, hint: str = "") -> Markup:
    classes = f"chart-{shape} chart-{tone}"
    tooltip = [part("title", "", hint)] if hint else []
    if shape == "diamond":
        diamond = part("path", classes, *tooltip, d="M-6 0 0-6 6 0 0 6z")
        return part("svg", "", diamond, x=x, y=y)
    return part("circle", classes, *tooltip, cx=x, cy=y, r=4.5)


def _classes(layer: Layer) -> str:
    match layer:
        case Series():
            return f"chart-line chart-{layer.line} chart-{layer.tone}"
        case Marker():
            return f"chart-line chart-dotted chart-{layer.tone}"
        case _:
            return f"chart-area chart-{layer.tone}"


def _legend(layers: Sequence[Layer]) -> Markup:
    labelled = {layer.label: layer for layer in layers if layer.label and _is_drawn(layer)}
    entries = (
        part(
            "li",
            "",
            part("svg", "", *_swatch(layer), width=22, height=14, aria_hidden="true"),
            label,
        )
        for label, layer in labelled.items()
    )
    return part("ul", "chart-legend", *entries)


def _is_drawn(layer: Layer) -> bool:
    return bool(_times(layer) or _values(layer))


def _swatch(layer: Layer) -> Iterator[Markup]:
    match layer:
        case Series():
            if layer.line:
                yield part("line", _classes(layer), x1=0, x2=22, y1=7, y2=7)
            if layer.shape:
                yield _mark(layer.shape, layer.tone, "11", 7)
        case Marker():
            yield part("line", _classes(layer), x1=11, x2=11, y1=0, y2=14)
        case _:
            yield part("rect", _classes(layer), width=22, height=14)
