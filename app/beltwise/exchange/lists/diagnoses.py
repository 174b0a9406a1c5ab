"""One row for each diagnosis, with the causes that were found."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.diagnosis.history import diagnoses_query
from beltwise.words import _

COLUMNS = ("tag", "drive", "symptom", "state", "found", "fix", "started_at", "started_by", "closed_at", "closed_by")


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    for each in plant.all(diagnoses_query(filters)):
        state = "open" if each.closed_at is None else "fixed" if each.cured else "not fixed"
        found = "; ".join(_(tick.cause_title) for tick in each.found)
        times = (each.started_at, each.started_by, each.closed_at, each.closed_by)
        yield [each.drive.machine.tag, each.drive.name, _(each.symptom_title), state, found, each.fix, *times]


LIST = ExportList(COLUMNS, _rows)
