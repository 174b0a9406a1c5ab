import pytest

from beltwise.plant import installations, machines
from beltwise.plant.checks import withdraw_reading
from beltwise.plant.diagnosis.actions import tick_cause
from beltwise.plant.reports import REPORTS, Scope
from beltwise.plant.schedule import JobFilter, jobs
from beltwise.records.diagnosis import Outcome
from beltwise.records.register import RemovalReason
from tests.support.planning import at, check, day, known_drive, only_job

pytestmark = pytest.mark.usefixtures("on_monday")


def table(plant, slug, months=12, **where):
    report = REPORTS[slug]
    return [[row[name] for name in report.columns] for row in report.rows(plant, Scope(JobFilter(**where), months))]


def test_late_skipped_and_overdue_jobs_all_count_against_being_on_time(plant):
    on_time, late, skipped, _overdue = (known_drive(plant, tag, last_checked_on="2026-09-20") for tag in "ABCD")
    known_drive(plant, "DUE-TODAY")
    check(plant, on_time, "2026-12-19 20:00")
    check(plant, late, "2026-12-20 06:00")
    jobs.skip_jobs(plant, [only_job(plant, skipped).id], "Rain")
    assert table(plant, "on-time") == [["2026-12", 4, 1, 1, 1, 1, 25.0]]


def test_the_share_in_band_is_of_standing_readings_as_found(plant, plant_as):
    drive, other = known_drive(plant, site="North"), known_drive(plant, "Q-1", site="South")
    for taken_at, found_n in [
        ("2026-11-30 23:59", 25),
        ("2026-12-01 00:00", 25),
        ("2026-12-10 12:00", 40),
        ("2026-12-20 12:00", 55),
    ]:
        check(plant, drive, taken_at, found_n, left_n=40)
    withdraw_reading(plant, check(plant, drive, "2026-12-22 12:00"), "Wrong machine")
    check(plant, other, "2026-12-22 12:00")
    north = [["2026-11", 1, 1, 0, 0, 0.0], ["2026-12", 3, 1, 1, 1, 33.3]]
    assert table(plant, "in-band", site_id=drive.machine.site_id) == north
    assert table(plant_as("viewer", [drive.machine.site_id]), "in-band") == north
    assert table(plant, "in-band", months=2) == [["2026-12", 4, 1, 2, 1, 50.0]]


def test_belt_life_counts_sets_still_running_and_planned_changes_as_survivors(plant):
    eater, quiet = known_drive(plant, "EATER", belts=4), known_drive(plant, "QUIET", belts=2)
    history = [
        (eater, "2026-01-01", "Dunlop", None),
        (eater, "2026-04-11", "dunlop", RemovalReason.BROKEN),  # The set before it ran 100 days.
        (eater, "2026-10-28", "Dunlop", RemovalReason.WORN),  # 200 days; this one has run 75.
        (quiet, "2026-01-01", "Gates", None),
        (quiet, "2026-10-28", "Gates", RemovalReason.PLANNED),  # 300 days.
    ]
    for drive, fitted_on, maker, reason in history:
        installations.fit_belts(plant, drive, {"installed_on": day(fitted_on), "maker": maker}, reason=reason)
    assert table(plant, "life-by-maker") == [["Dunlop", 3, 2, 1, 200, 100], ["Gates", 2, 0, 1, 300, None]]
    assert table(plant, "life-by-drive")[0] == ["EATER", "main", "B59", 3, 2, 1, 200, 100]
    assert table(plant, "belts-used") == [["EATER", "main", "B59", 2, 2, 8], ["QUIET", "main", "B59", 1, 0, 2]]
    assert table(plant, "failure-causes", months=6) == [["Planned change", 1, 50.0], ["Worn", 1, 50.0]]


@pytest.mark.sqlite_only
def test_belts_on_an_archived_machine_stop_ageing(plant):
    machines.set_archived(plant, known_drive(plant, installed_on="2027-01-01").machine, True)
    with at("2029-01-01 09:00"):
        assert table(plant, "life-by-maker") == [["Not recorded", 1, 0, 0, 10, None]]


def test_a_fault_counts_only_while_it_stands_as_found(plant):
    first, second = known_drive(plant, "A"), known_drive(plant, "B")
    for drive, cause in ((first, "v-oil"), (second, "v-oil"), (first, "v-slack")):
        tick_cause(plant, drive, "v-slip", cause, Outcome.FOUND)
    tick_cause(plant, first, "v-slip", "v-slack", Outcome.RULED_OUT)
    ((cause, times, drives),) = table(plant, "faults-found")
    assert ("oil" in cause.lower(), times, drives) == (True, 2, 2)
