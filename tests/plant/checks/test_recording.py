from datetime import UTC, date, datetime, timedelta

import pytest
import time_machine
from sqlmodel import select

from beltwise.engineering.assessment import Measure
from beltwise.plant import drives, installations, places, schedule
from beltwise.plant.checks import Check, SlipError, correct_reading, latest_readings, record_reading, withdraw_reading
from beltwise.plant.checks.advice import other_advice, tension_advice
from beltwise.records.checks import Reading
from beltwise.records.register import Drive
from beltwise.records.schedule import Job
from beltwise.words import ConflictError, ForbiddenError, InputError
from tests.support.plants import add_drive

NOW = datetime(2026, 3, 10, 14, tzinfo=UTC)


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel(NOW, tick=False) as traveller:
        yield traveller


def force(*as_found, **more):
    return Check(method=Measure.FORCE, as_found=as_found, **more)


def follow_ups(plant):
    return {job.cause for job in plant.all(select(Job).where(Job.state == "open")) if job.cause}


def test_a_reading_keeps_both_verdicts_and_the_target_it_was_judged_by(plant, pump):
    reading = record_reading(plant, pump, force(28, 29, 30, 29, as_left=[40, 41, 39, 40]))
    drives.edit_drive(plant, pump, {"driver_pulley_mm": 224, "centres_mm": 385})
    plant.session.expire_all()
    assert (reading.found_mean, reading.found_verdict, reading.mean, reading.verdict) == (29, "slack", 40, "good")
    assert (reading.target_low, reading.target_high, reading.as_left) == (32, 48, [40, 41, 39, 40])
    assert (reading.installation, reading.taken_at) == (pump.installation, NOW)


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("values", "check", "verdict", "advice"),
    [
        ({}, force(29), "slack", "Tighten to 40 N"),
        ({}, force(55), "tight", "Slacken to 40 N"),
        ({}, Check(method=Measure.FREQUENCY, as_found=[57]), "good", "refit the guard"),
        (
            {"belt": "S-250H", "belts": 1, "width_mm": 50, "elongation_pct": 2},
            Check(method=Measure.MARKS, as_found=[1012]),
            "slack",
            "marks are 1020 mm apart",
        ),
    ],
)
def test_each_method_gets_a_verdict_and_what_to_do(plant, values, check, verdict, advice):
    reading = record_reading(plant, add_drive(plant, **values), check)
    assert reading.verdict == verdict
    assert advice in str(tension_advice(reading))


def test_a_half_known_drive_takes_a_reading_without_a_verdict(plant):
    reading = record_reading(plant, add_drive(plant, centres_mm=None, driver_rpm=None), force(30, 44))
    assert (reading.mean, reading.verdict, reading.target_low, reading.uneven) == (37, None, None, True)


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("check", "field"),
    [
        (force(), "as_found"),
        (force(0), "as_found"),
        (force(-40), "as_found"),
        (force(float("nan")), "as_found"),
        (force(40, as_left=[float("inf")]), "as_left"),
        (force(40, 40, 40, 40, 40), "as_found"),
        (Check(as_found=[40]), "method"),
        (force(40, offset_mm=2), "offset_over_mm"),
        (force(40, offset_mm=2, offset_over_mm=0), "offset_over_mm"),
        (force(40, belt_condition="shiny"), "belt_condition"),
        (force(40, note="\0"), "note"),
    ],
)
def test_bad_input_names_its_field_and_changes_nothing(plant, pump, check, field):
    with pytest.raises(InputError) as refusal:
        record_reading(plant, pump, check)
    assert refusal.value.field == field
    assert (plant.count(select(Reading)), pump.last_checked_on) == (0, None)


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    "taken_at", [NOW + timedelta(hours=1), datetime(26, 3, 10, tzinfo=UTC), NOW.replace(tzinfo=None)]
)
def test_an_impossible_time_is_refused(plant, pump, taken_at):
    with pytest.raises(InputError, match="taken_at"):
        record_reading(plant, pump, force(40), taken_at=taken_at)


def test_a_likely_slip_is_recorded_only_once_confirmed(plant, pump):
    with pytest.raises(SlipError, match="kgf"):
        record_reading(plant, pump, force(4.1))
    assert record_reading(plant, pump, force(4.1, confirmed=True)).unusual


