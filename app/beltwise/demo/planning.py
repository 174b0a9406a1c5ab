"""The made-up plant's jobs: a year of closed ones, and a week's work in hand."""

from collections.abc import Iterator
from datetime import date, timedelta
from random import Random
from typing import Any

from sqlmodel import col, select

from beltwise.demo.tools import BulkDrive, acting_as, drive_of, insert_rows, user_name
from beltwise.plant import accounts, installations, work_packs
from beltwise.plant.context import Plant
from beltwise.plant.forecast.keeping import refresh_forecasts
from beltwise.plant.schedule import JobFilter, after_drives_change, find_jobs, jobs, running
from beltwise.plant.schedule.due import Interval
from beltwise.plant.schedule.intervals import set_drive_interval
from beltwise.plant.schedule.overview import WEEK
from beltwise.plant.schedule.rules import V_BELT_DAYS
from beltwise.records.accounts import Role
from beltwise.records.register import Drive, RemovalReason
from beltwise.records.schedule import IntervalUnit, Job, JobKind, JobState

ORDER = 50
_PAST_CHECKS = 4
_DAYS_LATE = (-3, -1, 0, 0, 0, 0, 0, 0, 2, 9)


def _past_jobs(chance: Random, drive_id: int, last_checked_on: date) -> Iterator[dict[str, Any]]:
    for back in range(_PAST_CHECKS):
        closed_on = last_checked_on - timedelta(days=back * V_BELT_DAYS)
        due_on = closed_on - timedelta(days=chance.choice(_DAYS_LATE))
        dates = {"due_on": due_on, "rule_due_on": due_on, "closed_on": closed_on}
        yield dates | {"drive_id": drive_id, "kind": JobKind.CHECK, "state": JobState.DONE}


def showcase(plant: Plant) -> None:
    today, chance = plant.today(), Random(0)
    without_history = select(Drive).where(col(Drive.id).not_in(select(Job.drive_id).where(Job.state == JobState.DONE)))
    for drive in plant.all(without_history):
        if drive.last_checked_on:
            insert_rows(plant, Job, _past_jobs(chance, drive.id, drive.last_checked_on))

    with acting_as(plant, Role.FITTER):
        installations.fit_belts(
            plant, drive_of(plant, "M-12", "feeder"), {"maker": "Dunlop"}, reason=RemovalReason.CRACKED
        )
    with acting_as(plant, Role.PLANNER):
        _set_usage(plant, today)
        fitter = accounts.user_named(plant, user_name(Role.FITTER))
        jobs.add_job(
            plant, drive_of(plant, "F-310"), "Replace the bent belt guard (made up).", today + WEEK / 2, fitter.id
        )
        north = drive_of(plant, "P-101").machine.site_id
        round_ids = [
            job.id for job in find_jobs(plant, JobFilter(site_id=north, due_to=today + WEEK)) if job.is_routine
        ]
        if round_ids:
            jobs.assign_jobs(plant, round_ids, fitter.id)
            work_packs.make_pack(plant, round_ids)
    refresh_forecasts(plant)


def _set_usage(plant: Plant, today: date) -> None:
    standby = drive_of(plant, "P-102")
    for days_ago, hours in ((60, 8120), (30, 8300), (2, 8470)):
        running.record_meter(plant, standby.machine, today - timedelta(days=days_ago), hours)
    set_drive_interval(plant, standby, Interval(500, IntervalUnit.HOURS))
    running.pause_machine(plant, drive_of(plant, "W-8").machine, "Wash plant drained for the season", today + 8 * WEEK)


def bulk(plant: Plant, chance: Random, drives: list[BulkDrive]) -> None:
    insert_rows(plant, Job, (job for drive in drives for job in _past_jobs(chance, drive.id, drive.last_checked_on)))
    after_drives_change(plant, [drive.id for drive in drives])
