"""Reading a table in the order of its ids, whole or from an instant on, for programs that keep a copy of it."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy.orm import aliased, contains_eager
from sqlmodel import col, func, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.context import Plant
from beltwise.plant.schedule import listing
from beltwise.records.base import Row, related
from beltwise.records.checks import Reading
from beltwise.records.register import Area, Drive, Installation, Machine, Site
from beltwise.records.schedule import Job

RowT = TypeVar("RowT", bound=Row)
_BEFORE_ANY_CHANGE = datetime(1970, 1, 1, tzinfo=UTC)
_PLACES = (Machine.site, Machine.area)

# A record counts as changed when any row that it shows a part of has.
MACHINE_STAMPS = (Machine.updated_at, Site.updated_at, Area.updated_at)
DRIVE_STAMPS = (Drive.updated_at, Installation.updated_at, *MACHINE_STAMPS)
JOB_STAMPS = (Job.updated_at, Drive.updated_at, *MACHINE_STAMPS)
MACHINE_IS_ARCHIVED = col(Machine.archived_at).is_not(None)
DRIVE_IS_ARCHIVED = sa.or_(MACHINE_IS_ARCHIVED, col(Drive.archived_at).is_not(None))


def matching(query: SelectOfScalar[RowT], *wanted: tuple[Any, object]) -> SelectOfScalar[RowT]:
    """Each column must have its value, unless that is None."""
    return query.where(*(column == value for column, value in wanted if value is not None))


def changed_since(stamps: Sequence[Any], since: datetime) -> sa.ColumnElement[bool]:
    return sa.or_(*(stamp >= since for stamp in stamps))


def rows_after(plant: Plant, query: SelectOfScalar[RowT], after_id: int, most: int) -> list[RowT]:
    """Unlike an offset, an id keeps its place while rows are added and changed."""
    row_id = col(query.column_descriptions[0]["entity"].id)
    return plant.all(query.where(row_id > after_id).order_by(None).order_by(row_id).limit(most))


def complete_until(plant: Plant, stamps: Sequence[Any]) -> datetime:
    """An instant before which every change can be read already.

    The clock would not do: a write that is still under way carries the time at which it began. Writers take turns,
    so that time is later than any stamp that has been committed.
    """
    latest = sa.select(*(sa.select(func.max(stamp)).scalar_subquery() for stamp in stamps))
    instants = plant.session.execute(latest.execution_options(all_sites=True)).one()
    return max((at + timedelta(microseconds=1) for at in instants if at), default=_BEFORE_ANY_CHANGE)


def _with_places(query: SelectOfScalar[RowT]) -> SelectOfScalar[RowT]:
    return query.join(Site, col(Site.id) == Machine.site_id).outerjoin(Area, col(Area.id) == Machine.area_id)


def machines() -> SelectOfScalar[Machine]:
    """Joined for `MACHINE_STAMPS`."""
    return _with_places(select(Machine)).options(*(contains_eager(related(each)) for each in _PLACES))


def drives() -> SelectOfScalar[Drive]:
    """Joined for `DRIVE_STAMPS`."""
    machine, fitted = related(Drive.machine), related(Drive.installation)
    query = _with_places(select(Drive).join(machine).join(fitted))
    places = (contains_eager(machine, related(each)) for each in _PLACES)
    return query.options(contains_eager(fitted), *places)


def jobs(plant: Plant, wanted: listing.JobFilter) -> SelectOfScalar[Job]:
    """Joined for `JOB_STAMPS`."""
    places = (contains_eager(related(Job.drive), related(Drive.machine), related(each)) for each in _PLACES)
    return _with_places(listing.matching(plant, select(Job), wanted)).options(*places)


def machine_updated_at(machine: Machine) -> datetime:
    return max(row.updated_at for row in (machine, machine.site, machine.area) if row)


def job_updated_at(job: Job) -> datetime:
    return max(job.updated_at, job.drive.updated_at, machine_updated_at(job.drive.machine))


def drive_versions(plant: Plant, among: Sequence[Drive]) -> dict[int, int]:
    """A number that starts at 1, and rises with any change to the drive, its machine or its belts."""
    own = col(Installation.drive_id).in_([drive.id for drive in among])
    sums = select(Installation.drive_id, func.sum(Installation.version)).where(own).group_by(col(Installation.drive_id))
    of_belts = dict(plant.session.exec(sums).all())
    return {drive.id: drive.version + (drive.machine.version - 1) + (of_belts[drive.id] - 1) for drive in among}


def received_or_corrected_since(since: datetime) -> sa.ColumnElement[bool]:
    later = aliased(Reading)
    corrected = select(later.corrects_id).where(later.received_at >= since)
    return col(Reading.id).in_(corrected.union(select(later.id).where(later.received_at >= since)))


def corrections_of(plant: Plant, among: Sequence[Reading]) -> dict[int | None, Reading]:
    """The entry that corrected or withdrew each, where one did."""
    later = plant.all(select(Reading).where(col(Reading.corrects_id).in_([reading.id for reading in among])))
    return {reading.corrects_id: reading for reading in later}
