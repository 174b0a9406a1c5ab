"""Interval rules, running hours and pauses."""

import pytest

from beltwise.engineering.belt import Family
from beltwise.plant import drives, machines
from beltwise.plant.schedule import running
from beltwise.plant.schedule.due import Interval
from beltwise.plant.schedule.intervals import set_drive_interval, set_shared_interval
from beltwise.records.register import Criticality
from beltwise.records.schedule import IntervalUnit, JobState
from beltwise.words import ForbiddenError, InputError
from tests.support.planning import FLAT, at, check, day, known_drive, only_job, open_jobs

sqlite_only = pytest.mark.sqlite_only
pytestmark = pytest.mark.usefixtures("on_monday")


@pytest.fixture
def drive(plant):
    return known_drive(plant, last_checked_on="2027-01-01")


def days_to_check(plant, drive):
    return (only_job(plant, drive).due_on - day("2027-01-01")).days


def test_the_most_particular_rule_applies(plant):
    flat = known_drive(plant, last_checked_on="2027-01-01", criticality="critical", **FLAT)
    seen = [days_to_check(plant, flat)]
    critical = Criticality.CRITICAL
    for family, criticality, days in [
        (None, None, 120),
        (Family.FLAT, None, 100),
        (None, critical, 30),
        (Family.FLAT, critical, 45),
        (Family.V, critical, 7),
    ]:
        set_shared_interval(plant, family, criticality, Interval(days))
        seen.append(days_to_check(plant, flat))
    for own in (Interval(10), None):
        set_drive_interval(plant, flat, own)
        seen.append(days_to_check(plant, flat))
    machines.edit_machine(plant, flat.machine, {"criticality": "low"})
    seen.append(days_to_check(plant, flat))
    set_shared_interval(plant, Family.FLAT, None, None)
    assert [*seen, days_to_check(plant, flat)] == [180, 120, 100, 30, 45, 45, 10, 45, 100, 120]


@sqlite_only
def test_clearing_the_days_on_the_drives_own_form_returns_it_to_the_plants_rules(plant, drive):
    set_drive_interval(plant, drive, Interval(10))
    drives.edit_drive(plant, drive, {"interval_days": None})
    assert days_to_check(plant, drive) == 90


@sqlite_only
def test_a_late_check_does_not_shift_a_calendar_interval(plant, drive):
    set_drive_interval(plant, drive, Interval(1, IntervalUnit.MONTHS, day("2027-01-31")))
    with at("2027-02-09 09:00"):
        check(plant, drive)
    assert open_jobs(plant) == [("check", "2027-02-28")]


@sqlite_only
@pytest.mark.parametrize(
    ("interval", "field"),
    [
        (Interval(0), "every"),
        (Interval(121, IntervalUnit.MONTHS), "every"),
        (Interval(500, IntervalUnit.HOURS, day("2027-01-01")), "fixed_from"),
        (Interval(30, fixed_from=day("0027-01-01")), "fixed_from"),
    ],
)
def test_an_impossible_interval_names_its_field(plant, drive, interval, field):
    with pytest.raises(InputError) as refusal:
        set_drive_interval(plant, drive, interval)
    assert (refusal.value.field, days_to_check(plant, drive)) == (field, 90)


@sqlite_only
def test_a_planner_of_one_site_cannot_set_intervals_for_all(plant_as, drive):
    with pytest.raises(ForbiddenError):
        set_shared_interval(plant_as("planner", [drive.machine.site_id]), None, None, Interval(7))


def test_running_hours_follow_the_hours_a_day_and_then_the_meter(plant, drive):
    set_drive_interval(plant, drive, Interval(400, IntervalUnit.HOURS))
    running.set_hours_per_day(plant, drive.machine, 8)
    assert days_to_check(plant, drive) == 50
    running.record_meter(plant, drive.machine, day("2027-01-01"), 1000)
    running.record_meter(plant, drive.machine, day("2027-01-11"), 1240)
    assert days_to_check(plant, drive) == 10 + (400 - 240) / 8
    running.clear_meter(plant, drive.machine)
    assert days_to_check(plant, drive) == 50


@sqlite_only
@pytest.mark.parametrize(("hours", "cause"), [(999, "backwards"), (10_240, "over 24 hours a day")])
def test_a_mistyped_meter_reading_is_refused(plant, drive, hours, cause):
    running.record_meter(plant, drive.machine, day("2027-01-01"), 1000)
    with pytest.raises(InputError, match=cause):
        running.record_meter(plant, drive.machine, day("2027-01-11"), hours)


@sqlite_only
def test_a_seasonal_machines_check_waits_for_its_restart(plant, drive):
    running.pause_machine(plant, drive.machine, "Winter", day("2027-05-03"))
    assert open_jobs(plant) == [("check", "2027-05-03")]
    running.resume_machine(plant, drive.machine)
    assert open_jobs(plant) == [("check", "2027-04-01")]


def test_a_stopped_machine_is_never_overdue_and_is_due_on_the_day_it_resumes(plant, drive):
    job_id = only_job(plant, drive).id
    running.pause_machine(plant, drive.machine, "Mothballed")
    with at("2028-01-10 09:00"):
        assert (open_jobs(plant), len(open_jobs(plant, states=[JobState.PAUSED]))) == ([], 1)
        assert [use.machine.tag for use in running.paused_machines(plant)] == ["P-101"]
        running.resume_machine(plant, drive.machine)
        assert (only_job(plant, drive).id, only_job(plant, drive).due_on) == (job_id, day("2028-01-10"))
