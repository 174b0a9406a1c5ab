"""Brings drives' unfinished jobs into line with the rules. Every due date of a routine job is set here.

It works on many drives in a few queries, and changes nothing when run again. What it writes follows from other
records, so it is left out of the audit trail. The drives' forecasts are marked to be made again.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlmodel import and_, col, select

from beltwise.engineering.belt import Family
from beltwise.plant.context import Plant
from beltwise.plant.schedule.columns import select_columns
from beltwise.plant.schedule.due import Interval, Usage, local_date, next_due_on
from beltwise.plant.schedule.rules import Rules, is_retensioned, usages
from beltwise.plant.specs import RUN_IN
from beltwise.records.base import table_of
from beltwise.records.planning import Forecast
from beltwise.records.register import Criticality, Drive, Installation, Machine, Site
from beltwise.records.schedule import ROUTINE_KINDS, RUN_IN_KINDS, UNFINISHED_STATES, Job, JobKind, JobState

RUN_IN_WAITS = {JobKind.RUN_IN_30_MINUTES: timedelta(minutes=30), JobKind.RUN_IN_24_HOURS: timedelta(hours=24)}
_DRIVES_A_QUERY = 2000
_EMPTY_JOB = dict.fromkeys(table_of(Job).columns.keys()[1:]) | {"note": "", "closing_note": "", "version": 1}

Columns = dict[str, Any]


class _Facts(NamedTuple):
    drive_id: int
    machine_id: int
    family: str | None
    criticality: Criticality
    interval_days: int | None
    last_checked_on: date | None
    archived_at: datetime | None
    time_zone: str
    installation_id: int | None
    installed_on: date | None
    installed_at: datetime | None
    installed_by: str | None


def replan(plant: Plant, drive_ids: Iterable[int]) -> None:
    """For use inside an action."""
    ids = sorted(set(drive_ids))
    for start in range(0, len(ids), _DRIVES_A_QUERY):
        _replan_batch(plant, ids[start : start + _DRIVES_A_QUERY])


def _replan_batch(plant: Plant, drive_ids: Sequence[int]) -> None:
    drives = _facts(plant, drive_ids)
    rules = Rules(plant, drive_ids)
    usage_of = usages(plant, {drive.machine_id for drive in drives})
    unfinished = _unfinished(plant, drive_ids)
    run_in_raised = _with_run_in_jobs(plant, drives)
    now = plant.now
    added: list[Columns] = []
    changed: list[Columns] = []
    for drive in drives:
        today, usage, jobs = local_date(now, drive.time_zone), usage_of[drive.machine_id], unfinished[drive.drive_id]
        interval = rules.interval(drive.drive_id, drive.interval_days, drive.family, drive.criticality)
        if drive.archived_at is None:
            new = [] if any(job["kind"] in ROUTINE_KINDS for job in jobs) else [_new_routine(drive, today)]
            if _is_running_in(drive, today) and drive.installation_id not in run_in_raised:
                new += _new_run_in(drive)
            added += [_planned(job, drive, interval, usage, today) | {"updated_at": now} for job in new]
        for job in jobs:
            if (planned := _planned(job, drive, interval, usage, today)) != job:
                changed.append(planned | {"version": job["version"] + 1, "updated_at": now})
    outdated = sa.update(table_of(Forecast)).where(col(Forecast.drive_id).in_(drive_ids))
    plant.session.connection().execute(outdated.values(stale=True))
    if changed:
        plant.session.exec(sa.update(Job).execution_options(all_sites=True), params=changed)
    if added:
        plant.session.connection().execute(sa.insert(table_of(Job)), added)


def _planned(job: Columns, drive: _Facts, interval: Interval, usage: Usage, today: date) -> Columns:
    """The job as it should stand."""
    if drive.archived_at or (job["kind"] in RUN_IN_KINDS and not _still_needs_run_in(job, drive)):
        return job | {"state": JobState.CANCELLED, "closed_on": today}
    job = dict(job)
    if job["kind"] in ROUTINE_KINDS:
        job["kind"] = JobKind.CHECK if is_retensioned(drive.family) else JobKind.INSPECTION
        start = _counted_from(drive)
        if start != job["counted_from"]:
            job |= {"counted_from": start, "after_skip_on": None, "moved_to": None, "rule_due_on": today}
        if start := job["after_skip_on"] or start:
            job["rule_due_on"] = next_due_on(start, interval, usage)
    # A stopped machine needs no checks, but other work is often done while it stands.
    if job["moved_to"] or job["kind"] not in ROUTINE_KINDS + RUN_IN_KINDS:
        return job | {"state": JobState.OPEN, "due_on": job["moved_to"] or job["rule_due_on"]}
    state = JobState.PAUSED if usage.paused_until_further_notice else JobState.OPEN
    return job | {"state": state, "due_on": usage.after_pause(job["rule_due_on"])}


def _counted_from(drive: _Facts) -> date | None:
    """The last check, else the fitting. A fitting recorded here was tensioned, so it counts as a check."""
    if drive.installed_by or drive.installed_at:
        return max(filter(None, (drive.last_checked_on, drive.installed_on)), default=None)
    return drive.last_checked_on or drive.installed_on


def _new_routine(drive: _Facts, today: date) -> Columns:
    return _EMPTY_JOB | {"drive_id": drive.drive_id, "kind": JobKind.CHECK, "rule_due_on": today}


def _is_running_in(drive: _Facts, today: date) -> bool:
    if drive.family != Family.V or drive.installed_on is None:
        return False
    return today - drive.installed_on <= RUN_IN and (drive.last_checked_on or date.min) <= drive.installed_on


def _still_needs_run_in(job: Columns, drive: _Facts) -> bool:
    """Not once the belts have been changed, or their record corrected to another family or an earlier date."""
    same_belts = job["installation_id"] == drive.installation_id and drive.family == Family.V
    return bool(same_belts and drive.installed_on and job["rule_due_on"] - drive.installed_on <= RUN_IN)


def _new_run_in(drive: _Facts) -> list[Columns]:
    assert drive.installed_on is not None
    jobs = []
    for kind, wait in RUN_IN_WAITS.items():
        job = _EMPTY_JOB | {"drive_id": drive.drive_id, "kind": kind, "installation_id": drive.installation_id}
        if drive.installed_at and local_date(drive.installed_at, drive.time_zone) == drive.installed_on:
            due_at = drive.installed_at + wait
            jobs.append(job | {"due_at": due_at, "rule_due_on": local_date(due_at, drive.time_zone)})
        else:
            jobs.append(job | {"rule_due_on": drive.installed_on + timedelta(days=wait.days)})
    return jobs


def _facts(plant: Plant, drive_ids: Sequence[int]) -> list[_Facts]:
    query = select_columns(
        Drive.id,
        Drive.machine_id,
        Drive.family,
        Machine.criticality,
        Drive.interval_days,
        Drive.last_checked_on,
        sa.func.coalesce(Drive.archived_at, Machine.archived_at),
        Site.time_zone,
        Installation.id,
        Installation.installed_on,
        Installation.installed_at,
        Installation.installed_by,
    )
    fitted = and_(Installation.drive_id == Drive.id, col(Installation.removed_on).is_(None))
    query = query.select_from(Drive).join(Machine).join(Site).outerjoin(Installation, fitted)
    return [_Facts(*row) for row in plant.session.exec(query.where(col(Drive.id).in_(drive_ids)))]


def _unfinished(plant: Plant, drive_ids: Sequence[int]) -> defaultdict[int, list[Columns]]:
    query = sa.select(table_of(Job)).where(col(Job.drive_id).in_(drive_ids), col(Job.state).in_(UNFINISHED_STATES))
    jobs = defaultdict(list)
    for row in plant.session.connection().execute(query).mappings():
        jobs[row["drive_id"]].append(dict(row))
    return jobs


def _with_run_in_jobs(plant: Plant, drives: Sequence[_Facts]) -> set[int | None]:
    recent = [drive.drive_id for drive in drives if _is_running_in(drive, local_date(plant.now, drive.time_zone))]
    return set(plant.all(select(col(Job.installation_id)).where(col(Job.drive_id).in_(recent)))) if recent else set()
