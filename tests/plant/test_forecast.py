from datetime import timedelta

import pytest
from sqlmodel import select

from beltwise.drawing.forecast import forecast_layers
from beltwise.engineering.assessment import Measure
from beltwise.plant import installations
from beltwise.plant.checks import Check, record_reading, withdraw_reading
from beltwise.plant.forecast import keeping
from beltwise.plant.forecast.background import refresh_forecasts_apart
from beltwise.plant.schedule import JobFilter, running
from beltwise.records.planning import Forecast
from beltwise.words import ConflictError
from tests.support.planning import at, check, known_drive, losing_tension, only_job

sqlite_only = pytest.mark.sqlite_only
pytestmark = pytest.mark.usefixtures("on_monday")


def days_to_slack(plant, drive):
    return (keeping.forecast_of(plant, drive).likely_on - plant.today()).days


def listed(plant):
    keeping.refresh_forecasts(plant)
    return [forecast.drive.machine.tag for forecast in plant.all(keeping.going_slack(plant, JobFilter()))]


def test_only_running_drives_that_go_slack_before_their_check_are_listed(plant):
    losing_tension(plant, "STEADY", 400, checks=4)
    quick = losing_tension(plant, "QUICK", 50, checks=4)
    assert listed(plant) == ["QUICK"]
    assert days_to_slack(plant, quick) == pytest.approx(50, rel=0.25)
    assert plant.count(keeping.waiting_drives(plant)) == 0
    running.pause_machine(plant, quick.machine, "Winter", plant.today() + timedelta(days=200))
    assert listed(plant) == []


@sqlite_only
def test_a_new_drive_borrows_only_from_belts_of_its_own_section(plant):
    for number in range(3):
        losing_tension(plant, f"P-{number}", 60, checks=4)
    same, other = known_drive(plant, "B"), known_drive(plant, "A", belt="A59")
    check(plant, same)
    check(plant, other, found_n=20)
    assert days_to_slack(plant, same) == pytest.approx(60, rel=0.3)
    assert keeping.forecast_of(plant, same).similar_drives == 3
    assert keeping.forecast_of(plant, other).from_at is None


@sqlite_only
def test_frequency_is_squared_to_give_tension(plant):
    drive = known_drive(plant, installed_on="2025-01-01")
    for back in (270, 180, 90, 0):
        # The band starts at 51.5 Hz, so this drive reaches it just as each 90 days end.
        heard = Check(method=Measure.FREQUENCY, as_found=[51.5], as_left=[57.6])
        record_reading(plant, drive, heard, taken_at=plant.now - timedelta(days=back))
    assert keeping.forecast_of(plant, drive).share_lost_in_90_days == pytest.approx(1 - (51.5 / 57.6) ** 2, rel=0.1)
    assert days_to_slack(plant, drive) == pytest.approx(90, rel=0.15)


@sqlite_only
def test_a_stored_forecast_is_dropped_when_its_reading_is_withdrawn_or_its_belts_changed(plant):
    drive = losing_tension(plant, "P-1", 50, checks=4)
    with at("2027-01-31 09:00"):
        extra = check(plant, drive, found_n=36, left_n=48)
        keeping.refresh_forecasts(plant)
        withdraw_reading(plant, extra, "Wrong machine")
        assert keeping.forecast_of(plant, drive).left_value == 40
        keeping.refresh_forecasts(plant)
        installations.fit_belts(plant, drive, {})
        assert (keeping.forecast_of(plant, drive).from_at, forecast_layers(plant, drive, "force")) == (None, [])


def test_an_accepted_suggestion_sets_the_interval_and_the_next_waits_for_a_reading(plant):
    drive = losing_tension(plant, "P-1", 30, checks=4)
    with pytest.raises(ConflictError):
        keeping.decide_suggestion(plant, drive, 60, accept=True)
    keeping.decide_suggestion(plant, drive, 45, accept=True)
    assert (drive.interval_days, only_job(plant, drive).due_on) == (45, plant.today() + timedelta(days=45))
    assert keeping.forecast_of(plant, drive).suggested_days is None
    with at("2027-02-25 09:00"):
        check(plant, drive, found_n=40 * 0.8**1.5, left_n=40)
        assert keeping.forecast_of(plant, drive).suggested_days == 30


@sqlite_only
def test_a_longer_interval_is_not_suggested_while_the_drive_is_left_near_slack(plant):
    drive = losing_tension(plant, "P-1", 400, checks=4)
    assert keeping.forecast_of(plant, drive).suggested_days == 180
    with at("2027-12-01 09:00"):
        check(plant, drive, found_n=33.4)
        assert keeping.forecast_of(plant, drive).suggested_days is None


def test_the_periodic_task_stores_forecasts_from_a_process_of_its_own(plant, pump):
    check(plant, pump)
    assert plant.count(select(Forecast)) == 0
    refresh_forecasts_apart(plant)
    assert plant.all(select(Forecast.drive_id)) == [pump.id]


@sqlite_only
def test_the_chart_runs_from_the_last_reading_to_the_bottom_of_the_band(plant):
    drive = losing_tension(plant, "P-1", 80, checks=4)
    forecast = keeping.forecast_of(plant, drive)
    ribbon, line = forecast_layers(plant, drive, "force")
    assert [(point.at, point.value) for point in line.points] == [(plant.today(), 40), (forecast.likely_on, 32)]
    assert [step[0] for step in ribbon.steps] == [plant.today(), forecast.earliest_on, forecast.latest_on]
    assert forecast_layers(plant, drive, "frequency") == []
