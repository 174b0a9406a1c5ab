"""Stored forecasts: keeping them fresh, listing them, and acting on their suggestions."""

import time
from dataclasses import replace
from datetime import date, timedelta

import sqlalchemy as sa
from sqlalchemy.orm import contains_eager, joinedload
from sqlmodel import and_, col, or_, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.access import PLANNERS
from beltwise.plant.context import Plant, action
from beltwise.plant.forecast.making import make_forecasts
from beltwise.plant.schedule.intervals import set_drive_interval
from beltwise.plant.schedule.listing import JobFilter, place_conditions
from beltwise.plant.schedule.rules import Rules
from beltwise.records.base import related
from beltwise.records.planning import Forecast
from beltwise.records.register import Drive, Machine
from beltwise.records.schedule import ROUTINE_KINDS, IntervalUnit, Job, JobState, MachineUse
from beltwise.words import ConflictError, Text

# Similar drives gain readings even when this one does not.
_REMADE_AFTER = timedelta(days=30)
# Few enough that other writers hardly wait.
_DRIVES_A_TRANSACTION = 50
_TRANSACTIONS_A_RUN = 20
# SQLite has no queue of writers: one that is waiting gets its turn only if it finds the lock free.
_REST_S = 0.15
_WITH_MACHINE = contains_eager(related(Forecast.drive)).contains_eager(related(Drive.machine))


def forecast_of(plant: Plant, drive: Drive) -> Forecast:
    """The stored one if it is fresh, and else one made now."""
    stored = _stored(plant, drive.id)
    return stored if stored and not stored.stale else _after_decision(make_forecasts(plant, [drive])[0], stored)


def waiting_drives(plant: Plant) -> SelectOfScalar[int]:
    """Those with no fresh forecast. A drive that has never been checked needs none."""
    outdated = or_(
        col(Forecast.id).is_(None), col(Forecast.stale), col(Forecast.made_on) < plant.today() - _REMADE_AFTER
    )
    active = (col(Drive.archived_at).is_(None), col(Machine.archived_at).is_(None))
    query = select(Drive.id).join(Machine).outerjoin(Forecast)
    return query.where(outdated, *active, col(Drive.last_checked_on).is_not(None))


def refresh_forecasts(plant: Plant) -> None:
    """Each run makes up to a thousand, so that a large import is worked off without slowing anyone."""
    for _turn in range(_TRANSACTIONS_A_RUN):
        # In order of belt, a batch needs the readings of only one or two kinds of similar drive.
        drive_ids = plant.all(waiting_drives(plant).order_by(col(Drive.belt)).limit(_DRIVES_A_TRANSACTION))
        if not drive_ids:
            return
        with plant.writing():
            _remake(plant, drive_ids)
        if len(drive_ids) == _DRIVES_A_TRANSACTION:
            time.sleep(_REST_S)


def going_slack(plant: Plant, where: JobFilter) -> SelectOfScalar[Forecast]:
    """Running drives that will more likely than not be slack before their next check, the soonest first."""
    next_check = and_(Job.drive_id == Drive.id, Job.state == JobState.OPEN, col(Job.kind).in_(ROUTINE_KINDS))
    # An overdue check has not happened, so it is no earlier than today.
    in_time = or_(col(Forecast.likely_on) < Job.due_on, col(Forecast.likely_on) <= plant.today())
    query = _fresh(where).join(Job, next_check).where(in_time)
    query = query.outerjoin(MachineUse, col(MachineUse.machine_id) == Machine.id)
    query = query.where(sa.func.coalesce(MachineUse.resumes_on, date.min) <= plant.today())
    if where.assignee_id is not None:
        query = query.where(Job.assignee_id == (where.assignee_id or None))
    return query.order_by(col(Forecast.likely_on), col(Forecast.id))


def suggestions(where: JobFilter) -> SelectOfScalar[Forecast]:
    """Shorter intervals first."""
    query = _fresh(where).where(col(Forecast.suggested_days).is_not(None))
    change = col(Forecast.suggested_days) - col(Forecast.current_days)
    return query.order_by(change, col(Machine.tag_key), col(Forecast.id))


@action(PLANNERS)
def decide_suggestion(plant: Plant, drive: Drive, days: int, *, accept: bool) -> None:
    """`days` is the suggestion that the planner saw. Either way, the next one waits for a new reading."""
    stored = _stored(plant, drive.id)
    if stored is None or stored.stale:
        (stored,) = _remake(plant, [drive.id])
    if stored.suggested_days != days:
        raise ConflictError("", Text("The suggestion for {tag} has changed. Look at it again.", tag=drive.machine.tag))
    stored.decided_at, stored.suggested_days = plant.now, None
    if accept:
        present = Rules(plant, [drive.id]).interval_of(drive)
        set_drive_interval(plant, drive, replace(present, every=days, unit=IntervalUnit.DAYS))


def _fresh(where: JobFilter) -> SelectOfScalar[Forecast]:
    query = select(Forecast).join(Drive).join(Machine).options(_WITH_MACHINE)
    return query.where(~col(Forecast.stale), *place_conditions(where))


def _stored(plant: Plant, drive_id: int) -> Forecast | None:
    query = select(Forecast).where(Forecast.drive_id == drive_id)
    return plant.first(query.execution_options(populate_existing=True))


def _after_decision(made: Forecast, stored: Forecast | None) -> Forecast:
    made.decided_at = stored.decided_at if stored else None
    if made.decided_at and made.from_at and made.from_at <= made.decided_at:
        made.suggested_days = None
    return made


def _remake(plant: Plant, drive_ids: list[int]) -> list[Forecast]:
    place = joinedload(related(Drive.machine)).joinedload(related(Machine.site))
    query = select(Drive).where(col(Drive.id).in_(drive_ids)).options(place, joinedload(related(Drive.installation)))
    kept = select(Forecast).where(col(Forecast.drive_id).in_(drive_ids)).execution_options(populate_existing=True)
    stored = {forecast.drive_id: forecast for forecast in plant.all(kept)}
    rows = []
    for made in make_forecasts(plant, plant.all(query)):
        old = stored.get(made.drive_id)
        values = _after_decision(made, old).model_dump(exclude={"id"})
        rows.append(old.sqlmodel_update(values) if old else made)
    plant.session.add_all(rows)
    return rows
