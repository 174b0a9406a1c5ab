"""Print jobs live in the database, so that any server can run one, tell how far it is and serve its file."""

from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from sqlmodel import col, delete, select

from beltwise.plant import printings
from beltwise.plant.access import STAFF
from beltwise.plant.context import Plant, action
from beltwise.records.accounts import User
from beltwise.records.labels import Label
from beltwise.records.printings import PrintFile, PrintJob, PrintState
from beltwise.words import InputError, NotFoundError, Text

# A running job reports about once a second. After this long a silence, its server is taken to have died.
PRESUMED_DEAD_AFTER = timedelta(seconds=45)
MOST_ATTEMPTS = 2
MOST_LABELS = 20_000
KEPT_FOR = timedelta(days=2)
_UNFINISHED = (PrintState.WAITING, PrintState.RUNNING)


@action(STAFF)
def queue_job(plant: Plant, label_ids: Sequence[int], options: dict[str, Any]) -> PrintJob:
    if len(label_ids) > MOST_LABELS:
        raise InputError(
            "", Text("One job takes at most {most} labels. Print a site or an area at a time.", most=MOST_LABELS)
        )
    return plant.add(
        PrintJob(
            user_id=plant.actor.id, created_at=plant.now, heard_at=plant.now, label_ids=list(label_ids), options=options
        )
    )


def _may_see_labels(plant: Plant, job: PrintJob) -> bool:
    """Its owner's sites may have changed since it was made."""
    if plant.actor.site_ids is None:
        return True
    return plant.count(select(Label.id).where(col(Label.id).in_(job.label_ids))) == len(set(job.label_ids))


def own_job(plant: Plant, job_id: int) -> PrintJob:
    """A job may hold labels from sites that others cannot see, so it is its owner's alone."""
    job = plant.first(select(PrintJob).where(PrintJob.id == job_id, PrintJob.user_id == plant.actor.id))
    if job is None or not _may_see_labels(plant, job):
        raise NotFoundError(Text("This print job is someone else's, or is too old to be kept. Print the labels again."))
    return job


def recent_jobs(plant: Plant, most: int = 5) -> list[PrintJob]:
    return plant.all(
        select(PrintJob).where(PrintJob.user_id == plant.actor.id).order_by(col(PrintJob.id).desc()).limit(most)
    )


def file_of(plant: Plant, job: PrintJob) -> bytes | None:
    return plant.first(select(PrintFile.data).where(PrintFile.job_id == job.id))


def is_unattended(plant: Plant, job: PrintJob) -> bool:
    is_silent = job.state is PrintState.RUNNING and plant.now - job.heard_at > PRESUMED_DEAD_AFTER
    return is_silent or job.state is PrintState.WAITING


def unfinished_jobs(plant: Plant) -> list[PrintJob]:
    return plant.all(select(PrintJob).where(col(PrintJob.state).in_(_UNFINISHED)))


@action(STAFF)
def take_job(plant: Plant, job_id: int) -> int | None:
    """The number of this attempt, or None where the job is in other hands or has been given up."""
    job = plant.get(PrintJob, job_id)
    if not is_unattended(plant, job):
        return None
    if job.attempt >= MOST_ATTEMPTS:
        fail_job(
            plant, job_id, job.attempt, Text("The server stopped twice while making these labels. Print them again.")
        )
        return None
    job.state, job.attempt, job.heard_at, job.percent = PrintState.RUNNING, job.attempt + 1, plant.now, 0
    return job.attempt


def _still_held(plant: Plant, job_id: int, attempt: int) -> PrintJob | None:
    job = plant.get(PrintJob, job_id)
    return job if job.state is PrintState.RUNNING and job.attempt == attempt else None


@action(STAFF)
def report_progress(plant: Plant, job_id: int, attempt: int, percent: int) -> None:
    if job := _still_held(plant, job_id, attempt):
        job.heard_at, job.percent = plant.now, percent


@action(STAFF)
def fail_job(plant: Plant, job_id: int, attempt: int, cause: Text | str) -> None:
    if job := _still_held(plant, job_id, attempt):
        job.state, job.messages = PrintState.FAILED, [str(cause)]


@action(STAFF)
def finish_job(
    plant: Plant,
    job_id: int,
    attempt: int,
    *,
    data: bytes,
    file_format: str,
    messages: Sequence[str],
    carried: Sequence[printings.Carried],
) -> None:
    """Stores the file and logs its labels together, once, however many servers made it."""
    if job := _still_held(plant, job_id, attempt):
        job.state, job.percent, job.file_format, job.messages = PrintState.DONE, 100, file_format, list(messages)
        plant.add(PrintFile(job_id=job.id, data=data))
        printings.log_printing(plant, carried, plant.first(select(User.name).where(User.id == job.user_id)) or "")


def forget_old_jobs(plant: Plant) -> None:
    old = select(PrintJob.id).where(col(PrintJob.created_at) < plant.now - KEPT_FOR)
    if plant.first(old) is not None:
        with plant.writing():
            plant.session.exec(delete(PrintFile).where(col(PrintFile.job_id).in_(old)))
            plant.session.exec(delete(PrintJob).where(col(PrintJob.id).in_(old)))
