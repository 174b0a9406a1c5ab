"""The groups of machines that a fitter can take along for use without a signal."""

from dataclasses import dataclass

import sqlalchemy as sa
from sqlmodel import col, func, select

from beltwise.plant.context import Plant
from beltwise.records.labels import Label
from beltwise.records.register import Area, Machine, Site


@dataclass(frozen=True)
class AreaToTake:
    """An area, or with no `area_id` the machines of a site that are in no area."""

    site_id: int
    site: str
    area_id: int | None
    area: str | None
    machines: int


def areas_to_take(plant: Plant) -> list[AreaToTake]:
    place = (col(Site.id), col(Site.name), col(Area.id), col(Area.name))
    query = (
        sa.select(*place, func.count())
        .select_from(Machine)
        .join(Site, col(Site.id) == Machine.site_id)
        .outerjoin(Area, col(Area.id) == Machine.area_id)
        .where(col(Machine.archived_at).is_(None))
        .group_by(*place)
    )
    areas = [AreaToTake(*row) for row in plant.session.execute(query)]
    return sorted(areas, key=lambda area: (area.site.casefold(), area.area is None, (area.area or "").casefold()))


def label_codes(plant: Plant, site: Site, area_id: int | None) -> list[str]:
    """Every label in the area, since any one of a machine's labels may be the one that is scanned."""
    here = (col(Machine.site_id) == site.id, col(Machine.area_id) == area_id, col(Machine.archived_at).is_(None))
    return plant.all(select(Label.code).join(Machine).where(*here).order_by(col(Machine.tag_key), col(Label.id)))
