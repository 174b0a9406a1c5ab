"""A drive has one routine job, whatever happens to it."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
import sqlalchemy as sa
import time_machine

from beltwise.plant import accounts, drives, machines, places, schedule
from beltwise.plant.checks import withdraw_reading
from beltwise.plant.schedule import JobFilter, Status, find_jobs, jobs
from beltwise.records.schedule import Job, JobKind, JobState
from tests.support.planning import FLAT, at, check, day, known_drive, only_job, open_jobs

sqlite_only = pytest.mark.sqlite_only
pytestmark = pytest.mark.usefixtures("on_monday")


def in_zone(plant, zone, **dates):
    places.save_site(plant, None, zone, zone)
    return known_drive(plant, zone, site=zone, **dates)


@sqlite_only
@pytest.mark.parametrize(
    ("values", "job"),
    [
        ({"installed_on": "2026-03-14", "last_checked_on": "2026-09-20"}, ("check", "2026-12-19")),
        ({"installed_on": "2026-01-31"}, ("check", "2026-05-01")),
        ({"last_checked_on": "2026-10-15", "interval_days": 60}, ("check", "2026-12-14")),
        ({"installed_on": "2026-10-13", **FLAT}, ("inspection", "2027-04-11")),
        ({"installed_on": "2026-12-01", "last_checked_on": "2026-06-01"}, ("check", "2026-08-30")),
        ({}, ("check", "2027-01-11")),
    ],
)
def test_a_recorded_drive_has_one_job_an_interval_after_its_last_known_date(plant, values, job):
    known_drive(plant, **values)
    assert open_jobs(plant) == [job]


def test_an_ignored_job_turns_overdue_and_never_multiplies_or_moves(plant):
    drive = known_drive(plant)
    first = only_job(plant, drive)
    with at("2030-06-01 09:00"):
        drives.edit_drive(plant, drive, {"power_kw": 7})
        later = only_job(plant, drive)
    assert (later.id, later.due_on, later.version) == (first.id, day("2027-01-11"), first.version)
    assert (first.status, later.status) == (Status.DUE, Status.OVERDUE)


def test_the_database_itself_refuses_a_second_routine_job(plant, pump):
    with pytest.raises(sa.exc.IntegrityError), plant.writing():
        plant.add(Job(drive_id=pump.id, kind=JobKind.INSPECTION, due_on=plant.today(), rule_due_on=plant.today()))


def test_a_check_closes_the_job_and_opens_the_next_for_the_same_person(plant, plant_as):
    drive, fitter = known_drive(plant, last_checked_on="2026-09-20"), plant_as("fitter").actor
    jobs.assign_jobs(plant, [only_job(plant, drive).id], fitter.id)
    check(plant, drive)
    check(plant, drive)
    (done,) = find_jobs(plant, JobFilter(states=[JobState.DONE]))
    assert (done.due_on, done.closed_on) == (day("2026-12-19"), day("2027-01-11"))
    assert (only_job(plant, drive).due_on, only_job(plant, drive).assignee_id) == (day("2027-04-11"), fitter.id)


@sqlite_only
def test_the_next_job_does_not_go_to_someone_who_has_left(plant, plant_as, pump):
    jobs.assign_jobs(plant, [only_job(plant, pump).id], plant_as("fitter").actor.id)
    with plant.writing():
        accounts.user_named(plant, "fitter").disabled = True
    check(plant, pump)
    assert only_job(plant, pump).assignee is None


@sqlite_only
def test_a_check_that_arrives_late_counts_from_when_it_was_taken(plant):
    drive = known_drive(plant, last_checked_on="2026-10-06")
    check(plant, drive, "2027-01-04 10:00")
    (done,) = find_jobs(plant, JobFilter(states=[JobState.DONE]))
    assert done.closed_on == done.due_on == day("2027-01-04")
    assert open_jobs(plant) == [("check", "2027-04-04")]


@sqlite_only
def test_a_check_dated_before_the_last_one_changes_nothing(plant):
    drive = known_drive(plant, last_checked_on="2026-10-06")
    before = only_job(plant, drive)
    check(plant, drive, "2026-08-01 10:00")
    assert only_job(plant, drive) == before


@sqlite_only
def test_withdrawing_a_check_makes_the_drive_overdue_again(plant):
    drive = known_drive(plant, last_checked_on="2026-09-20")
    withdraw_reading(plant, check(plant, drive), "Wrong machine")
    assert open_jobs(plant) == [("check", "2026-12-19")]


def test_a_changed_interval_moves_the_same_job(plant):
    drive = known_drive(plant, last_checked_on="2026-12-01")
    before = only_job(plant, drive)
    drives.edit_drive(plant, drive, {"interval_days": 30})
    after = only_job(plant, drive)
    assert (after.id, after.due_on, after.status) == (before.id, day("2026-12-31"), Status.OVERDUE)
    assert after.version > before.version


def test_an_archived_machine_has_no_jobs_until_it_is_restored(plant):
    drive = known_drive(plant, last_checked_on="2026-09-20")
    schedule.raise_follow_up(plant, drive, "New guard")
    machines.set_archived(plant, drive.machine, True)
    assert open_jobs(plant) == []
    machines.set_archived(plant, drive.machine, False)
    assert open_jobs(plant) == [("check", "2026-12-19")]


def test_each_site_has_its_own_today_wherever_the_server_is(plant):
    for zone in ("Pacific/Auckland", "America/Los_Angeles"):
        in_zone(plant, zone, last_checked_on="2026-10-14")  # Due on 12 January.
    # 03:30 on the 13th in Auckland, and 06:30 on the 12th in Los Angeles.
    with time_machine.travel(datetime(2027, 1, 12, 23, 30, tzinfo=ZoneInfo("Asia/Tokyo")), tick=False):
        found = {
            status: [(job.site, job.status) for job in find_jobs(plant, JobFilter(status=status))] for status in Status
        }
    assert found == {
        Status.OVERDUE: [("Pacific/Auckland", Status.OVERDUE)],
        Status.DUE: [("America/Los_Angeles", Status.DUE)],
        Status.UPCOMING: [],
    }


@sqlite_only
def test_a_job_turns_overdue_at_the_sites_midnight_on_the_night_the_clocks_change(plant):
    drive = in_zone(plant, "Europe/Madrid", last_checked_on="2026-12-28")  # Due on 28 March, a day of 23 hours.
    statuses = []
    for instant in ("2027-03-27 22:59", "2027-03-27 23:00", "2027-03-28 21:59", "2027-03-28 22:00"):
        with at(instant):
            statuses.append(only_job(plant, drive).status)
    assert statuses == [Status.UPCOMING, Status.DUE, Status.DUE, Status.OVERDUE]


@sqlite_only
def test_an_evening_check_counts_for_the_sites_date_not_the_servers(plant):
    drive = in_zone(plant, "America/Los_Angeles", last_checked_on="2026-10-01")
    check(plant, drive, "2027-01-11 03:00")
    assert open_jobs(plant) == [("check", "2027-04-10")]


@sqlite_only
def test_planning_many_drives_takes_as_few_queries_as_one(plant, queries):
    ids = [known_drive(plant, f"P-{number}").id for number in range(6)]
    counts = []
    for chosen in (ids[:1], ids):
        with plant.writing(), queries() as made:
            schedule.after_drives_change(plant, chosen)
        counts.append(len(made))
    assert counts == [6, 6]
