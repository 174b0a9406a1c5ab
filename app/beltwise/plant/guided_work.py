"""The queries that fittings and diagnoses share."""

from collections.abc import Mapping
from typing import NamedTuple, TypeVar

from sqlalchemy import bindparam
from sqlalchemy.orm import joinedload
from sqlmodel import col, literal, select, union_all
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.context import Plant
from beltwise.plant.machine_list import MachineFilter, machines_query
from beltwise.records.base import related
from beltwise.records.diagnosis import Diagnosis
from beltwise.records.fitting import Fitting
from beltwise.records.register import Drive, Machine

WorkT = TypeVar("WorkT", Fitting, Diagnosis)
_OPEN_WORK = union_all(
    select(literal(True), Fitting.id, Fitting.title, Fitting.checklist_id).where(
        Fitting.drive_id == bindparam("drive_id"), col(Fitting.closed_at).is_(None)
    ),
    select(literal(False), Diagnosis.id, Diagnosis.symptom_title, Diagnosis.symptom_key).where(
        Diagnosis.drive_id == bindparam("drive_id"), col(Diagnosis.closed_at).is_(None)
    ),
)


class Work(NamedTuple):
    is_fitting: bool
    id: int
    title: str
    key: str


def under_way(plant: Plant, drive: Drive) -> list[Work]:
    """What is open on a drive, the fitting first. The scanned page asks, so it is one indexed query."""
    rows = plant.session.connection().execute(_OPEN_WORK, {"drive_id": drive.id})
    return sorted((Work(*row) for row in rows), reverse=True)


def newest_first(table: type[WorkT], filters: Mapping[str, str]) -> SelectOfScalar[WorkT]:
    """`q` finds a machine as the register does, and `open` keeps only what is under way."""
    site = joinedload(related(table.drive)).joinedload(related(Drive.machine)).joinedload(related(Machine.site))
    query = select(table).options(site)
    if filters.get("q"):
        machines = machines_query(MachineFilter(filters["q"])).with_only_columns(col(Machine.id)).order_by(None)
        query = query.join(Drive).where(col(Drive.machine_id).in_(machines))
    if filters.get("open"):
        query = query.where(col(table.closed_at).is_(None))
    return query.order_by(col(table.started_at).desc(), col(table.id).desc())
