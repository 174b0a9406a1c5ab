"""One row for each guided fitting."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.fitting.history import fittings_query

COLUMNS = ("tag", "drive", "checklist", "state", "started_at", "started_by", "closed_at", "closed_by", "note")


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    for each in plant.all(fittings_query(filters)):
        started, closed = (each.started_at, each.started_by), (each.closed_at, each.closed_by)
        drive = (each.drive.machine.tag, each.drive.name)
        yield [*drive, each.checklist_id, each.state.value, *started, *closed, each.closing_note]


LIST = ExportList(COLUMNS, _rows)
