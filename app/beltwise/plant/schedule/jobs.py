"""What a planner does with jobs: add, assign, move, skip, and mark as done."""

from collections.abc import Collection, Mapping
from datetime import date

from sqlalchemy.orm import joinedload
from sqlmodel import col, select

from beltwise.plant import validate
from beltwise.plant.access import CREW, PLANNERS, Actor
from beltwise.plant.context import Plant, action
from beltwise.plant.schedule.events import check_due_date, close, open_job
from beltwise.plant.schedule.replan import replan
from beltwise.records.accounts import User
from beltwise.records.base import LARGEST_ID, related
from beltwise.records.register import Drive, Machine
from beltwise.records.schedule import ROUTINE_KINDS, UNFINISHED_STATES, Job, JobKind, JobState
from beltwise.words import ConflictError, InputError, Text

_JOBS_A_QUERY = 2000


@action(PLANNERS)
def add_job(plant: Plant, drive: Drive, note: str, due_on: date, assignee_id: int | None = None) -> Job:
    job = open_job(plant, drive, JobKind.MANUAL, due_on, note=validate.note("note", note, required=True))
    assign_jobs(plant, [job.id], assignee_id)
    return job


@action(PLANNERS)
def assign_jobs(plant: Plant, job_ids: Collection[int], assignee_id: int | None) -> None:
    """`None` takes the jobs from whoever has them."""
    person = None if assignee_id is None else Actor.of(plant.get(User, assignee_id, "assignee_id"))
    if person and not person.may(CREW):
        raise InputError("assignee_id", Text("{name} cannot record checks, so cannot have jobs.", name=person.name))
    for job in _unfinished(plant, job_ids):
        site = job.drive.machine.site
        if person and person.site_ids is not None and site.id not in person.site_ids:
            raise InputError("assignee_id", Text("{name} does not work at {site}.", name=person.name, site=site.name))
        job.assignee_id = assignee_id


@action(PLANNERS)
def move_jobs(plant: Plant, days: Mapping[int, date], field: str = "due_on") -> None:
    """Gives each job its day, which it keeps until the drive is next checked."""
    for job in _unfinished(plant, days):
        check_due_date(field, days[job.id], plant.today(job.drive.machine.site))
        job.moved_to = job.due_on = days[job.id]
        job.state = JobState.OPEN


@action(PLANNERS)
def skip_jobs(plant: Plant, job_ids: Collection[int], reason: str) -> None:
    """After a skipped routine job, the next is an interval on from its date, or from today if that is later."""
    reason = validate.line("reason", reason, required=True)
    jobs = _unfinished(plant, job_ids)
    for job in jobs:
        close(plant, job, JobState.SKIPPED, note=reason)
    replan(plant, [job.drive_id for job in jobs])


@action(CREW)
def finish_job(plant: Plant, job_id: int, note: str = "") -> None:
    (job,) = _unfinished(plant, [job_id])
    if job.kind in ROUTINE_KINDS:
        raise InputError("job_ids", Text("A routine job is closed by recording its check."))
    close(plant, job, JobState.DONE, note=validate.note("note", note))


def _unfinished(plant: Plant, job_ids: Collection[int]) -> list[Job]:
    """All of them or a refusal, so that a list gone stale changes nothing."""
    if not job_ids:
        raise InputError("job_ids", Text("Choose at least one job."))
    ids = sorted(job_id for job_id in set(job_ids) if 0 < job_id <= LARGEST_ID)
    place = joinedload(related(Job.drive)).joinedload(related(Drive.machine)).joinedload(related(Machine.site))
    query = select(Job).options(place).execution_options(populate_existing=True)
    jobs: list[Job] = []
    for start in range(0, len(ids), _JOBS_A_QUERY):
        jobs += plant.all(query.where(col(Job.id).in_(ids[start : start + _JOBS_A_QUERY])))
    if len(jobs) < len(set(job_ids)):
        raise InputError("job_ids", Text("There is no such job, or it belongs to a site that you cannot see."))
    for job in jobs:
        if job.state not in UNFINISHED_STATES:
            message = Text(
                "The job on {tag} has been closed meanwhile. Nothing was changed.", tag=job.drive.machine.tag
            )
            raise ConflictError("job_ids", message)
    return jobs
