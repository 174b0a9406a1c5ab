from datetime import timedelta

import pytest
import time_machine
from sqlmodel import select

from beltwise.engineering import Measure
from beltwise.plant import drives
from beltwise.plant.checks import SlipError
from beltwise.plant.fitting.actions import abandon_fitting, save_step
from beltwise.plant.fitting.history import open_fitting
from beltwise.plant.fitting.progress import Progress
from beltwise.plant.fitting.report import report_of
from beltwise.records.checks import GrooveCondition, Reading
from beltwise.records.register import Drive, Installation
from beltwise.records.schedule import Job
from beltwise.words import ConflictError, ForbiddenError, InputError, NotFoundError
from tests.support.fittings import (
    FLAT,
    FLAT_BELT,
    METAL,
    PUMP_SET,
    ROUND,
    SOUND,
    TOOTHED,
    figures_in,
    results_in,
    work_through,
)
from tests.support.plants import add_drive

one_engine = pytest.mark.sqlite_only


def open_jobs(plant, kind):
    return [job for job in plant.all(select(Job)) if job.state == "open" and kind in job.kind]


def test_finishing_records_the_installation_its_reading_and_the_run_in(plant_as, pump):
    fitter = plant_as("fitter")
    fitting = work_through(fitter, pump, "v-belts", PUMP_SET)
    old, new = fitter.all(select(Installation).order_by(Installation.id))
    assert (fitting.state, fitting.installation, old.removal_reason) == ("finished", new, "worn")
    assert (new.belt, new.belts, new.maker, new.modules, new.installed_by) == (
        "B59",
        4,
        "Dunlop",
        [50, 50, 51, 49],
        "fitter",
    )
    reading = fitting.reading
    assert (reading.installation_id, reading.as_found, reading.left_mean, reading.verdict) == (new.id, [], 47, "good")
    waits = sorted(
        job.due_at - new.installed_at for job in fitter.all(select(Job)) if job.due_at and job.state == "open"
    )
    assert waits == [timedelta(minutes=30), timedelta(hours=24)]


@one_engine
@pytest.mark.parametrize(
    ("values", "checklist", "answers"),
    [
        (FLAT, "flat-belt", FLAT_BELT),
        (FLAT | {"take_up": False}, "flat-no-take-up", FLAT_BELT),
        (ROUND, "round-belt", SOUND.updated(marks_mm=500, method=Measure.MARKS, as_left=(540,))),
        (ROUND | {"take_up": False}, "round-no-take-up", SOUND),
        (METAL, "metal-belt", SOUND.updated(method=Measure.FREQUENCY, as_left=(40,))),
        (TOOTHED, "general", SOUND),
        ({"belt": "A42", "belts": None, "centres_mm": None}, "v-belts", SOUND.updated(belts=2)),
    ],
)
def test_every_family_can_be_fitted_to_the_end(plant, values, checklist, answers):
    drive = add_drive(plant, **values)
    before = drive.installation
    fitting = work_through(plant, drive, checklist, answers)
    assert fitting.installation is drive.installation is not before
    assert fitting.reading.verdict == ("good" if answers.as_left else None)
    assert drive.installation.marks_mm == answers.marks_mm


@one_engine
def test_nothing_starts_until_the_lock_out_is_confirmed(plant, pump):
    with pytest.raises(InputError, match="locked_out"):
        save_step(plant, pump, "v-belts", "lock-out")
    with pytest.raises(ConflictError, match="Do “Isolate and lock out” first"):
        save_step(plant, pump, "v-belts", "slacken", locked_out=True)
    assert open_fitting(plant, pump.id) is None


@one_engine
def test_no_step_can_be_skipped(plant, pump):
    work_through(plant, pump, "v-belts", PUMP_SET, until="measure")
    with pytest.raises(ConflictError, match="Measure each belt"):
        save_step(plant, pump, "v-belts", "guard")


def test_the_next_shift_carries_on_under_their_own_lock(plant_as, pump):
    work_through(plant_as("fitter"), pump, "v-belts", PUMP_SET, until="put-on")
    relief = plant_as("planner")
    drive = relief.get(Drive, pump.id)
    with pytest.raises(InputError, match="your own lock"):
        save_step(relief, drive, "v-belts", "put-on")
    save_step(relief, drive, "v-belts", "put-on", locked_out=True)
    fitting = work_through(relief, drive, "v-belts", PUMP_SET.updated(modules=()))
    assert [entry.done_by for entry in fitting.entries] == ["fitter"] * 5 + ["planner"] * 5
    assert fitting.installation.modules == [50, 50, 51, 49]


