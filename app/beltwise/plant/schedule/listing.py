"""Finding jobs. Each list takes a fixed number of queries, whatever the size of the plant."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, datetime
from functools import cache
from typing import Any
from zoneinfo import ZoneInfo

import sqlalchemy as sa
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant import validate
from beltwise.plant.context import Plant
from beltwise.plant.paging import Page, paged
from beltwise.plant.schedule.columns import select_columns
from beltwise.plant.schedule.due import Status, local_date, status_of
from beltwise.plant.schedule.names import CAUSE_NAMES, KIND_NAMES, STATUS_NAMES
from beltwise.records.accounts import User
from beltwise.records.register import DEFAULT_DRIVE_NAME, Area, Criticality, Drive, Machine, Site
from beltwise.records.schedule import (
    ROUTINE_KINDS,
    RUN_IN_KINDS,
    UNFINISHED_STATES,
    FollowUpCause,
    Job,
    JobKind,
    JobState,
)
from beltwise.words import format_date, format_instant

NOBODY_ID = 0
WALKING_ORDER = (
    col(Site.name_key),
    sa.nulls_last(col(Area.name_key)),
    sa.nulls_last(col(Machine.walk_order)),
    col(Machine.tag_key),
    col(Drive.id),
    col(Job.due_on),
    col(Job.id),
)
DUE_ORDER = (col(Job.due_on), sa.nulls_last(col(Job.due_at)), *WALKING_ORDER)
_ROW_COLUMNS = select_columns(
    *(Job.id, Job.kind, Job.state, Job.cause, Job.note, Job.due_on, Job.due_at, Job.rule_due_on, Job.closed_on),
    *(Job.closing_note, Job.version, Job.updated_at, Job.assignee_id, User.name),
    *(Drive.id, Drive.name, Drive.belt, Machine.id, Machine.tag, Machine.name, Machine.criticality),
    *(Area.id, Area.name, Site.id, Site.name, Site.time_zone),
)


@dataclass(frozen=True)
class JobFilter:
    """Empty parts match everything. `assignee_id=NOBODY_ID` finds the jobs that nobody has."""

    states: Collection[JobState] = (JobState.OPEN,)
    status: Status | None = None
    kinds: Collection[JobKind] = ()
    site_id: int | None = None
    area_id: int | None = None
    assignee_id: int | None = None
    criticality: Criticality | None = None
    due_from: date | None = None
    due_to: date | None = None
    due_by_today: bool = False
    search: str = ""
    drive_ids: Collection[int] | None = None
    ids: Collection[int] | None = None


@dataclass(frozen=True, slots=True)
class JobRow:
    """A job with all that a list shows of it. `today` is the site's."""

    today: date
    now: datetime
    id: int
    kind: JobKind
    state: JobState
    cause: FollowUpCause | None
    note: str
    due_on: date
    rule_due_at: datetime | None
    rule_due_on: date
    closed_on: date | None
    closing_note: str
    version: int
    updated_at: datetime
    assignee_id: int | None
    assignee: str | None
    drive_id: int
    drive: str
    belt: str | None
    machine_id: int
    tag: str
    name: str
    criticality: Criticality
    area_id: int | None
    area: str | None
    site_id: int
    site: str
    time_zone: str

    @property
    def status(self) -> Status | JobState:
        return status_of(self.due_on, self.today) if self.state is JobState.OPEN else self.state

    @property
    def status_name(self) -> str:
        return str(STATUS_NAMES[self.status])

    @property
    def title(self) -> str:
        return str(CAUSE_NAMES[self.cause] if self.cause in CAUSE_NAMES else KIND_NAMES[self.kind])

    @property
    def tag_and_drive(self) -> str:
        return self.tag if self.drive == DEFAULT_DRIVE_NAME else f"{self.tag} · {self.drive}"

    @property
    def is_routine(self) -> bool:
        return self.kind in ROUTINE_KINDS

    @property
    def is_check(self) -> bool:
        """Whether recording a check is what closes it."""
        return self.kind in ROUTINE_KINDS + RUN_IN_KINDS

    @property
    def due_at(self) -> datetime | None:
        """On the site's clock. A job that was moved to another day has no time."""
        if self.rule_due_at is None or self.due_on != self.rule_due_on:
            return None
        return self.rule_due_at.astimezone(ZoneInfo(self.time_zone))

    @property
    def due_in_words(self) -> str:
        return format_instant(self.due_at, self.time_zone) if self.due_at else format_date(self.due_on)

    @property
    def is_past_its_time(self) -> bool:
        """Due today, at a time that has gone. It is not overdue until tomorrow."""
        return self.status is Status.DUE and self.due_at is not None and self.due_at < self.now

    @property
    def days_late(self) -> int:
        return (self.today - self.due_on).days


def find_jobs(
    plant: Plant, wanted: JobFilter, *, walking: bool = False, limit: int | None = None, on: date | None = None
) -> list[JobRow]:
    """By due date, or in walking order. `on` gives each job's status as of that date instead of today."""
    query = _with_details(matching(plant, _ROW_COLUMNS, wanted))
    return _job_rows(plant, plant.all(query.order_by(*(WALKING_ORDER if walking else DUE_ORDER)).limit(limit)), on)


