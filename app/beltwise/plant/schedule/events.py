"""What other subjects tell the schedule, each inside its own action and transaction."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta

from sqlmodel import col, select

from beltwise.plant import validate
from beltwise.plant.access import CREW, Actor
from beltwise.plant.context import Plant, action
from beltwise.plant.schedule.due import LONGEST_WAIT_DAYS, local_date
from beltwise.plant.schedule.replan import RUN_IN_WAITS, replan
from beltwise.plant.specs import RUN_IN
from beltwise.records.accounts import Role
from beltwise.records.checks import Reading
from beltwise.records.register import Drive, Installation
from beltwise.records.schedule import (
    ROUTINE_KINDS,
    RUN_IN_KINDS,
    UNFINISHED_STATES,
    FollowUpCause,
    Job,
    JobKind,
    JobState,
)
from beltwise.words import InputError, Text, format_date

FOLLOW_UP_WITHIN = timedelta(days=7)
_CURED_BY_NEW_BELTS = (FollowUpCause.TENSION, FollowUpCause.BELTS)


def after_drive_change(plant: Plant, drive: Drive) -> None:
    """The drive or its machine was created, edited, archived or restored."""
    plant.session.flush()
    replan(plant, [drive.id])


def after_drives_change(plant: Plant, drive_ids: Iterable[int]) -> None:
    replan(plant, drive_ids)


def after_fitting(plant: Plant, drive: Drive, installation: Installation) -> None:
    """New belts start the count again. V-belts get their run-in jobs, which go to the fitter who fitted them."""
    after_drive_change(plant, drive)
    for job in _unfinished(plant, drive):
        if job.cause in _CURED_BY_NEW_BELTS:
            close(plant, job, JobState.DONE)
        elif job.installation_id == installation.id and plant.actor.role is Role.FITTER:
            job.assignee_id = plant.actor.id


def after_check(plant: Plant, drive: Drive, check: Reading) -> None:
    """Closes the jobs that the check was for and opens the next. `drive.last_checked_on` must be up to date.

    What counts is when the check was taken, not when it arrived. One no later than the last closes no routine
    job, and nor does a correction or a run-in re-tension.
    """
    taken_on = local_date(check.taken_at, drive.machine.site.time_zone)
    jobs = _unfinished(plant, drive)
    run_in = [job for job in jobs if job.kind in RUN_IN_KINDS and _serves_run_in(job, check, taken_on)]
    for job in run_in:
        close(plant, job, JobState.DONE, taken_on)
    is_routine = check.corrects_id is None and all(taken_on - job.rule_due_on > RUN_IN for job in run_in)
    for job in jobs:
        if job.kind in ROUTINE_KINDS and taken_on > (job.counted_from or date.min) and is_routine:
            close(plant, job, JobState.DONE, taken_on)
    after_drive_change(plant, drive)


@action(CREW)
def raise_follow_up(
    plant: Plant,
    drive: Drive,
    text: str = "",
    due_on: date | None = None,
    *,
    cause: FollowUpCause = FollowUpCause.OTHER,
) -> Job:
    """Due within a week by default. A named cause has one open job at most."""
    note = validate.note("note", text)
    for job in _unfinished(plant, drive):
        if job.cause is cause and (cause is not FollowUpCause.OTHER or job.note == note):
            return job
    due_on = due_on or plant.today(drive.machine.site) + FOLLOW_UP_WITHIN
    return open_job(plant, drive, JobKind.FOLLOW_UP, due_on, note=note, cause=cause)


@action(CREW)
def close_follow_up(plant: Plant, drive: Drive, cause: FollowUpCause) -> None:
    for job in _unfinished(plant, drive):
        if job.cause is cause:
            close(plant, job, JobState.DONE)


@action(CREW)
def raise_second_step(plant: Plant, drive: Drive, due_at: datetime) -> Job:
    for job in _unfinished(plant, drive):
        if job.kind is JobKind.SECOND_STEP:
            return job
    due_on = local_date(due_at, drive.machine.site.time_zone)
    fitter_id = plant.actor.id if plant.actor.role is Role.FITTER else None
    job = Job(drive_id=drive.id, kind=JobKind.SECOND_STEP, due_on=due_on, rule_due_on=due_on)
    job.due_at, job.assignee_id = due_at, fitter_id
    return plant.add(job)


@action(CREW)
def close_second_step(plant: Plant, drive: Drive, *, done: bool = True) -> None:
    for job in _unfinished(plant, drive):
        if job.kind is JobKind.SECOND_STEP:
            close(plant, job, JobState.DONE if done else JobState.CANCELLED)


def open_job(
    plant: Plant, drive: Drive, kind: JobKind, due_on: date, *, note: str, cause: FollowUpCause | None = None
) -> Job:
    if drive.archived_at or drive.machine.archived_at:
        raise InputError("drive_id", Text("{tag} is archived, so it can have no jobs.", tag=drive.machine.tag))
    check_due_date("due_on", due_on, plant.today(drive.machine.site))
    return plant.add(Job(drive_id=drive.id, kind=kind, due_on=due_on, rule_due_on=due_on, note=note, cause=cause))


def check_due_date(field: str, day: date, today: date) -> None:
    if day < today:
        raise InputError(field, Text("{date} has passed. Choose today or a later day.", date=format_date(day)))
    if (day - today).days > LONGEST_WAIT_DAYS:
        raise InputError(field, Text("{date} is over ten years away. Check the year.", date=format_date(day)))


def close(plant: Plant, job: Job, state: JobState, day: date | None = None, note: str = "") -> None:
    """A routine job is followed at once by the next, for the same person. `replan` then gives that its date."""
    today = plant.today(job.drive.machine.site)
    job.state, job.closed_on, job.closed_by_id, job.closing_note = state, day or today, plant.actor.id, note
    if job.kind in ROUTINE_KINDS:
        plant.session.flush()
        following = Job(drive_id=job.drive_id, kind=job.kind, due_on=today, rule_due_on=today)
        following.counted_from = job.counted_from
        following.assignee_id = job.assignee_id if job.assignee and Actor.of(job.assignee).may(CREW) else None
        following.after_skip_on = max(job.due_on, today) if state is JobState.SKIPPED else None
        plant.session.add(following)


def _unfinished(plant: Plant, drive: Drive) -> list[Job]:
    query = select(Job).where(Job.drive_id == drive.id, col(Job.state).in_(UNFINISHED_STATES))
    return plant.all(query.order_by(col(Job.id)))


def _serves_run_in(job: Job, check: Reading, taken_on: date) -> bool:
    """Half the wait must have passed, so that the reading taken while fitting does not count."""
    if job.installation_id != check.installation_id:
        return False
    return check.taken_at >= job.due_at - RUN_IN_WAITS[job.kind] / 2 if job.due_at else taken_on >= job.rule_due_on
