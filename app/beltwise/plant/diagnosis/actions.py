"""Working through a diagnosis. The first tick starts it, so a page that was opened with no signal can too."""

from datetime import date, datetime

from beltwise.plant import drives, schedule, validate
from beltwise.plant.access import CREW
from beltwise.plant.context import Plant, action
from beltwise.plant.diagnosis.catalogue import get_symptom
from beltwise.plant.diagnosis.history import open_diagnosis
from beltwise.plant.diagnosis.symptoms import Symptom
from beltwise.plant.schedule.due import local_date
from beltwise.records.diagnosis import Diagnosis, DiagnosisFollowUp, DiagnosisTick, Outcome
from beltwise.records.register import Drive
from beltwise.words import InputError, Text


@action(CREW)
def start_diagnosis(plant: Plant, drive: Drive, symptom: Symptom, at: datetime) -> Diagnosis:
    """The one that is under way for this symptom, or else a new one."""
    if diagnosis := open_diagnosis(plant, drive.id, symptom.key):
        return diagnosis
    drives.refuse_archived(drive)
    if drive.family not in symptom.families:
        raise InputError("symptom", Text("This symptom belongs to another kind of belt."))
    return plant.add(
        Diagnosis(
            drive_id=drive.id,
            symptom_key=symptom.key,
            symptom_title=symptom.title,
            started_at=at,
            started_by=plant.actor.name,
        )
    )


@action(CREW)
def tick_cause(
    plant: Plant, drive: Drive, symptom_key: str, cause_key: str, outcome: Outcome, *, at: datetime | None = None
) -> Diagnosis:
    """Marks a cause as ruled out or found, or takes that back."""
    at = at or plant.now
    symptom = get_symptom(plant, symptom_key)
    cause = symptom.cause(cause_key)
    if cause is None:
        raise InputError("cause", Text("This symptom has no such cause."))
    diagnosis = start_diagnosis(plant, drive, symptom, at)
    earlier = diagnosis.standing_ticks.get(cause.key)
    if outcome is (earlier.outcome if earlier else Outcome.UNCHECKED):
        return diagnosis
    if earlier:
        earlier.stands = False
    tick = DiagnosisTick(
        cause_key=cause.key, cause_title=cause.title, outcome=outcome, ticked_at=at, ticked_by=plant.actor.name
    )
    diagnosis.ticks.append(tick)
    diagnosis.updated_at = plant.now
    return diagnosis


@action(CREW)
def ask_for_work(
    plant: Plant, diagnosis: Diagnosis, work: str, due_on: date | None = None, *, at: datetime | None = None
) -> None:
    """Raises a follow-up job for the planner, from a diagnosis that is open or closed."""
    work = validate.line("work", work, required=True)
    site = diagnosis.drive.machine.site
    today = plant.today(site)
    # A request that waited on a phone may name a day that has passed since.
    if due_on and local_date(at or plant.now, site.time_zone) <= due_on < today:
        due_on = today
    job = schedule.raise_follow_up(plant, diagnosis.drive, work, due_on)
    if all(asked.job_id != job.id for asked in diagnosis.follow_ups):
        diagnosis.follow_ups.append(DiagnosisFollowUp(job_id=job.id, text=work))
        diagnosis.updated_at = plant.now


@action(CREW)
def close_diagnosis(
    plant: Plant, drive: Drive, symptom_key: str, *, fix: str, cured: bool, at: datetime | None = None
) -> Diagnosis:
    """Closes it with what was done. Only a cure is offered next time as what fixed it."""
    at = at or plant.now
    fix = validate.note("fix", fix, required=True)
    diagnosis = start_diagnosis(plant, drive, get_symptom(plant, symptom_key), at)
    diagnosis.fix, diagnosis.cured = fix, cured
    diagnosis.closed_at, diagnosis.closed_by = max(at, diagnosis.started_at), plant.actor.name
    return diagnosis
