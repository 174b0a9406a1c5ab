"""Work packs, the newest first."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.work_packs import newest_packs


def _rows(plant: Plant, _filters: Filters) -> Iterator[list[Value]]:
    return ([pack.id, pack.made_on, pack.made_by, len(pack.job_ids)] for pack in plant.all(newest_packs(plant)))


LIST = ExportList(("id", "made_on", "made_by", "jobs"), _rows)
