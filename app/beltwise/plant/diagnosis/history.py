"""Finding diagnoses: those under way, and those in a drive's past."""

from collections.abc import Mapping

from sqlalchemy.orm import joinedload, selectinload
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.context import Plant
from beltwise.plant.machine_list import MachineFilter, machines_query
from beltwise.records.base import related
from beltwise.records.diagnosis import Diagnosis
from beltwise.records.register import Drive, Machine


def open_diagnoses(plant: Plant, drive_id: int) -> list[Diagnosis]:
    """The diagnoses under way on a drive, in one indexed query."""
    under_way = select(Diagnosis).where(Diagnosis.drive_id == drive_id, col(Diagnosis.closed_at).is_(None))
    return plant.all(under_way.order_by(col(Diagnosis.id)))


def open_diagnosis(plant: Plant, drive_id: int, symptom_key: str) -> Diagnosis | None:
    return next((each for each in open_diagnoses(plant, drive_id) if each.symptom_key == symptom_key), None)


def closed_diagnoses(plant: Plant, drive_id: int, most: int) -> list[Diagnosis]:
    """A drive's latest closed diagnoses, newest first, with their ticks."""
    return plant.all(
        select(Diagnosis)
        .where(Diagnosis.drive_id == drive_id, col(Diagnosis.closed_at).is_not(None))
        .options(selectinload(related(Diagnosis.ticks)))
        .order_by(col(Diagnosis.closed_at).desc(), col(Diagnosis.id).desc())
        .limit(most)
    )


def diagnoses_query(filters: Mapping[str, str]) -> SelectOfScalar[Diagnosis]:
    """Newest first. `q` finds a machine as the register does, and `open` keeps only those under way."""
    site = joinedload(related(Diagnosis.drive)).joinedload(related(Drive.machine)).joinedload(related(Machine.site))
    query = select(Diagnosis).options(site, selectinload(related(Diagnosis.ticks)))
    if filters.get("q"):
        machines = machines_query(MachineFilter(filters["q"])).with_only_columns(col(Machine.id)).order_by(None)
        query = query.join(Drive).where(col(Drive.machine_id).in_(machines))
    if filters.get("open"):
        query = query.where(col(Diagnosis.closed_at).is_(None))
    return query.order_by(col(Diagnosis.started_at).desc(), col(Diagnosis.id).desc())
