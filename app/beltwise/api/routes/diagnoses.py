"""Troubleshooting: a drive's symptoms, their likely causes, and what was found."""

from datetime import datetime

from pydantic import Field
from sqlalchemy.orm import selectinload
from sqlmodel import col, select

from beltwise.api.paging import Items, Listing, Page, listed
from beltwise.api.routing import get, post
from beltwise.api.shapes import OMITTED, ById, Day, Flag, Given, Id, IdInAddress, Name, Shown, Words
from beltwise.plant import changes
from beltwise.plant.access import CREW
from beltwise.plant.context import Plant
from beltwise.plant.diagnosis import actions, catalogue
from beltwise.plant.diagnosis.evidence import gather_evidence
from beltwise.plant.diagnosis.ranking import RankedCause, rank_causes
from beltwise.records.base import related
from beltwise.records.diagnosis import Diagnosis, Outcome
from beltwise.records.register import Drive
from beltwise.words import ConflictError, InputError, Text, _


class DiagnosisFilter(Listing):
    drive_id: IdInAddress = OMITTED
    open: bool = Field(OMITTED, description="Only those under way, or only closed ones.")


class BySymptom(ById):
    symptom: Name


class NewDiagnosis(Given):
    drive_id: Id
    symptom: Name = Field(description="The key of one of the drive's symptoms.")


class Tick(Given):
    cause: Name = Field(description="The key of one of the symptom's causes.")
    outcome: Outcome


class FollowUp(Given):
    work: Name
    due_on: Day | None = Field(None, description="A week from now by default.")


class Closing(Given):
    fix: str = Field(min_length=1, description="What was done.")
    cured: Flag


class SymptomView(Shown):
    key: str
    title: str


class CauseView(SymptomView):
    check: str
    remedy: str
    source: str
    reasons: list[str] = Field(description="What is known of this drive that speaks for it or against it.")


class TickView(Shown):
    cause: str
    title: str
    outcome: Outcome
    ticked_at: datetime
    ticked_by: Words


class DiagnosisView(Shown):
    collection = "diagnoses"

    id: int
    drive_id: int
    symptom: str
    title: str
    started_at: datetime
    started_by: Words
    ticks: list[TickView]
    job_ids: list[int] = Field(description="The follow-up jobs that it raised.")
    closed_at: datetime | None
    closed_by: Words
    fix: Words
    cured: bool
    updated_at: datetime


def _shown(diagnosis: Diagnosis) -> DiagnosisView:
    ticks = diagnosis.standing_ticks.values()
    return DiagnosisView.of(
        diagnosis,
        symptom=diagnosis.symptom_key,
        title=_(diagnosis.symptom_title),
        ticks=[TickView.of(tick, cause=tick.cause_key, title=_(tick.cause_title)) for tick in ticks],
        job_ids=[asked.job_id for asked in diagnosis.follow_ups],
    )


def _cause(ranked: RankedCause) -> CauseView:
    wording = {name: _(getattr(ranked.cause, name)) for name in ("title", "check", "remedy", "source")}
    return CauseView.of(ranked.cause, reasons=[str(reason.words) for reason in ranked.reasons], **wording)


def _under_way(plant: Plant, path: ById) -> tuple[Drive, str]:
    diagnosis = plant.get(Diagnosis, path.id)
    if diagnosis.closed_at:
        raise ConflictError("", Text("This diagnosis is closed. Start a new one."))
    return diagnosis.drive, diagnosis.symptom_key


@get("/drives/<int:id>/symptoms")
def list_symptoms(plant: Plant, path: ById) -> Items[SymptomView]:
    """List the symptoms that a drive's kind of belt can have."""
    symptoms = catalogue.symptoms_for(plant, plant.get(Drive, path.id).family)
    return Items[SymptomView](items=[SymptomView(key=each.key, title=_(each.title)) for each in symptoms])


@get("/drives/<int:id>/symptoms/<symptom>/causes")
def list_causes(plant: Plant, path: BySymptom) -> Items[CauseView]:
    """List a symptom's causes, the likeliest on this drive first."""
    drive, symptom = plant.get(Drive, path.id), catalogue.get_symptom(plant, path.symptom)
    ranked = rank_causes(symptom, gather_evidence(plant, drive, symptom.key))
    return Items[CauseView](items=[_cause(each) for each in ranked])


@get("/diagnoses")
def list_diagnoses(plant: Plant, query: DiagnosisFilter) -> Page[DiagnosisView]:
    """List diagnoses."""
    whole = select(Diagnosis).options(
        *(selectinload(related(each)) for each in (Diagnosis.ticks, Diagnosis.follow_ups))
    )
    wanted = (Diagnosis.drive_id, query.drive_id), (col(Diagnosis.closed_at).is_(None), query.open)
    return listed(
        plant, query, changes.matching(whole, *wanted), [Diagnosis.updated_at], lambda rows: map(_shown, rows)
    )


@post("/diagnoses", CREW)
def start_diagnosis(plant: Plant, body: NewDiagnosis) -> DiagnosisView:
    """Start a diagnosis, or get the one that is under way for this drive and symptom."""
    drive = plant.get(Drive, body.drive_id, "drive_id")
    if (symptom := catalogue.all_symptoms(plant).get(body.symptom)) is None:
        raise InputError("symptom", Text("There is no such symptom."))
    return _shown(actions.start_diagnosis(plant, drive, symptom, plant.now))


@get("/diagnoses/<int:id>")
def get_diagnosis(plant: Plant, path: ById) -> DiagnosisView:
    """Read a diagnosis."""
    return _shown(plant.get(Diagnosis, path.id))


@post("/diagnoses/<int:id>/ticks", CREW, status=200)
def tick_cause(plant: Plant, path: ById, body: Tick) -> DiagnosisView:
    """Mark a cause as found or ruled out, or take that back."""
    return _shown(actions.tick_cause(plant, *_under_way(plant, path), body.cause, body.outcome))


@post("/diagnoses/<int:id>/follow-ups", CREW, status=200)
def ask_for_work(plant: Plant, path: ById, body: FollowUp) -> DiagnosisView:
    """Raise a follow-up job, from a diagnosis that is open or closed."""
    diagnosis = plant.get(Diagnosis, path.id)
    actions.ask_for_work(plant, diagnosis, body.work, body.due_on)
    return _shown(diagnosis)


@post("/diagnoses/<int:id>/close", CREW, status=200)
def close_diagnosis(plant: Plant, path: ById, body: Closing) -> DiagnosisView:
    """Close a diagnosis with what was done."""
    return _shown(actions.close_diagnosis(plant, *_under_way(plant, path), fix=body.fix, cured=body.cured))
