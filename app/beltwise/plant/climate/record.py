"""Adding to a store's record. An instant has one reading, so overlapping files and retries add nothing."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, datetime, timedelta

import sqlalchemy as sa
from sqlmodel import col, delete, func, select, update
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.engineering.climate.limits import POSSIBLE_C, POSSIBLE_PCT, Limits
from beltwise.engineering.climate.periods import Sample, condense
from beltwise.plant import validate
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant, action, expect_version
from beltwise.records.base import table_of
from beltwise.records.climate import ClimatePeriod, ClimateReading, ClimateSource
from beltwise.records.stores import Store
from beltwise.words import InputError, Text

# A logger set to the wrong zone can be this far ahead.
CLOCK_TOLERANCE = timedelta(days=1)
EARLIEST = datetime(1990, 1, 1, tzinfo=UTC)
_ROWS_AN_INSERT = 10_000


@dataclass(frozen=True)
class Added:
    """`differing` counts those of the `known` instants for which the record holds other values, and keeps them."""

    new: int
    known: int
    differing: int


def limits_of(store: Store) -> Limits:
    return Limits(store.min_c, store.max_c, store.min_pct, store.max_pct)


def longest_step(store: Store) -> timedelta:
    return timedelta(hours=store.silent_after_hours)


def samples_of(plant: Plant, store: Store, since: datetime, until: datetime | None = None) -> list[Sample]:
    """The readings that count, in time order."""
    query = select(ClimateReading.at, ClimateReading.temperature_c, ClimateReading.humidity_pct).where(
        ClimateReading.store_id == store.id, ClimateReading.at >= since, ~col(ClimateReading.struck_out)
    )
    if until is not None:
        query = query.where(ClimateReading.at <= until)
    return [Sample(*row) for row in plant.session.exec(query.order_by(col(ClimateReading.at)))]


def readings_query(store: Store) -> SelectOfScalar[ClimateReading]:
    """Newest first, with those that were struck out."""
    return select(ClimateReading).where(ClimateReading.store_id == store.id).order_by(col(ClimateReading.at).desc())


def _check(plant: Plant, samples: Sequence[Sample]) -> None:
    if not samples:
        raise InputError("temperature_c", Text("Give a temperature, a humidity or both."))
    for at in (min(sample.at for sample in samples), max(sample.at for sample in samples)):
        if not EARLIEST <= at <= plant.now + CLOCK_TOLERANCE:
            shown = at.isoformat(" ", "minutes")
            message = Text("A reading cannot be dated {at}. Check the clock, and the order of day and month.", at=shown)
            raise InputError("at", message)
    for temperature_c, humidity_pct in {sample[1:] for sample in samples}:
        if temperature_c is None and humidity_pct is None:
            raise InputError("temperature_c", Text("Give a temperature, a humidity or both."))
        validate.within("temperature_c", temperature_c, *POSSIBLE_C, "°C")
        validate.within("humidity_pct", humidity_pct, *POSSIBLE_PCT, "%")


def _sort_out(
    plant: Plant, store: Store | None, samples: Sequence[Sample]
) -> tuple[Added, list[Sample], list[datetime]]:
    """The counts, the samples to store, and the instants of the struck-out readings that those replace."""
    _check(plant, samples)
    fresh = {sample.at: sample for sample in reversed(samples)}
    columns = [getattr(ClimateReading, name) for name in (*Sample._fields, "struck_out")]
    overlap = sa.select(*columns).where(col(ClimateReading.at).between(min(fresh), max(fresh)))
    on_record = plant.session.execute(overlap.where(col(ClimateReading.store_id) == store.id)).all() if store else []
    replaced, differing = [], 0
    for at, temperature_c, humidity_pct, struck_out in on_record:
        if at in fresh:
            differs = fresh[at][1:] != (temperature_c, humidity_pct)
            if differs and struck_out:
                replaced.append(at)
            else:
                differing += differs
                del fresh[at]
    return Added(len(fresh), len(samples) - len(fresh), differing), [fresh[at] for at in sorted(fresh)], replaced


def compare_readings(plant: Plant, store: Store | None, samples: Sequence[Sample]) -> Added:
    """What `add_readings` would do. With no store, what it would do to a new one."""
    return _sort_out(plant, store, samples)[0]


@action(STOREKEEPERS)
def add_readings(plant: Plant, store: Store, samples: Sequence[Sample], source: ClimateSource) -> Added:
    """Other values for an instant that was struck out replace it; the same values stay struck out."""
    added, fresh, replaced = _sort_out(plant, store, samples)
    readings, connection = table_of(ClimateReading), plant.session.connection()
    if replaced:
        same = readings.c.store_id == store.id, readings.c.at == sa.bindparam("instant")
        connection.execute(readings.delete().where(*same), [{"instant": at} for at in replaced])
    common = {"store_id": store.id, "source": source, "struck_out": False, "updated_at": plant.now}
    for start in range(0, len(fresh), _ROWS_AN_INSERT):
        batch = fresh[start : start + _ROWS_AN_INSERT]
        connection.execute(readings.insert(), [sample._asdict() | common for sample in batch])
    if fresh:
        _condense_from(plant, store, fresh[0].at)
    return added


@action(STOREKEEPERS)
def strike_out(plant: Plant, store: Store, since: datetime, until: datetime, *, struck_out: bool = True) -> int:
    """Stops wrong readings from counting, or lets them count again. Returns how many it changed."""
    if until < since:
        raise InputError("until", Text("The end must not be before the start."))
    chosen = update(ClimateReading).where(
        col(ClimateReading.store_id) == store.id,
        col(ClimateReading.at).between(since, until),
        col(ClimateReading.struck_out) != struck_out,
    )
    changed = plant.session.exec(chosen.values(struck_out=struck_out, updated_at=plant.now)).rowcount
    _condense_from(plant, store, since)
    return changed


@action(STOREKEEPERS)
def set_limits(
    plant: Plant, store: Store, limits: Limits, silent_after_hours: int, checklist_days: int, version: int | None = None
) -> None:
    expect_version(store, version)
    validate.within("min_c", limits.min_c, *POSSIBLE_C, "°C")
    validate.within("max_c", limits.max_c, limits.min_c, POSSIBLE_C[1], "°C")
    validate.within("min_pct", limits.min_pct, *POSSIBLE_PCT, "%")
    validate.within("max_pct", limits.max_pct, limits.min_pct, POSSIBLE_PCT[1], "%")
    validate.within("silent_after_hours", silent_after_hours, 1, 1000)
    validate.within("checklist_days", checklist_days, 1, 730)
    judged_alike = (limits, silent_after_hours) == (limits_of(store), store.silent_after_hours)
    store.sqlmodel_update(asdict(limits) | {"silent_after_hours": silent_after_hours, "checklist_days": checklist_days})
    if not judged_alike:
        _condense_from(plant, store, EARLIEST)


def _condense_from(plant: Plant, store: Store, changed_at: datetime) -> None:
    """Works the periods out again, from the last one that began before the change."""
    own = col(ClimatePeriod.store_id) == store.id
    before = select(func.max(ClimatePeriod.started_at)).where(own, ClimatePeriod.started_at < changed_at)
    since = plant.session.exec(before).one() or changed_at
    plant.session.exec(delete(ClimatePeriod).where(own, col(ClimatePeriod.started_at) >= since))
    if periods := condense(samples_of(plant, store, since), limits_of(store), longest_step(store)):
        rows = [period._asdict() | {"store_id": store.id} for period in periods]
        plant.session.connection().execute(table_of(ClimatePeriod).insert(), rows)
