"""Finding diagnoses: those under way, and those in a drive's past."""

from collections.abc import Mapping

from sqlalchemy.orm import selectinload
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.context import Plant
from beltwise.plant.guided_work import newest_first
from beltwise.records.base import related
from beltwise.records.diagnosis import Diagnosis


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
    return newest_first(Diagnosis, filters).options(selectinload(related(Diagnosis.ticks)))
