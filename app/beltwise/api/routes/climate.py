"""A store's temperature and humidity, as a sensor posts them."""

from datetime import datetime

from pydantic import ConfigDict, Field
from sqlalchemy.orm import contains_eager
from sqlmodel import col, select

from beltwise.api.paging import Listing, Page, listed
from beltwise.api.routing import get, post
from beltwise.api.shapes import OMITTED, ById, Flag, Given, Instant, Name, Number, Shown
from beltwise.engineering.climate.excursions import ExcursionKind
from beltwise.engineering.climate.periods import Sample
from beltwise.plant import stores
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.climate import conditions, record
from beltwise.plant.context import Plant
from beltwise.records.base import related
from beltwise.records.climate import ClimateReading, ClimateSource
from beltwise.records.stores import Store
from beltwise.words import ConflictError, Text

LARGEST_BATCH = 10_000


class ClimateFilter(Listing):
    store: Name = Field(OMITTED, description="Its name, in any letter case.")
    since: Instant = Field(OMITTED, description="Only readings taken at or after this.")
    until: Instant = Field(OMITTED, description="Only readings taken at or before this.")


class _Measured(Given):
    temperature_c: Number | None = None
    humidity_pct: Number | None = None


class NewClimateReading(_Measured):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"store": "Main store", "temperature_c": 18.5, "humidity_pct": 55}]}
    )

    store: Name = Field(description="Its name, in any letter case. A new store is created.")
    at: Instant | None = Field(None, description="Now by default, for a sensor with no clock.")


class ClimateSample(_Measured):
    at: Instant


class ClimateBatch(Given):
    store: Name
    readings: list[ClimateSample] = Field(min_length=1, max_length=LARGEST_BATCH)


class StrikeOut(Given):
    store: Name
    since: Instant
    until: Instant
    struck_out: Flag = Field(True, description="False lets the readings count again.")


class ClimateReadingView(Shown):
    id: int
    store: str
    store_id: int
    at: datetime
    temperature_c: float | None
    humidity_pct: float | None
    source: ClimateSource
    struck_out: bool
    updated_at: datetime


class BatchResult(Shown):
    new: int
    known: int = Field(description="Instants that were on record already.")
    differing: int = Field(description="Those of the known ones for which the record holds, and keeps, other values.")


class StrikeOutResult(Shown):
    changed: int


class ExcursionView(Shown):
    kind: ExcursionKind
    started_at: datetime
    ended_at: datetime
    worst: float = Field(description="In °C or %, by its kind.")


class ConditionView(Shown):
    latest: ClimateReadingView | None
    silent: bool
    excursions: list[ExcursionView] = Field(description="Those of the last week, newest first.")
    warnings: list[str]


def _shown(reading: ClimateReading) -> ClimateReadingView:
    return ClimateReadingView.of(reading, store=reading.store.name)


@get("/climate/readings")
def list_climate_readings(plant: Plant, query: ClimateFilter) -> Page[ClimateReadingView]:
    """List climate readings, in the order received."""
    found = select(ClimateReading).join(Store).options(contains_eager(related(ClimateReading.store)))
    if query.store:
        found = found.where(ClimateReading.store_id == stores.known_store(plant, query.store).id)
    if query.since:
        found = found.where(ClimateReading.at >= query.since)
    if query.until:
        found = found.where(ClimateReading.at <= query.until)
    return listed(plant, query, found, [ClimateReading.updated_at, Store.updated_at], lambda rows: map(_shown, rows))


@post("/climate/readings", STOREKEEPERS)
def add_climate_reading(plant: Plant, body: NewClimateReading) -> ClimateReadingView:
    """Record a temperature, a humidity or both.

    A store has one reading for an instant: the same values again add nothing, and other values are a conflict.
    """
    store = stores.store_named(plant, body.store)
    sample = Sample(body.at or plant.now, body.temperature_c, body.humidity_pct)
    if record.add_readings(plant, store, [sample], ClimateSource.SENSOR).differing:
        raise ConflictError("at", Text("The store already has other values for this instant."))
    return _shown(plant.all(record.readings_query(store).where(col(ClimateReading.at) == sample.at))[0])


@post("/climate/readings/batch", STOREKEEPERS, status=200)
def add_climate_readings(plant: Plant, body: ClimateBatch) -> BatchResult:
    """Record many readings at once, all or none. Overlapping batches add no duplicates."""
    samples = [Sample(each.at, each.temperature_c, each.humidity_pct) for each in body.readings]
    return BatchResult.of(
        record.add_readings(plant, stores.store_named(plant, body.store), samples, ClimateSource.SENSOR)
    )


@post("/climate/readings/strike-out", STOREKEEPERS, status=200)
def strike_out_climate_readings(plant: Plant, body: StrikeOut) -> StrikeOutResult:
    """Stop wrong readings from counting."""
    store = stores.known_store(plant, body.store)
    return StrikeOutResult(changed=record.strike_out(plant, store, body.since, body.until, struck_out=body.struck_out))


@get("/stores/<int:id>/condition")
def get_store_condition(plant: Plant, path: ById) -> ConditionView:
    """Read how a store's climate stands now."""
    (condition,) = conditions.conditions_of(plant, [plant.get(Store, path.id)])
    latest = condition.latest and _shown(condition.latest)
    return ConditionView.of(condition, latest=latest, warnings=condition.warnings())
