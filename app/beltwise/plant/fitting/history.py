"""Finding fittings: the one under way on a drive, and the plant's list of them."""

from sqlalchemy.orm import defer, joinedload
from sqlmodel import col, select

from beltwise.plant.context import Plant
from beltwise.plant.paging import Page, paged
from beltwise.records.base import related
from beltwise.records.fitting import Fitting
from beltwise.records.register import Drive, Machine


def open_fitting(plant: Plant, drive_id: int) -> Fitting | None:
    """The fitting under way on a drive, in one indexed query."""
    return plant.first(select(Fitting).where(Fitting.drive_id == drive_id, col(Fitting.closed_at).is_(None)))


def list_fittings(plant: Plant, *, only_open: bool = False, page: int = 1) -> Page[Fitting]:
    """Newest first."""
    site = joinedload(related(Fitting.drive)).joinedload(related(Drive.machine)).joinedload(related(Machine.site))
    query = select(Fitting).options(site, defer(related(Fitting.checklist)))
    if only_open:
        query = query.where(col(Fitting.closed_at).is_(None))
    return paged(plant, query.order_by(col(Fitting.started_at).desc(), col(Fitting.id).desc()), page)
