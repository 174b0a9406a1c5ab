"""Finding fittings: the one under way on a drive, and the plant's list of them."""

from collections.abc import Mapping

from sqlalchemy.orm import defer
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.context import Plant
from beltwise.plant.guided_work import newest_first
from beltwise.records.base import related
from beltwise.records.fitting import Fitting


def open_fitting(plant: Plant, drive_id: int) -> Fitting | None:
    """The fitting under way on a drive, in one indexed query."""
    return plant.first(select(Fitting).where(Fitting.drive_id == drive_id, col(Fitting.closed_at).is_(None)))


def fittings_query(filters: Mapping[str, str]) -> SelectOfScalar[Fitting]:
    return newest_first(Fitting, filters).options(defer(related(Fitting.checklist)))