def test_a_key_sent_again_gives_the_first_reading(plant, pump):
    first = record_reading(plant, pump, force(40), key="k1")
    assert record_reading(plant, pump, force(40), key="k1") is first
    with pytest.raises(ConflictError):
        record_reading(plant, add_drive(plant, "P-102"), force(40), key="k1")


@pytest.mark.sqlite_only
@pytest.mark.parametrize("role", ["viewer", "storekeeper"])
def test_only_the_crew_may_record(plant_as, pump, role):
    other = plant_as(role)
    with pytest.raises(ForbiddenError):
        record_reading(other, other.get(Drive, pump.id), force(40))


def test_the_last_checked_day_is_the_sites_and_never_goes_back(plant, pump):
    places.save_site(plant, pump.machine.site, "North works", "Pacific/Auckland")
    record_reading(plant, pump, force(40))
    record_reading(plant, pump, force(40), taken_at=NOW - timedelta(days=30))
    assert pump.last_checked_on == date(2026, 3, 11)
    assert schedule.next_jobs(plant, [pump.id])[pump.id].due_on == date(2026, 6, 9)


def test_a_late_reading_lands_on_the_belts_that_it_measured_and_raises_no_work(plant, pump, clock):
    old = pump.installation
    clock.shift(timedelta(hours=1))
    installations.fit_belts(plant, pump, {})
    late = record_reading(plant, pump, force(20), taken_at=NOW)
    assert (late.installation_id, late.received_at - late.taken_at) == (old.id, timedelta(hours=1))
    assert follow_ups(plant) == set()
    assert record_reading(plant, pump, force(48)).installation_id == pump.installation.id != old.id


def test_faults_left_behind_raise_work_that_a_good_check_closes(plant, pump, clock):
    bad = record_reading(plant, pump, force(20, 34, offset_mm=9, offset_over_mm=450, groove_condition="worn"))
    assert follow_ups(plant) == {"tension", "alignment", "belts", "grooves"}
    assert "1.15° out of line" in " ".join(map(str, other_advice(bad)))
    record_reading(plant, pump, force(40, 40), taken_at=NOW - timedelta(days=1))
    assert "tension" in follow_ups(plant)
    clock.shift(timedelta(hours=1))
    record_reading(plant, pump, force(40, 40, offset_mm=1, offset_over_mm=450, belt_condition="good"))
    assert follow_ups(plant) == {"grooves"}


def test_a_correction_is_a_new_entry_that_takes_the_wrong_ones_place(plant, pump, clock):
    wrong = record_reading(plant, pump, force(24))
    clock.shift(timedelta(days=2))
    right = correct_reading(plant, wrong, force(42))
    assert (wrong.as_found, wrong.standing) == ([24], False)
    assert (right.corrects_id, right.taken_at, right.verdict) == (wrong.id, NOW, "good")
    assert (latest_readings(plant, pump), follow_ups(plant), pump.last_checked_on) == ([right], set(), NOW.date())
    with pytest.raises(ConflictError):
        correct_reading(plant, wrong, force(43))


def test_a_refused_correction_leaves_the_reading_standing(plant, pump):
    reading = record_reading(plant, pump, force(40))
    with pytest.raises(InputError):
        correct_reading(plant, reading, force(-1))
    assert latest_readings(plant, pump) == [reading]


def test_withdrawing_a_reading_brings_back_the_earlier_due_date(plant):
    drive = add_drive(plant, last_checked_on=date(2026, 1, 1))
    wrong = correct_reading(plant, record_reading(plant, drive, force(25)), force(24))
    assert withdraw_reading(plant, wrong, "Wrong machine").is_withdrawal
    assert (latest_readings(plant, drive), follow_ups(plant), drive.last_checked_on) == ([], set(), date(2026, 1, 1))
    assert schedule.next_jobs(plant, [drive.id])[drive.id].due_on == date(2026, 4, 1)


def test_an_archived_drive_takes_only_checks_made_before_it_was_archived(plant, pump):
    drives.set_archived(plant, pump, True)
    with pytest.raises(ConflictError, match="archived"):
        record_reading(plant, pump, force(40))
    assert record_reading(plant, pump, force(20), taken_at=NOW - timedelta(hours=1)).verdict == "slack"