@one_engine
def test_a_lock_is_asked_for_again_after_a_trial_run_or_a_night_away(plant, plant_as):
    drive, first, second = add_drive(plant, **FLAT), plant_as("fitter"), plant_as("planner")
    progress = Progress.of(work_through(first, drive, "flat-belt", FLAT_BELT, until="fix"))
    assert not progress.should_confirm_lock("fitter", plant.now + timedelta(hours=7))
    assert progress.should_confirm_lock("fitter", plant.now + timedelta(hours=9))
    work_through(first, drive, "flat-belt", FLAT_BELT, until="tracking-run")
    progress = Progress.of(work_through(second, drive, "flat-belt", FLAT_BELT, until="after-run"))
    assert (progress.has_locked_out("planner"), progress.has_locked_out("fitter")) == (True, False)


@one_engine
def test_the_same_step_sent_twice_is_saved_once_and_a_correction_is_added(plant, pump):
    fitting = work_through(plant, pump, "v-belts", PUMP_SET, until="put-on")
    save_step(plant, pump, "v-belts", "set", PUMP_SET)
    assert len(fitting.entries) == 5
    save_step(plant, pump, "v-belts", "set", PUMP_SET.updated(maker="Texrope"))
    assert [entry.answers["maker"] for entry in fitting.entries[-2:]] == ["Dunlop", "Texrope"]
    assert work_through(plant, pump, "v-belts", PUMP_SET).installation.maker == "Texrope"


@one_engine
@pytest.mark.parametrize(
    ("step", "changes", "tone", "words"),
    [
        ("set", {}, "good", "The set is matched"),
        ("set", {"modules": (48, 50, 50, 51)}, "bad", "3 apart"),
        ("align", {"offset_mm": 8.6, "offset_over_mm": 1000}, "good", "In line: 0.49°"),
        ("align", {"offset_mm": 8.9, "offset_over_mm": 1000}, "bad", "Out of line by 0.51°"),
        ("grooves", {"groove_condition": GrooveCondition.WORN}, "warn", "Pulleys: Worn"),
        ("measure", {"as_left": (30, 31, 33, 34)}, "good", "Good: mean 32 N"),
        ("measure", {"as_left": (30, 31, 32, 33)}, "bad", "Slack: mean 31.5 N. Tighten to 48 N"),
        ("measure", {"as_left": (50, 50, 50, 50)}, "bad", "Tight: mean 50 N"),
    ],
)
def test_each_entry_is_judged_when_it_is_saved(plant, pump, step, changes, tone, words):
    work_through(plant, pump, "v-belts", PUMP_SET.updated(**changes), until="guard")
    shown_tone, shown = results_in(plant, pump, "v-belts", step)[0]
    assert (shown_tone, words in shown) == (tone, True), shown


@one_engine
@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"groove_condition": None}, "groove_condition"),
        ({"offset_mm": -1.0}, "offset_mm"),
        ({"offset_over_mm": None}, "offset_over_mm"),
        ({"belts": 0}, "belts"),
        ({"modules": (50, 50)}, "modules"),
        ({"modules": (50, 50, 50, 500)}, "modules"),
        ({"maker": "x" * 61}, "maker"),
        ({"as_left": (46, 47)}, "as_left"),
        ({"as_left": ()}, "as_left"),
        ({"as_left": (46, 47, 48, float("nan"))}, "as_left"),
    ],
)
def test_a_bad_entry_names_its_field_and_is_not_saved(plant, pump, changes, field):
    with pytest.raises(InputError) as refusal:
        work_through(plant, pump, "v-belts", PUMP_SET.updated(**changes))
    assert refusal.value.field == field
    assert not any(field in entry.answers for entry in open_fitting(plant, pump.id).entries)


@one_engine
def test_a_likely_slip_is_queried_and_belts_left_slack_raise_a_job(plant, pump):
    slack = PUMP_SET.updated(as_left=(4.6, 4.7, 4.8, 4.7))
    with pytest.raises(SlipError):
        work_through(plant, pump, "v-belts", slack)
    assert work_through(plant, pump, "v-belts", slack.updated(confirmed=True)).reading.verdict == "slack"
    assert [job.cause for job in open_jobs(plant, "follow")] == ["tension"]


@one_engine
def test_a_fitter_with_no_gauge_can_finish_and_the_measuring_becomes_a_job(plant, pump):
    fitting = work_through(plant, pump, "v-belts", PUMP_SET.updated(as_left=(), unmeasured=True))
    assert (fitting.state, fitting.reading.verdict) == ("finished", None)
    assert [job.cause for job in open_jobs(plant, "follow")] == ["tension"]


