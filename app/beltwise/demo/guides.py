"""Made-up fittings and diagnoses: one of each finished, and one of each waiting for the next shift."""

from collections.abc import Sequence
from datetime import UTC, datetime, time, timedelta
from random import Random
from typing import Any

from sqlmodel import select

from beltwise.demo.tools import BulkDrive, acting_as, drive_of, insert_rows, user_name
from beltwise.engineering import Measure
from beltwise.plant.context import Plant
from beltwise.plant.diagnosis import actions as diagnosis
from beltwise.plant.diagnosis import catalogue
from beltwise.plant.diagnosis.symptoms import load_symptoms
from beltwise.plant.fitting import actions as fitting
from beltwise.plant.fitting.answers import Answers
from beltwise.plant.fitting.checklists import StepKind, load_checklists
from beltwise.plant.fitting.guide import Guide
from beltwise.records.accounts import Role
from beltwise.records.checks import GrooveCondition
from beltwise.records.diagnosis import Diagnosis, DiagnosisTick, Outcome
from beltwise.records.register import Drive, RemovalReason

ORDER = 30
_STEP_TAKES = timedelta(minutes=4)
_SHARE_WITH_A_FAULT = 0.2
_SOUND = Answers(reason=RemovalReason.WORN, groove_condition=GrooveCondition.GOOD, offset_mm=1.5, offset_over_mm=700)


def _fit(plant: Plant, drive: Drive, checklist_id: str, answers: Answers, ago: timedelta, until: str = "") -> None:
    at = plant.now - ago
    for step in load_checklists()[checklist_id].steps:
        if step.id == until:
            return
        at += _STEP_TAKES
        locked_out = step.kind is StepKind.LOCK_OUT
        fitting.save_step(plant, drive, checklist_id, step.id, answers, locked_out=locked_out, at=at)


def _fit_conveyor(plant: Plant) -> None:
    drive = drive_of(plant, "CV-4")
    guide = Guide.of(plant, drive, fitting.progress_on(drive, None, "v-belts"))
    set_to = round(guide.reading_targets[Measure.FORCE].set_to)
    answers = _SOUND.updated(maker="Dunlop", modules=(50, 51), method=Measure.FORCE, as_left=(set_to - 1, set_to))
    _fit(plant, drive, "v-belts", answers, timedelta(minutes=55))


def _diagnose(plant: Plant) -> None:
    pump, at = drive_of(plant, "P-101"), plant.now - timedelta(days=200)
    diagnosis.tick_cause(plant, pump, "v-slip", "v-slack", Outcome.RULED_OUT, at=at)
    diagnosis.tick_cause(plant, pump, "v-slip", "v-oil", Outcome.FOUND, at=at + _STEP_TAKES)
    fix = "Replaced the leaking motor bearing seal and cleaned the pulleys."
    diagnosis.close_diagnosis(plant, pump, "v-slip", fix=fix, cured=True, at=at + timedelta(hours=1))
    crusher, at = drive_of(plant, "CR-1"), plant.now - timedelta(hours=5)
    started = diagnosis.tick_cause(plant, crusher, "v-turn-over", "v-misaligned", Outcome.RULED_OUT, at=at)
    diagnosis.ask_for_work(plant, started, "Bring a groove gauge for section C.", at=at)


def showcase(plant: Plant) -> None:
    catalogue.save_cause(
        plant,
        "v-slip",
        None,
        title="Wash-down water gets under the guard",
        how_to_check="Ask whether it squeals only after cleaning. Look for a wet floor inside the guard.",
        remedy="Fit a splash plate, and let the belts dry before starting.",
    )
    with acting_as(plant, Role.FITTER):
        _diagnose(plant)
        _fit_conveyor(plant)
        mill = _SOUND.updated(maker="Habasit", marks_mm=500)
        _fit(plant, drive_of(plant, "M-12"), "flat-two-steps", mill, timedelta(hours=2), until="rest")


def bulk(plant: Plant, chance: Random, drives: Sequence[BulkDrive]) -> None:
    """A closed diagnosis, with its cause, on a fifth of the drives."""
    symptoms, fitter = load_symptoms(), user_name(Role.FITTER)
    diagnoses: list[dict[str, Any]] = []
    for drive in chance.sample(drives, int(len(drives) * _SHARE_WITH_A_FAULT)):
        family = drive.assessment.belt.family if drive.assessment.belt else None
        if suited := [symptom for symptom in symptoms.values() if family in symptom.families]:
            symptom, at = chance.choice(suited), datetime.combine(drive.last_checked_on, time(), UTC)
            diagnoses.append(
                {"drive_id": drive.id, "symptom_key": symptom.key, "symptom_title": symptom.title, "updated_at": at}
                | {"started_at": at, "started_by": fitter, "closed_at": at, "closed_by": fitter}
                | {"fix": "A made-up repair.", "cured": True, "version": 1}
            )
    insert_rows(plant, Diagnosis, diagnoses)
    ticks = []
    for row_id, key, at in plant.session.exec(select(Diagnosis.id, Diagnosis.symptom_key, Diagnosis.started_at)):
        cause = chance.choice(symptoms[key].causes)
        ticks.append(
            {"diagnosis_id": row_id, "cause_key": cause.key, "cause_title": cause.title, "outcome": Outcome.FOUND}
            | {"stands": True, "ticked_at": at, "ticked_by": fitter}
        )
    insert_rows(plant, DiagnosisTick, ticks)
