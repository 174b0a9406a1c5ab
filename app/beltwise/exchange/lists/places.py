"""One row for each area, and one for each site that has none."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant import places
from beltwise.plant.context import Plant


def _rows(plant: Plant, _filters: Filters) -> Iterator[list[Value]]:
    areas = places.areas(plant)
    for site in places.sites(plant):
        names = [area.name for area in areas if area.site_id == site.id]
        for name in names or [""]:
            yield [site.name, site.time_zone, name or None]


LIST = ExportList(("site", "time_zone", "area"), _rows)
