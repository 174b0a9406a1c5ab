"""Jobs. Checks and run-in jobs are raised and closed by the schedule; a planner adds the others."""

from collections.abc import Sequence
from datetime import date, datetime

from pydantic import Field

from beltwise.api.editing import Changes, changes_to
from beltwise.api.paging import Listing, Page, listed
from beltwise.api.routing import get, patch, post
from beltwise.api.shapes import OMITTED, ById, Day, Given, Id, IdInAddress, Name, Shown, Words
from beltwise.plant import accounts, changes
from beltwise.plant.access import CREW, PLANNERS
from beltwise.plant.context import Plant
from beltwise.plant.schedule import filters, jobs, listing
from beltwise.plant.schedule.due import Status
from beltwise.records.register import Criticality, Drive
from beltwise.records.schedule import FollowUpCause, Job, JobKind, JobState
from beltwise.words import InputError, Text


class JobFilter(Listing):
    status: Status | JobState = Field(OMITTED, description="`open` is overdue, due or upcoming. Any by default.")
    kind: JobKind = OMITTED
    drive_id: IdInAddress = OMITTED
    site_id: IdInAddress = OMITTED
    due_from: Day = OMITTED
    due_to: Day = OMITTED


class NewJob(Given):
    drive_id: Id
    note: str = Field(min_length=1, description="What is to be done.")
    due_on: Day
    assignee: Name | None = Field(None, description="A user's name.")


class JobChanges(Changes):
    due_on: Day = OMITTED
    assignee: Name | None = Field(None, description="A user's name. Null takes the job from whoever has it.")


class Completion(Given):
    note: str | None = None


class Skip(Given):
    reason: Name


class JobView(Shown):
    collection = "jobs"

    id: int
    drive_id: int
    machine_id: int
    tag: str
    name: Words
    site: str
    area: str | None
    drive: str
    belt: str | None
    criticality: Criticality
    kind: JobKind
    cause: FollowUpCause | None
    note: Words
    due_on: date = Field(description="In the site's time zone.")
    due_at: datetime | None = Field(description="For a job that is due within hours, with the site's offset.")
    status: Status | JobState = Field(description="An open job is `overdue`, `due` or `upcoming`.")
    assignee: str | None
    closed_on: date | None
    closing_note: Words
    version: int
    updated_at: datetime


def _shown(plant: Plant, rows: Sequence[Job]) -> list[JobView]:
    found = listing.find_jobs(plant, listing.JobFilter(states=(), ids=[job.id for job in rows]))
    by_id = {row.id: row for row in found}
    return [JobView.of(by_id[job.id], updated_at=changes.job_updated_at(job)) for job in rows]


def _assignee_id(plant: Plant, name: str | None) -> int | None:
    user = accounts.find_user(plant, name) if name else None
    if name and user is None:
        raise InputError("assignee", Text("There is no user called “{name}”.", name=name))
    return user.id if user else None


@get("/jobs")
def list_jobs(plant: Plant, query: JobFilter) -> Page[JobView]:
    """List jobs, open and closed.

    A job that only becomes due or overdue as the days pass has not changed, as far as `updated_since` goes.
    """
    names = {"status": "status", "kind": "kind", "drive_id": "drive", "site_id": "site"}
    names |= {"due_from": "from", "due_to": "to"}
    words = {names[name]: str(value) for name, value in query.given(*names).items()}
    found = changes.jobs(plant, filters.read_filter({"status": filters.ANY_STATUS, **words}))
    return listed(plant, query, found, changes.JOB_STAMPS, lambda rows: _shown(plant, rows))


@post("/jobs", PLANNERS)
def add_job(plant: Plant, body: NewJob) -> JobView:
    """Add a job."""
    drive = plant.get(Drive, body.drive_id, "drive_id")
    return _shown(plant, [jobs.add_job(plant, drive, body.note, body.due_on, _assignee_id(plant, body.assignee))])[0]


@get("/jobs/<int:id>")
def get_job(plant: Plant, path: ById) -> JobView:
    """Read a job."""
    return _shown(plant, [plant.get(Job, path.id)])[0]


@patch("/jobs/<int:id>", PLANNERS)
def change_job(plant: Plant, path: ById, body: JobChanges) -> JobView:
    """Move or assign a job."""
    values = changes_to(get_job(plant, path), body)
    if "due_on" in values:
        jobs.move_jobs(plant, {path.id: values["due_on"]})
    if "assignee" in values:
        jobs.assign_jobs(plant, [path.id], _assignee_id(plant, values["assignee"]))
    return get_job(plant, path)


@post("/jobs/<int:id>/finish", CREW, status=200)
def finish_job(plant: Plant, path: ById, body: Completion) -> JobView:
    """Mark a job as done. A routine check is closed by its reading instead."""
    jobs.finish_job(plant, plant.get(Job, path.id).id, body.note or "")
    return get_job(plant, path)


@post("/jobs/<int:id>/skip", PLANNERS, status=200)
def skip_job(plant: Plant, path: ById, body: Skip) -> JobView:
    """Skip a job, with a reason."""
    jobs.skip_jobs(plant, [plant.get(Job, path.id).id], body.reason)
    return get_job(plant, path)