@one_engine
def test_the_spacing_drawn_sets_the_target_and_an_absurd_elongation_is_refused(plant):
    drive = add_drive(plant, **FLAT | {"belt": "TF-50", "elongation_pct": None})
    with pytest.raises(InputError, match="elongation_pct"):
        work_through(plant, drive, "flat-belt", SOUND.updated(marks_mm=500, elongation_pct=5))
    work_through(plant, drive, "flat-belt", SOUND.updated(marks_mm=500, elongation_pct=0.5), until="stretch")
    assert figures_in(plant, drive, "flat-belt", "stretch")[0] == "Stretch 500 mm marks to 502.5 mm"


def test_two_steps_raise_a_job_for_the_second_and_hold_to_the_rest(plant):
    drive = add_drive(plant, **FLAT)
    stretched_at = work_through(plant, drive, "flat-two-steps", FLAT_BELT, until="rest").entries[-1].done_at
    assert [job.due_at for job in open_jobs(plant, "second")] == [stretched_at + timedelta(hours=3)]
    with time_machine.travel(stretched_at + timedelta(minutes=179)), pytest.raises(InputError, match="should rest"):
        save_step(plant, drive, "flat-two-steps", "rest")
    with time_machine.travel(stretched_at + timedelta(minutes=181)):
        work_through(plant, drive, "flat-two-steps", FLAT_BELT, until="stretch")
        assert open_jobs(plant, "second")
        work_through(plant, drive, "flat-two-steps", FLAT_BELT, until="turn")
        assert not open_jobs(plant, "second")


@one_engine
@pytest.mark.parametrize(("admitted", "waited"), [(True, timedelta()), (False, timedelta(hours=1))])
def test_a_rest_that_is_cut_short_says_so_in_the_report(plant, admitted, waited):
    drive, answers = add_drive(plant, **FLAT), FLAT_BELT.updated(cut_short=admitted)
    report = report_of(plant, work_through(plant, drive, "flat-two-steps", answers, at=plant.now - waited))
    assert report.remarks(report.guide.progress.step("rest")) == ["The rest was cut short."]


@one_engine
def test_a_used_belt_goes_back_to_the_spacing_that_it_had_and_keeps_its_history(plant):
    drive = add_drive(plant, **FLAT)
    installation, answers = drive.installation, SOUND.updated(marks_before_mm=1023, marks_after_mm=1020)
    with pytest.raises(InputError, match="differ by 180 mm"):
        work_through(plant, drive, "flat-refit", answers.updated(marks_again_mm=1203))
    work_through(plant, drive, "flat-refit", answers.updated(marks_again_mm=1023), until="guard")
    assert figures_in(plant, drive, "flat-refit", "stretch-back") == ["Stretch the marks back to 1023 mm"]
    assert results_in(plant, drive, "flat-refit", "measure-marks")[0][1].startswith("Slack: 1020 mm")
    assert work_through(plant, drive, "flat-refit").installation is drive.installation is installation
    assert [job.cause for job in open_jobs(plant, "follow")] == ["tension"]


@one_engine
def test_work_that_waited_on_a_phone_keeps_its_own_time(plant, pump):
    done_at = plant.now - timedelta(days=2)
    fitting = work_through(plant, pump, "v-belts", PUMP_SET, at=done_at)
    assert fitting.installation.installed_at == fitting.reading.taken_at == fitting.closed_at == done_at


@one_engine
def test_giving_up_records_no_belts_and_frees_the_drive(plant):
    drive = add_drive(plant, **FLAT)
    fitting = work_through(plant, drive, "flat-two-steps", FLAT_BELT, until="rest")
    with pytest.raises(ConflictError, match="already under way"):
        save_step(plant, drive, "flat-belt", "lock-out", locked_out=True)
    abandon_fitting(plant, fitting, "Wrong belt. Left locked out.")
    assert (plant.count(select(Installation)), plant.count(select(Reading)), open_jobs(plant, "second")) == (1, 0, [])
    assert save_step(plant, drive, "flat-belt", "lock-out", locked_out=True) is not fitting


@one_engine
def test_a_checklist_must_suit_the_belt_from_start_to_finish(plant, plant_as, pump):
    with pytest.raises(NotFoundError):
        save_step(plant, pump, "flat-belt", "lock-out", locked_out=True)
    with pytest.raises(ForbiddenError):
        work_through(plant_as("storekeeper"), pump, "v-belts")
    work_through(plant, pump, "v-belts", until="grooves")
    drives.edit_drive(plant, pump, FLAT)
    with pytest.raises(ConflictError, match="belt was changed"):
        work_through(plant, pump, "v-belts")


@one_engine
def test_a_report_does_not_change_when_the_drive_does(plant, pump):
    fitting = work_through(plant, pump, "v-belts", PUMP_SET)
    drives.edit_drive(plant, pump, {"driver_rpm": 2900})
    assert str(report_of(plant, fitting).target) == "Deflect 8.9 mm, 32 to 48 N"
