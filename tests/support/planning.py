"""Shorthand for tests of the schedule."""

from datetime import date, datetime, timedelta

import pytest
import time_machine

from beltwise.engineering.assessment import Measure
from beltwise.plant import drives, installations
from beltwise.plant.checks import Check, record_reading
from beltwise.plant.schedule import JobFilter, find_jobs
from tests.support.plants import add_drive

day = date.fromisoformat
FLAT = {"belt": "S-250H", "belts": 1, "driver_pulley_mm": 200, "driven_pulley_mm": 400, "centres_mm": 1000}
FLAT |= {"width_mm": 50, "elongation_pct": 2.0}


def at(instant):
    """Stops the clock at a time in UTC."""
    return time_machine.travel(datetime.fromisoformat(f"{instant}+00:00"), tick=False)


@pytest.fixture
def on_monday():
    with at("2027-01-11 09:00"):
        yield


def known_drive(plant, tag="P-101", *, installed_on=None, last_checked_on=None, **values):
    """A drive with the dates that an import would give it."""
    drive = add_drive(plant, tag, **values)
    if installed_on:
        installations.correct_installation(plant, drive.installation, {"installed_on": day(installed_on)})
    if last_checked_on:
        drives.edit_drive(plant, drive, {"last_checked_on": day(last_checked_on)})
    return drive


def check(plant, drive, taken_at=None, found_n=40, left_n=None):
    typed = Check(method=Measure.FORCE, as_found=[found_n], as_left=[left_n] if left_n else [])
    instant = datetime.fromisoformat(f"{taken_at}+00:00") if isinstance(taken_at, str) else taken_at
    return record_reading(plant, drive, typed, taken_at=instant)


def losing_tension(plant, tag, days_to_slack, checks=6, **values):
    """A pump left at 40 N every 90 days, the last time now, that falls exponentially to 32 N in so many days."""
    drive = known_drive(plant, tag, installed_on=str(plant.today() - timedelta(days=900)), **values)
    for back in reversed(range(checks)):
        check(plant, drive, plant.now - timedelta(days=90 * back), 40 * 0.8 ** (90 / days_to_slack), 40)
    return drive


def open_jobs(plant, **wanted):
    """Each as its kind and date."""
    return [(job.kind.value, str(job.due_on)) for job in find_jobs(plant, JobFilter(**wanted))]


def only_job(plant, drive):
    (job,) = find_jobs(plant, JobFilter(drive_ids=[drive.id]))
    return job
