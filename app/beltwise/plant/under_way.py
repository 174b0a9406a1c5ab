"""The fitting and the diagnoses that are open on a drive. The scanned page asks, so it is one indexed query."""

from typing import NamedTuple

from sqlmodel import col, literal, select, union_all

from beltwise.plant.context import Plant
from beltwise.records.diagnosis import Diagnosis
from beltwise.records.fitting import Fitting
from beltwise.records.register import Drive


class Work(NamedTuple):
    is_fitting: bool
    id: int
    title: str
    key: str


def under_way(plant: Plant, drive: Drive) -> list[Work]:
    fittings = select(literal(True), Fitting.id, Fitting.title, Fitting.checklist_id)
    diagnoses = select(literal(False), Diagnosis.id, Diagnosis.symptom_title, Diagnosis.symptom_key)
    both = union_all(
        fittings.where(Fitting.drive_id == drive.id, col(Fitting.closed_at).is_(None)),
        diagnoses.where(Diagnosis.drive_id == drive.id, col(Diagnosis.closed_at).is_(None)),
    )
    return sorted((Work(*row) for row in plant.session.connection().execute(both)), reverse=True)
