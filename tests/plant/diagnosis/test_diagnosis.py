from datetime import timedelta

import pytest
import time_machine
from sqlmodel import select

from beltwise.engineering import Measure
from beltwise.plant import installations
from beltwise.plant.checks import Check, correct_reading, record_reading
from beltwise.plant.diagnosis import catalogue
from beltwise.plant.diagnosis.actions import ask_for_work, close_diagnosis, tick_cause
from beltwise.plant.diagnosis.evidence import gather_evidence
from beltwise.plant.diagnosis.history import open_diagnoses
from beltwise.plant.diagnosis.ranking import rank_causes
from beltwise.records.checks import BeltCondition, GrooveCondition
from beltwise.records.diagnosis import Diagnosis, Outcome
from beltwise.records.register import Drive, RemovalReason
from beltwise.records.schedule import Job
from beltwise.words import ConflictError, ForbiddenError, InputError
from tests.support.fittings import FLAT, METAL
from tests.support.plants import add_drive

one_engine = pytest.mark.sqlite_only
OWN_CAUSE = {"title": "Hose water", "how_to_check": "Look for a wet guard.", "remedy": "Fit a splash plate."}


def ranked(plant, drive, symptom="v-short-life"):
    """Each cause's key, in order, with its reasons."""
    causes = rank_causes(catalogue.get_symptom(plant, symptom), gather_evidence(plant, drive, symptom))
    return {each.cause.key: " ".join(str(reason.words) for reason in each.reasons) for each in causes}


def first(plant, drive, symptom="v-short-life"):
    return next(iter(ranked(plant, drive, symptom).items()))


def forces(*values):
    return Check(method=Measure.FORCE, as_found=values)


def cure(plant, drive, cause, symptom="v-slip", cured=True):
    tick_cause(plant, drive, symptom, cause, Outcome.FOUND)
    return close_diagnosis(plant, drive, symptom, fix="Put right.", cured=cured)


@one_engine
@pytest.mark.parametrize(
    ("check", "cause", "reason"),
    [
        (forces(25, 25, 25, 25), "v-slack", "The last reading was slack: 25 N on "),
        (forces(60, 60, 60, 60), "v-tight", "The last reading was tight: 60 N on "),
        (forces(30, 40, 40, 50), "v-mismatched", "The belts differed widely"),
        (Check(offset_mm=17.5, offset_over_mm=1000), "v-misaligned", "The pulleys were 1° out of line"),
        (Check(groove_condition=GrooveCondition.WORN), "v-worn-grooves", "worn or damaged"),
        (Check(belt_condition=BeltCondition.OILY), "v-oil", "The belts were oily"),
    ],
)
def test_what_the_last_check_showed_comes_first_and_says_why(plant, pump, check, cause, reason):
    record_reading(plant, pump, check)
    key, reasons = first(plant, pump)
    assert (key, reason in reasons) == (cause, True), reasons


@one_engine
@pytest.mark.parametrize(
    ("values", "symptom", "cause", "reason"),
    [
        ({"driver_pulley_mm": 100, "centres_mm": 476, "power_kw": 2}, "v-cracks", "v-small-pulley", "100 mm"),
        ({"power_kw": 15}, "v-slip", "v-overloaded", "belts"),
        ({"oily": True, "load": "impact"}, "v-swollen", "v-oil", "Oil or grease"),
        (FLAT | {"power_kw": 60}, "flat-slip", "flat-overloaded", " N"),
        (METAL | {"thickness_mm": 0.8}, "metal-short-life", "metal-small-pulley", "N/mm²"),
    ],
)
def test_a_fault_in_the_design_comes_first(plant, values, symptom, cause, reason):
    key, reasons = first(plant, add_drive(plant, **values), symptom)
    assert (key, reason in reasons) == (cause, True), reasons


@one_engine
def test_a_mismatched_set_comes_first_and_the_old_sets_readings_do_not_count(plant, pump):
    record_reading(plant, pump, forces(25, 25, 25, 25))
    installations.fit_belts(plant, pump, {"modules": [48, 50, 50, 52]})
    assert first(plant, pump, "v-slip")[0] == "v-mismatched"
    assert "Modules 48 and 52" in ranked(plant, pump)["v-mismatched"]
    assert "slack" not in ranked(plant, pump)["v-slack"]


@one_engine
def test_a_corrected_or_retensioned_reading_is_not_held_against_the_drive(plant, pump):
    wrong = record_reading(plant, pump, forces(60, 60, 60, 60))
    correct_reading(plant, wrong, Check(method=Measure.FORCE, as_found=[25] * 4, as_left=[40] * 4))
    assert list(ranked(plant, pump))[-2:] == ["v-slack", "v-tight"]
    assert ranked(plant, pump)["v-slack"].startswith("The last reading was good: 40 N")
    with time_machine.travel(plant.now + timedelta(days=31)):
        assert first(plant, pump) == ("v-slack", "")


@one_engine
def test_the_reading_taken_at_fitting_does_not_clear_belts_that_were_never_retensioned(plant, pump):
    installations.fit_belts(plant, pump, {})
    record_reading(plant, pump, Check(method=Measure.FORCE, as_left=[48] * 4))
    with time_machine.travel(plant.now + timedelta(days=3)):
        assert first(plant, pump, "v-slip") == ("v-slack", "The belts have not been checked since they ran in.")


