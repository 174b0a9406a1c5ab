import os
from datetime import timedelta

import pytest
import time_machine
from sqlmodel import select

from beltwise.plant import label_facts, print_jobs
from beltwise.plant.context import Database
from beltwise.plant.machine_list import MachineFilter
from beltwise.printing import jobs
from beltwise.printing.labels import LabelFormat, PrintSetup, find_sheet
from beltwise.records.printings import PrintFile, Printing, PrintJob, PrintState
from beltwise.words import NotFoundError, Reader, Units, reading_as


@pytest.fixture
def job(plant_as, pump):
    planner = plant_as("planner")
    setup = PrintSetup(find_sheet("zebra-4x2"), LabelFormat.ZPL)
    with reading_as(Reader(units=Units.INCH_POUND)):
        return jobs.queue_labels(planner, label_facts.label_ids_for(planner, MachineFilter()), setup, with_targets=True)


def fresh(plant, job):
    plant.session.expire_all()
    return plant.get(PrintJob, job.id)


def later(plant, **wait):
    return time_machine.travel(plant.now + timedelta(**wait))


def test_another_server_takes_over_from_a_silent_one_which_then_cannot_finish(plant, database, job, without_pango):
    first_attempt = print_jobs.take_job(plant, job.id)
    other_server = Database(database.environment)
    jobs.run_job(other_server, job.id)
    assert (fresh(plant, job).state, fresh(plant, job).attempt) == (PrintState.RUNNING, 1)

    with later(plant, seconds=46):
        jobs.run_job(other_server, job.id)
    other_server.engine.dispose()
    print_jobs.finish_job(plant, job.id, first_attempt, data=b"late", file_format="zpl", messages=[], carried=[])
    assert fresh(plant, job).state is PrintState.DONE
    assert b"7.2 to 10.8 lbf" in print_jobs.file_of(plant, job)
    assert [printing.printed_by for printing in plant.all(select(Printing))] == ["planner"]


@pytest.mark.sqlite_only
def test_progress_keeps_a_job_from_being_taken_over(plant, job):
    attempt = print_jobs.take_job(plant, job.id)
    with later(plant, seconds=40):
        print_jobs.report_progress(plant, job.id, attempt, 60)
    with later(plant, seconds=80):
        assert print_jobs.take_job(plant, job.id) is None
    assert fresh(plant, job).percent == 60


@pytest.mark.sqlite_only
def test_a_job_that_outlives_two_servers_fails_clearly_and_logs_nothing(plant, job):
    for minutes in range(3):
        with later(plant, minutes=minutes):
            print_jobs.take_job(plant, job.id)
    assert fresh(plant, job).state is PrintState.FAILED
    assert "Print them again" in fresh(plant, job).messages[0]
    assert plant.count(select(Printing)) == 0


@pytest.mark.sqlite_only
def test_a_job_whose_process_dies_fails_at_once(plant, database, job, tmp_path, monkeypatch):
    (tmp_path / "weasyprint.py").write_text("import os\nos._exit(9)\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    jobs.run_job(database, job.id)
    assert fresh(plant, job).messages == ["Printing stopped before it was finished. Try again."]


@pytest.mark.sqlite_only
def test_a_job_is_its_owners_alone(plant_as, job):
    assert print_jobs.own_job(plant_as("planner"), job.id).id == job.id
    with pytest.raises(NotFoundError):
        print_jobs.own_job(plant_as("fitter"), job.id)


def test_files_are_forgotten_after_two_days(plant, job):
    with plant.writing():
        plant.add(PrintFile(job_id=job.id, data=b"file"))
    for hours, kept in ((47, 1), (49, 0)):
        with later(plant, hours=hours):
            print_jobs.forget_old_jobs(plant)
        assert (plant.count(select(PrintJob)), plant.count(select(PrintFile))) == (kept, kept)