def unfinished_jobs(plant: Plant, drive: Drive) -> list[JobRow]:
    return _job_rows(plant, plant.all(_unfinished_query(), drive_id=drive.id))


@cache
def _unfinished_query() -> Any:
    query = _with_details(_with_machines(_ROW_COLUMNS)).where(Job.drive_id == sa.bindparam("drive_id"))
    return query.where(sa.or_(*(col(Job.state) == state for state in UNFINISHED_STATES))).order_by(*DUE_ORDER)


def _job_rows(plant: Plant, rows: list[Any], on: date | None = None) -> list[JobRow]:
    now = plant.now
    return [JobRow(on or local_date(now, row.time_zone), now, *row) for row in rows]


def job_row(plant: Plant, job: Job) -> JobRow:
    return find_jobs(plant, JobFilter(states=(), ids=[job.id]))[0]


def job_ids(plant: Plant, wanted: JobFilter) -> SelectOfScalar[int]:
    return matching(plant, select(Job.id), wanted)  # type: ignore[no-any-return]


def job_page(plant: Plant, wanted: JobFilter, number: int = 1) -> Page[JobRow]:
    """Open jobs come soonest first, and finished ones newest first."""
    is_open = JobState.OPEN in wanted.states
    order = DUE_ORDER if is_open else (col(Job.due_on).desc(), col(Job.id).desc())
    ids = job_ids(plant, wanted)
    page = paged(plant, (_with_places(ids) if is_open else ids).order_by(*order), number)
    rows = {row.id: row for row in find_jobs(plant, JobFilter(states=(), ids=page.items))}
    return Page([rows[job_id] for job_id in page.items], page.number, page.size, page.total)


def next_jobs(plant: Plant, drive_ids: Collection[int]) -> dict[int, JobRow]:
    """Each drive's earliest open job, in one query."""
    return {row.drive_id: row for row in reversed(find_jobs(plant, JobFilter(drive_ids=drive_ids)))}


def site_today(plant: Plant) -> sa.ColumnElement[date]:
    """Today at a job's own site, for a query that `matching` has joined to the machines."""
    zones = plant.session.exec(select(Site.id, Site.time_zone))
    todays = {site_id: local_date(plant.now, zone) for site_id, zone in zones}
    if len(set(todays.values())) <= 1:
        return sa.literal(next(iter(todays.values()), plant.now.date()))
    return sa.case(todays, value=col(Machine.site_id))


def has_status(status: Status, today: sa.ColumnElement[date]) -> sa.ColumnElement[bool]:
    """`status_of`, as the database asks it."""
    due_on = col(Job.due_on)
    return {Status.OVERDUE: due_on < today, Status.DUE: due_on == today, Status.UPCOMING: due_on > today}[status]


def matching(plant: Plant, query: Any, wanted: JobFilter) -> Any:
    """Joins a query to jobs, drives and machines, and keeps what the filter asks for."""
    query = _with_machines(query).where(*place_conditions(wanted))
    for column, values in ((Job.state, wanted.states or None), (Job.kind, wanted.kinds or None)):
        query = query if values is None else query.where(col(column).in_(values))
    for id_column, ids in ((Job.drive_id, wanted.drive_ids), (Job.id, wanted.ids)):
        query = query if ids is None else query.where(col(id_column).in_(ids))
    if wanted.assignee_id is not None:
        query = query.where(Job.assignee_id == (wanted.assignee_id or None))
    if wanted.due_from:
        query = query.where(Job.due_on >= wanted.due_from)
    if wanted.due_to:
        query = query.where(Job.due_on <= wanted.due_to)
    if wanted.due_by_today:
        query = query.where(~has_status(Status.UPCOMING, site_today(plant)))
    return query.where(has_status(wanted.status, site_today(plant))) if wanted.status else query


def place_conditions(wanted: JobFilter) -> list[sa.ColumnElement[bool]]:
    """The part of a filter that is about machines."""
    chosen = (
        (Machine.site_id, wanted.site_id),
        (Machine.area_id, wanted.area_id),
        (Machine.criticality, wanted.criticality),
    )
    conditions = [col(column) == value for column, value in chosen if value is not None]
    if words := validate.key_of(wanted.search):
        keys = (Machine.tag_key, Machine.name_key)
        conditions.append(sa.or_(*(col(key).contains(words, autoescape=True) for key in keys)))
    return conditions


def _with_places(query: Any) -> Any:
    return query.join(Site, Site.id == Machine.site_id).outerjoin(Area, Area.id == Machine.area_id)


def _with_machines(query: Any) -> Any:
    return query.select_from(Job).join(Drive, Drive.id == Job.drive_id).join(Machine, Machine.id == Drive.machine_id)


def _with_details(query: Any) -> Any:
    return _with_places(query).outerjoin(User, col(User.id) == Job.assignee_id)
