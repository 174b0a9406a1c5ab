"""Finding fittings: the one under way on a drive, and the plant's list of them."""

from collections.abc import Mapping

from sqlalchemy.orm import defer, joinedload
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.context import Plant
from beltwise.plant.machine_list import MachineFilter, machines_query
from beltwise.records.base import related
from beltwise.records.fitting import Fitting
from beltwise.records.register import Drive, Machine


def open_fitting(plant: Plant, drive_id: int) -> Fitting | None:
    """The fitting under way on a drive, in one indexed query."""
    return plant.first(select(Fitting).where(Fitting.drive_id == drive_id, col(Fitting.closed_at).is_(None)))


def fittings_query(filters: Mapping[str, str]) -> SelectOfScalar[Fitting]:
    """Newest first. `q` finds a machine as the register does, and `open` keeps only those under way."""
    site = joinedload(related(Fitting.drive)).joinedload(related(Drive.machine)).joinedload(related(Machine.site))
    query = select(Fitting).options(site, defer(related(Fitting.checklist)))
    if filters.get("q"):
        machines = machines_query(MachineFilter(filters["q"])).with_only_columns(col(Machine.id)).order_by(None)
        query = query.join(Drive).where(col(Drive.machine_id).in_(machines))
    if filters.get("open"):
        query = query.where(col(Fitting.closed_at).is_(None))
    return query.order_by(col(Fitting.started_at).desc(), col(Fitting.id).desc())
