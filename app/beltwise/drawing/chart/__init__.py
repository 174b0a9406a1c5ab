"""Server-made SVG charts. A page that shows one links `static/css/chart.css`.

Horizontal positions are percentages, so a chart fills any width while its text keeps its size.
Values are drawn as given: convert them to the reader's units, and times to the site's zone, first.
"""

from beltwise.drawing.chart.bars import Bar, bar_chart
from beltwise.drawing.chart.layers import Band, Layer, Marker, Point, Ribbon, Series, Shape, Tone
from beltwise.drawing.chart.times import time_chart

__all__ = [
    "Band",
    "Bar",
    "Layer",
    "Marker",
    "Point",
    "Ribbon",
    "Series",
    "Shape",
    "Tone",
    "bar_chart",
    "time_chart",
]
