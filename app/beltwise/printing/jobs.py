"""Runs print jobs: a child process reads the labels and makes the file, while a thread here reports on it."""

import logging
import os
import threading
import time
from collections.abc import Sequence
from dataclasses import asdict

from beltwise.plant import print_jobs
from beltwise.plant.context import Database, Plant
from beltwise.plant.printings import Carried
from beltwise.printing.custom_sheets import check_scannable
from beltwise.printing.labels import LabelFile, LabelFormat, PrintSetup, Sheet, make_labels
from beltwise.printing.machine_labels import LabelRun
from beltwise.printing.worker import PrintFailedError, Progress, Worker
from beltwise.records.printings import PrintJob
from beltwise.settings import Settings
from beltwise.words import Reader, RefusalError, Units, current_reader, reading_as

logger = logging.getLogger(__name__)

_REPORT_EVERY_S = 1.0
_LONG_RUN_LABELS = 1000
_turns = threading.BoundedSemaphore(2)
_in_hand: set[tuple[Database, int]] = set()
_in_hand_lock = threading.Lock()


def queue_labels(plant: Plant, label_ids: Sequence[int], setup: PrintSetup, with_targets: bool) -> PrintJob:
    """Refuses now whatever would make the job fail later."""
    setup.check_count(len(label_ids))
    check_scannable(plant, setup.sheet)
    options = {"setup": asdict(setup), "with_targets": with_targets, "reader": asdict(current_reader())}
    return print_jobs.queue_job(plant, label_ids, options)


def setup_of(job: PrintJob) -> PrintSetup:
    stored = dict(job.options["setup"])
    return PrintSetup(Sheet(**stored.pop("sheet")), LabelFormat(stored.pop("format")), **stored)


def _make_file(progress: Progress, environment: Settings, job_id: int) -> tuple[LabelFile, list[str], list[Carried]]:
    """Runs in the child. Reading the labels is the first half of its percentage, and drawing them the second."""
    with Database(environment).open() as plant:
        job = plant.get(PrintJob, job_id)
        total = len(job.label_ids)
        if total >= _LONG_RUN_LABELS and hasattr(os, "nice"):
            os.nice(5)
        run = LabelRun.gather(
            plant, job.label_ids, job.options["with_targets"], lambda done: progress(50 * done // total)
        )
        setup = setup_of(job)
    file = make_labels(lambda done: progress(50 + 49 * done // total), run.contents, setup)
    return file, run.warnings(file), run.carried(file)


def _attempt(plant: Plant, job_id: int, attempt: int) -> None:
    reported_at = 0.0

    def report(percent: int) -> None:
        nonlocal reported_at
        if time.monotonic() - reported_at >= _REPORT_EVERY_S:
            print_jobs.report_progress(plant, job_id, attempt, percent)
            reported_at = time.monotonic()

    try:
        with Worker(report) as worker:
            file, messages, carried = worker.run(_make_file, plant.database.environment, job_id)
    except RefusalError as refusal:
        if isinstance(refusal, PrintFailedError):
            logger.error("The process making print job %d stopped", job_id)
        print_jobs.fail_job(plant, job_id, attempt, refusal.message)
    else:
        print_jobs.finish_job(
            plant, job_id, attempt, data=file.data, file_format=file.format, messages=messages, carried=carried
        )


def run_job(database: Database, job_id: int) -> None:
    """Makes the job's file, unless another server is doing so."""
    with database.open() as plant:
        reader = plant.get(PrintJob, job_id).options["reader"]
        with reading_as(Reader(reader["language"], Units(reader["units"]))):
            if attempt := print_jobs.take_job(plant, job_id):
                _attempt(plant, job_id, attempt)


def _run_in_turn(database: Database, job_id: int) -> None:
    try:
        with _turns:
            run_job(database, job_id)
    except Exception:  # Most likely the database is away. The job falls silent, and is taken over when it is back.
        logger.exception("Print job %d was interrupted", job_id)
    finally:
        _in_hand.discard((database, job_id))


def attend_to(plant: Plant, job: PrintJob) -> None:
    """Starts the job in the background if nobody has yet, or if the server that had it has fallen silent."""
    key = plant.database, job.id
    with _in_hand_lock:
        if key not in _in_hand and print_jobs.is_unattended(plant, job):
            _in_hand.add(key)
            threading.Thread(target=_run_in_turn, args=key, name=f"print-job-{job.id}", daemon=True).start()


def tend_print_jobs(plant: Plant) -> None:
    """A periodic task."""
    for job in print_jobs.unfinished_jobs(plant):
        attend_to(plant, job)
    print_jobs.forget_old_jobs(plant)
