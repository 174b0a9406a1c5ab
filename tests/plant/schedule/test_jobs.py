"""A planner's changes to jobs, one at a time and by the plan."""

import pytest

from beltwise.plant import drives
from beltwise.plant.schedule import JobFilter, backlog, find_jobs, jobs
from beltwise.records.schedule import JobState
from beltwise.words import ConflictError, ForbiddenError, InputError
from tests.support.planning import check, day, known_drive, only_job, open_jobs

sqlite_only = pytest.mark.sqlite_only
pytestmark = pytest.mark.usefixtures("on_monday")


@pytest.fixture
def drive(plant):
    return known_drive(plant, site="North", area="Pumps", last_checked_on="2026-09-20")


def tags_by_day(plan):
    return {str(due_on): [job.tag for job in placed] for due_on, placed in plan.days.items()}


def test_a_moved_job_keeps_its_day_until_the_drive_is_checked(plant, drive):
    jobs.move_jobs(plant, {only_job(plant, drive).id: day("2027-02-01")})
    drives.edit_drive(plant, drive, {"interval_days": 60})
    assert open_jobs(plant) == [("check", "2027-02-01")]
    check(plant, drive)
    assert open_jobs(plant) == [("check", "2027-03-12")]


def test_a_skipped_job_keeps_its_reason_and_the_next_is_an_interval_on(plant, drive):
    jobs.skip_jobs(plant, [only_job(plant, drive).id], "No permit")
    drives.edit_drive(plant, drive, {"power_kw": 7})
    assert [job.closing_note for job in find_jobs(plant, JobFilter(states=[JobState.SKIPPED]))] == ["No permit"]
    assert open_jobs(plant) == [("check", "2027-04-11")]
    assert drive.last_checked_on == day("2026-09-20")


@sqlite_only
def test_a_real_check_overrides_a_skip_made_in_advance(plant):
    drive = known_drive(plant, last_checked_on="2027-01-01")
    jobs.skip_jobs(plant, [only_job(plant, drive).id], "Overhaul")
    assert open_jobs(plant) == [("check", "2027-06-30")]
    check(plant, drive)
    assert open_jobs(plant) == [("check", "2027-04-11")]


@sqlite_only
def test_a_bad_change_names_its_field_and_changes_nothing(plant, plant_as, drive):
    job = only_job(plant, drive)
    elsewhere = known_drive(plant, "Q-1", site="South").machine.site_id
    viewer, southerner = plant_as("viewer").actor, plant_as("fitter", [elsewhere]).actor
    for field, change in [
        ("reason", lambda: jobs.skip_jobs(plant, [job.id], " ")),
        ("due_on", lambda: jobs.move_jobs(plant, {job.id: day("2027-01-10")})),
        ("due_on", lambda: jobs.move_jobs(plant, {job.id: day("2207-01-10")})),
        ("assignee_id", lambda: jobs.assign_jobs(plant, [job.id], viewer.id)),
        ("assignee_id", lambda: jobs.assign_jobs(plant, [job.id], southerner.id)),
        ("job_ids", lambda: jobs.skip_jobs(plant, [job.id, 10**12], "Rain")),
        ("job_ids", lambda: jobs.skip_jobs(plant_as("planner", [elsewhere]), [job.id], "Rain")),
        ("job_ids", lambda: jobs.finish_job(plant, job.id)),
    ]:
        with pytest.raises(InputError) as refusal:
            change()
        assert (refusal.value.field, only_job(plant, drive)) == (field, job)
    with pytest.raises(ForbiddenError):
        jobs.skip_jobs(plant_as("fitter"), [job.id], "Rain")


@sqlite_only
def test_skipping_a_job_twice_does_not_skip_the_next(plant, drive):
    job_id = only_job(plant, drive).id
    jobs.skip_jobs(plant, [job_id], "Rain")
    with pytest.raises(ConflictError):
        jobs.skip_jobs(plant, [job_id], "Rain")
    assert open_jobs(plant) == [("check", "2027-04-11")]


def test_a_backlog_is_spread_by_area_with_critical_machines_first_around_planned_checks(plant):
    for tag in ("A-1", "A-2", "Z-1", "Z-2"):
        known_drive(plant, tag, area=tag[0], criticality="critical" if tag == "Z-2" else "normal")
    known_drive(plant, "PLANNED", last_checked_on="2026-10-20")  # Due on Monday 18 January.
    plan = backlog.plan_backlog(plant, JobFilter(), day("2027-01-15"), 2, range(5))
    assert tags_by_day(plan) == {"2027-01-15": ["Z-1", "Z-2"], "2027-01-19": ["A-1", "A-2"]}
    assert open_jobs(plant, due_to=day("2027-01-11")) == [("check", "2027-01-11")] * 4
    backlog.apply_plan(plant, plan, plan.fingerprint)
    assert [due_on[-2:] for _kind, due_on in open_jobs(plant)] == ["15", "15", "18", "19", "19"]


@sqlite_only
def test_a_shutdown_takes_its_own_areas_jobs_that_are_near(plant, drive):
    for tag, area, checked_on in [
        ("NEAR", "Pumps", "2026-11-20"),
        ("FAR", "Pumps", "2027-01-05"),
        ("KILN", "Kiln", "2026-11-20"),
    ]:
        known_drive(plant, tag, site="North", area=area, last_checked_on=checked_on)
    pumps, dates = drive.machine.area_id, (day("2027-02-01"), day("2027-02-02"), 30)
    pulled = backlog.plan_shutdown(plant, JobFilter(area_id=pumps, due_from=dates[0]), *dates)
    with_overdue = backlog.plan_shutdown(plant, JobFilter(area_id=pumps), *dates)
    assert tags_by_day(pulled) == {"2027-02-01": ["NEAR"]}
    assert tags_by_day(with_overdue) == {"2027-02-01": ["NEAR"], "2027-02-02": ["P-101"]}
    with pytest.raises(ConflictError):
        backlog.apply_plan(plant, with_overdue, pulled.fingerprint)