@one_engine
def test_failed_sets_count_and_planned_changes_do_not(plant, pump):
    for reason in (RemovalReason.BROKEN, RemovalReason.PLANNED):
        installations.fit_belts(plant, pump, {}, reason=reason)
    assert "failed" not in ranked(plant, pump)["v-overloaded"]
    installations.fit_belts(plant, pump, {}, reason=RemovalReason.WORN)
    assert "2 sets of belts have failed" in ranked(plant, pump)["v-overloaded"]


def test_what_fixed_it_last_time_comes_first_and_a_failed_cure_does_not(plant, pump):
    cure(plant, pump, "v-oil")
    cure(plant, pump, "v-wrong-belt", cured=False)
    assert first(plant, pump, "v-slip") == ("v-oil", "This fixed it last time.")
    assert ranked(plant, pump, "v-slip")["v-wrong-belt"] == "This was found on this drive before."


def test_other_drives_count_only_within_the_sites_that_the_user_sees(plant, plant_as, pump):
    for tag in ("P-2", "P-3"):
        cure(plant, add_drive(plant, tag, site="South quarry"), "v-oil")
    assert ranked(plant, pump, "v-slip")["v-oil"] == "This was the cause on 2 other drives."
    local = plant_as("fitter", [pump.machine.site_id])
    assert ranked(local, local.get(Drive, pump.id), "v-slip")["v-oil"] == ""


def test_a_diagnosis_is_resumed_by_another_and_keeps_a_change_of_mind(plant, plant_as, pump):
    for role, outcome in (("fitter", Outcome.FOUND), ("fitter", Outcome.FOUND), ("planner", Outcome.RULED_OUT)):
        acting = plant_as(role)
        tick_cause(acting, acting.get(Drive, pump.id), "v-slip", "v-oil", outcome)
    (diagnosis,) = open_diagnoses(plant, pump.id)
    assert [(tick.ticked_by, tick.stands) for tick in diagnosis.ticks] == [("fitter", False), ("planner", True)]
    tick_cause(plant, pump, "v-slip", "v-oil", Outcome.UNCHECKED)
    assert diagnosis.standing_ticks == {}
    assert cure(plant, pump, "v-slack") is diagnosis
    assert open_diagnoses(plant, pump.id) == []


def test_follow_up_work_becomes_one_job(plant, pump):
    due_on = plant.today() + timedelta(days=3)
    diagnosis = cure(plant, pump, "v-worn-grooves", cured=False)
    for _twice in range(2):
        ask_for_work(plant, diagnosis, "Replace the motor pulley", due_on)
    (asked,) = diagnosis.follow_ups
    job = plant.get(Job, asked.job_id)
    assert (job.drive_id, job.note, job.due_on) == (pump.id, "Replace the motor pulley", due_on)


@one_engine
def test_a_day_that_passed_while_the_request_waited_becomes_today(plant, pump):
    diagnosis, asked_at = cure(plant, pump, "v-slack"), plant.now - timedelta(days=3)
    with pytest.raises(InputError, match="due_on"):
        ask_for_work(plant, diagnosis, "Align", asked_at.date())
    ask_for_work(plant, diagnosis, "Align", asked_at.date(), at=asked_at)
    assert plant.get(Job, diagnosis.follow_ups[0].job_id).due_on == plant.today()


@one_engine
def test_bad_input_starts_no_diagnosis(plant, pump):
    with pytest.raises(InputError, match="cause"):
        tick_cause(plant, pump, "v-slip", "flat-crown", Outcome.FOUND)
    with pytest.raises(InputError, match="another kind of belt"):
        tick_cause(plant, pump, "flat-slip", "flat-slack", Outcome.FOUND)
    with pytest.raises(InputError, match="fix"):
        close_diagnosis(plant, pump, "v-slip", fix=" ", cured=True)
    assert plant.count(select(Diagnosis)) == 0


def test_an_admins_symptom_and_causes_are_offered_and_ranked_like_the_rest(plant, plant_as, pump):
    own = catalogue.save_symptom(plant, None, title="Smokes", families=["v"])
    catalogue.save_cause(plant, own.key, None, **OWN_CAUSE)
    slack = catalogue.save_cause(plant, own.key, None, **OWN_CAUSE | {"title": "Loose"}, clue="reading-slack")
    record_reading(plant, pump, forces(25, 25, 25, 25))
    assert first(plant, pump, own.key)[0] == slack.key
    assert [own.key in [each.key for each in catalogue.symptoms_for(plant, kind)] for kind in ("v", "flat")] == [
        True,
        False,
    ]
    with pytest.raises(ForbiddenError):
        catalogue.save_symptom(plant_as("planner"), None, title="Hums", families=["v"])
    with pytest.raises(InputError, match="already a symptom"):
        catalogue.save_symptom(plant, None, title="SMOKES", families=["v", "flat"])


@one_engine
def test_a_cause_can_be_added_to_a_built_in_symptom_and_archived_without_losing_history(plant, pump):
    own = catalogue.save_cause(plant, "v-slip", None, **OWN_CAUSE, try_first=True)
    assert catalogue.get_symptom(plant, "v-slip").causes[0].title == "Hose water"
    diagnosis = cure(plant, pump, own.key)
    catalogue.save_cause(plant, "v-slip", own, **OWN_CAUSE, archived=True, version=1)
    assert own.key not in ranked(plant, pump, "v-slip")
    assert [tick.cause_title for tick in diagnosis.found] == ["Hose water"]
    with pytest.raises(ConflictError):
        catalogue.save_cause(plant, "v-slip", own, **OWN_CAUSE, version=1)
