"""A drive's readings against the band that each was judged by."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import groupby
from zoneinfo import ZoneInfo

from markupsafe import Markup

from beltwise.drawing.chart import Band, Layer, Marker, Point, Ribbon, Series, time_chart
from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import Verdict
from beltwise.plant.checks.advice import METHOD_NAMES
from beltwise.records.checks import Reading
from beltwise.records.register import Installation
from beltwise.words import Quantity, _, format_date
from beltwise.words.units import Unit, unit_for_reader

# Belts fitted this shortly before the first reading are marked too.
LEAD_IN = timedelta(days=120)


def reading_chart(
    readings: Sequence[Reading], installations: Sequence[Installation], zone: ZoneInfo, overlay: Sequence[Layer] = ()
) -> Markup:
    """`readings` share one method and are oldest first. They and the `overlay` are metric."""
    measure = Measure(str(readings[0].method))
    first_day = readings[0].taken_at.astimezone(zone).date() - LEAD_IN
    fitted = [
        installation.installed_at.astimezone(zone) if installation.installed_at else installation.installed_on
        for installation in installations
        if installation.installed_on and installation.installed_on >= first_day
    ]
    found = [
        point for reading in readings if (point := _point(reading, reading.found_mean, reading.found_verdict, zone))
    ]
    left = [point for reading in readings if (point := _point(reading, reading.left_mean, reading.left_verdict, zone))]
    layers: list[Layer] = [
        *_bands(readings, zone),
        *_lines(readings, zone),
        Series(_("As found"), found, line=None, shape="ring"),
        Series(_("As left"), left, line=None, shape="diamond"),
        *(Marker(_("Belts fitted"), at) for at in fitted if at),
        *overlay,
    ]
    unit = unit_for_reader(measure.unit)
    description = _("{method}: the mean of each reading against its target band", method=METHOD_NAMES[measure])
    return time_chart(description, unit.symbol, [_in_unit(layer, unit) for layer in layers])


def _point(reading: Reading, mean: float | None, verdict: str | None, zone: ZoneInfo) -> Point | None:
    if mean is None:
        return None
    at = reading.taken_at.astimezone(zone)
    hint = f"{format_date(at.date())}: {Quantity(mean, Measure(str(reading.method)).unit)}"
    return Point(at, mean, hint, "bad" if verdict in (Verdict.SLACK, Verdict.TIGHT) else None)


def _lines(readings: Sequence[Reading], zone: ZoneInfo) -> Iterator[Series]:
    """One line for each set of belts."""
    for _id, same_belts in groupby(readings, lambda reading: reading.installation_id):
        points = [
            Point(reading.taken_at.astimezone(zone), mean)
            for reading in same_belts
            for mean in (reading.found_mean, reading.left_mean)
            if mean is not None
        ]
        yield Series("", points, "muted")


def _bands(readings: Sequence[Reading], zone: ZoneInfo) -> Iterator[Band]:
    """Where the target changed between two readings, the band steps half-way between them."""
    runs = [list(run) for _band, run in groupby(readings, lambda reading: (reading.target_low, reading.target_high))]
    start: datetime | None = None
    for run, following in zip(runs, [*runs[1:], None], strict=True):
        last = run[-1]
        end = (last.taken_at + (following[0].taken_at - last.taken_at) / 2).astimezone(zone) if following else None
        if last.target_low is not None and last.target_high is not None:
            yield Band(_("Target"), last.target_low, last.target_high, start, end)
        start = end


def _in_unit(layer: Layer, unit: Unit) -> Layer:
    shown = unit.from_base
    match layer:
        case Series():
            return replace(layer, points=[replace(point, value=shown(point.value)) for point in layer.points])
        case Band():
            return replace(layer, low=shown(layer.low), high=shown(layer.high))
        case Ribbon():
            return replace(layer, steps=[(at, shown(low), shown(high)) for at, low, high in layer.steps])
        case Marker():
            return layer
