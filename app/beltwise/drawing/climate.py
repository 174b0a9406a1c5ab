"""A store's temperature and humidity against its limits, thinned to a few hundred points."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from markupsafe import Markup

from beltwise.drawing.chart import Band, Layer, Point, Ribbon, Series, Shape, time_chart
from beltwise.engineering.climate.downsample import Spread, downsample
from beltwise.plant.climate.conditions import periods_of
from beltwise.plant.climate.record import longest_step, samples_of
from beltwise.plant.context import Plant
from beltwise.records.stores import Store
from beltwise.words import _
from beltwise.words.units import unit_for_reader

SLOTS = 360
# Beyond this many readings the chart is drawn from the periods, which hold each day's lowest and highest.
MOST_READINGS_READ = 15_000
MOST_DOTS = 60


@dataclass(frozen=True)
class ClimateCharts:
    temperature: Markup
    humidity: Markup
    readings: int


def climate_charts(plant: Plant, store: Store, since: datetime, until: datetime) -> ClimateCharts:
    periods = periods_of(plant, store, since, until)
    readings = sum(period.readings for period in periods)
    if readings > MOST_READINGS_READ:
        heats = [(each.started_at, each.ended_at, each.lowest_c, each.highest_c) for each in periods]
        damps = [(each.started_at, each.ended_at, each.lowest_pct, each.highest_pct) for each in periods]
    else:
        samples = samples_of(plant, store, since, until)
        readings = len(samples)
        heats = [(at, at, heat, heat) for at, heat, _damp in samples]
        damps = [(at, at, damp, damp) for at, _heat, damp in samples]
    return ClimateCharts(
        _chart(store, _("Temperature against the store's limits"), "°C", (store.min_c, store.max_c), heats),
        _chart(store, _("Humidity against the store's limits"), "%", (store.min_pct, store.max_pct), damps),
        readings,
    )


def _chart(
    store: Store,
    description: str,
    metric_unit: str,
    limits: tuple[float, float],
    ranges: Sequence[tuple[datetime, datetime, float | None, float | None]],
) -> Markup:
    unit, zone = unit_for_reader(metric_unit), ZoneInfo(store.site.time_zone)
    spreads = [Spread(at, until, low, high) for at, until, low, high in ranges if low is not None and high is not None]
    if not spreads:
        return Markup()
    slot = max((spreads[-1].until - spreads[0].at) / SLOTS, timedelta(seconds=1))
    layers: list[Layer] = [Band(_("Limits"), unit.from_base(limits[0]), unit.from_base(limits[1]))]
    for run in downsample(spreads, slot, longest_step(store)):
        steps = [(each.at.astimezone(zone), unit.from_base(each.low), unit.from_base(each.high)) for each in run]
        layers += _run_layers(steps, dotted=len(spreads) <= MOST_DOTS or len(run) == 1)
    return time_chart(description, unit.symbol, layers)


def _run_layers(steps: Sequence[tuple[datetime, float, float]], *, dotted: bool) -> Iterator[Layer]:
    """Where several readings share a slot, lines follow their highest and lowest, with the range shaded between."""
    shape: Shape | None = "dot" if dotted else None
    yield Series(_("Readings"), [Point(at, high) for at, _low, high in steps], shape=shape)
    if any(low != high for _at, low, high in steps):
        yield Series("", [Point(at, low) for at, low, _high in steps], shape=shape)
        yield Ribbon("", steps, "main")
