"""Run-in, second steps and follow-up work."""

from datetime import timedelta

import pytest

from beltwise.plant import installations, places, schedule
from beltwise.plant.schedule import FollowUpCause, JobFilter, find_jobs
from beltwise.records.register import Drive
from beltwise.records.schedule import RUN_IN_KINDS, JobState
from tests.support.planning import FLAT, at, check, day, known_drive, open_jobs

pytestmark = [pytest.mark.sqlite_only, pytest.mark.usefixtures("on_monday")]


@pytest.fixture
def drive(plant):
    return known_drive(plant, installed_on="2026-01-05", last_checked_on="2026-09-20")


def test_new_v_belts_get_two_timed_re_tensions_for_their_fitter_then_routine_checks(plant, plant_as, drive):
    fitter = plant_as("fitter")
    installations.fit_belts(fitter, fitter.get(Drive, drive.id), {})
    assert [(job.kind, job.due_in_words, job.assignee) for job in find_jobs(plant, JobFilter())] == [
        ("run-in-30-minutes", "11 Jan 2027, 09:30", "fitter"),
        ("run-in-24-hours", "12 Jan 2027, 09:00", "fitter"),
        ("check", "11 Apr 2027", None),
    ]


def test_each_re_tension_closes_its_own_job_but_the_fittings_reading_closes_none(plant, drive):
    installations.fit_belts(plant, drive, {})
    left_open = []
    for instant in ("2027-01-11 09:02", "2027-01-11 09:35", "2027-01-11 15:00", "2027-01-12 08:00"):
        with at(instant):
            check(plant, drive)
        left_open.append(len(open_jobs(plant, kinds=RUN_IN_KINDS)))
    assert left_open == [2, 1, 1, 0]
    assert open_jobs(plant) == [("check", "2027-04-12")]
    assert len(open_jobs(plant, states=[JobState.DONE])) == 2


def test_24_hours_are_real_hours_when_the_clocks_change(plant):
    places.save_site(plant, None, "Madrid", "Europe/Madrid")
    with at("2027-03-27 22:45"):
        installations.fit_belts(plant, known_drive(plant, site="Madrid"), {})
    due = [job.due_in_words for job in find_jobs(plant, JobFilter(kinds=RUN_IN_KINDS))]
    assert due == ["28 Mar 2027, 00:15", "29 Mar 2027, 00:45"]


def test_a_late_check_of_the_old_belts_does_not_close_the_new_ones_run_in(plant, drive):
    installations.fit_belts(plant, drive, {})
    with at("2027-01-12 12:00"):
        check(plant, drive, "2027-01-10 12:00")
    assert open_jobs(plant) == [
        ("run-in-30-minutes", "2027-01-11"),
        ("run-in-24-hours", "2027-01-12"),
        ("check", "2027-04-11"),
    ]


def test_fitting_again_replaces_the_run_in_jobs(plant, drive):
    installations.fit_belts(plant, drive, {})
    with at("2027-01-20 09:00"):
        installations.fit_belts(plant, drive, {})
    assert open_jobs(plant, kinds=RUN_IN_KINDS) == [
        ("run-in-30-minutes", "2027-01-20"),
        ("run-in-24-hours", "2027-01-21"),
    ]


def test_a_fitting_recorded_weeks_afterwards_has_no_run_in(plant, plant_as, drive):
    fitter = plant_as("fitter")
    installations.fit_belts(fitter, fitter.get(Drive, drive.id), {"installed_on": day("2026-12-20")})
    assert open_jobs(plant) == [("check", "2027-03-20")]


def test_correcting_the_date_of_fitting_to_long_ago_cancels_the_run_in(plant, plant_as, drive):
    fitter = plant_as("fitter")
    fitted = installations.fit_belts(fitter, fitter.get(Drive, drive.id), {})
    installations.correct_installation(fitter, fitted, {"installed_on": day("2026-12-20")})
    assert open_jobs(plant) == [("check", "2027-03-20")]


def test_a_flat_belt_gets_its_second_step_once_and_no_run_in(plant):
    flat = known_drive(plant, **FLAT)
    installations.fit_belts(plant, flat, {})
    for _twice in range(2):
        schedule.raise_second_step(plant, flat, plant.now + timedelta(hours=3))
    assert [(job.kind, job.due_in_words) for job in find_jobs(plant, JobFilter())] == [
        ("second-step", "11 Jan 2027, 12:00"),
        ("inspection", "10 Jul 2027"),
    ]
    schedule.close_second_step(plant, flat)
    assert open_jobs(plant) == [("inspection", "2027-07-10")]


def test_belts_left_slack_raise_one_follow_up_which_a_good_check_closes(plant, drive):
    check(plant, drive, "2027-01-11 07:00", found_n=25)
    check(plant, drive, "2027-01-11 08:00", found_n=25)
    assert [job.title for job in find_jobs(plant, JobFilter())] == ["Put the tension right", "Tension check"]
    check(plant, drive, found_n=25, left_n=40)
    assert open_jobs(plant) == [("check", "2027-04-11")]


def test_new_belts_close_the_work_that_they_cure_and_no_other(plant, drive):
    for cause in FollowUpCause:
        schedule.raise_follow_up(plant, drive, cause=cause)
    installations.fit_belts(plant, drive, {})
    assert {job.cause for job in find_jobs(plant, JobFilter())} == {None, "alignment", "grooves", "other"}
